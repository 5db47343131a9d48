"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Called with the share done, from 0 to 1."""


def silent(share: float) -> None:
    """The `Progress` for when nobody is watching."""
