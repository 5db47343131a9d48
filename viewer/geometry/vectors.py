"""Array types, and the checks that keep NaN and zero axes out of the geometry."""

import math
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from viewer.support.errors import InputError
from viewer.support.words import quoted

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Bytes = NDArray[np.uint8]
Triple = tuple[float, float, float]
Axis = str | ArrayLike
Up = Literal["z", "y", "-z", "-y"]
UPS: tuple[Up, ...] = get_args(Up)

AXES: dict[str, Triple] = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}


def numbers(values: ArrayLike, what: str) -> Floats:
    """A float64 array, all finite."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be made of numbers, not {quoted(repr(values))}") from None
    if not np.isfinite(array).all():
        raise InputError(f"{what} must be finite, but holds NaN or infinity")
    return array


def number(value: float, what: str) -> float:
    try:
        if math.isfinite(value):
            return float(value)
    except (TypeError, OverflowError):
        raise InputError(f"{what} must be a number, not {quoted(repr(value))}") from None
    raise InputError(f"{what} must be finite, not NaN or infinity")


def vector(values: ArrayLike, what: str, length: int = 3) -> Floats:
    array = numbers(values, what)
    if array.shape != (length,):
        raise InputError(f"{what} needs {length} numbers, but has shape {array.shape}")
    return array


def triple(values: ArrayLike, what: str) -> Triple:
    x, y, z = vector(values, what).tolist()
    return x, y, z


def points_of(values: ArrayLike) -> Floats:
    array = numbers(values, "points")
    if array.shape[-1:] != (3,):
        raise InputError(f"points need 3 numbers each, but have shape {array.shape}")
    return array


def unit_axis(axis: Axis, what: str = "the axis") -> Triple:
    """The unit vector for "x", "y", "z", "-x", … or for any vector but zero."""
    if isinstance(axis, str):
        if axis in AXES:
            return AXES[axis]
        name = axis.lower()
        if name[-1:] not in AXES or name[:-1] not in ("", "+", "-"):
            raise InputError(f"{what} must be x, y, z or a vector, not {quoted(axis)}")
        x, y, z = AXES[name[-1]]
        return (-x, -y, -z) if name[0] == "-" else (x, y, z)
    x, y, z = triple(axis, what)
    largest = max(abs(x), abs(y), abs(z))
    if largest == 0:
        raise InputError(f"{what} is zero, so it has no direction")
    x, y, z = x / largest, y / largest, z / largest
    size = math.hypot(x, y, z)
    return x / size, y / size, z / size


def angle_radians(degrees: float | None, radians: float | None) -> float:
    if degrees is not None and radians is None:
        return math.radians(number(degrees, "the angle"))
    if radians is not None and degrees is None:
        return number(radians, "the angle")
    raise TypeError("give the angle once, as degrees= or as radians=")


def length(values: ArrayLike) -> float:
    return math.hypot(*np.asarray(values).tolist())


def step_lengths(points: Floats) -> Floats:
    """From each point of a path to the next."""
    return np.asarray(np.linalg.norm(np.diff(points, axis=0), axis=1))


def normalised(vectors: Floats) -> Floats:
    """Unit length along the last axis. Zero stays zero."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    units: Floats = vectors / np.where(lengths == 0, 1, lengths)
    return units


def perpendicular(direction: ArrayLike) -> Floats:
    """Some unit vector at right angles to `direction`."""
    along = np.asarray(direction, dtype=np.float64)
    return normalised(np.cross(along, np.eye(3)[np.argmin(np.abs(along))]))
