"""The formulas of a lesson. They borrow Python's grammar, but are never run as Python: only what is here can happen."""

from __future__ import annotations

import ast
import operator
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from viewer.formats import values
from viewer.geometry.displacement import Displacement
from viewer.geometry.quaternion import Quaternion
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.words import quoted, suggestion
from viewer.teach.functions import FUNCTIONS, array_of, call, kind_of

Formula = Callable[["Scope"], Any]

SAMPLERS = ("at", "curve", "trail")

_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
_COMPARISONS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
_DEEPEST = 40
_SAMPLES = values.whole(2, 400)


@dataclass
class Scope:
    """The names at one moment: `t` runs from 0 to 1 through a step, and `s` along a curve."""

    names: Mapping[str, Formula]
    t: float
    trails: dict[object, Any]  # they do not depend on t, so they outlive the scope
    s: float = 0.0
    work: list[int] = field(default_factory=lambda: [0])
    known: dict[str, Any] = field(default_factory=dict)
    pending: list[str] = field(default_factory=list)

    def moved(self, *, t: float | None = None, s: float | None = None) -> Scope:
        t, s = self.t if t is None else t, self.s if s is None else s
        return Scope(self.names, t, self.trails, s, self.work, {}, self.pending)

    def value(self, name: str) -> Any:
        if name in ("t", "s"):
            return getattr(self, name)
        if name not in self.known:
            if name not in self.names:
                raise InputError(f"unknown name {quoted(name)}; {suggestion(name, [*self.names, 't'])}")
            if name in self.pending or len(self.pending) > _DEEPEST:
                raise InputError(f"{quoted(name)} is defined by itself, or through too many other names")
            self.pending.append(name)
            try:
                self.known[name] = self.names[name](self)
            finally:
                self.pending.pop()
        return self.known[name]


@lru_cache(maxsize=2048)
def parse(text: str) -> Formula:
    limits.require_at_most(len(text), limits.TEXT_CHARACTERS, "characters in a formula")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.replace("−", "-").replace("\n", " ").strip(), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot read the formula {quoted(text.strip(), 80)}: check its brackets and commas") from None
    formula, cost = _compile(tree.body, 0), sum(1 for _ in ast.walk(tree))
    return _checked(formula, cost)


def _checked(formula: Formula, cost: int) -> Formula:
    def evaluate(scope: Scope) -> Any:
        scope.work[0] += cost
        limits.require_at_most(scope.work[0], limits.FORMULA_STEPS, "formula steps for one picture")
        try:
            with np.errstate(all="ignore"):
                value = formula(scope)
        except (ArithmeticError, RecursionError) as error:
            raise InputError(
                "a formula divides by zero" if isinstance(error, ZeroDivisionError) else "a formula overflows"
            ) from None
        size = np.abs(value).max() if type(value) is np.ndarray else abs(value) if type(value) is float else 0
        if not size <= limits.COORDINATE:
            raise InputError("a formula gives NaN, infinity or too large a number")
        return value

    return evaluate


