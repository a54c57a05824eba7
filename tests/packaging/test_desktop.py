"""The bundle's install script and desktop files, around a program that only notes its arguments."""

import runpy
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support.processes import linux_only

pytestmark = linux_only
BUNDLING = Path(__file__).parents[2] / "packaging" / "bundling"
TYPE = "application/x-elicit-study"


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"it needs {', '.join(programs)}")


@pytest.fixture
def home(tmp_path):
    (home := tmp_path / "a home").mkdir()
    return home


@pytest.fixture
def run(home):
    def run(*command, status=0):
        environment = {"HOME": str(home), "PATH": "/usr/bin:/bin", "LC_ALL": "C.UTF-8"}
        done = subprocess.run(command, cwd=home, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return run


def unpack(folder):
    shutil.copytree(BUNDLING / "linux", folder)
    (folder / "_internal").mkdir()
    for name in ("elicit.svg", "elicit.png"):
        (folder / "desktop" / name).touch()
    (folder / "elicit").write_text('#!/bin/sh\nprintf "%s\\n" "$0" "$@"\n')
    (folder / "elicit").chmod(0o755)
    return folder


def traces(home):
    return sorted(path.name for path in (home / ".local").rglob("*elicit*"))


def test_every_system_is_told_the_same_type():
    entry = (BUNDLING / "linux/desktop/elicit.desktop").read_text().splitlines()
    [kind] = ElementTree.parse(BUNDLING / "linux/desktop/elicit.xml").getroot()
    [declared] = runpy.run_path(str(BUNDLING / "macos.py"))["INFO"]["UTExportedTypeDeclarations"]
    assert f"MimeType={TYPE};" in entry
    assert (kind.get("type"), kind.find("{*}glob").get("pattern")) == (TYPE, "*.elicit")
    assert declared["UTTypeTagSpecification"] == {"public.filename-extension": ["elicit"], "public.mime-type": TYPE}


@needs("gio", "update-mime-database", "update-desktop-database", "desktop-file-validate")
@pytest.mark.parametrize("name", ["My programs ß", 'it\'s "100%" $HOME `a` \\n & b'])
def test_a_study_opens_with_it_wherever_it_is(home, run, name):
    folder = unpack(home / name)
    run(folder / "install")
    (study := home / "my study.elicit").write_text("{}")
    entry = home / ".local/share/applications/elicit.desktop"
    assert run("desktop-file-validate", entry) == ""
    assert f"content-type: {TYPE}" in run("gio", "info", "--attributes", "standard::content-type", study)
    assert run("gio", "mime", TYPE).splitlines()[0].endswith(": elicit.desktop")
    assert run("gio", "launch", entry, study).splitlines() == [str(folder / "elicit"), str(study)]


def test_a_newer_copy_takes_over_and_only_it_is_removed(home, run):
    old, new = unpack(home / "old"), unpack(home / "new one")
    run(old / "install")
    run(new / "install")
    assert "Nothing was removed" in run(old / "install", "--remove", status=1)
    assert (home / ".local/bin/elicit").resolve() == new / "elicit"
    assert set(traces(home)) >= {"elicit", "elicit.desktop", "elicit.png", "elicit.svg", "elicit.xml"}
    run(new.rename(home / "moved") / "install", "--remove")
    assert traces(home) == []


def test_another_program_of_that_name_is_left_alone(home, run):
    (command := home / ".local/bin/elicit").parent.mkdir(parents=True)
    command.write_text("from pip")
    folder = unpack(home / "elicit")
    assert "left alone" in run(folder / "install")
    assert "Usage" in run(folder / "install", "--help", status=2)
    run(folder / "install", "--remove")
    assert (traces(home), command.read_text()) == (["elicit"], "from pip")
