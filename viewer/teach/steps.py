"""The steps and panes of a lesson file. What a step sets holds on in the steps after it."""

import keyword
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from viewer.formats import values
from viewer.formats.document import Table
from viewer.geometry.vectors import Triple
from viewer.support import limits
from viewer.support.words import quoted
from viewer.teach.formula import Formula, Scope, parse

_STEP_KEYS = ("caption", "question", "seconds", "let", "show", "hide", "panes", "readouts", "dial", "look_from", "view")
_MAIN_PANE = "main"
_NAME = re.compile(r"(?<![.\w])[A-Za-z_]\w*(?![\w(])")


@dataclass(frozen=True)
class Step:
    table: Table
    seconds: float
    names: Mapping[str, Formula]
    hidden: frozenset[str]  # of the named nodes
    panes: tuple[str, ...]
    look_from: Triple | None
    view: str | None

    @property
    def stage(self) -> object:
        """Steps with the same stage share one view."""
        return self.panes, self.look_from, self.view


def read_panes(document: Table) -> dict[str, Table]:
    panes: dict[str, Table] = {}
    for pane in document.tables("pane"):
        pane.only(("name", "title", "color", "observer", "readouts", "dial"))
        if panes.setdefault(pane.need("name", values.text), pane) is not pane:
            raise pane.error("another pane has this name", "name")
    return panes or {_MAIN_PANE: Table({}, document.path, "")}


def read_steps(
    document: Table, nodes: Collection[str], panes: Collection[str], views: Collection[str], knobs: Collection[str]
) -> list[Step]:
    tables = document.tables("step")
    if not 1 <= len(tables) <= limits.LESSON_STEPS:
        raise document.error(f"a lesson needs from 1 to {limits.LESSON_STEPS} steps: add a [[step]] with a caption")
    node_names = values.list_of(values.one_of(nodes, "node"))
    first_mentions: dict[str, str] = {}
    for table in tables:
        table.only(_STEP_KEYS)
        table.need("caption", values.text)
        first_mentions = {
            name: key for key in ("hide", "show") for name in table.get(key, node_names, [])
        } | first_mentions
    hidden = frozenset(name for name, key in first_mentions.items() if key == "show")
    names, used = _lets(document, knobs, {}), _names_in(document.values)
    step = Step(document, 0, names, hidden, tuple(panes), document.get("look_from", values.axis, None), None)
    steps = []
    for table in tables:
        own = _lets(table, knobs, names)
        for name in own.keys() - used:
            for meant in [other for other in sorted(used) if other.lower() == name.lower()] or get_close_matches(
                name, names.keys() & used, 1, 0.75
            ):
                raise table.table("let").error(f"no formula uses this name; did you mean {quoted(meant)}?", name)
        step = replace(
            step,
            table=table,
            seconds=table.get("seconds", values.within(0.1, 600), 3.0),
            names=names | own,
            hidden=(step.hidden - set(table.get("show", node_names, []))) | set(table.get("hide", node_names, [])),
            panes=tuple(dict.fromkeys(table.get("panes", values.list_of(values.one_of(panes, "pane"), 1), step.panes))),
            look_from=table.get("look_from", values.axis, step.look_from),
            view=table.get("view", values.one_of(views, "view"), None if "look_from" in table else step.view),
        )
        with table.blamed("panes"):
            limits.require_at_most(len(step.panes), limits.PANES, "panes at once")
        steps.append(step)
        names = names | {name: _finished(formula) for name, formula in own.items()}
    return steps


def require_name(table: Table, name: str) -> None:
    if not (name.isidentifier() and name.isascii()) or keyword.iskeyword(name) or name in ("t", "s"):
        raise table.error(
            f"{quoted(name)} cannot be a name: use letters, digits and _, and not t, s or if", name, named=False
        )


def _lets(owner: Table, knobs: Collection[str], earlier: Mapping[str, Formula]) -> dict[str, Formula]:
    table = owner.table("let")
    for name in table.values:
        require_name(table, name)
        if name in knobs:
            raise table.error("this name is one of the [values] already", name)
    return {name: _let(table, name, earlier.get(name)) for name in table.values}


def _let(table: Table, name: str, earlier: Formula | None) -> Formula:
    """In its own formula, a name means what it did before this step."""
    text = str(table.values[name]).removeprefix("=")
    with table.blamed(name):
        formula = parse(text)
    before = {name: earlier} if earlier and name in _NAME.findall(text) else {}

    def evaluate(scope: Scope) -> Any:
        if before:
            scope = Scope({**scope.names, **before}, scope.t, {}, scope.s, scope.work)
        with table.blamed(name):
            return formula(scope)

    return evaluate


def _names_in(value: Any, is_formula: bool = False) -> set[str]:
    """That any formula of a document mentions."""
    if isinstance(value, dict):
        return set().union(*(_names_in(part, is_formula or key == "let") for key, part in value.items()))
    if isinstance(value, list):
        return set().union(*map(_names_in, value))
    text = str(value)
    return set(_NAME.findall(text if is_formula or text.startswith("=") else " ".join(re.findall("{.*?}", text))))


def _finished(formula: Formula) -> Formula:
    """As it stood at the end of its step."""
    return lambda scope: formula(scope if scope.t == 1 else scope.moved(t=1.0))
