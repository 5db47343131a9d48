"""Names the mistakes that lie between two noisy trajectories.

A fix is scored by the logarithms of the angle and position errors that it leaves, as their likelihood would be when
the noise is unknown, plus a penalty for each mistake that it assumes. Doing nothing competes on the same terms.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viewer.geometry import batch
from viewer.scene.trajectory import Trajectory
from viewer.verify import alignment
from viewer.verify.alignment import Errors, Series
from viewer.verify.catalogue import chance
from viewer.verify.cause import Cause, in_words
from viewer.verify.matching import Pairs, by_time
from viewer.verify.offsets import fitted
from viewer.verify.repair import Repair, Step
from viewer.verify.shortlist import shortlist
from viewer.verify.time_offset import likely_offsets, time_step

_SEARCHED_POSES = 150
_FEWEST_TO_FIT = 3
_MOST_NOISE_DEGREES = 15
_NOISE_SHARE_OF_MOTION = 0.4
_LUCK = 1e-2
_TIE = 0.12
_MOST_CAUSES = 4


@dataclass(frozen=True, kw_only=True)
class TrajectoryCause(Cause):
    before: Errors | None  # None where no poses matched
    after: Errors
    matched: int  # after the fix


@dataclass(frozen=True)
class Standard:
    """How two trajectories are compared."""

    align: str
    tolerance: Errors

    def is_met(self, errors: Errors) -> bool:
        angles_agree = errors.angle_rmse_degrees <= self.tolerance.angle_rmse_degrees
        return angles_agree and (errors.position_rmse or 0) <= (self.tolerance.position_rmse or 0)

    def score(self, errors: Errors) -> float:
        """Far below the tolerance there is nothing more to gain."""
        angle = math.hypot(errors.angle_rmse_degrees, self.tolerance.angle_rmse_degrees / 10, 1e-5)
        position = math.hypot(errors.position_rmse or 0, (self.tolerance.position_rmse or 0) / 10, 1e-6)
        return math.log(angle) + math.log(position)


@dataclass(frozen=True)
class _Trial:
    score: float
    steps: Sequence[Step]
    pairs: Pairs


def paired(expected: Trajectory, actual: Trajectory, pairs: Pairs) -> tuple[Series, Repair]:
    """Positions count only where both have them."""
    both = expected.positions is not None and actual.positions is not None
    ours, theirs = (Series(each.wxyz, each.positions if both else None) for each in (expected, actual))
    typed = None if actual.rpy_radians is None else actual.rpy_radians[pairs.actual]
    return ours.at(pairs.expected), Repair(theirs.at(pairs.actual), typed)


def trajectory_causes(
    expected: Trajectory, actual: Trajectory, pairs: Pairs, before: Errors | None, standard: Standard
) -> tuple[TrajectoryCause, ...]:
    trials = list(_trials(expected, actual, pairs, [], before, standard)) if before else []
    for offset in dict.fromkeys(likely_offsets(expected, actual)):
        assert expected.seconds is not None and actual.seconds is not None
        shifted = by_time(expected.seconds, actual.seconds + offset)
        if abs(offset) > 1e-3 and len(shifted) >= max(len(pairs) / 3, 2 * _FEWEST_TO_FIT):
            trials += _trials(expected, actual, shifted, [time_step(offset)], before, standard)

    trials.sort(key=lambda trial: trial.score)
    causes: list[TrajectoryCause] = []
    for trial in trials:
        if trial.score > trials[0].score + _TIE or len(causes) == _MOST_CAUSES:
            break
        if all(set(in_words(trial.steps)[0]) != set(cause.ids) for cause in causes):
            causes.append(_cause(expected, actual, trial, before, standard))
    if before and causes and standard.score(causes[0].after) >= standard.score(before):
        return ()  # the poses searched were not typical
    return tuple(replace(cause, tied=len(causes) > 1) for cause in causes)


def _trials(
    expected: Trajectory, actual: Trajectory, pairs: Pairs, last: list[Step], before: Errors | None, standard: Standard
) -> Iterator[_Trial]:
    """Those that beat doing nothing."""
    some = np.unique(np.linspace(0, len(pairs) - 1, _SEARCHED_POSES).round().astype(int))
    target, start = paired(expected, actual, Pairs(pairs.by, pairs.expected[some], pairs.actual[some]))
    motion = _motion(target)
    if not last:
        before = alignment.errors(target, start.series, standard.align)
    best = standard.score(before) if before else math.inf
    to_beat, floor = best, standard.score(Errors(0, 0))

    def judged(steps: list[Step], repair: Repair) -> Iterator[_Trial]:
        nonlocal best
        after = alignment.errors(target, repair.series, standard.align)
        score = standard.score(after) + _penalty(steps)
        if steps and score < to_beat and _is_convincing(steps, before, after, motion, standard):
            best = min(best, score)
            yield _Trial(score, steps, pairs)

    chains = [(chain, start.after(chain)) for chain in [[], *shortlist(target.wxyz, start)]]
    for chain, repair in chains:
        yield from judged([*chain, *last], repair)
    for chain, repair in chains if len(some) >= _FEWEST_TO_FIT else ():
        if len(chain) < 2 and floor + _penalty([*chain, *last]) + 0.5 < best + _TIE:
            for fit in fitted(target, repair.series, standard.align):
                yield from judged([*chain, *fit, *last], repair.after(fit))


def _is_convincing(steps: list[Step], before: Errors | None, after: Errors, motion: Errors, standard: Standard) -> bool:
    """Less error is not enough: what is left must look like noise, and not like the best of many wrong guesses."""
    angle, tolerance = after.angle_rmse_degrees, standard.tolerance
    if angle > max(_MOST_NOISE_DEGREES, tolerance.angle_rmse_degrees):
        return False
    turns_alike = angle <= _NOISE_SHARE_OF_MOTION * motion.angle_rmse_degrees
    moves_alike = (after.position_rmse or 0) < _NOISE_SHARE_OF_MOTION * (motion.position_rmse or 0)
    if before is None:
        return turns_alike or moves_alike
    if angle > before.angle_rmse_degrees / 1.5:  # it is the positions that gain
        return moves_alike or standard.is_met(after)
    rivals = tuple(step.rivals for step in steps if step.rivals)
    if len(rivals) < len(steps):
        return turns_alike or moves_alike or standard.is_met(after)
    # A body that hardly turns is one rotation, however many rows it has.
    return turns_alike or chance(angle, before.angle_rmse_degrees, rivals) <= _LUCK


def _motion(series: Series) -> Errors:
    """The errors of a pose that stays in the middle."""
    degrees = np.degrees(batch.radians_between(alignment.mean_rotation(series.wxyz), series.wxyz))
    return Errors(alignment.rms(degrees), None if series.positions is None else alignment.radius(series.positions))


def _penalty(steps: Sequence[Step]) -> float:
    return sum(step.penalty for step in steps)


def _cause(
    expected: Trajectory, actual: Trajectory, trial: _Trial, before: Errors | None, standard: Standard
) -> TrajectoryCause:
    target, start = paired(expected, actual, trial.pairs)
    repair = start.after(trial.steps)
    after = alignment.errors(target, repair.series, standard.align)
    ids, title, explanation = in_words(trial.steps)
    return TrajectoryCause(
        ids=ids,
        title=title,
        explanation=explanation,
        fix=repair.fix,
        residual_degrees=after.angle_rmse_degrees,
        before=before,
        after=after,
        matched=len(trial.pairs),
    )
