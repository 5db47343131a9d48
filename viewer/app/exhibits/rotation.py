"""One rotation, or two to compare, shown on a body."""

from collections.abc import Sequence
from dataclasses import replace

from viewer.app.exhibits.exhibit import Exhibit
from viewer.geometry.affine import IDENTITY
from viewer.geometry.displacement import Displacement
from viewer.geometry.framing import Extent, ball
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import Floats
from viewer.scene import marks
from viewer.scene.group import placed
from viewer.scene.item import Drawable, Item
from viewer.scene.joints import eased
from viewer.scene.scene import Scene
from viewer.support.words import figures, fixed
from viewer.teach.board import Board, Pane, Row
from viewer.verify.cause import Cause
from viewer.verify.describe import degrees_text, sentence
from viewer.verify.diagnosis import Comparison
from viewer.verify.reading import Reading

EXPECTED_COLOR, ACTUAL_COLOR = "teal", "orange"
TURNED_NAMES = ("X'", "Y'", "Z'")
PLAY_KEYS = (("play", "play"), ("scrub_back scrub_on", "scrub"))

_TRIAD, _REACH = 1.2, 1.35
_LONGEST_FIX = 110
_BALL = ball(_TRIAD)


class BodyExhibit(Exhibit):
    """A body that fills the unit ball, whichever way it is turned."""

    is_captioned = True

    def __init__(self, body: Scene) -> None:
        super().__init__(replace(body, views={}, tour=(), speed=None, has_axes=False, has_grid=True))
        self._body = [thing for thing in body.fitted(1.0).at(0.0) if isinstance(thing, Item)]

    @property
    def duration(self) -> float:
        return 0.0

    @property
    def extent(self) -> Extent:
        return _BALL

    def body(self, q: Quaternion, color: str | None = None, names: tuple[str, ...] = TURNED_NAMES) -> list[Drawable]:
        items = [replace(item, color=color) for item in self._body] if color else self._body
        matrix = Displacement(rotation=q).as_matrix()
        return [placed(thing, matrix) for thing in (*items, *marks.triad(_TRIAD, names))]

    def ghost(self, q: Quaternion, color: str = "grey", names: tuple[str, ...] = ("X", "Y", "Z")) -> list[Drawable]:
        matrix = IDENTITY if q == Quaternion() else Displacement(rotation=q).as_matrix()
        opacity = 0.5 if color == "grey" else 0.8
        items = [replace(item, color=color, opacity=opacity, layer="ghost") for item in self._body]
        triad = [replace(a, opacity=0.45) if isinstance(a, Item) else a for a in marks.triad(_TRIAD, names, 1.0)]
        return [placed(thing, matrix) for thing in (*items, *triad)]

    def both(self, expected: Quaternion, actual: Quaternion, *, with_gap: bool) -> list[Drawable]:
        """One over the other, with the turn that lies between them."""
        things, gap = (
            [*self.ghost(expected, EXPECTED_COLOR, ()), *self.body(actual, ACTUAL_COLOR, ())],
            actual / expected,
        )
        if with_gap and gap.angle_degrees > 1e-9:
            things += marks.turn_marks(gap.axis, gap.angle_degrees, _REACH, "pink", expected)
        return things


class TurnExhibit(BodyExhibit):
    loops = False

    @property
    def duration(self) -> float:
        return 2.5

    @property
    def film_seconds(self) -> float:
        return self.duration + 1.5

    def cue_still(self) -> None:
        self.seek(self.duration)

    def so_far(self, q: Quaternion) -> Quaternion:
        return Quaternion().slerp(q, eased(self.seconds / self.duration))

    def turning(self, q: Quaternion, title: str, color: str | None = None) -> Pane:
        now = self.so_far(q)
        things = [*self.ghost(Quaternion()), *self.body(now, color)]
        if q.angle_degrees > 1e-9:
            things += marks.turn_marks(q.axis, now.angle_degrees, _REACH, "yellow")
        return Pane(things, title, color or "text", rotation_rows(q))


class RotationExhibit(TurnExhibit):
    def __init__(self, readings: Sequence[Reading], body: Scene, *, is_ambiguous: bool = False) -> None:
        super().__init__(body)
        self._readings, self._is_ambiguous = readings, is_ambiguous

    def board(self) -> Board:
        legend = "Grey and X, Y, Z: before. Bright and X', Y', Z': after. Yellow: the axis and the angle."
        notes = " ".join(dict.fromkeys(f"Note: {note}." for reading in self._readings for note in reading.notes))
        if len(self._readings) == 1:
            q = self._readings[0].quaternion
            return Board([self.turning(q, "")], sentence(q), caption=f"{legend} {notes}", keys=PLAY_KEYS)
        panes = [self.turning(reading.quaternion, f"read as {reading.label}") for reading in self._readings]
        if self._is_ambiguous:
            legend = f"Write wxyz: or xyzw: before the numbers to say which you mean. {legend}"
        heading = "Four bare numbers can be read in two orders" if self._is_ambiguous else f"{len(panes)} rotations"
        return Board(panes, heading, caption=f"{legend} {notes}", keys=PLAY_KEYS)


class ComparisonExhibit(TurnExhibit):
    def __init__(self, comparison: Comparison, body: Scene) -> None:
        super().__init__(body)
        self._comparison = comparison

    def board(self) -> Board:
        comparison = self._comparison
        expected, actual = self.so_far(comparison.expected), self.so_far(comparison.actual)
        error = actual * expected.conjugate()
        both = self.both(expected, actual, with_gap=not comparison.match)
        rows = [Row("apart", degrees_text(error.angle_degrees))]
        rows += [Row("about", figures(error.axis))] * (not comparison.match)
        panes = [
            Pane(self.body(expected, EXPECTED_COLOR), "expected", EXPECTED_COLOR, rotation_rows(comparison.expected)),
            Pane(self.body(actual, ACTUAL_COLOR), "actual", ACTUAL_COLOR, rotation_rows(comparison.actual)),
            Pane(both, "both", rows=rows),
        ]
        apart = f"{degrees_text(comparison.angle_degrees)} apart"
        if comparison.match:
            return Board(panes, f"Match: {apart}", "green", "The two are the same rotation.", keys=PLAY_KEYS)
        return Board(panes, f"Mismatch: {apart}", "red", causes_caption(comparison.causes), keys=PLAY_KEYS)


def position_row(position: Floats) -> Row:
    return Row("at", " ".join(fixed(part, signed=True) for part in position.tolist()))


def causes_caption(causes: Sequence[Cause]) -> str:
    if not causes:
        return "No known convention mistake explains it."
    others = f" ({len(causes) - 1} more in the terminal)" * (len(causes) > 1)
    cause = causes[0]
    fix = cause.fix if len(cause.fix) <= _LONGEST_FIX else "The terminal has the fix."
    return f"Likely cause: {cause.title}{others}. Fixed, it leaves {degrees_text(cause.residual_degrees)}.\n{fix}"


def rotation_rows(q: Quaternion) -> list[Row]:
    return [Row("wxyz", figures(q.wxyz)), Row("axis", figures(q.axis)), Row("angle", degrees_text(q.angle_degrees))]
