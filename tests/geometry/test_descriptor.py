import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from viewer.geometry.observer import Observer
from viewer.support.errors import InputError


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("forward 10", (-9, 0, 0)),
        ("BACK 2; Right 3\r\nup 4,", (3, 3, 4)),
        ("left 1, down .5", (1, -1, -0.5)),
        ("turn left 90, forward 2", (1, -2, 0)),
        ("turn right 90 degrees, forward 2", (1, 2, 0)),
        ("pitch 90°, forward 2", (1, 0, 2)),
        ("pitch down 1.5707963267948966rad, forward 2", (1, 0, -2)),
        ("pitch −90, forward 2e0", (1, 0, -2)),
        ("roll left 90, up 2", (1, -2, 0)),
        ("roll right 90 deg, up 2", (1, 2, 0)),
        ("turn left 90, go to 5 6 7, forward 1", (5, 5, 7)),
        ("go to 0 3 4, look at 0 0 0, forward 5", (0, 0, 0)),
        ("scene move z 2", (1, 0, -2)),
        ("scene rotate z 90", (0, -1, 0)),
        ("", (1, 0, 0)),
    ],
)
def test_where_a_descriptor_ends(text, position):
    eye = Observer()
    eye.move(text)
    assert_allclose(eye.position, position, atol=1e-14)


@pytest.mark.parametrize(
    ("text", "word", "advice"),
    [
        ("up 1, forwrd 10", "forwrd", "'forward'"),
        ("turn rihgt 20", "rihgt", "'right'"),
        ("pitch 20 degres", "degres", "'degrees'"),
        ("pitch dwon 3", "dwon", "'down'"),
        ("forward 1,5", "5", "with a point"),
        ("forward nan", "nan", "not a number"),
        ("forward 1e999", "1e999", "limit"),
        ("forward 1 left 2", "left", "comma"),
        ("turn 20", "20", "left or right"),
        ("up 1\nscene move w 3", "w", "x, y, z"),
    ],
)
def test_a_mistake_is_pointed_at(text, word, advice):
    with pytest.raises(InputError) as raised:
        Observer().move(text)
    cause, line, carets = str(raised.value).splitlines()
    assert advice in cause
    assert line[carets.index("^") : len(carets)] == word


def test_length_is_limited():
    with pytest.raises(InputError, match="limit"):
        Observer().move("up 1," * 30_000)


WORDS = "forward turn left pitch roll go to look at scene move rotate x 1 -2.5 1e15 rad ° , ; \n \x1b"


@given(st.lists(st.sampled_from(WORDS.split(" ")) | st.text(max_size=4)).map(" ".join))
def test_any_text_is_flown_or_refused(text):
    eye = Observer()
    with contextlib.suppress(InputError):
        eye.move(text)
    assert np.isfinite(eye.evaluate_matrix()).all()
