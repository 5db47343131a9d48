"""4x4 matrices for column vectors. They place scaled things, which a displacement cannot."""

import numpy as np
from numpy.typing import ArrayLike

from viewer.geometry.vectors import Floats

IDENTITY: Floats = np.eye(4)
IDENTITY.flags.writeable = False

_CORNERS = np.array([[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)], bool)


def transformed(matrix: Floats, points: Floats) -> Floats:
    moved: Floats = points @ matrix[:3, :3].T + matrix[:3, 3]
    return moved


def translating(offset: ArrayLike) -> Floats:
    matrix = np.eye(4)
    matrix[:3, 3] = offset
    return matrix


def scaling(factors: ArrayLike) -> Floats:
    return np.diag([*np.broadcast_to(factors, 3), 1.0])


def stretch_of(matrix: Floats) -> float:
    """No length grows by more than this."""
    linear = matrix[:3, :3]
    return float(np.sqrt(np.abs(linear.T @ linear).sum(axis=0).max()))


def box_corners(bounds: Floats) -> Floats:
    corners: Floats = np.where(_CORNERS, bounds[1], bounds[0])
    return corners
