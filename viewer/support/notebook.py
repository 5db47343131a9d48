"""Lets values of the low layers show as pictures in Jupyter without importing the layers that draw."""

from collections.abc import Callable
from typing import ClassVar


class Pictured:
    _painter: ClassVar[Callable[[object], bytes | None] | None] = None  # set by the top package

    __slots__ = ()

    def _repr_png_(self) -> bytes | None:
        return Pictured._painter(self) if Pictured._painter else None
