"""From the article's matrix M to OpenGL's clip space."""

import math
from dataclasses import dataclass

import numpy as np

from viewer.geometry.vectors import Floats, number
from viewer.support.errors import InputError

DEFAULT_FOV_DEGREES = 45.0


def opengl_view(matrix: Floats) -> Floats:
    """Eye from world for column vectors [x, y, z, 1], with OpenGL's axes: x right, y up, z back.

    `matrix` is the result of `evaluate_matrix`: [1, x, y, z] · M = [1, back, right, up].
    """
    return matrix.T[np.ix_([2, 3, 1, 0], [1, 2, 3, 0])]


@dataclass(frozen=True)
class Lens:
    fov_degrees: float = DEFAULT_FOV_DEGREES  # vertical
    ortho_height: float | None = None  # where set, the view is orthographic and this tall

    def __post_init__(self) -> None:
        if not 0.01 <= number(self.fov_degrees, "the field of view") <= 179:
            raise InputError(f"the field of view must be from 0.01 to 179 degrees, not {self.fov_degrees:g}")

    @property
    def half_slope(self) -> float:
        return math.tan(math.radians(self.fov_degrees) / 2)

    def clip_from_eye(self, aspect: float, near: float, far: float) -> Floats:
        """z / w falls from 1 at the near plane towards 0, where floats are finest. Perspective has no far plane."""
        if self.ortho_height is None:
            zoom = 1 / self.half_slope
            return np.array([[zoom / aspect, 0, 0, 0], [0, zoom, 0, 0], [0, 0, 0, near], [0, 0, -1, 0]])
        zoom, span = 2 / self.ortho_height, far - near
        return np.array([[zoom / aspect, 0, 0, 0], [0, zoom, 0, 0], [0, 0, 1 / span, far / span], [0, 0, 0, 1]])
