"""Displacements that change with time."""

from bisect import bisect_right
from dataclasses import dataclass

from viewer.geometry.displacement import Displacement, blended
from viewer.geometry.quaternion import Quaternion
from viewer.geometry.vectors import Triple


def eased(share: float) -> float:
    """From 0 to 1, starting and ending at rest."""
    share = min(max(share, 0.0), 1.0)
    return share * share * (3 - 2 * share)


@dataclass(frozen=True)
class Spin:
    axis: Triple
    degrees_per_second: float

    @property
    def period_seconds(self) -> float:
        return 360 / abs(self.degrees_per_second) if abs(self.degrees_per_second) > 1e-9 else 0.0

    def at(self, seconds: float) -> Displacement:
        return Displacement(rotation=Quaternion.from_axis_angle(self.axis, degrees=self.degrees_per_second * seconds))


@dataclass(frozen=True)
class KeyFrames:
    """Eases from each key to the next, the short way round, and starts again after the last."""

    seconds: tuple[float, ...]  # rising, and at least two
    displacements: tuple[Displacement, ...]

    @property
    def period_seconds(self) -> float:
        return self.seconds[-1]

    def at(self, seconds: float) -> Displacement:
        seconds = seconds % self.period_seconds or min(seconds, self.period_seconds)
        index = min(max(bisect_right(self.seconds, seconds), 1), len(self.seconds) - 1)
        start, end = self.displacements[index - 1 : index + 1]
        share = eased((seconds - self.seconds[index - 1]) / (self.seconds[index] - self.seconds[index - 1]))
        return blended(start, end, share)


Joint = Spin | KeyFrames
