"""Reads a rotation as people type or paste it."""

import json
import math
import re
from contextlib import suppress

import numpy as np

from viewer.geometry import euler
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import unit_axis
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.words import quoted, suggestion
from viewer.verify.numerals import NUMERAL, Numeral, numeral, numerals, plain
from viewer.verify.reading import ROTVEC, Angles, Reading, wxyz_from_angles

ORDERS = ("wxyz", "xyzw")
FORMS = (*ORDERS, "matrix", "axis-angle", "rotvec", "euler", "rpy")

_FORM = re.compile(r"""["'\[({ ]*(wxyz|xyzw|matrix|axis[-_ ]?angle|rotvec|euler|rpy)["']? ?[:=]""", re.IGNORECASE)
_LABEL = re.compile(r"""([a-z_][\w.]*) ?=|(?:\{ ?["'](\w+)["']|(q|quat|quaternion|rotation|orientation)) ?:""")
_PART = re.compile(rf"""(?<![a-z0-9])q?_?([wxyz])["']? ?[:=] ?["']?({NUMERAL})(?![\w.*/+-]|,\d)""")
_NAMED_ANGLE = re.compile(rf"""\b(roll|pitch|yaw)["']? ?[:=] ?({NUMERAL})(?: ?(deg|rad)[a-z]*)?(?![\w.*/+-]|,\d)""")
_TERM = re.compile(rf" ?([+-]?) ?({NUMERAL}) ?\*?([ijk]?)(?= ?[+-]|$)")
_FAR_FROM_UNIT = 0.01
# Fewer places than these are taken as a round number, such as 0.5, and not as a rounded one.
_COARSEST_PLACE = 0.01
_COARSEST_DEGREES = 0.1


def looks_like_rotation(text: str) -> bool:
    """Whether the text is meant as a rotation, be it a faulty one, and not as the name of a file."""
    text = plain(text[: limits.ROTATION_CHARACTERS]).lower()
    if _FORM.match(text) or len(_PART.findall(text)) >= 3 or _NAMED_ANGLE.search(text) or _algebraic(text):
        return True
    words = re.findall(r"[^\s,;:=()\[\]{}<>|]+", text)
    count = sum(bool(re.fullmatch(rf"{NUMERAL}(deg|rad)?", word)) for word in words)
    return count >= 3 and not re.search(r"\.[a-z]\w{1,4}$", text)


def read_rotation(text: str, order: str | None = None) -> list[Reading]:
    """One reading, or both of four bare numbers where `order` does not settle it."""
    if order is not None and order not in ORDERS:
        raise InputError(f"the order must be wxyz or xyzw, not {quoted(order)}")
    limits.require_at_most(len(text), limits.ROTATION_CHARACTERS, "characters in a rotation")
    text = _from_json(plain(text))
    if form := _FORM.match(text):
        return [_in_form(form[1].lower(), text[form.end() :])]
    text = text.lower()
    if parts := _named_parts(text) or _algebraic(text):
        return [_quaternion("wxyz", [parts[letter] for letter in "wxyz"])]
    if found := _NAMED_ANGLE.findall(text):
        if sorted(name for name, _, _ in found) != ["pitch", "roll", "yaw"]:
            raise InputError("give each of roll, pitch and yaw once")
        angles = {name: numeral(word, unit or None) for name, word, unit in found}
        return [_euler("rpy", "xyz", [angles["roll"], angles["pitch"], angles["yaw"]])]
    if label := _LABEL.match(text):
        order = next((known for known in ORDERS if known in label[0]), order)
        text = text[label.end() :]
    elif unknown := re.match(r"([a-z][\w-]*) ?:(?!:)", text):
        raise InputError(f"unknown notation {quoted(unknown[1])}: {suggestion(unknown[1], FORMS)}")
    return _bare(numerals(text), order)


