"""Writes one small house in every format, and says what reading it must give."""

import base64
import json
import struct

import numpy as np

# A pyramid on a square base. Every coordinate is exact in float32.
VERTICES = [(-1.5, -1.25, 0.5), (1.5, -1.25, 0.5), (1.5, 1.25, 0.5), (-1.5, 1.25, 0.5), (0.25, 0.125, 2.75)]
FACES = [(3, 2, 1, 0), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)]
TRIANGLES = [(3, 2, 1), (3, 1, 0), *FACES[1:]]


def polygons(mesh):
    """Each as its corners' positions, so that the numbering of vertices does not matter."""
    rings = np.split(mesh.positions[mesh.corners], np.cumsum(mesh.face_sizes))[:-1]
    return [[tuple(corner) for corner in ring.tolist()] for ring in rings]


def expected(faces=FACES, vertices=VERTICES):
    return [[tuple(vertices[index]) for index in face] for face in faces]


def edges(mesh):
    return sorted(tuple(sorted(map(tuple, ends))) for ends in mesh.positions[mesh.edges].tolist())


def expected_edges(pairs, vertices=VERTICES):
    return sorted(tuple(sorted((tuple(vertices[a]), tuple(vertices[b])))) for a, b in pairs)


def colors(mesh):
    return dict(zip(map(tuple, mesh.positions.tolist()), map(tuple, mesh.colors.tolist()), strict=True))


def grid(side):
    """A rippled sheet of quads, with one cell in seven cut into two triangles."""
    vertices = [(x / 4, y / 4, (x * y % 5) / 8) for y in range(side) for x in range(side)]
    faces = []
    for a in (y * side + x for y in range(side - 1) for x in range(side - 1)):
        b, c, d = a + 1, a + side + 1, a + side
        faces += [(a, b, c, d)] if a % 7 else [(a, b, c), (a, c, d)]
    return vertices, faces


def fans(faces):
    return [(face[0], face[n], face[n + 1]) for face in faces for n in range(1, len(face) - 1)]


def line(*values):
    return " ".join(map(str, values)) + "\n"


def obj(vertices=VERTICES, faces=FACES):
    return "".join([line("v", *v) for v in vertices] + [line("f", *(i + 1 for i in face)) for face in faces])


def rows(vertices=VERTICES, faces=FACES):
    return "".join([line(*vertex) for vertex in vertices] + [line(len(face), *face) for face in faces])


def off(vertices=VERTICES, faces=FACES):
    return f"OFF\n{len(vertices)} {len(faces)} 0\n" + rows(vertices, faces)


def binary_off(order=">", face_colors=True):
    data = b"OFF BINARY\n" + struct.pack(f"{order}3i15f", 5, 5, 8, *np.ravel(VERTICES))
    for face in FACES:
        data += struct.pack(f"{order}{len(face) + 1}i", len(face), *face)
        data += struct.pack(f"{order}i3f", 3, 1, 0, 0) * face_colors
    return data


def ascii_stl(vertices=VERTICES, faces=TRIANGLES, name="house"):
    loops = ("".join(line("      vertex", *vertices[index]) for index in face) for face in faces)
    facets = (f"  facet normal 0 0 0\n    outer loop\n{loop}    endloop\n  endfacet\n" for loop in loops)
    return f"solid {name}\n{''.join(facets)}endsolid {name}\n"


def binary_stl(vertices=VERTICES, faces=TRIANGLES, header=b"", count=None, attributes=0):
    records = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
    records["corners"], records["attribute"] = np.array(vertices)[np.array(faces)], attributes
    return header.ljust(80, b"\0") + struct.pack("<I", len(faces) if count is None else count) + records.tobytes()


PLY_ENCODINGS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
XYZ = ["float x", "float y", "float z"]
INDICES = "list uchar int vertex_indices"
_CODES = dict(zip(["char", "uchar", "short", "ushort", "int", "uint", "float", "double"], "bBhHiIfd", strict=True))


