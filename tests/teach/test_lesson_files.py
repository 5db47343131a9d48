import numpy as np
import pytest

from viewer.support.errors import FileError, InputError
from viewer.teach.formula import Scope, parse
from viewer.teach.lesson import Lesson
from viewer.teach.template import filled

BOX = '[[node]]\nname = "box"\nshape = "box"\n'
STEP = '[[step]]\ncaption = "a"\n'


def evaluate(text):
    return parse(text)(Scope({}, 0.25, {}))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * -3 / 4", -0.5),
        ("1 if t < 0.5 else 2", 1),
        ("at(t * 4, 0.5) + t", 2.25),
        ("apply(turn('z', 90), [1, 0, 0])", [0, 1, 0]),
        ("vector(wxyz([0, 1, 0, 0]) * wxyz([0, 0, 1, 0]))", [0, 0, 1]),
        ("curve([s, t, 0], 3)[1]", [0.5, 0.25, 0]),
        ("trail(t * t, 3)", [0, 0.25, 1]),
        ("angles('ZYX', euler('ZYX', [30, 20, 10]))", [30, 20, 10]),
    ],
)
def test_formulas(text, expected):
    assert evaluate(text) == pytest.approx(np.array(expected))


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('true')",
        "open('x')",
        "(1).__class__",
        "turn('z', 1).normalized()",
        "turn('z', 1).__doc__",
        "[a for a in [1]]",
        "lambda: 1",
        "9 ** 9 ** 9",
        "'a' * 1e9",
        "f'{t}'",
        "(x := 1)",
        "1 / 0",
        "sqrt(-1)",
        "1e15 * 1e15",
        "[1, 2] + [1, 2, 3]",
        "sin(1, 2)",
        "sin('a')",
        "[]",
        "unit([0, 0, 0])",
        "-" * 500 + "1",
        "(" * 900,
        "'\0'",
        "curve(curve(curve(length([s, s, s]), 400)[0], 400)[0], 400)",
    ],
)
def test_a_formula_can_do_nothing_else(text):
    with pytest.raises(InputError):
        evaluate(text)


def test_templates():
    assert (
        filled("{t} {t:3} {{t}} {[1, 0.5, -0.0]}", Scope({}, 0.25, {})).replace("\xa0", " ")
        == "0.25 0.250 {t} (1, 0.5, 0)"
    )


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (BOX + STEP + '[[step]]\ncaptoin = "b"', ":8: step 2: unknown key 'captoin'; did you mean 'caption'?"),
        (BOX + STEP + 'show = ["bx"]', ":7: step 1, show: unknown node 'bx'; did you mean 'box'?"),
        (
            BOX + "rotation = \"= trun('z', 9)\"\n" + STEP,
            ":5: node 'box', rotation: unknown function 'trun'; did you mean 'turn'?",
        ),
        (
            BOX + 'size = "= angel"\n[values]\nangle = 3\n' + STEP,
            ":5: node 'box', size: unknown name 'angel'; did you mean 'angle'?",
        ),
        (BOX + 'size = "= a"\n[let]\na = "b"\nb = "a"\n' + STEP, ":8: let, b: 'a' is defined by itself"),
        (
            BOX + 'size = "= a"\n' + STEP + 'let.a = "1"\n' + STEP + 'let.a = "1 / (1 - t)"',
            ":11: step 2, let, a: a formula divides by zero",
        ),
        (BOX + '[[step]]\ncaption = "{1 +}"', ":6: step 1, caption: cannot read the formula"),
        (BOX + "[values]\nt = 1\n" + STEP, "'t' cannot be a name"),
        (BOX + "[values]\na = { value = 5, max = 4 }\n" + STEP, ":6: values, a, value: expected a number from"),
        (
            "[values]\na = { value = 1, step = 5 }\n[values.b]\nvalue = 1\nstep = 2\n"
            + STEP
            + '[[step]]\ncaption = "{c}"',
            ":10: step 2, caption",
        ),
        (
            BOX + 'size = "= q"\n' + STEP + 'let.q = "1"\n' + STEP + 'let.Q = "2"',
            ":11: step 2, let, Q: no formula uses this name",
        ),
        ('[[step]]\ncaption = "{1, i, j, k}"', "write {{ and }}"),
        (BOX, "a lesson needs from 1 to"),
    ],
)
def test_a_mistake_gets_file_place_and_cause(tmp_path, text, complaint):
    (tmp_path / "mine.toml").write_text("format = 1\n" + text)
    with pytest.raises(FileError, match=r"mine\.toml") as caught:
        Lesson(tmp_path / "mine.toml")
    assert complaint in str(caught.value)


def test_a_step_can_build_on_what_a_name_was(tmp_path):
    steps = "".join(f'{STEP}let.x = "{formula}"\n' for formula in ("x + 2 * t", "x * 10", "x + t"))
    (tmp_path / "mine.toml").write_text(f'format = 1\nlet.x = "1"\n{BOX}translation = "= [x, 0, 0]"\n{steps}')
    lesson = Lesson(tmp_path / "mine.toml")
    assert [lesson.panes(step, 0.5, {})[0].things[0].world_from_mesh[0, 3] for step in range(3)] == [2, 30, 30.5]


def test_what_a_step_sets_stays_as_it_ended(tmp_path):
    text = f'format = 1\n{BOX}translation = "= [x, 0, 0]"\n{STEP}let.x = "5 * t"\n{STEP}{STEP}hide = ["box"]\n{STEP}'
    (tmp_path / "mine.toml").write_text(text)
    lesson = Lesson(tmp_path / "mine.toml")
    seen = [[item.world_from_mesh[0, 3] for item in lesson.panes(step, 0.2, {})[0].things] for step in range(4)]
    assert seen == [[1], [5], [], []]
