"""The set-up script, on a pretended machine whose package managers only take notes."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the script's system packages are Linux's")
ROOT = Path(__file__).parents[2]

# The real interpreter, except that it runs no module and loads every library but those named in $MISSING.
PYTHON = f"""
case $1 in
    -m) echo "python $*" >>"$LOG" ;;
    -) PYTHONPATH=$HOME exec "{sys.executable}" -S "$@" ;;
    *) [[ $2 != *"import ${{NO_MODULE:-nothing}}"* ]] && exec "{sys.executable}" -S "$@" ;;
esac
"""
CTYPES = """
import os
def CDLL(name):
    if name in os.environ.get("MISSING", ""):
        raise OSError(name)
"""
NOTE = 'echo "${0##*/} $*" >>"$LOG"'


class Machine:
    def __init__(self, home):
        self.home, self.clone, self.bin = home, home / "a clone", home / "bin"
        shutil.copytree(ROOT / "packaging", self.clone / "packaging")
        shutil.copy(ROOT / "pyproject.toml", self.clone)
        (home / "ctypes.py").write_text(CTYPES)
        self.add(self.clone / ".venv/bin/python", PYTHON)
        for name in ("elicit", "pytest"):
            self.add(self.clone / ".venv/bin" / name, NOTE)
        self.add("id", "echo 1000")
        self.add("fc-list", "echo a font")
        for tool in ("bash", "env", "dirname", "uname", "awk", "sed", "grep", "cksum"):
            (self.bin / tool).symlink_to(shutil.which(tool))

    def add(self, program, script=NOTE):
        path = self.bin / program
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"#!{shutil.which('bash')}\n{script}\n")
        path.chmod(0o755)

    def run(self, script, *arguments, **environment):
        """The exit status, the messages, and the programs that were called."""
        log = self.home / "log"
        log.write_text("")
        environment |= {"PATH": str(self.bin), "HOME": str(self.home), "LOG": str(log)}
        command = [self.clone / "packaging" / script, *arguments]
        done = subprocess.run(command, env=environment, cwd=self.home, capture_output=True, text=True)
        return done.returncode, done.stderr, log.read_text().splitlines()


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


def test_the_project_is_installed_once_and_again_when_its_needs_change(machine):
    def installs(script):
        return [call.split()[-1] for call in machine.run(script)[2] if "pip install" in call]

    assert [installs(script) for script in ("start", "start", "test", "test", "start")] == [
        ["."],
        [],
        [".[dev]"],
        [],
        [],
    ]
    (machine.clone / "pyproject.toml").write_text("changed")
    assert installs("start") == ["."]


def test_the_sampler_is_compiled_before_the_window_starts(machine):
    assert machine.run("start")[2][-2:] == ["python -m elicit.samplers.precompile", "elicit "]


def test_arguments_are_passed_on(machine):
    assert machine.run("start", "run", "a.txt")[2][-1] == "elicit run a.txt"
    expected = "pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal -k links"
    assert machine.run("test", "-k", "links")[2][-1] == expected


def test_apt_installs_only_what_is_missing_and_needed(machine):
    machine.add("apt-get")
    machine.add("sudo", '"$@"')
    install = "apt-get install -qq --no-install-recommends"
    assert f"{install} libegl1 libxcb-cursor0" in machine.run("start", MISSING="libEGL.so.1 libxcb-cursor.so.0")[2]
    assert f"{install} libegl1" in machine.run("test", MISSING="libEGL.so.1 libxcb-cursor.so.0")[2]
    assert [call for call in machine.run("start")[2] if "compile" not in call] == ["elicit "]


@pytest.mark.parametrize(
    ("manager", "advice"),
    [
        ("apt-get", "sudo apt-get install libxcb-cursor0"),
        ("dnf", "sudo dnf install 'libxcb-cursor.so.0()(64bit)'"),
        ("pacman", "sudo pacman -S xcb-util-cursor"),
        ("unknown", "libxcb-cursor.so.0"),
    ],
)
def test_what_it_cannot_install_it_names(machine, manager, advice):
    machine.add(manager)
    status, message, calls = machine.run("start", MISSING="libxcb-cursor.so.0")
    assert (status, message.splitlines()[-1].strip(), calls) == (1, advice, [])


def test_an_old_python_is_named_and_a_missing_venv_module_too(machine):
    (machine.clone / ".venv/bin/python").unlink()
    machine.add("python3", "exit 1")
    assert "Python 3.11 or later" in machine.run("start")[1]
    machine.add("python3.12", PYTHON)
    machine.add("apt-get")
    assert f"install python3.{sys.version_info.minor}-venv" in machine.run("start", NO_MODULE="ensurepip")[1]


def test_the_lowest_versions_are_those_of_pyproject(machine):
    machine.add(machine.clone / "build/lowest/bin/python", PYTHON)
    project = '[project]\ndependencies = ["a>=1.2,!=1.3"]\noptional-dependencies.dev = ["b>=4"]'
    (machine.clone / "pyproject.toml").write_text(project)
    versions = machine.clone / "build/lowest/versions.txt"
    assert f"--requirement {versions} --editable .[dev]" in "".join(machine.run("setup", "lowest")[2])
    assert versions.read_text().split() == ["a==1.2,!=1.3", "b==4"]
    (machine.clone / "pyproject.toml").write_text(project.replace("b>=4", "b"))
    assert machine.run("setup", "lowest") == (1, "b has no lower bound.\n", [])


def test_the_bundle_gets_its_programs_and_an_install_that_is_not_editable(machine):
    machine.add(machine.clone / "build/freezer/bin/python", PYTHON)
    for program in ("apt-get", "xdotool"):
        machine.add(program)
    machine.add("sudo", '"$@"')
    machine.add("readlink", "echo /opt/python")
    calls = machine.run("setup", "bundle")[2]
    assert "apt-get install -qq --no-install-recommends binutils xvfb" in calls
    assert "python -m pip install --quiet --disable-pip-version-check .[bundle]" in calls
