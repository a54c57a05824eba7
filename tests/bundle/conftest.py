"""The archive that packaging/bundle has built, unpacked outside the checkout, for a user who has no Python."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class User:
    """One with an empty home, and nothing on the PATH."""

    def __init__(self, folder, home, display):
        self.folder, self.home = folder, home
        self.environment = {"HOME": str(home), "PATH": str(home / "bin"), "DISPLAY": display}
        self.processes = []

    def start(self, *arguments, program="elicit", **variables):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        command = [self.folder / program, *arguments]
        self.processes.append(subprocess.Popen(command, cwd=self.home, env=self.environment | variables, **pipes))
        return self.processes[-1]

    def run(self, *arguments, **options):
        process = self.start(*arguments, **options)
        out, errors = process.communicate(timeout=400)
        assert process.returncode == 0, out + errors
        assert "Traceback" not in errors, errors
        return out

    def probe(self, script, *arguments, **variables):
        """Runs one of the scripts on the bundle's modules."""
        copy = shutil.copy(Path(__file__).with_name("scripts") / f"{script}.py", self.home)
        return self.run(copy, *arguments, program="elicit-probe", **variables)

    def example(self, name):
        return self.folder / "_internal" / "elicit_resources" / "examples" / f"{name}.elicit"


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("only the bundle for Linux has a test")
    archives = sorted((ROOT / "dist").glob("elicit-*.tar.gz"), key=os.path.getmtime)
    assert archives, "There is no bundle. packaging/test-bundle builds one and tests it."
    place = tmp_path_factory.mktemp("bundle") / "My programs ß"
    place.mkdir()
    subprocess.run(["tar", "-xf", archives[-1], "-C", place], check=True)
    shutil.copy(ROOT / "build" / "pyinstaller" / "elicit" / "elicit-probe", place / "elicit")
    yield place / "elicit"
    shutil.rmtree(place)


@pytest.fixture(scope="session")
def display():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield f":{int(server.stdout.readline())}"
        server.terminate()


@pytest.fixture
def newcomer(folder, display, tmp_path):
    user = User(folder, tmp_path, display)
    yield user
    for process in user.processes:
        with process:
            process.kill()


@pytest.fixture
def user(newcomer, tmp_path_factory):
    """Such users share their compiled kernels."""
    newcomer.environment["XDG_CACHE_HOME"] = str(tmp_path_factory.getbasetemp() / "cache")
    return newcomer
