import numpy as np
import pytest

from tests.formats.models import builders as b

# Skewed and off the origin, so that its shape and place say nothing.
LUMP = np.array(b.VERTICES) @ [[1, 0.3, 0.2], [0.1, 1, 0.4], [0.3, 0.2, 1]]
BOX = [(x, y, z) for x in (0, 2) for y in (0, 3) for z in (1, 5)]
BOX_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def resting_on(column):
    return LUMP - np.eye(3)[column] * LUMP[:, column].min()


@pytest.mark.parametrize(
    ("name", "content", "up"),
    [
        ("habit.obj", b.obj(LUMP), "y"),
        ("habit.ply", b.plain_ply(vertices=LUMP), "y"),
        ("habit.off", b.off(LUMP), "y"),
        ("habit.stl", b.binary_stl(LUMP), "z"),
        ("spec.glb", b.Gltf(resting_on(2)).glb(), "y"),
        ("stated.obj", "# up axis: Z\n" + b.obj(resting_on(1)), "z"),
        ("stated.stl", b.binary_stl(LUMP, header=b"exported Y-up"), "y"),
        ("blender.ply", b.plain_ply(vertices=LUMP, comment="Created by Blender"), "z"),
        ("blender.obj", "# Blender\n" + b.obj(LUMP), "y"),
        ("cad.obj", "# FreeCAD\n" + b.obj(resting_on(1)), "z"),
        ("resting.obj", b.obj(resting_on(2)), "z"),
        ("resting.stl", b.binary_stl(resting_on(1)), "y"),
        ("map.obj", b.obj(LUMP + np.array([500_000, 5_400_000, 300])), "z"),
        ("terrain.obj", b.obj(np.add(b.grid(20)[0], 7) * [1, 1, 0.3], b.grid(20)[1]), "z"),
        ("door.obj", b.obj(np.add(BOX, 1) * [1, 1, 0.01], BOX_FACES), "y"),
        ("furniture.off", b.off(BOX, BOX_FACES), "z"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_up_axis(read, tmp_path, name, content, up):
    assert read("model" + (tmp_path / name).suffix, content).up == up
