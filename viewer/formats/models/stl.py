"""STL, binary and ASCII."""

import re
from pathlib import Path

import numpy as np

from viewer.formats.models.parts import Parts, joined
from viewer.formats.models.sniff import HEAD_BYTES, STL_HEADER_BYTES, STL_TRIANGLE_BYTES, rough_text, stl_count
from viewer.formats.models.tokens import Lines, Text, keyword
from viewer.formats.text import clean_utf8
from viewer.geometry.vectors import Floats, Ints
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.progress import Progress
from viewer.support.words import counted

_XYZ = np.arange(1, 4)
_WORDS_IN_A_FACET = 21


def read(data: bytes, path: Path, progress: Progress) -> Parts:
    if _is_binary(data):
        return _read_binary(data)
    # Some programs pad the solid's name with zero bytes.
    if b"\x00" in data[:HEAD_BYTES] and (padded := re.match(rb"solid[^\n\x00]*\x00", data)):
        data = padded[0][:-1] + data[padded.end() :].replace(b"\x00", b" ")
    return _read_ascii(Text(clean_utf8(data, path), path, progress))


def _is_binary(data: bytes) -> bool:
    """The word "solid" proves nothing: many binary files begin with it too."""
    if len(data) == STL_HEADER_BYTES + STL_TRIANGLE_BYTES * stl_count(data):
        return True
    head = rough_text(data[:HEAD_BYTES])
    return "\x00" in head and not re.search(r"(?i)\bouter\s+loop\s+vertex\s", head)


def _read_binary(data: bytes) -> Parts:
    if len(data) < STL_HEADER_BYTES:
        raise InputError(f"the file is cut short: a binary STL has a header of {STL_HEADER_BYTES} bytes")
    count, notes = stl_count(data), []
    held, spare = divmod(len(data) - STL_HEADER_BYTES, STL_TRIANGLE_BYTES)
    if count > held:
        raise InputError(
            f"the file is cut short: the header promises {counted(count, 'triangle')}, but it holds {held:,}"
        )
    rows = np.ndarray((held,), [("normal", "V12"), ("corners", "V36"), ("spare", "V2")], data, STL_HEADER_BYTES)
    if count < held and (count == 0 or spare == 0) and _are_triangles(rows["corners"][count:].copy().view("<f4")):
        notes.append(f"the header says {counted(count, 'triangle')}, but the file holds {held:,}; all were read")
        count = held
    elif ignored := len(data) - STL_HEADER_BYTES - count * STL_TRIANGLE_BYTES:
        notes.append(f"ignored {counted(ignored, 'byte')} after the last triangle")
    limits.require_at_most(3 * count, limits.ELEMENTS, "vertices")
    return Parts(
        "binary STL",
        "z",
        rows["corners"][:count].copy().view("<f4").reshape(-1, 3),
        corners=np.arange(3 * count, dtype=np.int32),
        face_sizes=np.full(count, 3, np.int32),
        comments=data[: STL_HEADER_BYTES - 4].decode("latin-1"),
        notes=notes,
    )


def _are_triangles(coordinates: Floats) -> bool:
    """As against padding or a trailer of text, whose bytes make equal, huge or tiny numbers."""
    sizes = abs(coordinates[coordinates != 0])
    last = coordinates[-9:]
    return bool(last.min() < last.max() and sizes.max() < 1e9 and np.median(sizes) > 1e-9)


def _read_ascii(text: Text) -> Parts:
    facets = _Facets()
    for lines in text.lines():
        facets.add(lines)
    if facets.last is None:
        raise InputError("there are no facets, so there is nothing to draw")
    lines, word = facets.last
    ending = lines.word(word).lower()
    if ending not in (b"endfacet", b"endsolid"):
        raise lines.error(word, "the file is cut short in the middle of a facet")
    return Parts(
        "ASCII STL",
        "z",
        joined(facets.positions, np.float64).reshape(-1, 3),
        corners=np.arange(facets.vertex_count, dtype=np.int32),
        face_sizes=joined(facets.sizes, np.int32),
        comments=text.data[:200].partition(b"\n")[0].decode(errors="replace"),
        notes=text.comma_notes() + ["there is no endsolid: the file may be cut short"] * (ending != b"endsolid"),
        bad_coordinate=text.bad_coordinate,
    )


class _Facets:
    """Goes by words, not lines, as some programs write a whole facet on one."""

    def __init__(self) -> None:
        self.positions: list[Floats] = []
        self.sizes: list[Ints] = []
        self.vertex_count = 0
        self.last: tuple[Lines, int] | None = None  # the last word that opened or closed something
        self._closed_count = 0  # of vertices in finished facets

    def add(self, lines: Lines) -> None:
        words = lines.keywords(np.arange(len(lines.starts)))
        leading = words.take(lines.firsts)
        is_title = (leading == keyword("solid")) | (leading == keyword("endsolid"))
        words[lines[is_title & (lines.counts < _WORDS_IN_A_FACET)].after(1)] = 0  # a name may be any word

        vertices = np.flatnonzero(words == keyword("vertex"))
        line_of = np.searchsorted(lines.firsts, vertices, "right") - 1
        room = (lines.firsts + lines.counts).take(line_of) - vertices - 1
        if (wrong := (room < 3) | (room == 4) & (words.take(vertices + 4, mode="clip") != keyword("endloop"))).any():
            word = vertices[wrong.argmax()]
            lines[lines.firsts == word].require_words(3, "a vertex", skipped=1)
            raise lines.error(word, f"a vertex needs 3 numbers, but has {room[wrong.argmax()]}")
        self.positions.append(lines.coordinates(vertices[:, None] + _XYZ))

        # Whichever of these a sloppy file has, it ends the polygon.
        ends = np.flatnonzero((words == keyword("endloop")) | (words == keyword("endfacet")))
        closed = self.vertex_count + np.searchsorted(vertices, ends)
        sizes = np.diff(closed, prepend=self._closed_count)
        if (short := (sizes > 0) & (sizes < 3)).any():
            raise lines.error(ends[short.argmax()], f"a facet needs 3 vertices, but has {sizes[short.argmax()]}")
        self.sizes.append(sizes[sizes > 0].astype(np.int32))
        self._closed_count += int(sizes.sum())
        self.vertex_count += len(vertices)
        limits.require_at_most(self.vertex_count, limits.ELEMENTS, "vertices")

        marks = words == keyword("endfacet")
        for mark in ("facet", "vertex", "endsolid"):
            marks |= words == keyword(mark)
        if marks.any():
            word = len(marks) - 1 - int(marks[::-1].argmax())
            if words[word] == keyword("endsolid") and self._closed_count < self.vertex_count:
                raise lines.error(word, "the solid ends in the middle of a facet")
            self.last = lines, word