def read_one_rotation(text: str, order: str | None = None) -> Reading:
    """Refuses four bare numbers, where only one reading will do."""
    readings = read_rotation(text, order)
    if len(readings) > 1:
        raise InputError(
            f"{quoted(plain(text))} is ambiguous: w may come first or last. "
            "Put wxyz: or xyzw: before the numbers, or give --order"
        )
    return readings[0]


def _from_json(text: str) -> str:
    """Of a JSON object that holds a rotation in several forms, the first."""
    with suppress(ValueError, RecursionError):
        if isinstance(document := json.loads(text), dict):
            for form in (*ORDERS, "matrix", "rotvec"):
                if form in document:
                    return f"{form}:{json.dumps(document[form])}"
    return text


def _named_parts(text: str) -> dict[str, Numeral] | None:
    # A ROS pose has a position with x, y and z of its own.
    block = re.search(r"orientation|rotation|quaternion", text)
    found = _PART.findall(text[block.end() :])[:4] if block else []
    if not (found := found or _PART.findall(text)):
        return None
    if sorted(letter for letter, _ in found) != sorted("wxyz"):
        named = ", ".join(letter for letter, _ in found[:8])
        raise InputError(f"a quaternion needs a number for each of w, x, y and z, but this has {named}")
    return {letter: numeral(word) for letter, word in found}


def _algebraic(text: str) -> dict[str, Numeral] | None:
    """`0.7 + 0i + 0j + 0.7k`, in any order: Eigen prints the real part last."""
    text = text.strip("()[] ")
    terms: list[tuple[str, ...]] = []
    at = 0
    while at < len(text) and len(terms) < 4 and (term := _TERM.match(text, at)):
        terms.append(term.groups())
        at = term.end()
    units = [unit for _, _, unit in terms]
    if at < len(text) or not any(units) or len(set(units)) < max(len(units), 2):
        return None
    parts = dict.fromkeys("wxyz", Numeral(0.0))
    for sign, word, unit in terms:
        part = numeral(word)
        parts["wxyz"[" ijk".index(unit or " ")]] = Numeral(-part.value if sign == "-" else part.value, part.last_place)
    return parts


def _in_form(form: str, body: str) -> Reading:
    if form in ORDERS:
        if _PART.search(body.lower()):
            raise InputError(f"these parts have names, so leave out {form}:")
        return _quaternion(form, numerals(body))
    if form == "matrix":
        return _matrix(numerals(body))
    if form == "rpy":
        return _euler("rpy", "xyz", numerals(body))
    if form == "euler":
        sequence, colon, angles = body.partition(":")
        if not colon:
            raise InputError("Euler angles need their sequence, as in euler:ZYX:30,20,10deg")
        euler.require_sequence(sequence := sequence.strip())
        return _euler(f"euler:{sequence}", sequence, numerals(angles))
    if form == "rotvec":
        found = _counted(numerals(body), 3, "a rotation vector")
        return _angular("rotvec", ROTVEC, found, _in_degrees(found, "rad"))
    return _axis_angle(numerals(body))


def _bare(found: list[Numeral], order: str | None) -> list[Reading]:
    if len(found) == 4:
        return [_quaternion(each, found) for each in ([order] if order else ORDERS)]
    if len(found) in (9, 12, 16):
        return [_matrix(found)]
    if len(found) == 3:
        raise InputError("three numbers are ambiguous: put rpy:, euler:ZYX: or rotvec: before them")
    raise InputError(f"a rotation is 4 numbers (a quaternion) or 9, 12 or 16 (a matrix), but this has {len(found)}")


def _counted(found: list[Numeral], count: int, what: str) -> list[Numeral]:
    if len(found) != count:
        raise InputError(f"{what} needs {count} numbers, but this has {len(found)}")
    return found


def _values(found: list[Numeral], what: str) -> list[float]:
    if any(each.unit for each in found):
        raise InputError(f"{what} has no unit: for angles write axis-angle:, euler:ZYX: or rpy:")
    return [each.value for each in found]


