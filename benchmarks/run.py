"""`make bench`: quatview against PyVista and against itself, as ratios within one run. Linux only."""

import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from benchmarks.xvfb import virtual_display

ROUNDS = 3
_WRITE = "import sys, trimesh; from benchmarks.knot import knot; " + (
    "trimesh.Trimesh(*knot(int(sys.argv[1])), process=False).export(sys.argv[2])"
)

Row = tuple[str, str, float, float, str, float]  # what, unit, ours, the other, "≥" or "≤", and the target ratio


def run(*arguments: object) -> tuple[float, float, str]:
    """Seconds from start to exit, peak memory in MB, and standard output."""
    began = time.perf_counter()
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - began, usage.ru_maxrss / 1024, output


def probe(*arguments: object) -> Any:
    return json.loads(run("-m", "benchmarks.probes", *arguments)[2])


def medians(*measures: Callable[[], Sequence[float] | float]) -> list[list[float]]:
    """The measures take turns, so that a slow spell of the machine falls on them all."""
    rounds = [[measure() for measure in measures] for _ in range(ROUNDS)]
    columns = ([[each] if isinstance(each, float) else each for each in column] for column in zip(*rounds, strict=True))
    return [[statistics.median(figures) for figures in zip(*column, strict=True)] for column in columns]


def first_picture(path: Path) -> Sequence[float]:
    view = ["--at", "0,0,15", "--look-at", "0,0,0", "--up", "y", "--fov", "30"]
    picture = ["--style", "all", "--bare", "--no-antialias", "-o", path.with_suffix(".png")]
    return run("-m", "viewer", "render", path, *view, *picture)[:2]


def pyvista_first_picture(path: Path) -> Sequence[float]:
    return run("-m", "benchmarks.probes", "pyvista_first_picture", path, path.with_suffix(".png"))[:2]


def rows(folder: Path) -> Iterator[Row]:
    small, large = folder / "1M.ply", folder / "10M.ply"
    for count, path in [(10**7, large), *((10**6, small.with_suffix(suffix)) for suffix in (".ply", ".stl", ".obj"))]:
        run("-c", _WRITE, count, path)

    (ours,), (wireframe,), (edges,), (hidden,), (their_hidden,) = medians(
        lambda: probe("render_frame", small, "all"),
        lambda: probe("pyvista_frame", small, "wireframe"),
        lambda: probe("pyvista_frame", small, "edges"),
        lambda: probe("render_frame", small, "hidden"),
        lambda: probe("pyvista_frame", small, "hidden"),
    )
    yield "`render`, every edge, against PyVista's wireframe style", "ms", ours, wireframe, "≥", 8
    yield "the same, against its extracted edges", "ms", ours, edges, "≥", 4
    yield "hidden lines removed, against PyVista's", "ms", hidden, their_hidden, "≥", 4

    for path in (small, small.with_suffix(".stl"), small.with_suffix(".obj")):
        mine, theirs = medians(lambda path=path: first_picture(path), lambda path=path: pyvista_first_picture(path))
        kind = path.suffix[1:].upper()
        yield f"start to first picture, {kind}, against PyVista", "s", mine[0], theirs[0], "≤", 0.5
        yield f"peak memory, {kind}, against PyVista", "MB", mine[1], theirs[1], "≤", 0.7

    many, few = medians(lambda: first_picture(large), lambda: first_picture(small))
    yield "start to first picture, 10M edges against 1M", "s", many[0], few[0], "≤", 12
    yield "peak memory, 10M edges against 1M", "MB", many[1], few[1], "≤", 12

    things = (large, small, "city", "empty")
    many, few, city, empty = medians(*(lambda thing=thing: probe("window_frame", thing) for thing in things))
    what = f"moving frame in the window, 10M edges ({many[1]:.0%} drawn) against 1M ({few[1]:.0%})"
    yield what, "ms", many[0], few[0], "≤", 1.5
    yield "moving frame of `city`, panel on, against an empty frame", "ms", city[0], empty[0], "≤", 5

    for style in ("all", "hidden"):
        ((fast, plain),) = medians(lambda style=style: probe("inside_frames", small, style))
        yield f"flying inside the model, `{style}`, against the GL 3.3 path", "ms", fast, plain, "≤", 1


def main() -> None:
    with virtual_display() as display, tempfile.TemporaryDirectory() as folder:
        os.environ["DISPLAY"] = display
        run("-m", "compileall", "-q", "viewer")  # as installing does, and did for PyVista
        report = json.loads(run("-m", "viewer", "doctor", "--json")[2])
        peer = run("-c", "import pyvista; print(pyvista.__version__)")[2].strip()
        print(f"{os.cpu_count()} cores, {platform.machine()}; PyVista {peer}")
        print(f"{report['renderer']}; OpenGL {report['gl_version']}")
        print("\n| | quatview | against | ratio | target |\n|---|---|---|---|---|")
        for what, unit, ours, other, relation, target in rows(Path(folder)):
            ratio = other / ours if relation == "≥" else ours / other
            verdict = "" if (ratio >= target if relation == "≥" else ratio <= target) else " (missed)"
            shown = f"{ratio:.1f}× as fast" if relation == "≥" else f"{ratio:.2f}"
            print(
                f"| {what} | {ours:.3g} {unit} | {other:.3g} {unit} | {shown} | {relation} {target}{verdict} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
