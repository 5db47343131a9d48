"""Writing files so that nothing is lost."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from viewer.support.errors import FileError


class _TrialOverError(Exception):
    pass


def cannot_write(path: Path, error: OSError) -> FileError:
    cause = "its folder does not exist" if isinstance(error, FileNotFoundError) else error.strerror or str(error)
    return FileError(path, f"cannot write: {cause}")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch file that takes the place of `path` only once the block has ended well."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    scratch = target.parent / f".quatview-{os.urandom(6).hex()}{path.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise FileError(path, "cannot write: it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise FileError(path, "cannot write: it is read-only")
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def require_writable(path: Path) -> None:
    """Fail now, and not after the work. Nothing is changed."""
    with suppress(_TrialOverError), replacing(path):
        raise _TrialOverError


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def write_new(folder: Path, stem: str, suffix: str, content: bytes) -> Path:
    """Write to the first free name `stem-001.suffix`, `stem-002.suffix`, …"""
    numbers = count(1)
    while True:
        path = folder / f"{stem}-{next(numbers):03}{suffix}"
        try:
            path.touch(exist_ok=False)  # claims the name, also against another process
        except FileExistsError:
            continue
        except OSError as error:
            raise cannot_write(path, error) from None
        try:
            write_whole(path, content)
        except BaseException:
            path.unlink(missing_ok=True)
            raise
        return path