def ply(encoding, *elements, comment="a house"):
    """Each element is (name, properties, records); a record has a number or a sequence for each property."""
    header, body = f"ply\nformat {encoding} 1.0\ncomment {comment}\n", []
    for name, properties, records in elements:
        header += f"element {name} {len(records)}\n" + "".join(f"property {text}\n" for text in properties)
        types = [[_CODES[word] for word in text.split()[:-1] if word != "list"] for text in properties]
        for record in records:
            codes, values = "", []
            for (first, *item), value in zip(types, record, strict=True):
                codes += first + (item[0] * len(value) if item else "")
                values += [len(value), *value] if item else [value]
            order = PLY_ENCODINGS[encoding]
            body.append(struct.pack(order + codes, *values) if order else line(*values).encode())
    return f"{header}end_header\n".encode() + b"".join(body)


def plain_ply(encoding="ascii", vertices=VERTICES, faces=FACES, **options):
    return ply(encoding, ("vertex", XYZ, vertices), ("face", [INDICES], [(face,) for face in faces]), **options)


class Gltf(dict):
    """A document with one node, one mesh and one primitive, to be changed at will."""

    def __init__(self, vertices=VERTICES, indices=TRIANGLES, **primitive):
        super().__init__(asset={"version": "2.0"}, accessors=[], bufferViews=[], scenes=[{"nodes": [0]}], scene=0)
        self.data = b""
        self.primitive = {"attributes": {"POSITION": self.accessor(vertices)}, **primitive}
        if indices is not None:
            self.primitive["indices"] = self.accessor(np.ravel(indices), "<u2")
        self.update(nodes=[{"mesh": 0}], meshes=[{"primitives": [self.primitive]}])

    def view(self, data, **members):
        self["bufferViews"].append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data), **members})
        self.data += data + bytes(-len(data) % 4)
        return len(self["bufferViews"]) - 1

    def accessor(self, values, dtype="<f4", **members):
        values = np.array(values, dtype)
        code = {"b": 5120, "B": 5121, "h": 5122, "H": 5123, "I": 5125, "f": 5126}[values.dtype.char]
        kind = {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}[values[0].size]
        view = self.view(values.tobytes())
        self["accessors"].append(
            {"bufferView": view, "componentType": code, "count": len(values), "type": kind, **members}
        )
        return len(self["accessors"]) - 1

    def text(self, uri=None, **buffer):
        uri = uri or "data:application/octet-stream;base64," + base64.b64encode(self.data).decode()
        buffers = [{"byteLength": len(self.data), "uri": uri, **buffer}]
        return json.dumps({"buffers": buffers} | self, indent=1, ensure_ascii=False)

    def glb(self):
        source = json.dumps({"buffers": [{"byteLength": len(self.data)}]} | self).encode()
        source += b" " * (-len(source) % 4)
        chunks = struct.pack("<I4s", len(source), b"JSON") + source
        chunks += struct.pack("<I4s", len(self.data), b"BIN\0") + self.data
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def text_files():
    """By name: the text, and the faces that it holds."""
    return {
        "house.obj": ("# pièce\n" + obj(), FACES),
        "house.stl": (ascii_stl(name="pièce"), TRIANGLES),
        "house.ply": (plain_ply(comment="pièce").decode(), FACES),
        "house.off": ("# pièce\n" + off(), FACES),
        "house.gltf": (Gltf(name="pièce").text(), TRIANGLES),
    }


def binary_files():
    return {
        "binary.stl": (binary_stl(), TRIANGLES),
        "little.ply": (plain_ply("binary_little_endian"), FACES),
        "big.ply": (plain_ply("binary_big_endian", faces=TRIANGLES), TRIANGLES),
        "binary.off": (binary_off(), FACES),
        "house.glb": (Gltf().glb(), TRIANGLES),
    }
