"""An export that fails or is stopped leaves the old file whole, and input that would explode is refused at once."""

import resource
import signal
import subprocess
import sys

import pytest

from tests.desktop import wait_for

QUATVIEW = [sys.executable, "-m", "viewer"]


@pytest.mark.parametrize("suffix", ["png", "svg", "gif", "mp4"])
def test_a_full_disk(gl, tmp_path, suffix):
    (output := tmp_path / f"old.{suffix}").write_text("old")
    film = ["--seconds", "0.3"] * (suffix in ("gif", "mp4"))
    done = subprocess.run(
        [*QUATVIEW, "render", "city", "--size", "480x360", *film, "-o", output],
        capture_output=True,
        text=True,
        env={"MESA_SHADER_CACHE_DISABLE": "true", "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)),
    )
    assert (done.returncode, "cannot write" in done.stderr) == (2, True), done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("suffix", "number"), [("gif", signal.SIGINT), ("mp4", signal.SIGINT), ("gif", signal.SIGTERM)]
)
def test_an_interrupt(gl, tmp_path, suffix, number):
    (output := tmp_path / f"old.{suffix}").write_text("old")
    with subprocess.Popen(
        [*QUATVIEW, "render", "city", "--size", "320x240", "--seconds", "500", "-o", output],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_for(
            lambda: any(path.is_file() and path.stat().st_size for path in tmp_path.glob(".quatview-*")), "the film"
        )
        process.send_signal(number)
        assert (process.wait(60), process.stderr.read()) == (128 + number, b"")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def nested_includes():
    files = {
        f"{depth}.toml": "node = [" + f'{{ scene = "{depth + 1}.toml", spin.degrees_per_second = 1 }},' * 40 + "]"
        for depth in range(6)
    }
    return files | {"6.toml": 'node = [{ shape = "box" }]'}


EXPLOSIONS = {
    "includes that multiply": (nested_includes(), "too many instances"),
    "includes in a cycle": (
        {"0.toml": 'node = [{ scene = "1.toml" }]', "1.toml": 'node = [{ scene = "0.toml" }]'},
        "cycle",
    ),
    "a long chain of includes": (
        {f"{n}.toml": f'node = [{{ scene = "{n + 1}.toml" }}]' for n in range(50)},
        "nested over",
    ),
    "repeats of repeats": (
        {"0.toml": 'node = [{ shape = "box", repeat = [' + "{ count = 9999 }," * 9 + "] }]"},
        "too many",
    ),
    "repeats of nothing": ({"0.toml": "node = [{ repeat = [" + "{ count = 99999 }," * 900 + "] }]"}, "nothing to draw"),
    "many dense shapes": (
        {"0.toml": 'node = [{ shape = "sphere", segments = 512, repeat.count = 9999 }]'},
        "too many vertices",
    ),
    "many different dense shapes": (
        {
            "0.toml": "node = ["
            + "".join(f'{{ shape = "torus", segments = 512, sides = 512, radius = {n + 1} }},' for n in range(9000))
            + "]"
        },
        "too many",
    ),
    "a deep tree": (
        {
            "0.toml": 'node = [{ name = "0" },'
            + "".join(f'{{ name = "{n + 1}", parent = "{n}" }},' for n in range(5000))
            + "]"
        },
        "deep",
    ),
    "a huge file": ({"0.toml": "#" * 5_000_000}, "too large"),
    "formulas that multiply": (
        {
            "0.toml": 'let.a0 = "t"\n'
            + "".join(f'let.a{n + 1} = "at(a{n}, 0) + at(a{n}, 1)"\n' for n in range(35))
            + 'step = [{ caption = "{a35}" }]'
        },
        "too many formula steps",
    ),
}


@pytest.mark.parametrize("case", EXPLOSIONS)
def test_refusal_under_a_cap_on_memory_and_time(tmp_path, case):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    files, complaint = EXPLOSIONS[case]
    for name, text in files.items():
        (tmp_path / name).write_text("format = 1\n" + text)
    command, environment = [*QUATVIEW, "info", tmp_path / "0.toml"], {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, preexec_fn=cap)
    assert (done.returncode, complaint in done.stderr, ".toml" in done.stderr) == (2, True, True), done.stderr
