"""The descriptor: a string of moves such as "forward 10, turn right 20 degrees, pitch 30"."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from viewer.geometry.vectors import AXES, Triple
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.words import printable, quoted, suggestion

Mover = Literal["observer", "scene"]


@dataclass(frozen=True)
class Translate:
    axis: str
    distance: float
    mover: Mover = "observer"


@dataclass(frozen=True)
class Rotate:
    axis: str
    degrees: float
    mover: Mover = "observer"


@dataclass(frozen=True)
class GoTo:
    position: Triple


@dataclass(frozen=True)
class LookAt:
    target: Triple


Move = Translate | Rotate | GoTo | LookAt

_TRAVEL = {
    "forward": ("x", -1),
    "back": ("x", 1),
    "left": ("y", -1),
    "right": ("y", 1),
    "up": ("z", 1),
    "down": ("z", -1),
}
_TURNS = {
    "turn": ("z", {"left": 1, "right": -1}),
    "pitch": ("y", {"up": 1, "down": -1}),
    "roll": ("x", {"left": 1, "right": -1}),
}
_DEGREES_PER = dict.fromkeys(["degrees", "degree", "deg", "°"], 1.0) | dict.fromkeys(
    ["radians", "radian", "rad"], 180 / math.pi
)
_NUMBER = r"[-+−]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?"
_WORD = re.compile(rf"{_NUMBER}(?=\s|$|°|(?i:deg|rad))|\S+")


def parse(text: str) -> list[Move]:
    """The moves of a descriptor. A mistake raises `InputError`, with a second and third line that point at it."""
    if not isinstance(text, str):
        raise InputError(f"a descriptor is text, not {type(text).__name__}")
    limits.require_at_most(len(text), limits.DESCRIPTOR_CHARACTERS, "characters in the descriptor")
    commands = (_Command(text, *found.span()) for found in re.finditer(r"[^,;\r\n]+", text) if found.group().strip())
    return [command.read() for command in commands]


class _Command:
    """The words between two separators, read from left to right."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self._text = text
        self._words = list(_WORD.finditer(text, start, end))
        self._next = 0

    def read(self) -> Move:
        move = self._move()
        if self._peek():
            if isinstance(move, Rotate) and self._peek() not in (*_TRAVEL, *_TURNS, "go", "look", "scene"):
                self._choose(_DEGREES_PER, "unit")
            raise self._error(f"unexpected {quoted(self._peek())}: put a comma between commands")
        return move

    def _move(self) -> Move:
        if re.fullmatch(_NUMBER, self._peek()):
            raise self._error(
                f"{quoted(self._peek())} is not a command. A comma ends a command, "
                "so write decimals with a point (1.5) and coordinates with spaces (1 2 3)"
            )
        verb = self._choose([*_TRAVEL, *_TURNS, "go", "look", "scene"], "command")
        if verb in _TRAVEL:
            axis, sign = _TRAVEL[verb]
            return Translate(axis, sign * self._number("a distance"))
        if verb in _TURNS:
            axis, signs = _TURNS[verb]
            implied = verb == "pitch" and not self._peek().isalpha()
            return Rotate(axis, (1 if implied else signs[self._choose(signs, "direction")]) * self._degrees())
        if verb == "scene":
            moves = self._choose(["move", "rotate"], "scene command") == "move"
            axis = self._choose(AXES, "axis")
            if moves:
                return Translate(axis, self._number("a distance"), "scene")
            return Rotate(axis, self._degrees(), "scene")
        self._choose(["to" if verb == "go" else "at"], "word")
        x, y, z = (self._number(f"the {name} coordinate (write X Y Z with spaces)") for name in "XYZ")
        return GoTo((x, y, z)) if verb == "go" else LookAt((x, y, z))

    def _peek(self) -> str:
        return self._words[self._next].group().lower() if self._next < len(self._words) else ""

    def _choose(self, known: Iterable[str], what: str) -> str:
        word, choices = self._peek(), list(known)
        if not word or re.fullmatch(_NUMBER, word):
            raise self._error(f"expected {' or '.join(choices)} after {quoted(self._words[self._next - 1].group())}")
        if word not in choices:
            raise self._error(f"unknown {what} {quoted(self._words[self._next].group())}; {suggestion(word, choices)}")
        self._next += 1
        return word

    def _number(self, what: str) -> float:
        word = self._peek()
        if not word:
            raise self._error(f"expected {what} after {quoted(self._words[-1].group())}")
        if not re.fullmatch(_NUMBER, word):
            raise self._error(f"expected {what}, but {quoted(word)} is not a number")
        value = float(word.replace("−", "-"))
        if abs(value) > limits.COORDINATE:
            raise self._error(f"{quoted(word)} is over the limit of {limits.COORDINATE:g}")
        self._next += 1
        return value

    def _degrees(self) -> float:
        angle = self._number("an angle")
        return angle * _DEGREES_PER[self._choose(_DEGREES_PER, "unit")] if self._peek() in _DEGREES_PER else angle

    def _error(self, cause: str) -> InputError:
        start, end = self._words[self._next].span() if self._peek() else (self._words[-1].end(),) * 2
        before = printable(re.split(r"[\r\n]", self._text[max(0, start - 40) : start])[-1].replace("\t", " "))
        word = printable(self._text[start:end][:30])
        after = printable(re.split(r"[\r\n]", self._text[end : end + 20])[0].replace("\t", " "))
        return InputError(f"{cause}\n  {before}{word}{after}\n  {' ' * len(before)}{'^' * max(1, len(word))}")
