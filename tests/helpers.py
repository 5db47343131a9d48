"""What tests of several packages share."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

ROOT = Path(__file__).resolve().parents[1]

AWKWARD = {
    "identity": Rotation.identity(),
    "tiny": Rotation.from_rotvec([1e-9, 0, 0]),
    "half turn about x": Rotation.from_quat([1, 0, 0, 0]),
    "half turn about y": Rotation.from_quat([0, 1, 0, 0]),
    "half turn about z": Rotation.from_quat([0, 0, 1, 0]),
    "half turn, skew": Rotation.from_quat([1, -2, 3, 0]),
    "nearly a half turn": Rotation.from_rotvec(np.array([2, -1, 2]) / 3 * (np.pi - 1e-9)),
    "pitch up": Rotation.from_euler("ZYX", [30, 90, 10], degrees=True),
    "pitch down": Rotation.from_euler("ZYX", [-70, -90, 40], degrees=True),
    "quarter turn": Rotation.from_euler("z", 90, degrees=True),
    "axes cycled": Rotation.from_quat([0.5, 0.5, 0.5, 0.5]),
    "negative w": Rotation.from_quat([0.1, 0.2, 0.3, -0.9]),
}


def unavailable(reason):
    """Skip for want of a tool, or fail where every tool is meant to be there."""
    (pytest.fail if os.environ.get("QUATVIEW_REQUIRE_TOOLS") else pytest.skip)(reason)


def require_programs(*names):
    for name in names:
        if not shutil.which(name):
            unavailable(f"{name} is not installed")


def degrees_apart(q, rotation):
    """Between one of our quaternions and a SciPy rotation, as SciPy measures it."""
    return np.degrees((Rotation.from_quat(q.xyzw).inv() * rotation).magnitude())
