"""The benchmark's mesh: a triangulated tube of radius 0.45 round the (2, 3) torus knot."""

import numpy as np

TUBE_RADIUS = 0.45
LENGTH_OVER_GIRTH = 13.87


def centre_line(angles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points of the knot, and its unit tangents there."""
    winding, radius = np.exp(2j * angles), 2 + np.cos(3 * angles)
    flat, slope = radius * winding, (2j * radius - 3 * np.sin(3 * angles)) * winding
    tangents = np.column_stack([slope.real, slope.imag, 3 * np.cos(3 * angles)])
    points = np.column_stack([flat.real, flat.imag, np.sin(3 * angles)])
    return points, tangents / np.linalg.norm(tangents, axis=1)[:, None]


def knot(edge_count: int) -> tuple[np.ndarray, np.ndarray]:
    """Vertices and triangles, with about this many edges."""
    sides = round(np.sqrt(edge_count / 3 / LENGTH_OVER_GIRTH))
    rings = round(edge_count / 3 / sides)
    points, tangents = centre_line(np.arange(rings) * (2 * np.pi / rings))
    outward = tangents[:, [1, 0, 2]] * (1, -1, 0) / np.hypot(tangents[:, 0], tangents[:, 1])[:, None]
    circle = TUBE_RADIUS * np.exp(2j * np.pi * np.arange(sides) / sides)
    frames = np.stack([outward, np.cross(tangents, outward)], axis=1)
    vertices = points[:, None] + np.column_stack([circle.real, circle.imag]) @ frames
    ring, side = np.divmod(np.arange(rings * sides), sides)
    steps = ((0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1))
    corners = [(ring + on) % rings * sides + (side + over) % sides for on, over in steps]
    return vertices.reshape(-1, 3).astype(np.float32), np.column_stack(corners).reshape(-1, 3)