def _last_place(found: list[Numeral], coarsest: float = _COARSEST_PLACE) -> float:
    """The finest of them, since printing drops trailing zeros."""
    return min(min((each.last_place for each in found if each.last_place is not None), default=0.0), coarsest)


def _in_degrees(found: list[Numeral], default: str | None = None) -> bool:
    units = {each.unit for each in found if each.unit} or {default or ""}
    if units == {""}:
        raise InputError("the unit is missing: end the angles in deg or rad")
    if len(units) > 1:
        raise InputError("the angles mix deg and rad: give them in one unit")
    return units == {"deg"}


def _quaternion(order: str, found: list[Numeral]) -> Reading:
    values = _values(_counted(found, 4, "a quaternion"), "a quaternion")
    typed = Quaternion(**dict(zip(order, values, strict=True)))
    size = abs(typed)
    notes = (f"its length is {size:.4g}, not 1; it was normalised",) if abs(size - 1) > _FAR_FROM_UNIT else ()
    # Four errors of half a place make at most one place, and the angle is twice the quaternion's.
    return Reading(order, typed.normalized(), notes, rounding_degrees=math.degrees(2 * _last_place(found)))


def _matrix(found: list[Numeral]) -> Reading:
    if len(found) not in (9, 12, 16):
        raise InputError(f"a matrix needs 9, 12 or 16 numbers, but this has {len(found)}")
    matrix = np.reshape(_values(found, "a matrix"), (4 if len(found) == 16 else 3, -1))
    notes = []
    if len(matrix) == 4 and not np.allclose(matrix[3], [0, 0, 0, 1], atol=1e-3):
        if not np.allclose(matrix[:, 3], [0, 0, 0, 1], atol=1e-3):
            raise InputError("the last row of the 4x4 matrix is not 0, 0, 0, 1, so it is not a rigid transform")
        matrix = matrix.T
        notes.append("its translation is in the last row, so it was transposed to suit column vectors")
    if matrix[:3, 3:].any():
        notes.append(f"its translation ({', '.join(f'{part:g}' for part in matrix[:3, 3])}) was left out")
    rotation = Quaternion.from_matrix(matrix[:3, :3])
    if (gap := np.abs(rotation.as_matrix() - matrix[:3, :3]).max()) > _FAR_FROM_UNIT:
        notes.append(f"it is up to {gap:.2g} off a true rotation; the nearest one was taken")
    return Reading("matrix", rotation, tuple(notes), rounding_degrees=math.degrees(_last_place(found)))


def _euler(label: str, sequence: str, found: list[Numeral]) -> Reading:
    return _angular(label, sequence, _counted(found, 3, label), _in_degrees(found))


def _angular(label: str, convention: str, found: list[Numeral], in_degrees: bool) -> Reading:
    first, second, third = (each.value for each in found)
    angles = Angles(convention, (first, second, third), in_degrees)
    rotation = Quaternion.from_wxyz(wxyz_from_angles(convention, angles.radians))
    return Reading(label, rotation, (), angles, 1.5 * _last_place_degrees(found, in_degrees))


def _axis_angle(found: list[Numeral]) -> Reading:
    *direction, angle = _counted(found, 4, "axis-angle")
    in_degrees = _in_degrees([angle])
    axis = _values(direction, "the axis")
    x, y, z = unit_axis(axis) if angle.value or any(axis) else (1.0, 0.0, 0.0)
    angles = Angles(ROTVEC, (x * angle.value, y * angle.value, z * angle.value), in_degrees)
    rounding = _last_place_degrees([angle], in_degrees) / 2 + math.degrees(2 * _last_place(direction))
    return Reading("axis-angle", Quaternion.from_wxyz(wxyz_from_angles(ROTVEC, angles.radians)), (), angles, rounding)


def _last_place_degrees(found: list[Numeral], in_degrees: bool) -> float:
    return _last_place(found, _COARSEST_DEGREES) if in_degrees else math.degrees(_last_place(found))
