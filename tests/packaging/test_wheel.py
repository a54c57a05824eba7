"""Installs from a wheel and from a git URL, used outside the checkout. Nothing is downloaded."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from importlib.metadata import distributions
from pathlib import Path

import pytest

from support.processes import DRIVER, linux_only

ROOT = Path(__file__).parents[2]
PACKAGES = {"elicit": "elicit", "ui": "elicit_ui", "resources": "elicit_resources", "docs": "elicit_manual"}
UNTIL_SETTLED = """
def leave_if_settled(window=window):
    if window.live.settled and window.close():
        print(*(sys.modules[name].__file__ for name in ("elicit", "elicit_ui", "elicit_resources")), sep="\\n")
window.live.updated.connect(leave_if_settled)
"""


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """With the folders that must not be installed."""
    copy = tmp_path_factory.mktemp("source")
    for folder in (*PACKAGES, "benchmarks", "packaging", "tests"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def as_wheel(source):
    run(sys.executable, "-c", "from setuptools import build_meta; build_meta.build_wheel('dist')", folder=source)
    [built] = (source / "dist").glob("*.whl")
    return built


def as_git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = "git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"
    for command in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "All"]):
        run(*git, *command, folder=source)
    return f"git+{source.as_uri()}"


@pytest.fixture(scope="module", params=[as_wheel, as_git_url])
def installed(request, source, tmp_path_factory):
    """The folders of an environment that has Elicit, and borrows its dependencies from this one."""
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, symlinks=os.name == "posix")
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    # The .pth files in a folder that is added so are not run, which keeps the editable install out.
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    options = "--no-index", "--no-deps", "--no-compile", "--no-build-isolation", "--ignore-installed"
    run(Path(paths["scripts"], "python"), "-m", "pip", "install", *options, request.param(source), folder=home)
    return {name: Path(path) for name, path in paths.items()}


def test_it_holds_every_module_and_resource_under_names_of_its_own(source, installed):
    expected = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for folder, package in PACKAGES.items()
        for path in (source / folder).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    [distribution] = distributions(path=[str(installed["purelib"])])
    held = {file.as_posix() for file in distribution.files if not file.parts[0].endswith(("..", ".dist-info"))}
    assert held == expected
    assert {name.split("/")[0] for name in held} == set(PACKAGES.values())
    assert {name.rpartition("/")[0] for name in held} >= {"elicit_resources/examples", "elicit_resources/icons"}


def test_elicit_run_works_from_it(installed, tmp_path):
    (tmp_path / "study.txt").write_text("P(A) = 35 of 50\n? P(A)\n")
    output = run(installed["scripts"] / "elicit", "run", "study.txt", "--json", "--seed", "1", folder=tmp_path)
    [query] = json.loads(output)["queries"]
    assert query["mean"] == pytest.approx(36 / 52, abs=5 * query["sd"] / query["ess"] ** 0.5)


@linux_only
def test_its_window_settles_on_the_example_with_nothing_from_the_checkout(installed, tmp_path, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    title, *files = run(installed["scripts"] / "python", "-c", DRIVER, UNTIL_SETTLED, folder=tmp_path).splitlines()
    assert title == "Late train (example) – Elicit"
    assert [Path(file).is_relative_to(installed["purelib"]) for file in files] == [True] * 3
