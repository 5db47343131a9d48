import codecs
import gzip
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from viewer.formats.text import decode, peek, read_bytes, read_text
from viewer.support.errors import FileError

PATH = Path("notes.txt")
CLEAN = "name = 'pièce à 20 €'\n\nangle = 90°\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(mark, f"utf-{form}") for mark in ("", "\ufeff") for form in ("8", "16-le", "16-be", "32-le", "32-be")]
    + [("", "cp1252")],
)
def test_encodings_and_line_ends(mark, encoding, end):
    assert decode((mark + CLEAN.replace("\n", end)).encode(encoding), PATH) == CLEAN


@pytest.mark.parametrize(
    "data", [b"a\nb", b"a\r\nb\r", b"a\nb\n\x1a", b"a\nb\n\0\0\0", b"a\n" + codecs.BOM_UTF8 + b"b"]
)
def test_endings_and_joints(data):
    assert decode(data, PATH) == "a\nb\n"


@pytest.mark.parametrize(("text", "encoding"), [('"ソース表"\n', "cp932"), ("‚été’ ƒ(x) Größe\n", "cp1252")])
def test_shift_jis_is_told_from_western_text(text, encoding):
    assert decode(text.encode(encoding), PATH) == text


def test_utf8_is_recognised_across_blocks():
    text = "a" + "é" * 600_000 + "\n"
    assert decode(text.encode(), PATH) == text


@given(st.text(st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufeff")))
def test_any_text_comes_back(text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32"):
        assert decode(f"{text}\r\n".encode(encoding), PATH) == text + "\n"


@given(st.sampled_from([b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF32_BE]), st.binary())
def test_any_bytes_give_clean_text_or_a_refusal(mark, data):
    try:
        text = decode(mark + data, PATH)
    except FileError as error:
        assert error.path == PATH
    else:
        assert text.endswith("\n") and not {"\r", "\0"} & set(text)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"one\r\ntwo\0three", "notes.txt:2: expected text, but found binary data"),
        ("one\ntwo".encode("utf-16")[:-1], "notes.txt:2: the UTF-16-LE text is damaged or cut short"),
        (gzip.compress(b"one", mtime=0), "notes.txt: this is a gzip archive: unpack it first"),
    ],
)
def test_what_is_no_text(data, message):
    with pytest.raises(FileError) as caught:
        decode(data, PATH)
    assert str(caught.value) == message


def test_reading_a_file(tmp_path):
    path = tmp_path / "données 模型.TXT"
    path.write_bytes(b"one\r\ntwo")
    assert (read_bytes(path, limit=8), read_text(path), peek(path, 3)) == (b"one\r\ntwo", "one\ntwo\n", b"one")
    with pytest.raises(FileError, match="8 bytes is over the limit of 7"):
        read_text(path, limit=7)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gone", "no such file"),
        ("empty/below", "no such file"),
        ("empty", "the file is empty"),
        (".", "this is a folder"),
        ("a\0b", "no file can have this name"),
        ("a" * 5000, "cannot read"),
    ],
    ids=range(6),
)
def test_bad_paths(tmp_path, name, cause):
    (tmp_path / "empty").touch()
    with pytest.raises(FileError) as caught:
        read_bytes(tmp_path / name)
    assert caught.value.cause.startswith(cause)
    assert peek(tmp_path / name, 10) == b""


def test_one_stray_byte_does_not_spoil_the_rest_of_a_utf8_file(tmp_path):
    (tmp_path / "a.toml").write_bytes("90° and q̄ ".encode() + "café\n".encode("cp1252"))
    assert read_text(tmp_path / "a.toml") == "90° and q̄ café\n"
