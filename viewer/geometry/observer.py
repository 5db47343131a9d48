"""The camera: one pair (P, Q), as in Maillot's article."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from viewer.geometry import batch, descriptor
from viewer.geometry.descriptor import GoTo, LookAt, Move, Mover, Rotate, Translate
from viewer.geometry.displacement import Displacement
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import Axis, Floats, Triple, length, normalised, number, unit_axis, vector
from viewer.support.errors import InputError
from viewer.support.words import quoted


class Observer:
    """The displacement (P, Q), observer from world, and nothing else.

    The observer's axes are X back, Y right and Z up. It starts at (1, 0, 0) and looks along −X.
    A call that raises leaves the pose as it was.
    """

    __slots__ = ("_p", "_q")

    def __init__(self, observer_from_world: Displacement | None = None) -> None:
        self._p: Triple = (-1.0, 0.0, 0.0)
        self._q = Quaternion()
        if observer_from_world is not None:
            self.observer_from_world = observer_from_world

    @property
    def P(self) -> Floats:
        """Where the world's origin is, on the observer's axes."""
        return np.array(self._p)

    @property
    def Q(self) -> Quaternion:
        """Takes directions from the world's axes to the observer's."""
        return self._q

    @property
    def position(self) -> Floats:
        """The eye in the world: −Q̄ P Q."""
        return np.array([0.0 - part for part in self._q.conjugate()._turn(self._p)])

    @property
    def observer_from_world(self) -> Displacement:
        """(P, Q) as an immutable value, to keep and to set again."""
        return Displacement(self._p, self._q)

    @observer_from_world.setter
    def observer_from_world(self, pose: Displacement) -> None:
        if not isinstance(pose, Displacement):
            raise InputError(f"the pose must be a Displacement, not {type(pose).__name__}")
        x, y, z = pose.translation.tolist()
        self._set((x, y, z), pose.rotation)

    def set_position(self, position: ArrayLike) -> None:
        """Stand at `position` and look along −X again."""
        self._stand(vector(position, "the position"), Quaternion())

    def translate(self, axis: Axis, distance: float, *, mover: Mover = "observer") -> None:
        """Move the observer along one of its own axes, or the scene along one of its own."""
        along = unit_axis(axis)
        distance = number(distance, "the distance")
        if _scene_moves(mover):
            along = self._q._turn(along)
        else:
            distance = -distance
        x, y, z = self._p
        self._set((x + distance * along[0], y + distance * along[1], z + distance * along[2]), self._q)

    def rotate(
        self, axis: Axis, *, degrees: float | None = None, radians: float | None = None, mover: Mover = "observer"
    ) -> None:
        """Turn the observer about one of its own axes, or the scene about one of its own."""
        turn = Quaternion.from_axis_angle(axis, degrees=degrees, radians=radians)
        if _scene_moves(mover):
            self._set(self._p, (self._q * turn).normalized())
        else:
            back = turn.conjugate()
            self._set(back._turn(self._p), (back * self._q).normalized())

    def look_at(self, target: ArrayLike, *, up: Axis = "z") -> None:
        """Face `target` from where the observer stands, with the horizon level."""
        position, upward = self.position, np.array(unit_axis(up, "the up axis"))
        back = position - vector(target, "the target")
        # The position is recovered from P and Q, so it carries their rounding.
        if length(back) <= 1e-14 * length(position):
            raise InputError("cannot look at the observer's own position: that gives no direction")
        back = np.array(unit_axis(back))
        right = np.cross(upward, back)
        if length(right) < 1e-9:  # straight up or down: every heading is level, so keep the nearest
            _, old_right, old_up = self._q.as_matrix()
            right = old_right if abs(old_right @ back) < 0.9 else np.cross(old_up, back)
        right = normalised(right - (right @ back) * back)
        wxyz = batch.from_matrix(np.array([back, right, np.cross(back, right)]))
        self._stand(position, Quaternion.from_wxyz(wxyz if wxyz @ self._q.wxyz >= 0 else -wxyz))

    def move(self, text: str, *, up: Axis = "z") -> None:
        """Apply a descriptor, whole or not at all. `up` is what its `look at` levels to."""
        trial = Observer(self.observer_from_world)
        for step in descriptor.parse(text):
            apply_move(trial, step, up=up)
        self._set(trial._p, trial._q)

    def evaluate_matrix(self) -> Floats:
        """The article's matrix M, for row vectors: [1, x, y, z] · M = [1, back, right, up]."""
        matrix = np.zeros((4, 4))
        matrix[0] = (1.0, *self._p)
        matrix[1:, 1:] = self._q.as_matrix().T
        return matrix

    def _stand(self, position: Floats, q: Quaternion) -> None:
        x, y, z = (0.0 - q.rotate(position)).tolist()
        self._set((x, y, z), q)

    def _set(self, p: Triple, q: Quaternion) -> None:
        if not math.isfinite(p[0] + p[1] + p[2]):
            raise InputError("the move would take the observer to infinity")
        self._p, self._q = p, q

    def __repr__(self) -> str:
        return f"Observer({self.observer_from_world})"


def apply_move(observer: Observer, move: Move, *, up: Axis = "z", share: float = 1.0) -> None:
    """Make one move of a descriptor, or the first `share` of it."""
    match move:
        case Translate(axis, distance, mover):
            observer.translate(axis, share * distance, mover=mover)
        case Rotate(axis, degrees, mover):
            observer.rotate(axis, degrees=share * degrees, mover=mover)
        case GoTo(position):
            observer._stand((1 - share) * observer.position + share * np.array(position), observer.Q)
        case LookAt(target):
            before = observer.Q
            observer.look_at(target, up=up)
            if share != 1:
                observer._stand(observer.position, before.slerp(observer.Q, share))


def _scene_moves(mover: str) -> bool:
    if mover not in ("observer", "scene"):
        raise InputError(f"mover must be 'observer' or 'scene', not {quoted(str(mover))}")
    return mover == "scene"
