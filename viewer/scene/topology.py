"""Welding and edge finding, by sorting whole arrays."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from viewer.geometry.vectors import Bools, Floats, Ints

_Key = TypeVar("_Key", bound=np.generic)
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], np.uint64)


def bounds_of(positions: Floats) -> Floats:
    # By column: numpy reduces the long axis of an (n, 3) array many times more slowly.
    columns = positions.T
    return np.array([[column.min() for column in columns], [column.max() for column in columns]], np.float64) + 0.0


def run_starts(ordered: NDArray[_Key]) -> Bools:
    """Marks each element of a sorted array that differs from the one before."""
    starts = np.ones(len(ordered), bool)
    starts[1:] = ordered[1:] != ordered[:-1]
    return starts


def distinct(keys: NDArray[_Key]) -> NDArray[_Key]:
    """Sorts `keys` in place. Several times as fast as `np.unique`, which hashes."""
    keys.sort()
    return keys[run_starts(keys)]


def weld(positions: Floats) -> tuple[Ints, Ints]:
    """The index of each distinct position's first use, in rising order, and each vertex's place among those."""
    count = len(positions)
    index_bits = np.uint64(max(1, count - 1).bit_length())
    keys = np.zeros(count, np.uint64)
    for column, mixer in zip(positions.T, _MIXERS, strict=True):
        keys ^= (column + column.dtype.type(0)).view(f"u{column.itemsize}")  # adding 0 makes −0 into 0
        keys ^= keys >> np.uint64(32)
        keys *= mixer
        keys ^= keys >> np.uint64(29)
    # With the index in the low bits, a plain sort does the work of a stable argsort at a fraction of its cost.
    keys <<= index_bits
    keys |= np.arange(count, dtype=np.uint32)
    keys.sort()
    order = (keys & ((np.uint64(1) << index_bits) - np.uint64(1))).astype(np.int32)
    keys >>= index_bits
    starts = run_starts(keys)
    del keys
    first = np.empty(count, np.int32)
    first[order] = order[starts][np.cumsum(starts, dtype=np.int32) - 1]

    clashes = np.zeros(count, bool)
    for column in positions.T:
        clashes |= column != column[first]
    if clashes.any():  # different positions with one hash
        strays = np.flatnonzero(clashes)
        _, firsts, groups = np.unique(positions[strays] + 0.0, axis=0, return_index=True, return_inverse=True)
        first[strays] = strays[firsts][groups.ravel()]

    is_first = first == np.arange(count, dtype=np.int32)
    return np.flatnonzero(is_first), (np.cumsum(is_first, dtype=np.int32) - 1)[first]


def next_corners(corners: Ints, face_sizes: Ints) -> Ints:
    """For each corner, the vertex that follows it round its polygon."""
    sizes = face_sizes[face_sizes > 0]
    ends = np.cumsum(sizes)
    following = np.roll(corners, -1)
    following[ends - 1] = corners[ends - sizes]
    return following


def pair_keys(a: Ints, b: Ints) -> NDArray[np.int64]:
    """One number for each unordered pair of vertices."""
    keys = np.minimum(a, b).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(a, b)
    return keys


def key_pairs(keys: NDArray[np.int64]) -> Ints:
    pairs = np.empty((len(keys), 2), np.int32)
    pairs[:, 0] = keys >> 32
    pairs[:, 1] = keys & 0xFFFFFFFF
    return pairs


def distinct_edges(corners: Ints, face_sizes: Ints, segments: Ints) -> Ints:
    keys = pair_keys(segments[:, 0], segments[:, 1])
    if len(corners):
        sides = pair_keys(corners, next_corners(corners, face_sizes))
        keys = np.concatenate([sides, keys]) if len(keys) else sides
        del sides
    keys = distinct(keys)
    pairs = key_pairs(keys)
    proper = pairs[:, 0] != pairs[:, 1]
    return pairs if proper.all() else pairs[proper]


def ramps(counts: Ints) -> Ints:
    """0 … count − 1 for each count in turn: [2, 3] gives [0, 1, 0, 1, 2]."""
    ends = np.cumsum(counts)
    return np.arange(ends[-1] if len(ends) else 0) - np.repeat(ends - counts, counts)


def spans(starts: Ints, counts: Ints) -> Ints:
    """start … start + count − 1 for each in turn: [10, 20] and [2, 3] give [10, 11, 20, 21, 22]."""
    ends = np.cumsum(counts)
    places: Ints = np.repeat(starts - (ends - counts), counts)
    return places + np.arange(len(places))
