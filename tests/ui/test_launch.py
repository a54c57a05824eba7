"""The process around the window: starting, failing to start, interrupts, garbage and unexpected errors."""

import gc
import signal
import sys
import threading
import weakref
from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.version import Version
from PySide6.QtCore import QEventLoop, QObject, QTimer

from elicit_ui import launch
from elicit_ui.process import display, garbage
from support import processes
from support.processes import finish, linux_only

start = processes.start
_SLOW = "numba pydantic typer rich qtawesome qtpy openpyxl xlsxwriter jinja2 scipy.optimize"
_SLOW += " scipy.special._basic elicit.formats.sheets.guessing elicit.investigation.bounds"
if Version(version("scipy")) >= Version("1.17"):  # before that, scipy.special imports it
    _SLOW += " scipy.linalg"


def test_the_entry_point_imports_no_qt(start):
    code = "import sys, elicit_ui.launch, elicit_ui.process.display; sys.exit('PySide6' in sys.modules)"
    assert finish(start(code=code))[0] == 0


@pytest.mark.parametrize(
    ("code", "spared"),
    [
        ("import elicit", "numpy"),
        ("import elicit; elicit.parse('P(A) = 0.5')", "numba pydantic"),
        ("sys.argv.append('--help'); launch.main()", "numpy"),
        (
            "launch.open_window = lambda _: import_module('elicit_ui.process.application') and 0; launch.main()",
            _SLOW,
        ),
    ],
)
def test_slow_imports_wait_until_they_are_needed(start, code, spared):
    before = "import atexit, sys; from importlib import import_module; from elicit_ui import launch"
    status, out, _ = finish(start(code=f"{before}; atexit.register(lambda: print(*sys.modules)); {code}"))
    assert status == 0
    assert {"elicit", *spared.split()} & set(out.split()) == {"elicit"}


def test_the_rest_of_scipy_special_loads_when_it_is_needed(start):
    code = """
from elicit.cli import haste
haste.prepare()
from scipy.special import gammaln
import scipy.special.cython_special
from scipy.special import comb
import scipy.stats
assert comb(4, 2) == 6 and scipy.stats.norm.cdf(0) == 0.5
assert scipy.special.gammaln is gammaln and scipy.special.cython_special.gammaln(1) == 0
"""
    assert finish(start(code=code))[0] == 0


def test_pyqtgraph_leaves_unused_classes_unmade_and_still_finds_them(start):
    code = """
from PySide6 import QtWidgets
from elicit_ui.results import plotting
import pyqtgraph
assert "QCalendarWidget" not in vars(QtWidgets) and "QCalendarWidget" in dir(QtWidgets)
assert pyqtgraph.QtWidgets.QCalendarWidget is QtWidgets.QCalendarWidget
"""
    assert finish(start(code=code))[0] == 0


@linux_only
def test_with_no_file_it_opens_the_example_and_closes_in_mid_run(start):
    status, out, _ = finish(start("assert not window.live.settled; QTimer.singleShot(0, window.close)"))
    assert (status, out) == (0, "Late train (example) – Elicit\n")


@linux_only
def test_a_bad_file_is_explained_and_ctrl_c_ends_even_a_dialog(start, tmp_path):
    (path := tmp_path / "bad.txt").write_text("P(A) = 0.5\nP(B) = 1.2\n")
    process = start("assert window.findChild(sys.modules['PySide6.QtWidgets'].QMessageBox).isVisible()", str(path))
    assert process.stdout.readline() == "Untitled – Elicit\n"
    process.send_signal(signal.SIGINT)
    status, _, errors = finish(process)
    assert status == 130
    assert "bad.txt, line 2" in errors
    assert "Fix:" in errors


@linux_only
def test_qt_failing_to_start_is_explained_and_does_not_abort(start):
    status, _, errors = finish(start("", platform="no-such-platform"))
    assert status == 1
    assert errors.startswith("Elicit cannot open its window")
    assert "elicit run" in errors


@linux_only
def test_with_no_display_it_points_to_the_command(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert launch.open_window(None) == 1
    assert "elicit run FILE" in capsys.readouterr().err


@linux_only
def test_missing_libraries_are_named_with_their_packages(monkeypatch, capsys):
    monkeypatch.setattr(display, "LIBRARIES", {"libabsent.so.0": "libabsent0", "libEGL.so.1": "libegl1"})
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    assert launch.open_window(None) == 1
    assert "sudo apt-get install libabsent0\n" in capsys.readouterr().err


def test_a_display_that_does_not_answer_is_not_blamed_on_libraries(monkeypatch):
    monkeypatch.setattr(display, "LIBRARIES", {})
    advice = display.advice("could not connect to display :9\nFrom 6.5.0, xcb-cursor0 or libxcb-cursor0 is needed")
    assert "does not answer" in advice
    assert "cursor" not in advice


def test_the_set_up_script_installs_the_same_libraries():
    script = (Path(__file__).parents[2] / "packaging" / "setup").read_text(encoding="utf-8")
    assert dict(line.split()[:2] for line in script.splitlines() if line.startswith("lib")) == display.LIBRARIES


def test_garbage_dies_on_the_gui_thread(qapp):
    died_on, kept = [], []
    gc.enable()
    with garbage.collecting_on_gui_thread():
        cycle = QObject()
        cycle.itself = cycle
        weakref.finalize(cycle, lambda: died_on.append(threading.current_thread()))
        del cycle
        worker = threading.Thread(target=lambda: kept.extend([] for _ in range(4 * garbage.THRESHOLDS[0])))
        worker.start()
        worker.join()
        assert died_on == []
        loop = QEventLoop()
        QTimer.singleShot(50, loop.quit)
        loop.exec()
    assert died_on == [threading.main_thread()]
