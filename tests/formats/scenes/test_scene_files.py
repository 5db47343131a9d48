import codecs
import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from tests.helpers import ROOT
from tests.pictures import CORNERS, lit, obj_text
from viewer import load, render
from viewer.geometry.poses import position_of
from viewer.scene.item import Label
from viewer.support.errors import FileError
from viewer.support.resources import builtin_scenes


@pytest.fixture
def read(tmp_path):
    def read(text, header="format = 1\n"):
        (tmp_path / "scene.toml").write_text(header + text)
        return load(tmp_path / "scene.toml")

    return read


def labels(scene, seconds=0.0):
    return np.array([thing.position for thing in scene.root.at(seconds) if isinstance(thing, Label)])


def test_nodes_are_a_series_of_displacements(read):
    scene = read("""node = [
        { shape = "label", text = "tip", parent = "b", translation = [1, 2, 3] },
        { name = "a", translation = [5, 0, 0], rotation = { euler = "ZYX", degrees = [30, 20, 10] } },
        { name = "b", parent = "a", translation = [0, 1, 0], rotation = { xyzw = [1, 2, 3, 4] }, scale = 2 },
    ]""")
    inner = Rotation.from_quat([1, 2, 3, 4]).apply([2, 4, 6]) + np.array([0, 1, 0])
    assert labels(scene)[0] == pytest.approx(
        Rotation.from_euler("ZYX", [30, 20, 10], degrees=True).apply(inner) + np.array([5, 0, 0])
    )


def test_joints_move_their_children(read):
    scene = read("""
        [[node]]
        name = "a"
        spin = { axis = "z", degrees_per_second = 90 }
        [[node]]
        name = "b"
        parent = "a"
        translation = [2, 0, 0]
        keys = [{ seconds = 0 }, { seconds = 2, translation = [0, 0, 4], rotation = { axis = "y", degrees = 90 } }]
        [[node]]
        parent = "b"
        shape = "label"
        text = "tip"
        translation = [1, 0, 0]
    """)
    expected = {0: (3, 0, 0), 1: (0, 2 + 0.5**0.5, 2 - 0.5**0.5), 2: (-2, 0, 3), 3: (0, -2 - 0.5**0.5, 2 - 0.5**0.5)}
    for seconds, position in expected.items():
        assert labels(scene, seconds)[0] == pytest.approx(position)


def test_repeats_and_instances(read):
    scene = read("""[[node]]
        shape = "label"
        text = "a"
        translation = [1, 0, 0]
        instances = [{}, { translation = [0, 0, 1], scale = 2 }]
        repeat = [{ count = 2, rotation = { axis = "z", degrees = 90 } }, { count = 2, translation = [10, 0, 0] }]
    """)
    first = np.array([(1, 0, 0), (2, 0, 1), (0, 1, 0), (0, 2, 1)])
    assert labels(scene) == pytest.approx(np.concatenate([first, first + np.array([10, 0, 0])]))


@pytest.mark.parametrize(
    ("node", "edges", "high"),
    [
        ('shape = "box", size = [2, 4, 6]', 12, (1, 2, 3)),
        ('shape = "box", cells = [2, 1, 1]', 20, (0.5, 0.5, 0.5)),
        ('shape = "sphere", radius = 2, segments = 8', 8 * 3 + 8 * 4, (2, 2, 2)),
        ('shape = "cylinder", radius = 2, height = 6, segments = 4', 12, (2, 2, 3)),
        ('shape = "cone", radius = 2, height = 6, segments = 4', 8, (2, 2, 3)),
        ('shape = "torus", radius = 2, tube = 1, segments = 8, sides = 4', 64, (3, 3, 1)),
        ('shape = "grid", size = 6, cells = 3', 8, (3, 3, 0)),
        ('shape = "prism", outline = [[0, 0], [2, 0], [0, 3]], height = 2', 9, (2, 3, 1)),
        ('shape = "polyline", points = [[0, 0, 0], [1, 0, 0], [1, 2, 3]], closed = true', 3, (1, 2, 3)),
        ('shape = "arrow", to = [0, 0, 10], head = 0', 1, (0, 0, 10)),
        ('shape = "arc", radius = 2, degrees = 90', 23, (2, 2, 0)),
    ],
)
def test_shapes(read, node, edges, high):
    scene = read(f"node = [{{ {node} }}]")
    assert sum(len(item.mesh.edges) for item in scene.items) == edges
    assert scene.bounds[1] == pytest.approx(high)


