"""The 24 Euler conventions, named as in SciPy: upper case is intrinsic, lower case extrinsic."""

from itertools import product

import numpy as np

from viewer.geometry import batch
from viewer.geometry.vectors import Bools, Floats
from viewer.support.errors import InputError
from viewer.support.words import quoted

_EXTRINSIC = ["".join(axes) for axes in product("xyz", repeat=3) if axes[0] != axes[1] != axes[2]]
_EXTRINSIC.sort(key=lambda sequence: sequence[0] == sequence[2])
SEQUENCES = tuple(sequence.upper() for sequence in _EXTRINSIC) + tuple(_EXTRINSIC)

_LOCKED_RADIANS = 1e-7


def require_sequence(sequence: str, *, shortest: int = 3) -> None:
    name = f"Euler sequence {quoted(str(sequence))}"
    if not isinstance(sequence, str) or not shortest <= len(sequence) <= 3 or set(sequence.lower()) - set("xyz"):
        raise InputError(f"{name} must be three of the letters X, Y and Z, such as ZYX")
    if not (sequence.isupper() or sequence.islower()):
        raise InputError(f"{name} mixes cases: upper case is intrinsic, lower case is extrinsic")
    if any(sequence[index] == sequence[index - 1] for index in range(1, len(sequence))):
        raise InputError(f"{name} turns about the same axis twice in a row")


def to_wxyz(sequence: str, radians: Floats) -> Floats:
    require_sequence(sequence, shortest=1)
    wxyz: Floats = np.array([1.0, 0.0, 0.0, 0.0])
    for index, letter in enumerate(sequence.lower()):
        turn = np.zeros((*radians.shape[:-1], 4))
        turn[..., 0] = np.cos(radians[..., index] / 2)
        turn[..., 1 + "xyz".index(letter)] = np.sin(radians[..., index] / 2)
        wxyz = batch.multiply(wxyz, turn) if sequence.isupper() else batch.multiply(turn, wxyz)
    return wxyz


def from_wxyz(sequence: str, wxyz: Floats) -> tuple[Floats, Bools]:
    """The angles in radians, and whether each is at gimbal lock, where the third angle is set to zero."""
    require_sequence(sequence)
    intrinsic = sequence.isupper()
    first, second, third = ("xyz".index(letter) for letter in sequence.lower()[:: -1 if intrinsic else 1])
    other = 3 - first - second
    parity = 1 if (second - first) % 3 == 1 else -1
    w, p, q, r = wxyz[..., 0], wxyz[..., 1 + first], wxyz[..., 1 + second], parity * wxyz[..., 1 + other]
    if third != first:
        # A quarter turn about the middle axis makes a sequence of three axes into one that repeats its first.
        w, p, q, r = w - q, p + r, q + w, r - p

    middle = 2 * np.arctan2(np.hypot(q, r), np.hypot(w, p))
    half_sum, half_difference = np.arctan2(p, w), np.arctan2(r, q)
    at_zero, at_half_turn = middle < _LOCKED_RADIANS, middle > np.pi - _LOCKED_RADIANS
    side = 1 if intrinsic else -1
    half_difference = np.where(at_zero, side * half_sum, half_difference)
    half_sum = np.where(at_half_turn, side * half_difference, half_sum)
    before, after = half_sum - half_difference, half_sum + half_difference
    if third != first:
        middle, after = middle - np.pi / 2, parity * after

    radians = np.stack([after, middle, before] if intrinsic else [before, middle, after], axis=-1)
    radians = np.where(np.abs(radians) > np.pi, radians - np.copysign(2 * np.pi, radians), radians)
    return radians + 0.0, at_zero | at_half_turn
