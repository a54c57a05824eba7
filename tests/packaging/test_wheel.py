"""The wheel, built from a copy of the source and used outside the checkout. Nothing is downloaded."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = {"elicit": "elicit", "ui": "elicit_ui", "resources": "elicit_resources", "docs": "elicit_manual"}


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for folder in PACKAGES:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source):
    run(sys.executable, "-c", "from setuptools import build_meta; build_meta.build_wheel('dist')", folder=source)
    [built] = (source / "dist").glob("*.whl")
    return built


@pytest.fixture(scope="module")
def scripts(wheel, tmp_path_factory):
    """The programs of an environment that has the wheel, and borrows its dependencies from this one."""
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, symlinks=os.name == "posix")
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    pip = sys.executable, "-m", "pip", "--python", home
    run(*pip, "install", "--no-index", "--no-deps", "--no-compile", wheel, folder=home)
    # The .pth files in a folder that is added so are not run, which keeps the editable install out.
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    return Path(paths["scripts"])


def test_it_holds_every_module_example_and_icon_under_names_of_its_own(source, wheel):
    expected = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for folder, package in PACKAGES.items()
        for path in (source / folder).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert held == expected
    assert {name.split("/")[0] for name in held} == set(PACKAGES.values())
    assert {name.rpartition("/")[0] for name in held} >= {"elicit_resources/examples", "elicit_resources/icons"}


def test_elicit_run_works_from_it(scripts, tmp_path):
    (tmp_path / "study.txt").write_text("P(A) = 35 of 50\n? P(A)\n")
    result = json.loads(run(scripts / "elicit", "run", "study.txt", "--json", "--seed", "1", folder=tmp_path))
    [query] = result["queries"]
    assert query["mean"] == pytest.approx(36 / 52, abs=5 * query["sd"] / query["ess"] ** 0.5)


def test_the_window_s_code_imports_from_it_and_not_from_the_checkout(scripts, tmp_path):
    code = "import elicit, elicit_resources, elicit_ui.window as w; print(elicit.__file__, w.__file__, sep='\\n')"
    files = run(scripts / "python", "-c", code, folder=tmp_path).splitlines()
    assert [Path(file).is_relative_to(scripts.parent) for file in files] == [True, True]