def _compile(node: ast.expr, depth: int) -> Formula:
    limits.require_at_most(depth, _DEEPEST, "levels in a formula")

    def part(child: ast.expr) -> Formula:
        return _compile(child, depth + 1)

    match node:
        case ast.Constant(str(word)):
            return lambda scope: word
        case ast.Constant(int() | float() as written) if not isinstance(written, bool):
            number = values.number(written)
            return lambda scope: number
        case ast.Name(name):
            return lambda scope: scope.value(name)
        case ast.List(elements):
            parts = list(map(part, elements))
            return lambda scope: array_of([formula(scope) for formula in parts])
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            formula, factor = part(operand), -1.0 if isinstance(sign, ast.USub) else 1.0
            return lambda scope: _combine(operator.mul, factor, formula(scope))
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            a, b, operation = part(left), part(right), _ARITHMETIC[type(sign)]
            return lambda scope: _combine(operation, a(scope), b(scope))
        case ast.Compare(left, [relation], [right]) if type(relation) in _COMPARISONS:
            a, b, test = part(left), part(right), _COMPARISONS[type(relation)]
            return lambda scope: test(values.number(a(scope)), values.number(b(scope)))
        case ast.IfExp(condition, then, otherwise):
            holds, a, b = part(condition), part(then), part(otherwise)
            return lambda scope: a(scope) if values.flag(holds(scope)) else b(scope)
        case ast.Attribute(owner, name):
            formula = part(owner)
            return lambda scope: _part_of(formula(scope), name)
        case ast.Subscript(owner, index):
            formula, place = part(owner), part(index)
            return lambda scope: _entry(formula(scope), place(scope))
        case ast.Call(ast.Name(name), arguments, []):
            parts = list(map(part, arguments))
            if values.one_of([*FUNCTIONS, *SAMPLERS], "function")(name) in SAMPLERS:
                return _sampler(name, parts, sum(1 for _ in ast.walk(node)))
            return lambda scope: call(name, [formula(scope) for formula in parts])
    raise InputError("a formula has only numbers, [lists], names, + − * /, < >, a if b else c, and function calls")


def _sampler(name: str, parts: list[Formula], cost: int) -> Formula:
    if len(parts) != 2:
        raise InputError(f"{name} takes a formula and {'a value of t' if name == 'at' else 'a number of points'}")
    formula, second = _checked(parts[0], cost), parts[1]

    def sampled(scope: Scope, along: str) -> Any:
        shares = np.linspace(0, 1, _SAMPLES(second(scope))).tolist()
        return array_of([formula(scope.moved(**{along: share})) for share in shares])

    def trail(scope: Scope) -> Any:
        key = formula, scope.s, _SAMPLES(second(scope))
        if key not in scope.trails:
            scope.trails[key] = sampled(scope, "t")
        return scope.trails[key]

    if name == "at":
        return lambda scope: formula(scope.moved(t=values.number(second(scope))))
    return trail if name == "trail" else lambda scope: sampled(scope, "s")


def _combine(operation: Callable[[Any, Any], Any], a: Any, b: Any) -> Any:
    kinds = type(a), type(b)
    scales = operation is operator.mul or (operation is operator.truediv and kinds[1] is float)
    if kinds[0] is kinds[1]:
        adds = operation in (operator.add, operator.sub)
        is_sound = kinds[0] in (float, Quaternion) or (kinds[0] is Displacement and operation is operator.mul)
        is_sound = is_sound or (kinds[0] is np.ndarray and adds and a.shape == b.shape)
    else:
        is_sound = scales and float in kinds and (np.ndarray in kinds or Quaternion in kinds)
    if not is_sound:
        verb = {operator.add: "add", operator.sub: "subtract", operator.mul: "multiply"}.get(operation, "divide")
        raise InputError(f"cannot {verb} {kind_of(a)} and {kind_of(b)}")
    return operation(a, b)


def _entry(value: Any, index: Any) -> Any:
    if not isinstance(value, np.ndarray):
        raise InputError(f"{kind_of(value)} has no numbered entries")
    entry = value[values.whole(0, len(value) - 1)(index)]
    return entry if value.ndim > 1 else float(entry)


def _part_of(value: Any, name: str) -> Any:
    parts: dict[str, Any] = {}
    if isinstance(value, Quaternion):
        parts = dict(zip("wxyz", value.wxyz.tolist(), strict=True))
    elif isinstance(value, Displacement):
        parts = {"u": value.translation, "r": value.rotation, "P": value.translation, "Q": value.rotation}
    elif isinstance(value, np.ndarray) and value.shape == (3,):
        parts = dict(zip("xyz", value.tolist(), strict=True))
    if name not in parts:
        raise InputError(f"{kind_of(value)} has no part {quoted(name)}" + f": it has {', '.join(parts)}" * bool(parts))
    return parts[name]
