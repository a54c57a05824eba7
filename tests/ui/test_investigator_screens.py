"""Each control of the investigator's screens has a name, and Tab reaches it. All numbers here are invented."""

from pathlib import Path

import pytest
from PySide6.QtWidgets import QTabWidget

import elicit
from elicit.formats.networks import kinds
from elicit.imports import spreadsheets
from elicit_ui.experts.group_form import GroupForm
from elicit_ui.experts.prompts import NewExpert
from elicit_ui.imports.network_dialog import NetworkDialog
from elicit_ui.imports.questionnaire_dialog import QuestionnaireDialog
from elicit_ui.imports.sheet_dialog import SheetDialog
from elicit_ui.safety.error_report import ErrorReport
from elicit_ui.safety.offer import Offer
from elicit_ui.widgets.focus_ring import FocusRing
from support import networks
from support.access import controls, out_of_reach, tab_stops, unnamed
from support.dialogs import answering, escape
from support.main_window import press, settle
from support.safety import left_copy

STUDY = "Lab: P(A) = 0.2\nWard: P(A) = 0.8\nClinic: P(B | A) = 0.7\ngroup Staff: Lab, Ward correlation 0.5\n? P(B)"
CELLS = "question\tLab\tWard\nChance of a storm\t20\tlow\nChance of a flood if a major storm\t30\t40"


def check(qtbot, dialog):
    dialog.show()
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    tabs = dialog.findChild(QTabWidget)
    for page in range(tabs.count() if tabs else 1):
        if tabs:
            tabs.setCurrentIndex(page)
        assert list(controls(dialog))
        assert (unnamed(dialog), out_of_reach(dialog)) == ([], []), dialog.windowTitle()


@pytest.fixture
def window(qtbot, window):
    window.document.open(elicit.parse(STUDY))
    settle(qtbot, window)
    return window


def test_the_forms(qtbot, window):
    document, network = window.document, kinds.parse(networks.BIF.encode(), Path("line.bif"))
    for dialog in (
        window.experts.dialog,
        window.report.dialog,
        GroupForm(document, 0, window),
        NewExpert(document, window),
        QuestionnaireDialog(document, window),
        NetworkDialog(network, "line.bif", window),
        Offer([left_copy(document.study)], window),
        ErrorReport("An error", window),
    ):
        check(qtbot, dialog)
        dialog.close()


def test_the_preview_also_once_its_table_is_made_anew(qtbot, window):
    def answer(dialog):
        check(qtbot, dialog)
        dialog.header.setValue(0)
        dialog.header.setValue(1)
        check(qtbot, dialog)
        escape(dialog)

    with answering(answer):
        SheetDialog(spreadsheets.pasted(CELLS), "cells", window.document, window).ask()


def test_a_tab_takes_the_focus_with_it_and_a_ring_shows_where_it_is(qtbot, window):
    press(window, "Ctrl+Shift+P")
    panel = window.panel.dialog
    qtbot.waitUntil(panel.isActiveWindow)
    panel.tabs.setCurrentWidget(page := panel.experts)
    for ringed in (page.table, page.details):
        assert [ring.parent() for ring in panel.findChildren(FocusRing) if ring.isVisible()] == [ringed]
        panel.focusNextChild()


def test_the_analyses(qtbot, window):
    inquiry, panel = window.inquiry, window.panel.dialog
    for dialog in (inquiry.what_if, inquiry.tornado, panel, inquiry.ask):
        dialog.open_beside()
        task = panel.experts.task if dialog is panel else dialog.task
        qtbot.waitUntil(lambda task=task: task.result is not None, timeout=60_000)
        check(qtbot, dialog)
        if dialog is not inquiry.ask:
            dialog.close()
    inquiry.ask.rows.setFocus()
    questions = [row.button for row in inquiry.ask.rows.shown]
    assert questions and tab_stops(inquiry.ask)[1 : len(questions) + 1] == questions
    inquiry.ask.close()
    press(window, "F9")
    qtbot.waitUntil(lambda: window.clashes.page.task.result is not None, timeout=60_000)
    assert list(controls(window.clashes.page)) and not unnamed(window.clashes.page)
