"""What follows from one view: its pixels, its projection and its range of depth."""

from functools import cached_property

import numpy as np

from viewer.drawing.frame import View
from viewer.geometry.affine import IDENTITY, box_corners, transformed
from viewer.geometry.projection import opengl_view
from viewer.geometry.vectors import Floats
from viewer.scene.item import Item


class Camera:
    def __init__(self, view: View, scale: float) -> None:
        self.view = view
        self.left, self.top = round(view.box.x * scale), round(view.box.y * scale)
        self.width = max(1, round(view.box.right * scale) - self.left)
        self.height = max(1, round(view.box.bottom * scale) - self.top)
        self.eye_from_world = opengl_view(view.matrix)
        self.orthographic = view.lens.ortho_height is not None
        self._eye: Floats = np.linalg.inv(self.eye_from_world)[:, 2 if self.orthographic else 3]

        boxes = [self._to_eye(item, box_corners(item.mesh.bounds)) for item in view.items]
        corners = np.concatenate(boxes) if boxes else np.zeros((1, 3))
        size = float(np.ptp(corners, axis=0).max()) or float(np.abs(corners).max()) or 1.0
        nearest, self.far = -float(corners[:, 2].max()), size - float(corners[:, 2].min())
        self.near = nearest - size if self.orthographic else max(nearest / 2, size * 1e-10)
        self.clip_from_eye = view.lens.clip_from_eye(self.width / self.height, self.near, self.far)
        self.clip_from_world = self.clip_from_eye @ self.eye_from_world
        self.focal_pixels = float(self.clip_from_eye[1, 1]) * self.height / 2  # for a unit length at w = 1
        self._size = size

    def _to_eye(self, item: Item, points: Floats) -> Floats:
        return transformed(self.eye_from_world @ item.world_from_mesh, points)

    @cached_property
    def fade(self) -> tuple[float, float]:
        """The depth at which lines start to fade, and the length over which they do."""
        size = self._size
        bodies = [item for item in self.view.items if not item.backdrop and item.layer != "mark"]
        if not bodies:
            return self.far, size
        clouds = [(self.eye_from_world @ item.world_from_mesh, item.mesh.sample) for item in bodies]
        points = np.concatenate([matrix[:3, :3] @ cloud.T + matrix[:3, 3:] for matrix, cloud in clouds], axis=1)
        low, high = points.min(axis=1), points.max(axis=1)
        start = -float(high[2]) if self.orthographic else max(-float(high[2]), 0.0)
        # A flat thing seen face on should not get the whole fade across its thickness.
        return start, max(-float(low[2]) - start, 0.5 * float((high - low).max())) or size

    def eye_in(self, item: Item) -> Floats:
        """[x, y, z, 1] in the item's mesh; for parallel rays, the direction towards the eye and 0."""
        return self._eye if item.world_from_mesh is IDENTITY else np.linalg.solve(item.world_from_mesh, self._eye)

    def to_clip(self, points: Floats, world_from_points: Floats) -> Floats:
        matrix = self.clip_from_world @ world_from_points
        clip: Floats = points @ matrix[:, :3].T + matrix[:, 3]
        return clip

    def to_pixels(self, clip: Floats) -> Floats:
        """x and y from the top left of the frame, and nearness."""
        device = clip[..., :3] / clip[..., 3:]
        half = np.array([self.width / 2, -self.height / 2, 1.0])
        pixels: Floats = device * half + (self.left + self.width / 2, self.top + self.height / 2, 0.0)
        return pixels

    @property
    def slack(self) -> tuple[float, float]:
        """A line is in front of a face if nearness * slack[0] + slack[1] reaches it: a pixel's worth of depth."""
        # A silhouette zigzags among faces seen edge on, which would bite pieces out of it.
        share = (3 if self.view.lines.style == "outline" else 1) / self.focal_pixels
        if self.orthographic:
            return 1.0, share / (self.far - self.near)
        return 1 + max(share, 1e-6), 0.0
