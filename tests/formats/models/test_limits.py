"""Small files that ask for much are refused at once, in a process with little memory and time."""

import os
import struct
import subprocess
import sys

import numpy as np
import pytest

from tests.formats.models import builders as b
from tests.helpers import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on address space")

CAPPED_READER = """
import resource, sys
from pathlib import Path
resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
from viewer.formats.models import read_model
from viewer.support.errors import FileError
try:
    read_model(Path(sys.argv[1]))
except FileError as error:
    print(error)
    sys.exit(2)
"""


def capped_refusal(path):
    command, environment = [sys.executable, "-c", CAPPED_READER, path], os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, cwd=ROOT, env=environment)
    assert (done.returncode, done.stderr) == (2, "")
    assert done.stdout.startswith(f"{path}:")
    return done.stdout.removeprefix(str(path))


def with_nodes(nodes, **model):
    document = b.Gltf(**model)
    document["nodes"] = nodes
    return document.glb()


def doubling(levels, **model):
    return with_nodes([{"children": [n + 1, n + 1]} for n in range(levels)] + [{"mesh": 0}], **model)


def with_positions(**members):
    document = b.Gltf()
    document["accessors"][0] |= members
    return document.glb()


def many_morphs():
    document = b.Gltf(targets=[{"POSITION": 0}] * 1000)
    document["meshes"][0]["primitives"] *= 30
    document["nodes"] = [{"mesh": 0, "weights": [n + 1] * 1000} for n in range(30)]
    document["scenes"] = [{"nodes": list(range(30))}]
    return document.glb()


def wide_records():
    face = ("face", [b.INDICES] + ["uchar a"] * 9000, [(face, *[0] * 9000) for face in b.FACES])
    return b.ply("binary_little_endian", ("vertex", b.XYZ, b.VERTICES), face)[:-1]


BINARY_PLY = b.plain_ply("binary_little_endian")
CASES = {
    "cycle.glb": (lambda: with_nodes([{"children": [1]}, {"children": [0], "mesh": 0}]), "cycle"),
    "doubling.glb": (lambda: doubling(60), "too many node instances"),
    "copies.glb": (lambda: doubling(13, vertices=np.ones((30_000, 3)), indices=None), "after instancing"),
    "deep.glb": (lambda: with_nodes([{"children": [n + 1]} for n in range(5000)] + [{}]), "levels of nodes"),
    "morphs.glb": (many_morphs, "too many primitives and morph targets"),
    "count.glb": (lambda: with_positions(count=2**40), "it promises"),
    "zeros.glb": (lambda: with_positions(count=40_000_000, bufferView=None, sparse={}), "has no data"),
    "index.glb": (lambda: b.Gltf(indices=[0, 1, 65535]).glb(), "out of range"),
    "nan.glb": (lambda: b.Gltf(np.full((5, 3), np.nan)).glb(), "NaN"),
    "chunk.glb": (lambda: struct.pack("<4sIII4s", b"glTF", 2, 2**32 - 1, 2**32 - 21, b"JSON"), "cut short"),
    "nested.gltf": (lambda: b"[" * 200_000, "nested too deeply"),
    "count.stl": (lambda: b.binary_stl(count=2**32 - 1), "cut short"),
    "count.ply": (lambda: BINARY_PLY.replace(b"vertex 5", b"vertex 49000000"), "cut short"),
    "text.ply": (lambda: b.plain_ply().replace(b"face 5", b"face 49000000"), "cut short"),
    "list.ply": (lambda: BINARY_PLY.replace(b"list uchar", b"list uint"), "cut short"),
    "wide.ply": (wide_records, "cut short"),
    "lists.ply": (lambda: b.ply("ascii", ("face", [b.INDICES] * 5000, [])), "over 16 list properties"),
    "count.off": (lambda: b.off().replace("5 5 0", "49000000 999999999999 0").encode(), "cut short"),
    "list.off": (lambda: b.off().replace("4 3 2", "2000000000 3 2").encode(), "needs 2,000,000,001 numbers"),
    "index.obj": (lambda: (b.obj() + "f 1 2 2000000000\n").encode(), "out of range"),
    "polygon.obj": (lambda: (b.obj() + "f" + " 1 2" * 60_000).encode(), "too many corners"),
    "empty.obj": (lambda: b"", "empty"),
}


@pytest.mark.parametrize("name", CASES)
def test_quick_refusal(tmp_path, name):
    make, cause = CASES[name]
    (tmp_path / name).write_bytes(make())
    assert cause in capped_refusal(tmp_path / name)


@pytest.mark.parametrize(("size", "cause"), [(3 << 30, "the file is too large"), (1 << 30, "not enough memory")])
def test_a_huge_file(tmp_path, size, cause):
    with (tmp_path / "a.stl").open("wb") as file:
        file.truncate(size)  # a hole, which takes no room on disk
    assert cause in capped_refusal(tmp_path / "a.stl")


def test_a_pipe_for_a_buffer_is_not_waited_on(tmp_path):
    os.mkfifo(tmp_path / "pipe.bin")
    (tmp_path / "a.gltf").write_text(b.Gltf().text("pipe.bin"))
    assert "not an ordinary file" in capped_refusal(tmp_path / "a.gltf")
