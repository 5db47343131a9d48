import pytest

from tests.formats.models import builders as b

POINTS = b.obj(faces=[])


@pytest.mark.parametrize(
    "face",
    [
        "f 1 2 5",
        "f 1/7 2/8 5/9",
        "f 1//7 2//8 5//9",
        "f 1/7/7 2/8/8 5/9/9",
        "f 1/7/ 2/8/ 5/9/",
        "f -5 -4 -1",
        "f -5/-1/-1 2/1/1 -1/-1/-1",
        "f 1 \\\n2 \\ \n  5",
        "f 1 2 5 # 3",
        "  F\t1  2\t5 ",
        "fo 1 2 5",
        "f 1.0 2.0 5.0",
    ],
)
@pytest.mark.parametrize("end", ["\n", ""])
def test_ways_to_write_a_face(read, face, end):
    assert b.polygons(read("a.obj", POINTS + face + end).mesh) == b.expected([(0, 1, 4)])


def test_negative_indices_count_back_from_their_own_line(read):
    text = "".join(b.obj([b.VERTICES[i] for i in face], []) + b.line("f", *range(-len(face), 0)) for face in b.FACES)
    mesh = read("a.obj", text).mesh
    assert b.polygons(mesh) == b.expected()
    assert (len(mesh.positions), len(mesh.edges)) == (5, 8)


def test_faces_may_come_before_their_vertices(read):
    assert b.polygons(read("a.obj", b.obj(vertices=[]) + POINTS).mesh) == b.expected()


def test_other_statements_are_passed_over(read):
    extras = "mtllib C:\\missing\\\nvn 0 0 1\nvt 0 1\nvp 1\ng v 1 2 3\nusemtl a#1\ns off\no f\n# v 9 9 9 \\\n"
    assert b.polygons(read("a.obj", extras + b.obj() + extras).mesh) == b.expected()


def test_polylines_and_points(read):
    mesh = read("a.obj", POINTS + "l 1/1 2/2 3/3\nl 3 2\nl -2 1\np 5 -1\np 1\n").mesh
    assert b.edges(mesh) == b.expected_edges([(0, 1), (1, 2), (3, 0)])
    assert [tuple(p) for p in mesh.positions[mesh.points]] == [b.VERTICES[0], b.VERTICES[4]]
    assert len(mesh.face_sizes) == 0


def test_vertices_alone_are_a_cloud(read):
    assert len(read("a.obj", POINTS).mesh.points) == 5


def test_an_unused_vertex_is_not_in_the_bounds(read):
    mesh = read("a.obj", b.obj() + "v 100 100 100\nv nan 0 0\n").mesh
    assert mesh.bounds.tolist() == [[-1.5, -1.25, 0.5], [1.5, 1.25, 2.75]]


@pytest.mark.parametrize("color", ["1 0.2 0", "255 51 0", "1 0.2 0 0.5"])
def test_vertex_colors(read, color):
    mesh = read("a.obj", f"v 0 0 0 {color}\nv 1 0 0 1.0\nl 1 2\n").mesh
    assert b.colors(mesh) == {(0, 0, 0): (255, 51, 0), (1, 0, 0): (200, 200, 200)}


def test_zbrush_paint(read):
    mesh = read("a.obj", "# ZBrush\nv 0 0 0\nv 1 0 0\n#MRGB ff102030ff405060\nl 1 2\n").mesh
    assert mesh.colors.tolist() == [[16, 32, 48], [64, 80, 96]]


def test_free_form_geometry_is_noted(read):
    assert "free-form" in read("a.obj", b.obj() + "cstype bezier\ncurv 0 1 1 2 3 4\nend\n").notes[0]


@pytest.mark.parametrize(
    ("tail", "message"),
    [
        ("f 1 2 6\n", "6: vertex index 6 is out of range: there are 5 vertices"),
        ("f 1 2 4294967299\n", "6: vertex index 4294967299 is out of range"),
        ("f 0 1 2\n", "6: vertex index 0 is out of range: OBJ counts from 1"),
        ("l 1 -6\n", "6: vertex index -6 is out of range: 5 vertices come before it"),
        ("f 1 2 x\n", "6: expected a whole number, but found 'x'"),
        ("f 1 2 2.5\n", "6: expected a whole number"),
        ("# a\n\nf 1 \\\n2 3\nv 1 2\n", "10: a vertex needs 3 numbers, but has 2"),
        ("v 1,2,3\n", "6: a vertex needs 3 numbers, but has 1: put spaces between numbers"),
        ("v1 2 3\n", "6: expected a keyword"),
        ("f 1 2 3\n4 5\n", "7: expected a keyword"),
        ("v 0 nan 0\nf 1 2 6\n", "6: the coordinate 'nan' is NaN or infinite"),
        ("v 0 -1.#IND00 0\nf 1 2 6\n", "6: the coordinate '-1.#IND00' is NaN or infinite"),
        ("v 0 1e30 0\nf 1 2 6\n", "6: the coordinate '1e30' is over the limit"),
        ("v 0 \x1b[2J 0\n", "6: expected a number"),
        ("f 1 2", "6: the file is cut short"),
        ("f 1/1 2/2 3/", "6: the file is cut short"),
    ],
)
def test_refusals(refusal, tail, message):
    assert refusal("a.obj", POINTS + tail).startswith("a.obj:" + message)