def test_models_and_scenes_are_found_beside_the_file_and_take_its_colour(read, tmp_path):
    (tmp_path / "parts é").mkdir()
    (tmp_path / "parts é/CUBE.OBJ").write_text(obj_text(CORNERS * 7 + 100))
    (tmp_path / "parts é/part.toml").write_text('format = 1\nnode = [{ model = "CUBE.OBJ", fit = 1.7320508075688772 }]')
    scene = read("node = [{ name = 'a', color = 'teal', scale = 2 }, { parent = 'a', scene = 'parts é\\part.toml' }]")
    assert scene.bounds == pytest.approx(np.array([[-2] * 3, [2] * 3]))
    assert [item.color for item in scene.items] == ["teal"]
    assert [path.name for path in scene.files] == ["scene.toml", "part.toml", "CUBE.OBJ"]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (
            '[[node]]\nshape = "box"\n[[node]]\nshape = "box"\nsise = 2',
            ":6: node 2: unknown key 'sise'; did you mean 'size'?",
        ),
        (
            'node = [\n{ shape = "box" },\n{ name = "b", shape = "spere" },\n]',
            ":4: node 'b', shape: unknown shape 'spere'; did you mean 'sphere'?",
        ),
        ('titel = "a"', ":2: unknown key 'titel'; did you mean 'title'?"),
        ('[[node]]\nshape = "box"\ncolour = "red"', "did you mean 'color'?"),
        ('[[node]]\nshape = "box"\nrotation = [1, 0, 0, 0]', ":4: node 1, rotation: say what the numbers mean"),
        ('[[node]]\nshape = "box"\nrotation = { axis = [0, 0, 0], degrees = 1 }', "the axis is zero"),
        ('[[node]]\nshape = "box"\ntranslation = [1,5, 0, 0]', "expected 3 numbers, not 4; decimals take a point"),
        ('[[node]]\nshape = "box"\nsize = nan', ":4: node 1, size: expected a finite number"),
        ('[[node]]\nshape = "box"\nsize = 1,5', ":4: not valid TOML: write decimals with a point"),
        ('[[node]]\nshape = "box"\nsize = "= 1 + 1"', "expected a number"),
        (
            '[[node]]\nname = "a"\nparent = "b"\n[[node]]\nname = "b"\nparent = "a"',
            ":4: node 'a', parent: the node is its own ancestor",
        ),
        ('[[node]]\nname = "arm"\n[[node]]\nparent = "arn"', "no node is named 'arn'; did you mean 'arm'?"),
        ('[[node]]\nscene = "scene.toml"', ":3: node 1, scene: 'scene.toml' includes itself"),
        ('[[node]]\nmodel = "gone.obj"', "there is no file"),
        ('[[node]]\nshape = "box"\nrepeat = [{ count = 1000 }, { count = 1000 }]', "too many instances"),
        (
            '[[node]]\nshape = "box"\n[views]\na = { at = [1, 1, 1], look_at = [1, 1, 1] }',
            ":5: views, a, look_at: cannot look at",
        ),
        ('[[node]]\nshape = "box"\n[tour]\nviews = ["nowhere"]', "unknown view 'nowhere'"),
        ("", "there is nothing to draw"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
)
def test_a_mistake_gets_file_line_and_cause(read, text, complaint):
    with pytest.raises(FileError, match=r"scene\.toml") as caught:
        read(text)
    assert complaint in str(caught.value)


@pytest.mark.parametrize(("header", "complaint"), [("", "format = 1"), ("format = 2\n", "has format 2.*upgrade")])
def test_the_format_version_is_checked_before_anything_else(read, header, complaint):
    with pytest.raises(FileError, match=complaint):
        read("from_the_future = 1", header)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r").replace(" = ", "\t=\t").rstrip().encode("cp1252"),
    ],
)
def test_however_it_was_saved(tmp_path, save):
    (tmp_path / "É.TOML").write_bytes(save('title = "café"\n' + builtin_scenes()["article"].read_text()))
    scene = load(tmp_path / "É.TOML")
    assert scene.name == "café"
    assert np.array_equal(scene.bounds, load("article").bounds)


@pytest.mark.parametrize("name", builtin_scenes())
def test_every_built_in_scene_opens_in_full_view(gl, name):
    mask = lit(render(name, size=(640, 360), bare=True))
    rows, columns = np.nonzero(mask)
    assert max(np.ptp(rows) / 360, np.ptp(columns) / 640) > 0.45
    assert not (mask[0].any() or mask[-1].any() or mask[:, 0].any() or mask[:, -1].any())
    assert re.search(rf"\b{name}\b", (ROOT / "viewer/cli/main.py").read_text()), "--help lists the built-in scenes"


def test_the_article_scene_has_the_views_of_the_figures():
    views = load("article").views
    assert views["home"].translation == pytest.approx([-2, 0, 0])
    assert position_of(views["figure-5"]) == pytest.approx([2, 0, 1])
    assert views["figure-6"].rotation.wxyz == pytest.approx([0.973249, 0, 0.229753, 0], abs=1e-6)


@pytest.mark.parametrize("name", ["robot-arm", "orrery"])
def test_hierarchies_move_and_come_round_again(name):
    root = load(name).root
    start, middle, end = (
        np.array([getattr(a, "world_from_mesh", np.eye(4)) for a in root.at(root.period_seconds * share)])
        for share in (0, 0.3, 1)
    )
    assert any(inner.group.limbs for limb in root.limbs for inner in limb.group.limbs)
    assert np.abs(middle - start).max() > 1
    assert end == pytest.approx(start, abs=1e-9)
