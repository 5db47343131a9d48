"""A package imports only those below it, and only one place calls OpenGL."""

import ast

from tests.helpers import ROOT

LAYERS = ["support", "geometry", "scene", "formats", "verify", "drawing", "teach", "app", "api", "cli"]
ALLOWED_IN = {"OpenGL": {"drawing"}, "pyglet": {"app", "drawing"}, "click": {"cli"}, "scipy": set(), "trimesh": set()}


def imports():
    """(the importer's layer, the file, what it imports)"""
    for path in (ROOT / "viewer").rglob("*.py"):
        layer = path.relative_to(ROOT / "viewer").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and not layer.startswith("__"):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((layer, path.name, (prefix + alias.name).split(".")) for alias in node.names)


def test_no_import_goes_up():
    own = [(layer, file, name[1]) for layer, file, name in imports() if name[0] == "viewer"]
    assert {layer for layer, _, _ in own} == set(LAYERS)
    assert [each for each in own if LAYERS.index(each[2]) > LAYERS.index(each[0])] == []
    assert [each for each in own if each[0] == "teach" and each[2] == "drawing"] == []


def test_libraries_keep_to_their_layers():
    assert {layer for layer, _, name in imports() if name[:3] == ["viewer", "drawing", "opengl"]} == {"drawing"}
    assert [(file, name[0]) for layer, file, name in imports() if layer not in ALLOWED_IN.get(name[0], LAYERS)] == []
