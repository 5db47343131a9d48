import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation, Slerp

from tests.helpers import AWKWARD, degrees_apart
from viewer.geometry import batch, euler
from viewer.geometry.displacement import Displacement
from viewer.geometry.quaternion import Quaternion

ROTATIONS = [*AWKWARD.values(), *Rotation.random(40, rng=1)]
quaternions = st.tuples(*[st.floats(-10, 10)] * 4).map(Quaternion.from_wxyz)
invertible = quaternions.filter(lambda q: abs(q) > 1e-3)
displacements = st.builds(Displacement, st.tuples(*[st.floats(-100, 100)] * 3), invertible)


def test_hamiltons_table():
    one, i, j, k = map(Quaternion.from_wxyz, np.eye(4))
    assert i * i == j * j == k * k == i * j * k == -one
    assert (i * j, j * k, k * i) == (k, i, j)
    assert j * i == -k


def test_product_worked_by_hand():
    product = Quaternion.from_wxyz([1, 2, 3, 4]) * Quaternion.from_wxyz([5, 6, 7, 8])
    assert product.wxyz.tolist() == [-60, 12, 30, 24]
    assert (np.float64(2) * product / 4).xyzw.tolist() == [6, 15, 12, -30]


@given(quaternions, quaternions, invertible)
def test_division_ring(a, b, c):
    assert_allclose(((a * b) * c).wxyz, (a * (b * c)).wxyz, atol=1e-9)
    assert_allclose((a * (b + c)).wxyz, (a * b + a * c).wxyz, atol=1e-9)
    assert_allclose((a * b).conjugate().wxyz, (b.conjugate() * a.conjugate()).wxyz, atol=1e-9)
    assert_allclose((c * c.inverse()).wxyz, [1, 0, 0, 0], atol=1e-12)
    assert_allclose((a * c / c - a).wxyz, 0, atol=1e-9)
    assert abs(a * b) == pytest.approx(abs(a) * abs(b))
    assert_allclose(batch.multiply(a.wxyz, b.wxyz), (a * b).wxyz, atol=1e-12)


@given(displacements, displacements)
def test_displacements_form_a_group(a, b):
    points = np.array([[1.0, 2, 3], [-4, 0, 5]])
    assert_allclose((a * b).apply(points), a.apply(b.apply(points)), atol=1e-9)
    assert_allclose((a.inverse() * a).apply(points), points, atol=1e-9)
    assert_allclose((a * b).as_matrix(), a.as_matrix() @ b.as_matrix(), atol=1e-9)


def test_every_form_agrees_with_scipy():
    points = np.random.default_rng(0).normal(size=(5, 3))
    for rotation in ROTATIONS:
        q = Quaternion.from_scipy(rotation)
        assert_allclose(q.as_matrix(), rotation.as_matrix(), atol=1e-14)
        assert_allclose((3 * q).rotate(points), rotation.apply(points), atol=1e-14)
        assert_allclose(batch.rotate(q.wxyz, points), rotation.apply(points), atol=1e-14)
        assert_allclose(batch.to_matrix(q.wxyz), rotation.as_matrix(), atol=1e-14)
        assert q.angle_degrees == pytest.approx(np.degrees(rotation.magnitude()), rel=1e-12)
        assert degrees_apart(Quaternion.from_matrix(rotation.as_matrix()), rotation) < 1e-12
        assert degrees_apart(Quaternion.from_axis_angle(q.axis, degrees=q.angle_degrees), rotation) < 1e-12
        assert degrees_apart(Quaternion.from_wxyz(batch.from_rotvec(batch.to_rotvec(q.wxyz))), rotation) < 1e-12


@pytest.mark.parametrize("sequence", euler.SEQUENCES)
def test_euler_agrees_with_scipy(sequence):
    middles = (0, 180) if sequence[0] == sequence[2] else (90, -90)
    locked = [Rotation.from_euler(sequence, [25, middle, 40], degrees=True) for middle in middles]
    for rotation in ROTATIONS + locked:
        with warnings.catch_warnings(action="ignore"):
            expected = rotation.as_euler(sequence, degrees=True)
        angles = Quaternion.from_scipy(rotation).as_euler_degrees(sequence)
        assert_allclose((angles - expected + 180) % 360 - 180, 0, atol=1e-6)
        assert degrees_apart(Quaternion.from_euler(sequence, degrees=angles), rotation) < 1e-6
    assert all(euler.from_wxyz(sequence, Quaternion.from_scipy(each).wxyz)[1] for each in locked)


def test_slerp_agrees_with_scipy_whatever_the_signs():
    for a, b in zip(Rotation.random(20, rng=2), Rotation.random(20, rng=3), strict=True):
        expected = Slerp([0, 1], Rotation.concatenate([a, b]))(0.3)
        start, end = Quaternion.from_scipy(a), Quaternion.from_scipy(b)
        assert degrees_apart(start.slerp(end, 0.3), expected) < 1e-11
        assert degrees_apart(start.slerp(-end, 0.3), expected) < 1e-11
        assert degrees_apart(Quaternion.from_wxyz(batch.slerp(start.wxyz, -end.wxyz, 0.3)), expected) < 1e-11


def test_a_rounded_matrix_gives_the_nearest_rotation():
    for rotation in ROTATIONS:
        rounded = rotation.as_matrix().round(2)
        u, _, vt = np.linalg.svd(rounded)
        assert_allclose(Quaternion.from_matrix(rounded).as_matrix(), u @ vt, atol=1e-9)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Quaternion.from_matrix(np.diag([1, 1, -1])), "reflection"),
        (lambda: Quaternion.from_matrix(2 * np.eye(3)), "scale"),
        (lambda: Quaternion.from_matrix([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]]), "shear"),
        (lambda: Quaternion.from_matrix(np.zeros((3, 3))), "zero"),
        (lambda: Quaternion.from_wxyz([1, 0, 0]), "4 numbers"),
        (lambda: Quaternion.from_wxyz([np.nan, 0, 0, 0]), "NaN"),
        (lambda: Quaternion.from_wxyz([0, 0, 0, 0]).inverse(), "zero"),
        (lambda: Quaternion.from_wxyz([0, 0, 0, 0]).rotate([1, 0, 0]), "zero"),
        (lambda: Quaternion.from_axis_angle((0, 0, 0), degrees=5), "zero"),
        (lambda: Quaternion.from_euler("ZyX", degrees=(1, 2, 3)), "mixes cases"),
        (lambda: Quaternion.from_euler("ZZX", degrees=(1, 2, 3)), "twice"),
    ],
)
def test_errors_name_the_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def test_the_unit_of_an_angle_must_be_named_once():
    for units in ({}, {"degrees": 1, "radians": 1}):
        with pytest.raises(TypeError, match="degrees="):
            Quaternion.from_axis_angle("z", **units)
