import numpy as np
import pytest

from tests.pictures import CORNERS, EDGES, QUADS, TRIANGLES, lit, observer_at, pinhole, share_drawn
from viewer import load, render

pytestmark = pytest.mark.usefixtures("gl")

SIZE = (640, 480)
EYE = np.array([5.0, 3.4, 2.6])
FAR_CORNER = 0
MAP = np.array([500_000.0, 5_000_000.0, 300.0])


def cube_picture(faces=QUADS, offset=0.0, scale=1.0, **options):
    eye, target = EYE * scale + offset, np.zeros(3) + offset
    picture = render(CORNERS * scale + offset, observer_at(eye, target), faces=faces, size=SIZE, bare=True, **options)
    return picture, pinhole(CORNERS * scale + offset, eye, target, SIZE)


@pytest.mark.parametrize("antialias", [False, True])
@pytest.mark.parametrize(("offset", "scale"), [(0.0, 1.0), (MAP, 1.0), (MAP, 0.01), (0.0, 1e-4), (0.0, 1e5)])
def test_corners_land_within_a_pixel_of_a_pinhole_camera(offset, scale, antialias):
    picture, pixels = cube_picture(offset=offset, scale=scale, style="all", antialias=antialias)
    ink = np.argwhere(lit(picture))[:, ::-1] + 0.5
    for corner in pixels:
        assert np.abs(ink - corner).max(axis=1).min() <= 1
    lines = np.concatenate([np.linspace(pixels[a], pixels[b], 500) for a, b in EDGES])
    assert max(np.linalg.norm(lines - point, axis=1).min() for point in ink[::5]) < 1.5


def test_map_coordinates_give_the_same_picture_as_the_origin_for_each_small_move():
    for step in np.arange(8) * 0.003:
        eye, scenes = EYE + np.array([0, step, 0]), ((CORNERS, 0.0), (CORNERS + MAP, MAP))
        near, far = (
            render(a, observer_at(eye + b, np.zeros(3) + b), faces=QUADS, size=SIZE, bare=True) for a, b in scenes
        )
        assert np.abs(near.astype(int) - far).max() <= 8


@pytest.mark.parametrize("style", ["all", "hidden"])
def test_a_millimetre_and_kilometres_show_in_one_view(style):
    speck = np.array([4000.0, 3000.0, 0.0])
    points = np.concatenate([CORNERS * 0.0005 + speck, CORNERS * 300 + speck - EYE * 1500 + (0, 2500, 0)])
    eye, faces = speck + EYE * 0.0007, QUADS + [tuple(8 + a for a in quad) for quad in QUADS]
    mask = lit(render(points, observer_at(eye, speck), faces=faces, size=SIZE, bare=True, style=style))
    pixels = pinhole(points, eye, speck, SIZE)
    for first in (0, 8):
        for a in (3, 5, 6):
            assert share_drawn(mask, pixels[first + a], pixels[first + 7]) == 1


@pytest.mark.parametrize("antialias", [False, True])
@pytest.mark.parametrize("offset", [0.0, MAP])
def test_a_hidden_cube_has_nine_edges_and_lacks_three(offset, antialias):
    picture, pixels = cube_picture(offset=offset, style="hidden", antialias=antialias)
    shares = {edge: share_drawn(lit(picture), *pixels[list(edge)]) for edge in EDGES}
    assert [share for edge, share in shares.items() if FAR_CORNER not in edge] == [1] * 9
    assert max(share for edge, share in shares.items() if FAR_CORNER in edge) < 0.08  # where a visible edge crosses


def test_hidden_lines_are_dashed_on_request():
    picture, pixels = cube_picture(style="hidden", dashed=True)
    for edge in EDGES:
        share = share_drawn(lit(picture), *pixels[list(edge)])
        assert 0.5 < share < 0.95 if FAR_CORNER in edge else share == 1


