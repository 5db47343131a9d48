"""One small turn applied over and over in float32, as a game loop would."""

from array import array
from collections.abc import Callable
from functools import lru_cache
from typing import Generic, TypeVar

import numpy as np

from viewer.formats import values
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import Floats

_State = TypeVar("_State")
_COUNT = values.within(0, 250_000)
_KEPT_EVERY = 200


class _Run(Generic[_State]):
    def __init__(self, start: _State, step: Callable[[_State], _State]) -> None:
        self._kept, self._step = [start], step

    def after(self, count: float) -> _State:
        wanted = round(_COUNT(count))
        done = min(wanted // _KEPT_EVERY, len(self._kept) - 1) * _KEPT_EVERY
        state = self._kept[done // _KEPT_EVERY]
        for index in range(done + 1, wanted + 1):
            state = self._step(state)
            if index == len(self._kept) * _KEPT_EVERY:
                self._kept.append(state)
        return state


def matrix_after(turn: Quaternion, count: float) -> Floats:
    """Never repaired."""
    return _matrix_run(turn).after(count).astype(np.float64)


def quaternion_after(turn: Quaternion, count: float) -> Quaternion:
    """Renormalised at each step."""
    return _quaternion_run(turn).after(count)


@lru_cache(maxsize=4)
def _matrix_run(turn: Quaternion) -> _Run[Floats]:
    step = turn.as_matrix().astype(np.float32)
    return _Run(np.eye(3, dtype=np.float32), step.dot)


@lru_cache(maxsize=4)
def _quaternion_run(turn: Quaternion) -> _Run[Quaternion]:
    step = _rounded(turn.normalized())
    return _Run(Quaternion(), lambda q: _rounded((step * q).normalized()))


def _rounded(q: Quaternion) -> Quaternion:
    w, x, y, z = array("f", (q.w, q.x, q.y, q.z))
    return Quaternion(w=w, x=x, y=y, z=z)
