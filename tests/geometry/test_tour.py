from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from viewer import Observer, Quaternion
from viewer.geometry.poses import position_of, standing
from viewer.geometry.tour import Tour, descriptor_poses


def random_poses(seed):
    chance = np.random.default_rng(seed)
    return [
        standing(chance.normal(size=3) * 10, Quaternion.from_wxyz(chance.normal(size=4)).normalized()) for _ in range(6)
    ]


def rates(tour, seconds, step):
    start, end = tour.pose(seconds), tour.pose(seconds + step)
    turn = Rotation.from_quat(end.rotation.xyzw).inv() * Rotation.from_quat(start.rotation.xyzw)
    return np.concatenate([position_of(end) - position_of(start), turn.as_rotvec()]) / step


@pytest.mark.parametrize("seed", range(8))
def test_a_tour_passes_through_its_poses_with_continuous_velocity(seed):
    poses = random_poses(seed)
    tour = Tour(poses, speed=5)
    for seconds, pose in zip(tour.times, poses, strict=True):
        assert position_of(tour.pose(seconds)) == pytest.approx(position_of(pose))
        assert tour.pose(seconds).rotation.degrees_to(pose.rotation) < 1e-9
        assert rates(tour, seconds, 1e-6) == pytest.approx(rates(tour, seconds, -1e-6), abs=1e-3)
    assert min(np.linalg.norm(rates(tour, seconds, 1e-6)) for seconds in tour.times[1:-1]) > 0.1


def test_a_loop_does_not_stop_where_it_closes():
    poses = random_poses(1)
    tour = Tour([*poses, poses[0]], speed=5, seconds=12)
    assert rates(tour, 0, 1e-6) == pytest.approx(rates(tour, 12, -1e-6), abs=1e-3)
    assert np.linalg.norm(rates(tour, 0, 1e-6)) > 0.1


def test_never_the_long_way_round():
    turns = [Quaternion.from_axis_angle("z", degrees=degrees) for degrees in (10, 350, 300 - 720)]
    tour = Tour([standing((0, 0, 0), q) for q in turns], speed=1)
    poses = [tour.pose(seconds).rotation for seconds in np.linspace(0, tour.seconds, 200)]
    assert sum(map(Quaternion.degrees_to, poses, poses[1:])) == pytest.approx(70)


def test_a_descriptors_full_roll_is_flown_in_full():
    tour = Tour(descriptor_poses(Observer().observer_from_world, "roll left 360, forward 2", "z"), speed=1)
    poses = [tour.pose(seconds) for seconds in np.linspace(0, tour.seconds, 400)]
    assert sum(a.rotation.degrees_to(b.rotation) for a, b in pairwise(poses)) == pytest.approx(360)
    assert position_of(poses[-1]) == pytest.approx([-1, 0, 0])
