"""The bundle's window, on an X server."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).parents[2]


def look(user, script, **variables):
    return json.loads(user.probe("window", script, user.example("late-train"), **variables))


def tour(user, **variables):
    """The user has a viewer, which notes its environment."""
    (viewer := user.home / "bin" / "xdg-open").parent.mkdir(exist_ok=True)
    viewer.write_text(f"#!/bin/sh\nexport -p >noted && {shutil.which('mv')} noted viewer.env\n")
    viewer.chmod(0o755)
    return look(user, "tour", **variables)


def viewer_s_environment(user):
    return (user.home / "viewer.env").read_text("utf-8").replace('"', "'").splitlines()


def kernels(user):
    return {file: file.stat().st_mtime_ns for file in (user.home / ".cache" / "elicit").glob("kernels-*/*")}


def wait_until(condition, process):
    deadline = time.monotonic() + 300
    while not condition():
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(0.1)


def has_window(user, title):
    search = [shutil.which("xdotool"), "search", "--onlyvisible", "--name", title]
    return subprocess.run(search, env=user.environment | {"LC_ALL": "C.UTF-8"}, capture_output=True).returncode == 0


def test_the_first_start_shows_progress_and_the_second_compiles_nothing(newcomer):
    first = look(newcomer, "start")
    assert len([value for value in first["progress"] if 0 < value < 100]) >= 3
    assert not first["compiled here"]
    compiled = kernels(newcomer)
    [cache] = {file.parent for file in compiled}

    os.utime(newcomer.folder / "elicit")  # as copying the folder does
    os.utime(cache, (0, 0))
    process = newcomer.start(newcomer.example("screening-test"))
    wait_until(lambda: has_window(newcomer, "^Screening test"), process)
    wait_until(lambda: cache.stat().st_mtime > 0, process)  # it has asked for a kernel
    process.send_signal(signal.SIGINT)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", 130)

    again = look(newcomer, "start")
    assert (again["progress"], again["compiled here"]) == ([], False)
    assert kernels(newcomer) == compiled


def test_it_has_all_its_parts_and_takes_none_from_the_build(user):
    seen = tour(user)
    assert (seen["platform"], seen["icon"], seen["glyph"], seen["sampler's view"]) == ("xcb", True, True, True)
    assert "Elicit" in seen["manual"]
    assert sorted(seen["lessons"]) == sorted(file.name for file in (ROOT / "resources" / "lessons").glob("*.toml"))
    outside = [Path(file) for file in seen["libraries"] if not Path(file).is_relative_to(user.folder)]
    assert outside
    assert [file for file in outside if file.is_relative_to(ROOT) or "python" in str(file) or "Qt6" in file.name] == []
    inherited = [line for line in viewer_s_environment(user) if "export _PYI_" not in line]  # PyInstaller's own
    assert [line for line in inherited if str(user.folder) in line] == []


def test_a_viewer_gets_the_user_s_own_library_path(user):
    tour(user, LD_LIBRARY_PATH="/opt/mine")
    lines = viewer_s_environment(user)
    assert [line for line in lines if "LD_LIBRARY" in line] == ["export LD_LIBRARY_PATH='/opt/mine'"]


def test_with_no_display_it_points_to_the_command(user):
    process = user.start(DISPLAY="")
    assert "elicit run FILE" in process.communicate(timeout=60)[1]
    assert process.returncode == 1
