"""Quaternion arithmetic on whole arrays. The last axis is wxyz; the others broadcast.

Apart from `multiply` and `conjugate`, these take unit quaternions and check nothing.
"""

import numpy as np

from viewer.geometry.vectors import Floats, normalised


def multiply(a_wxyz: Floats, b_wxyz: Floats) -> Floats:
    aw, ax, ay, az = np.moveaxis(a_wxyz, -1, 0)
    bw, bx, by, bz = np.moveaxis(b_wxyz, -1, 0)
    return np.stack(
        [
            aw * bw - ax * bx - ay * by - az * bz,
            aw * bx + ax * bw + ay * bz - az * by,
            aw * by - ax * bz + ay * bw + az * bx,
            aw * bz + ax * by - ay * bx + az * bw,
        ],
        axis=-1,
    )


def conjugate(wxyz: Floats) -> Floats:
    return np.concatenate([wxyz[..., :1], -wxyz[..., 1:]], axis=-1)


def rotate(wxyz: Floats, points: Floats) -> Floats:
    twice = 2 * np.cross(wxyz[..., 1:], points)
    rotated: Floats = points + wxyz[..., :1] * twice + np.cross(wxyz[..., 1:], twice)
    return rotated


def to_matrix(wxyz: Floats) -> Floats:
    """3x3 matrices for column vectors."""
    w, x, y, z = np.moveaxis(wxyz, -1, 0)
    entries = [
        *(1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)),
        *(2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)),
        *(2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)),
    ]
    return np.stack(entries, axis=-1).reshape(*wxyz.shape[:-1], 3, 3)


def from_matrix(matrices: Floats) -> Floats:
    """The rotation nearest to each matrix, with w ≥ 0."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = np.moveaxis(matrices, (-2, -1), (0, 1))
    entries = [
        *(1 + xx + yy + zz, zy - yz, xz - zx, yx - xy),
        *(zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx),
        *(xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy),
        *(yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz),
    ]
    # For a true rotation this is 4 q qᵀ, so its largest row is the best conditioned copy of q.
    outer = np.stack(entries, axis=-1).reshape(*matrices.shape[:-2], 4, 4)
    largest = np.argmax(np.diagonal(outer, axis1=-2, axis2=-1), axis=-1)
    wxyz = np.take_along_axis(outer, largest[..., None, None], axis=-2)[..., 0, :]
    for _ in range(4):  # power iteration takes a rounded matrix to its nearest rotation
        wxyz = normalised(np.einsum("...ij,...j->...i", outer, wxyz))
    return positive(wxyz)


def positive(wxyz: Floats) -> Floats:
    """Of q and −q, the one with w ≥ 0."""
    return np.where(wxyz[..., :1] < 0, -wxyz, wxyz)


def continuous(wxyz: Floats) -> Floats:
    """A series of quaternions with signs chosen so that each is on the side of the one before."""
    flips = np.where(np.sum(wxyz[1:] * wxyz[:-1], axis=-1) < 0, -1.0, 1.0)
    signed: Floats = wxyz * np.concatenate([[1.0], np.cumprod(flips)])[: len(wxyz), None]
    return signed


def from_rotvec(rotvec_radians: Floats) -> Floats:
    half = np.linalg.norm(rotvec_radians, axis=-1, keepdims=True) / 2
    return np.concatenate([np.cos(half), rotvec_radians * np.sinc(half / np.pi) / 2], axis=-1)


def to_rotvec(wxyz: Floats) -> Floats:
    """Axis times angle in radians, the short way round."""
    return normalised(positive(wxyz)[..., 1:]) * angle_radians(wxyz)[..., None]


def angle_radians(wxyz: Floats) -> Floats:
    """From 0 to π. atan2 keeps it exact at both ends, where acos and asin do not."""
    angles: Floats = 2 * np.arctan2(np.linalg.norm(wxyz[..., 1:], axis=-1), np.abs(wxyz[..., 0]))
    return np.asarray(angles)


def radians_between(a_wxyz: Floats, b_wxyz: Floats) -> Floats:
    return angle_radians(multiply(conjugate(a_wxyz), b_wxyz))


def slerp(a_wxyz: Floats, b_wxyz: Floats, share: Floats | float) -> Floats:
    """The short way round."""
    whole = to_rotvec(multiply(conjugate(a_wxyz), b_wxyz))
    return multiply(a_wxyz, from_rotvec(whole * np.asarray(share)[..., None]))
