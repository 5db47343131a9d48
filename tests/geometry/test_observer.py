import random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from tests.helpers import degrees_apart
from viewer.geometry.displacement import Displacement
from viewer.geometry.observer import Observer
from viewer.geometry.quaternion import Quaternion


def figure_5():
    eye = Observer()
    eye.set_position((2, 0, 0))
    eye.translate("z", 1.0)
    return eye


def test_worked_example():
    eye = Observer()
    assert (eye.P.tolist(), eye.Q.wxyz.tolist()) == ([-1, 0, 0], [1, 0, 0, 0])
    eye.rotate("x", degrees=40)
    eye.set_position((2, 0, 0))
    assert (eye.P.tolist(), eye.Q.wxyz.tolist()) == ([-2, 0, 0], [1, 0, 0, 0])
    turned, looked = figure_5(), figure_5()
    assert (turned.P.tolist(), turned.Q.wxyz.tolist()) == ([-2, 0, -1], [1, 0, 0, 0])
    turned.rotate("y", degrees=-26.565051)
    looked.look_at((0, 0, 0))
    for eye in (turned, looked):
        assert_allclose(eye.P, [-2.236068, 0, 0], atol=1e-6)
        assert_allclose(eye.Q.wxyz, [0.973249, 0, 0.229753, 0], atol=1e-6)


def test_misprint_sign_in_scene_translation():
    eye = Observer(Displacement((0, 0, 0), Quaternion.from_axis_angle("y", degrees=90)))
    eye.translate("x", 1, mover="scene")
    assert_allclose(eye.P, [0, 0, -1], atol=1e-15)


def test_misprint_matrix_of_figure_6():
    eye = figure_5()
    eye.look_at((0, 0, 0))
    matrix = eye.evaluate_matrix()
    assert (matrix[1][3], matrix[3][1]) == pytest.approx((-0.447214, 0.447214), abs=1e-6)
    assert_allclose(np.array([1, 2, 0, 1]) @ matrix, [1, 0, 0, 0], atol=1e-14)


@pytest.mark.parametrize(("axis", "p"), [("x", [1, 3, -2]), ("y", [-3, 2, 1]), ("z", [2, -1, 3])])
def test_misprint_successor_axes_and_r1(axis, p):
    eye = Observer(Displacement((1, 2, 3)))
    eye.rotate(axis, degrees=90)
    assert_allclose(eye.P, p, atol=1e-14)


def test_misprint_inverse_is_the_conjugate():
    q = Quaternion.from_axis_angle((1, 2, 3), degrees=50)
    assert_allclose(q.inverse().wxyz, q.conjugate().wxyz, atol=1e-15)
    assert q.inverse().degrees_to(q) == pytest.approx(100)


def test_misprint_move_between_bases_has_no_minus():
    r0, r1 = Rotation.random(2, rng=4)
    u0, u1 = np.array([1.0, 2, 3]), np.array([-2.0, 0, 5])
    base0, base1 = Displacement(u0, Quaternion.from_scipy(r0)), Displacement(u1, Quaternion.from_scipy(r1))
    move = base0.inverse() * base1
    assert_allclose(move.translation, r0.inv().apply(u1 - u0), atol=1e-14)
    assert degrees_apart(move.rotation, r0.inv() * r1) < 1e-12
    assert_allclose((base0 * move).as_matrix(), base1.as_matrix(), atol=1e-14)


def test_misprint_q_is_renormalised_through_a_million_moves():
    rng, eye = random.Random(5), Observer()
    for _ in range(1_000_000):
        axis, mover = rng.choice("xyz"), rng.choice(("observer", "scene"))
        if rng.random() < 0.75:
            eye.rotate(axis, degrees=rng.uniform(-180, 180), mover=mover)
        else:
            eye.translate(axis, rng.uniform(-1, 1), mover=mover)
    assert abs(np.linalg.norm(eye.Q.wxyz) - 1) < 1e-15


def test_random_moves_agree_with_two_scipy_bodies():
    """The oracle flies the eye and the scene apart in a fixed room, and only then asks how one sees the other."""
    rng, eye = np.random.default_rng(6), Observer()
    places = {"observer": np.array([1.0, 0, 0]), "scene": np.zeros(3)}
    turns = {"observer": Rotation.identity(), "scene": Rotation.identity()}
    for _ in range(5000):
        mover, index = ("observer", "scene")[rng.integers(2)], rng.integers(4)
        axis = "xyz"[index] if index < 3 else rng.normal(size=3)
        unit = np.eye(3)[index] if index < 3 else axis / np.linalg.norm(axis)
        amount = rng.uniform(-3, 3)
        if rng.random() < 0.5:
            eye.translate(axis, amount, mover=mover)
            places[mover] = places[mover] + turns[mover].apply(amount * unit)
        else:
            eye.rotate(axis, radians=amount, mover=mover)
            turns[mover] = turns[mover] * Rotation.from_rotvec(amount * unit)
        assert_allclose(eye.P, turns["observer"].inv().apply(places["scene"] - places["observer"]), atol=1e-9, rtol=0)
        assert degrees_apart(eye.Q, turns["observer"].inv() * turns["scene"]) < 1e-9


@pytest.mark.parametrize("up", ["z", "y"])
@pytest.mark.parametrize("offset", [(0, 0, 5), (0, 0, -5), (0, 5, 0), (0, -5, 0), (5, 0, 0), (1, 2, 3), (1e-12, 0, 1)])
def test_look_at_centres_the_target_and_levels(offset, up):
    eye = Observer()
    eye.move("go to 3 -2 7, roll left 90")
    target = np.add((3, -2, 7), offset)
    eye.look_at(target, up=up)
    assert_allclose(eye.position, [3, -2, 7], atol=1e-13)
    assert_allclose([1, *target] @ eye.evaluate_matrix(), [1, -np.linalg.norm(offset), 0, 0], atol=1e-9)
    _, sideways, upward = eye.Q.rotate(np.eye(3)["xyz".index(up)])
    assert abs(sideways) < 1e-9
    assert upward > -1e-9


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda eye: eye.translate((0, 0, 0), 1), "zero"),
        (lambda eye: eye.translate("w", 1), "x, y, z"),
        (lambda eye: eye.translate("x", np.nan), "NaN"),
        (lambda eye: eye.translate("x", 1, mover="camera"), "mover"),
        (lambda eye: eye.rotate((np.nan, 0, 1), degrees=1), "NaN"),
        (lambda eye: eye.rotate("x", degrees=np.inf), "finite"),
        (lambda eye: eye.set_position((1, np.nan, 0)), "NaN"),
        (lambda eye: eye.look_at((2, 0, 1)), "own position"),
        (lambda eye: eye.look_at((0, 0, 0), up=(0, 0, 0)), "zero"),
        (lambda eye: eye.move("forward 3, go to 1 1 1, look at 1 1 1"), "own position"),
        (lambda eye: eye.move("forward 3, jump 2"), "jump"),
    ],
)
def test_a_refused_call_leaves_the_pose(call, cause):
    eye = figure_5()
    eye.rotate((1, 2, 3), degrees=33)
    before = eye.evaluate_matrix()
    with pytest.raises(ValueError, match=cause):
        call(eye)
    assert (eye.evaluate_matrix() == before).all()
