"""Cuts a large mesh's elements into compact chunks, which are culled and routed whole."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from viewer.geometry.vectors import Floats, Ints
from viewer.scene.derived import once_per_mesh
from viewer.scene.mesh import Mesh

Kind = Literal["points", "edges", "triangles"]

CHUNK = 1024
LARGE = 8 * CHUNK  # fewer elements than this are drawn in one piece

_BLOCK = 64 * CHUNK  # worked on at a time, to stay in the cache
# The ten bits of a cell number, two places apart: three of these interleave into a Morton code.
_SPREAD = sum(((np.arange(1024, dtype=np.uint32) >> bit) & 1) << (3 * bit) for bit in range(10))


@dataclass(frozen=True)
class Chunks:
    """Chunk k is the elements from k * CHUNK up to the next chunk."""

    centres: Floats
    radii: Floats
    longest: Floats  # side of any element in it


@once_per_mesh
def _morton_codes(mesh: Mesh) -> NDArray[np.uint32]:
    low, high = mesh.bounds
    cell = (float((high - low).max()) or 1.0) / 1023
    codes = np.zeros(len(mesh.positions), np.uint32)
    for axis, column in enumerate(mesh.positions.T):
        cells = ((column - low[axis]) / cell).astype(np.int16)
        codes |= np.asarray(_SPREAD, np.uint32).take(cells, mode="clip") << np.uint32(axis)
    return codes


def elements_of(mesh: Mesh, kind: Kind) -> tuple[Ints, Chunks | None]:
    """(n, corners) indices, in chunks where there are many."""
    return _ahead(mesh).pop(kind, None) or _cut(mesh, kind)


def cut_ahead(mesh: Mesh, kind: Kind) -> None:
    """Do the work of the next `elements_of`, on a thread that has the time."""
    _ahead(mesh)[kind] = _cut(mesh, kind)


@once_per_mesh
def _ahead(mesh: Mesh) -> dict[Kind, tuple[Ints, Chunks | None]]:
    return {}


def _cut(mesh: Mesh, kind: Kind) -> tuple[Ints, Chunks | None]:
    indices: Ints = mesh.points[:, None] if kind == "points" else getattr(mesh, kind)
    return _chunked(mesh, indices) if len(indices) >= LARGE else (indices, None)


def _chunked(mesh: Mesh, elements: Ints) -> tuple[Ints, Chunks]:
    """The (n, corners) elements in an order that keeps neighbours together, and the chunks of that order."""
    keys = _morton_codes(mesh).take(elements[:, 0]).astype(np.uint64)
    keys <<= np.uint64(32)
    keys |= np.arange(len(elements), dtype=np.uint32)
    keys.sort()
    keys &= np.uint64(0xFFFFFFFF)
    ordered = elements.take(keys.view(np.int64), axis=0)
    del keys

    columns = np.ascontiguousarray(mesh.positions.T)
    blocks = [_measure(columns, ordered[start : start + _BLOCK]) for start in range(0, len(ordered), _BLOCK)]
    low, high, longest = (np.concatenate(parts).astype(np.float64) for parts in zip(*blocks, strict=True))
    return ordered, Chunks((low + high) / 2, np.linalg.norm(high - low, axis=1) / 2, longest)


def _measure(columns: Floats, elements: Ints) -> tuple[Floats, Floats, Floats]:
    starts = np.arange(0, len(elements), CHUNK)
    corners = columns.take(elements.T, axis=1)  # axis, corner, element
    low = np.minimum.reduceat(corners.min(axis=1), starts, axis=1).T
    high = np.maximum.reduceat(corners.max(axis=1), starts, axis=1).T
    squares = np.zeros(len(elements), columns.dtype)
    for corner in range(3 if elements.shape[1] == 3 else elements.shape[1] - 1):
        side = corners[:, corner] - corners[:, corner - 1]
        np.maximum(squares, np.einsum("ij,ij->j", side, side), out=squares)
    return low, high, np.sqrt(np.maximum.reduceat(squares, starts))
