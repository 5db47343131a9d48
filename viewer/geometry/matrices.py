"""Tells a rotation matrix from what only looks like one."""

import numpy as np

from viewer.geometry.vectors import Floats

ROUNDING = 0.03  # lets through a matrix printed to two places


def rotation_fault(matrix: Floats) -> str | None:
    """Why a finite 3x3 matrix is no rotation, or None if it is one up to rounding."""
    largest = float(np.abs(matrix).max())
    if largest == 0:
        return "the matrix is zero, not a rotation"
    shape = matrix / largest
    stretches = np.linalg.svd(shape, compute_uv=False)
    if stretches[-1] < 1e-6 * stretches[0]:
        return "the determinant is 0: the matrix flattens space, so it is not a rotation"
    if (determinant := float(np.linalg.det(shape))) < 0:
        return f"the determinant is {determinant * largest * largest * largest:.3g}: a reflection, not a rotation"
    if all(abs(stretch * largest - 1) <= ROUNDING for stretch in stretches.tolist()):
        return None
    for lines, name in ((shape.T, "columns"), (shape, "rows")):
        lengths = np.linalg.norm(lines, axis=1)
        if np.abs(lines @ lines.T / np.outer(lengths, lengths) - np.eye(3)).max() <= ROUNDING / 2:
            listed = ", ".join(f"{size * largest:.3g}" for size in lengths.tolist())
            return f"the matrix has scale: its {name} have lengths {listed}, not 1"
    return "the matrix has shear: its columns are not at right angles"
