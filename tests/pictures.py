"""An independent pinhole camera, and ways of reading a picture."""

import itertools

import numpy as np
from scipy import ndimage

from viewer import Observer

CORNERS = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
TRIANGLES = [triangle for a, b, c, d in QUADS for triangle in ((a, b, c), (a, c, d))]
EDGES = [(a, b) for a, b in itertools.combinations(range(8), 2) if (a ^ b).bit_count() == 1]


def obj_text(points=CORNERS, faces=QUADS):
    lines = ["v " + " ".join(map(repr, point)) for point in np.asarray(points).tolist()]
    return "\n".join(lines + ["f " + " ".join(str(index + 1) for index in face) for face in faces]) + "\n"


def observer_at(eye, target, up="z"):
    observer = Observer()
    observer.set_position(eye)
    observer.look_at(target, up=up)
    return observer


def pinhole(points, eye, target, size, fov_degrees=45):
    """Pixel coordinates from the top left, for a level camera with Z up."""
    ahead = np.subtract(target, eye) / np.linalg.norm(np.subtract(target, eye))
    right = np.cross(ahead, (0, 0, 1)) / np.linalg.norm(np.cross(ahead, (0, 0, 1)))
    offsets = np.asarray(points) - eye
    focal = size[1] / 2 / np.tan(np.radians(fov_degrees) / 2)
    seen = np.stack([offsets @ right, offsets @ np.cross(ahead, right)], axis=-1)
    return focal * seen / (offsets @ ahead)[..., None] + np.array(size) / 2


def lit(picture, threshold=24):
    """Where it differs from its commonest colour."""
    pixels = np.asarray(picture)[..., :3].astype(int)
    return np.abs(pixels - np.median(pixels[::7, ::7].reshape(-1, 3), axis=0)).max(axis=-1) > threshold


def grown(mask):
    return ndimage.binary_dilation(mask, np.ones((3, 3)))


def share_drawn(mask, start, end):
    """Of the middle of a line between two pixel positions, the share that has ink within a pixel."""
    points = (start + np.linspace(0.15, 0.85, 200)[:, None] * (end - start)).astype(int)
    return grown(mask)[points[:, 1], points[:, 0]].mean()


def agreement(first, second):
    """The lesser share of either mask's pixels that lie within one pixel of the other's."""
    assert min(first.sum(), second.sum()) > 200
    return min(grown(first)[second].mean(), grown(second)[first].mean())


def has_color(picture, hex_color, count=15):
    wanted = np.array(list(bytes.fromhex(hex_color[1:])))
    return (np.abs(np.asarray(picture)[..., :3] - wanted).max(axis=-1) < 30).sum() >= count
