"""Where the shipped data lies: beside the package in a checkout, inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

ASSETS = _DATA / "assets"
SCENES = _DATA / "scenes"
LESSONS = SCENES / "lessons"


def builtin_scenes() -> dict[str, Path]:
    return {path.stem: path for path in sorted(SCENES.glob("*.toml"))}


def builtin_lessons() -> dict[str, Path]:
    """By name, in teaching order: a file is called `NN-name.toml`."""
    return {path.stem.partition("-")[2]: path for path in sorted(LESSONS.glob("*.toml"))}