def test_a_triangulated_cube_in_outline_has_no_diagonals():
    (outline, pixels), (hidden, _) = cube_picture(TRIANGLES, style="outline"), cube_picture(TRIANGLES, style="hidden")
    for a, _, c, _ in (quad for quad in QUADS if 7 in quad):
        assert share_drawn(lit(hidden), pixels[a], pixels[c]) == 1
        assert share_drawn(lit(outline), pixels[a], pixels[c]) == 0
    assert all(share_drawn(lit(outline), pixels[a], pixels[b]) == 1 for a, b in EDGES if a != FAR_CORNER)


def test_the_outline_of_a_smooth_ball_is_its_silhouette():
    import trimesh

    mask = lit(
        render(trimesh.creation.icosphere(4), observer_at((4, 0, 0), (0, 0, 0)), size=SIZE, bare=True, style="outline")
    )
    offsets = np.argwhere(mask)[:, ::-1] + 0.5 - np.array(SIZE) / 2
    radius = 240 / np.tan(np.radians(22.5)) * np.tan(np.arcsin(1 / 4))
    assert np.abs(np.linalg.norm(offsets, axis=1) - radius).max() < 2
    assert len(np.unique(np.degrees(np.arctan2(*offsets.T)).round())) >= 360


def test_a_concave_polygon_hides_only_what_is_behind_it():
    u_shape = [(0, y, z) for y, z in ((-2, 1), (-2, -1), (2, -1), (2, 1), (1, 1), (1, 0), (-1, 0), (-1, 1))]
    points = np.array([*u_shape, (-0.1, -3, 0.5), (-0.1, 3, 0.5)], float)
    eye = (8, 0, 0)
    picture = render(
        points, observer_at(eye, (0, 0, 0)), faces=[range(8)], edges=[(8, 9)], size=SIZE, bare=True, style="hidden"
    )
    stops = pinhole([(-0.1, y, 0.5) for y in (-3, -2, -1, 1, 2, 3)], eye, (0, 0, 0), SIZE)
    assert [share_drawn(lit(picture), *stops[index : index + 2]) for index in range(5)] == [1, 0, 1, 0, 1]


@pytest.mark.parametrize("antialias", [False, True])
def test_a_line_that_passes_behind_the_eye_is_cut_and_not_mirrored(antialias):
    points = np.array([(-10.0, 1, -1), (10, 1, -1)])
    mask = lit(
        render(points, observer_at((0, 0, 0), (-1, 0, 0)), edges=[(0, 1)], size=SIZE, bare=True, antialias=antialias)
    )
    assert share_drawn(mask, *pinhole([(-10, 1, -1), (-2.5, 1, -1)], (0, 0, 0), (-1, 0, 0), SIZE)) == 1
    assert not mask[:240].any()


def test_far_lines_are_fainter_than_near_ones():
    picture, pixels = cube_picture(style="all", antialias=False)
    near, far = (picture[y - 2 : y + 3, x - 2 : x + 3].max() for x, y in pixels[[7, FAR_CORNER]].astype(int))
    assert far < 0.6 * near


def test_parallel_edges_stay_parallel_in_an_orthographic_view():
    mask = lit(
        render(
            CORNERS,
            observer_at((6, 0, 0), (0, 0, 0)),
            faces=QUADS,
            size=SIZE,
            bare=True,
            orthographic=True,
            style="all",
        )
    )
    half = 240 / (6 * np.tan(np.radians(22.5)))
    distances = np.abs(np.argwhere(mask) + 0.5 - (240, 320)).max(axis=1)
    assert np.abs(distances - half).max() < 1.2


def test_points_are_drawn_in_their_own_colours():
    points = np.array([(0.0, -1, 0), (0, 1, 0)])
    picture = render(
        load(points, colors=[(255, 0, 0), (0, 255, 0)]), observer_at((5, 0, 0), (0, 0, 0)), size=SIZE, bare=True
    )
    (x0, y0), (x1, y1) = pinhole(points, (5, 0, 0), (0, 0, 0), SIZE).astype(int)
    assert (picture[y0, x0].tolist(), picture[y1, x1].tolist()) == ([255, 0, 0], [0, 255, 0])
