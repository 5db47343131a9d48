"""Text with {formulas} in it."""

import re
from typing import Any

import numpy as np

from viewer.geometry.displacement import Displacement
from viewer.geometry.quaternion import Quaternion
from viewer.support.errors import InputError
from viewer.support.words import figure, fixed
from viewer.teach.formula import Scope, parse

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]*?)(?::([0-9]))?\}|[{}]")
_KEEP_TOGETHER = "\N{NO-BREAK SPACE}"


def filled(text: str, scope: Scope, *, aligned: bool = False) -> str:
    """`{x}` is the value of x, `{x:2}` the same to two places, and `{{` a brace. Aligned figures keep their width."""

    def piece(found: re.Match[str]) -> str:
        if found.group() in ("{{", "}}"):
            return found.group()[0]
        if found[1] is None:
            raise InputError("a brace has no partner: write {{ or }} for the brace itself")
        try:
            formula = parse(found[1])
        except InputError as error:
            raise InputError(f"{error}. Braces hold a formula: write {{{{ and }}}} for the braces themselves") from None
        return _shown(formula(scope), None if found[2] is None else int(found[2]), aligned)

    return _PIECE.sub(piece, text)


def _shown(value: Any, places: int | None, aligned: bool) -> str:
    if isinstance(value, Displacement):
        return ("\n" if aligned else ", ").join(
            _shown(part, places, aligned) for part in (value.translation, value.rotation)
        )
    if isinstance(value, Quaternion):
        value = value.wxyz
    if isinstance(value, np.ndarray) and value.ndim > 1:
        return ("\n" if aligned else ", ").join(_shown(row, places, aligned) for row in value[:4])
    if isinstance(value, np.ndarray) and aligned:
        kept = 3 if places is None else places
        return " ".join(figure(part, max(kept + 3, 4), kept) for part in value[:16].tolist())
    if isinstance(value, np.ndarray):
        return "(" + f",{_KEEP_TOGETHER}".join(_shown(part, places, False) for part in value[:16].tolist()) + ")"
    if isinstance(value, float):
        return fixed(value).rstrip("0").rstrip(".") if places is None else fixed(value, places)
    return str(value).lower() if isinstance(value, bool) else str(value)
