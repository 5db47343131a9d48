"""Poses as values: each is the displacement observer from world."""

import numpy as np
from numpy.typing import ArrayLike

from viewer.geometry.displacement import Displacement
from viewer.geometry.observer import Observer
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import Floats, Up, length, unit_axis

# OpenCV's camera has x right, y down and z forward. Each column is one of those on the observer's axes.
OBSERVER_FROM_OPENCV = Displacement(rotation=Quaternion.from_matrix([[0, 0, -1], [1, 0, 0], [0, -1, 0]]))


def standing(position: ArrayLike, q: Quaternion) -> Displacement:
    return Displacement(0.0 - q.rotate(position), q)


def looking(position: ArrayLike, target: ArrayLike, up: Up = "z") -> Displacement:
    observer = Observer(standing(position, upright(up)))
    observer.look_at(target, up=up)
    return observer.observer_from_world


def upright(up: Up) -> Quaternion:
    """The Q that is level and sees the front of a model: from +X where Z is up, from +Z where Y is."""
    q = Quaternion() if up[-1] == "z" else Quaternion(w=0.5, x=0.5, y=0.5, z=0.5)
    # Where down is positive, as for cameras and aircraft, the positive direction is ahead: so see it from behind.
    return Quaternion(w=0, y=1) * q if up[0] == "-" else q


def position_of(pose: Displacement) -> Floats:
    return pose.inverse().translation


def levelled(pose: Displacement, up: Up) -> Displacement:
    """The same line of sight, rolled until the horizon is level."""
    _, right, upward = pose.rotation.rotate(unit_axis(up))
    observer = Observer(pose)
    if length((right, upward)) > 1e-9:
        observer.rotate("x", radians=float(np.arctan2(-right, upward)))
    return observer.observer_from_world


def between(start: Displacement, end: Displacement, share: float, pivot: Floats | None = None) -> Displacement:
    """Slerp of the direction. The eye goes straight or, given a pivot, round it."""
    q = start.rotation.slerp(end.rotation, share)
    if pivot is None:
        return standing((1 - share) * position_of(start) + share * position_of(end), q)
    return Displacement((1 - share) * start.apply(pivot) + share * end.apply(pivot) - q.rotate(pivot), q)


def world_from_opencv(pose: Displacement) -> Displacement:
    return pose.inverse() * OBSERVER_FROM_OPENCV


def from_opencv(world_from_camera: Displacement) -> Displacement:
    return OBSERVER_FROM_OPENCV * world_from_camera.inverse()
