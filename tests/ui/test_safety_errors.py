"""Unexpected errors, wherever they come from."""

import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from elicit_ui.safety.mishaps import reporting_mishaps
from elicit_ui.sampling.tasks import Task
from elicit_ui.sampling.worker import Report
from support.dialogs import answering, escape
from support.safety import edit, kept, quiet_window

quiet = quiet_window


def fail():
    raise LookupError("<b>planted</b>")


def in_a_slot(window):
    for _ in range(3):
        QTimer.singleShot(0, fail)


def on_a_thread(window):
    (thread := threading.Thread(target=fail)).start()
    thread.join()


def in_a_task(window):
    Task(window.live).start((fail() for _ in range(1)), None)


def in_a_report_that_is_overtaken(window):
    for error in (LookupError("<b>planted</b>"), None):
        window.live._deliver(Report(window.live._request, error=error))


@pytest.mark.parametrize("cause", [in_a_slot, on_a_thread, in_a_task, in_a_report_that_is_overtaken])
def test_an_error_keeps_the_work_and_gives_one_report_to_copy(quiet, monkeypatch, cause):
    monkeypatch.setattr("elicit_ui.safety.writer.DELAY", 3600)
    window = quiet()
    study = edit(window)

    def copy(dialog):
        assert kept() == [study]
        assert "recovery copy" in dialog.advice.text()
        dialog.copy.click()
        escape(dialog)

    with reporting_mishaps(window, window.autosave.flush), answering(copy):
        cause(window)
    report = QApplication.clipboard().text()
    assert (report.startswith("Elicit "), report.count("LookupError: <b>planted</b>")) == (True, 1)
    assert (window.isVisible(), window.document.study) == (True, study)
