"""Pose files: TUM, KITTI, EuRoC, COLMAP, NeRF and logs with a header. The content tells which."""

from pathlib import Path

from viewer.formats import text
from viewer.formats.poses import colmap, nerf, table
from viewer.formats.poses.layout import OpenOrderError
from viewer.geometry.quaternion import require_order
from viewer.scene.trajectory import Trajectory
from viewer.support.errors import FileError, InputError

__all__ = ["OrderNeededError", "read_poses"]


class OrderNeededError(FileError):
    """The file does not say whether w comes first or last."""


def read_poses(path: Path, order: str | None = None) -> Trajectory:
    """`order` is wxyz or xyzw, for a quaternion whose columns have no names that settle it."""
    require_order(order)
    data = text.read_bytes(path)
    content = text.decode(data, path)
    try:
        if nerf.recognises(content):
            return nerf.read(content, path)
        lines = content.split("\n")[:-1]
        if colmap.recognises(lines):
            return colmap.read(lines, path)
        return table.read(lines, path, order, ends_in_newline=data[-4:].rstrip(b"\0").endswith((b"\n", b"\r")))
    except FileError:
        raise
    except OpenOrderError as error:
        raise OrderNeededError(path, str(error)) from None
    except InputError as error:
        raise FileError(path, str(error)) from None
