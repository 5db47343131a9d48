"""Hamilton's quaternions, real part first."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from viewer.geometry import batch, euler
from viewer.geometry.matrices import rotation_fault
from viewer.geometry.vectors import Axis, Floats, Triple, angle_radians, number, numbers, points_of, unit_axis, vector
from viewer.support.errors import InputError
from viewer.support.notebook import Pictured
from viewer.support.words import quoted

ORDERS = ("wxyz", "xyzw")


def require_order(order: str | None) -> None:
    if order not in (None, *ORDERS):
        raise InputError(f"the order must be wxyz or xyzw, not {quoted(str(order))}")


@dataclass(frozen=True, slots=True, kw_only=True)
class Quaternion(Pictured):
    """An immutable quaternion of any length. `Quaternion()` is 1.

    A unit q rotates p to q p q̄, and `a * b` applies b first. Where one of another length is used as a rotation,
    its direction is taken. The parts are keywords, so that their order is never a guess.
    """

    w: float = 1.0
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0

    __array_ufunc__ = None  # so that a numpy scalar times a quaternion comes here

    def __post_init__(self) -> None:
        if not (math.isfinite(self.w) and math.isfinite(self.x) and math.isfinite(self.y) and math.isfinite(self.z)):
            raise InputError("a quaternion must be finite, but holds NaN or infinity")

    @classmethod
    def from_wxyz(cls, wxyz: ArrayLike) -> Quaternion:
        w, x, y, z = vector(wxyz, "a quaternion", 4).tolist()
        return cls(w=w, x=x, y=y, z=z)

    @classmethod
    def from_xyzw(cls, xyzw: ArrayLike) -> Quaternion:
        x, y, z, w = vector(xyzw, "a quaternion", 4).tolist()
        return cls(w=w, x=x, y=y, z=z)

    @classmethod
    def from_axis_angle(cls, axis: Axis, *, degrees: float | None = None, radians: float | None = None) -> Quaternion:
        half = angle_radians(degrees, radians) / 2
        x, y, z = unit_axis(axis)
        sine = math.sin(half)
        return cls(w=math.cos(half), x=sine * x, y=sine * y, z=sine * z)

    @classmethod
    def from_euler(
        cls, sequence: str, *, degrees: ArrayLike | None = None, radians: ArrayLike | None = None
    ) -> Quaternion:
        """As in SciPy: upper case is intrinsic, lower case extrinsic."""
        given = radians if degrees is None else degrees
        if given is None or (degrees is not None and radians is not None):
            raise TypeError("give the angles once, as degrees= or as radians=")
        euler.require_sequence(sequence, shortest=1)
        angles = vector(np.atleast_1d(numbers(given, "the angles")), f"Euler sequence {sequence}", len(sequence))
        return cls.from_wxyz(euler.to_wxyz(sequence, angles if degrees is None else np.radians(angles)))

    @classmethod
    def from_matrix(cls, matrix: ArrayLike) -> Quaternion:
        """From a 3x3 rotation matrix for column vectors. Rounding is forgiven; reflection, scale and shear are not."""
        array = numbers(matrix, "the matrix")
        if array.shape != (3, 3):
            raise InputError(f"a rotation matrix is 3x3, but this has shape {array.shape}")
        if fault := rotation_fault(array):
            raise InputError(fault)
        return cls.from_wxyz(batch.from_matrix(array))

    @classmethod
    def from_scipy(cls, rotation: Any) -> Quaternion:
        """From one `scipy.spatial.transform.Rotation`."""
        if not hasattr(rotation, "as_quat"):
            raise InputError(f"expected a SciPy Rotation, not {type(rotation).__name__}")
        return cls.from_xyzw(np.squeeze(rotation.as_quat()))

    @property
    def wxyz(self) -> Floats:
        return np.array([self.w, self.x, self.y, self.z], dtype=np.float64)

    @property
    def xyzw(self) -> Floats:
        return np.array([self.x, self.y, self.z, self.w], dtype=np.float64)

    @property
    def axis(self) -> Floats:
        """The unit axis that goes with `angle_degrees`; X where there is no turn."""
        unit = self.normalized()
        if not (unit.x or unit.y or unit.z):
            return np.array([1.0, 0.0, 0.0])
        short = -unit if unit.w < 0 else unit
        return np.array(unit_axis((short.x + 0.0, short.y + 0.0, short.z + 0.0)))

    @property
    def angle_degrees(self) -> float:
        """From 0 to 180: q and −q give the same."""
        unit = self.normalized()
        return math.degrees(2 * math.atan2(math.hypot(unit.x, unit.y, unit.z), abs(unit.w)))

    def degrees_to(self, other: Quaternion) -> float:
        """The angle between two rotations, from 0 to 180."""
        return (self.normalized().conjugate() * other.normalized()).angle_degrees

    def as_matrix(self) -> Floats:
        """The 3x3 rotation matrix, for column vectors."""
        unit = self.normalized()
        return np.array([unit._turn((1, 0, 0)), unit._turn((0, 1, 0)), unit._turn((0, 0, 1))]).T

    def as_euler_degrees(self, sequence: str) -> Floats:
        """At gimbal lock the third angle is zero."""
        return np.degrees(euler.from_wxyz(sequence, self.normalized().wxyz)[0])

    def rotate(self, points: ArrayLike) -> Floats:
        """One point, or an array of them along the last axis."""
        array = points_of(points)
        return np.array(self.normalized()._turn(array.tolist())) if array.ndim == 1 else array @ self.as_matrix().T

    def _turn(self, point: Triple) -> Triple:
        """q p q̄ for a unit q, in plain floats: numpy costs ten times as much on a single point."""
        w, x, y, z = self.w, self.x, self.y, self.z
        px, py, pz = point
        tx, ty, tz = 2 * (y * pz - z * py), 2 * (z * px - x * pz), 2 * (x * py - y * px)
        return px + w * tx + y * tz - z * ty, py + w * ty + z * tx - x * tz, pz + w * tz + x * ty - y * tx

    def conjugate(self) -> Quaternion:
        return Quaternion(w=self.w, x=-self.x, y=-self.y, z=-self.z)

    def inverse(self) -> Quaternion:
        size = abs(self)
        if size == 0:
            raise InputError("the zero quaternion has no inverse")
        return self.conjugate() / size / size

    def normalized(self) -> Quaternion:
        size = abs(self)
        if size == 0:
            raise InputError("the quaternion is zero, which is not a rotation")
        return self if size == 1 else Quaternion(w=self.w / size, x=self.x / size, y=self.y / size, z=self.z / size)

    def slerp(self, other: Quaternion, t: float) -> Quaternion:
        """The rotation a share `t` of the way to `other`, at constant speed and the short way round."""
        start = self.normalized()
        whole = start.conjugate() * other.normalized()
        return start * Quaternion.from_axis_angle(whole.axis, degrees=whole.angle_degrees * number(t, "t"))

    def __abs__(self) -> float:
        return math.hypot(self.w, self.x, self.y, self.z)

    def __neg__(self) -> Quaternion:
        return Quaternion(w=-self.w, x=-self.x, y=-self.y, z=-self.z)

    def __add__(self, other: Quaternion) -> Quaternion:
        if not isinstance(other, Quaternion):
            return NotImplemented
        return Quaternion(w=self.w + other.w, x=self.x + other.x, y=self.y + other.y, z=self.z + other.z)

    def __sub__(self, other: Quaternion) -> Quaternion:
        return self + -other

    def __mul__(self, other: Quaternion | float) -> Quaternion:
        w, x, y, z = self.w, self.x, self.y, self.z
        if isinstance(other, Quaternion):
            return Quaternion(
                w=w * other.w - x * other.x - y * other.y - z * other.z,
                x=w * other.x + x * other.w + y * other.z - z * other.y,
                y=w * other.y - x * other.z + y * other.w + z * other.x,
                z=w * other.z + x * other.y - y * other.x + z * other.w,
            )
        if not isinstance(other, Real):
            return NotImplemented
        factor = float(other)
        return Quaternion(w=w * factor, x=x * factor, y=y * factor, z=z * factor)

    def __rmul__(self, factor: float) -> Quaternion:
        return self.__mul__(factor)

    def __truediv__(self, other: Quaternion | float) -> Quaternion:
        """`a / b` is `a * b.inverse()`."""
        if isinstance(other, Quaternion):
            return self * other.inverse()
        divisor = number(other, "the divisor")
        if divisor == 0:
            raise InputError("a quaternion cannot be divided by zero")
        return Quaternion(w=self.w / divisor, x=self.x / divisor, y=self.y / divisor, z=self.z / divisor)
