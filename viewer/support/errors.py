"""The errors that reach users. The command line prints their message and exits with status 2."""

from os import PathLike


class QuatviewError(Exception):
    """Something the user can put right. The message names the cause."""


class InputError(QuatviewError, ValueError):
    """A bad value, text or file."""


class FileError(InputError):
    """A bad file: `path:line: cause`."""

    def __init__(self, path: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(f"{path}: {cause}" if line is None else f"{path}:{line}: {cause}")
        self.path = path
        self.cause = cause
        self.line = line

    def __reduce__(self) -> tuple[type["FileError"], tuple[object, ...]]:
        return type(self), (self.path, self.cause, self.line)


class GraphicsError(QuatviewError, RuntimeError):
    """No display, or no usable OpenGL."""
