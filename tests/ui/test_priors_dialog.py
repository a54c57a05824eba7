"""Choosing the prior, and seeing a result under each."""

import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from scipy import stats

from elicit.analysis.run import Run
from elicit.formats import text
from elicit.samplers import cache
from elicit.study.model import Prior
from elicit_ui.sampling import worker
from support.known_answers import SIGMAS
from support.main_window import choose, press, settle
from support.results import click, restate

PAIR = "link A -> B\nP(B | A) = 8 of 10\n? P(A)\n? P(B | A)"


def opened(window, lines=PAIR):
    window.document.open(text.read(lines))
    press(window, "F7")
    return window.companions.priors


def finish(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.comparison.runs.working, timeout=120_000)
    return {layer.look: layer for layer in dialog.comparison.overlay.layers}


def enter(field, typed):
    field.setText(typed)
    QTest.keyClick(field, Qt.Key.Key_Return)


def assert_mean(layer, exact):
    assert abs(layer.summary.mean - exact.mean()) < SIGMAS * exact.std() / layer.summary.ess**0.5


def test_the_menu_chooses_in_one_step_and_the_window_says_what_follows(qtbot, window):
    window.document.open(text.read(PAIR))
    banner = window.graph.canvas.prior_banner
    assert (window.status.prior.text(), banner.isVisible()) == ("Prior: Missing links mean independence", False)
    choose(window, "Prior", "Assume no independence")
    assert (window.document.study.prior, window.document.history.count()) == (Prior("open"), 1)
    assert window.status.prior.text() == "Prior: Assume no independence (strength 2)"
    assert banner.isVisible() and "Links are ignored" in banner.label.text()
    settle(qtbot, window)
    assert window.live.snapshot.prior == "open"
    assert all(item.look.pale for item in window.graph.view.graph.links.values())
    window.document.history.undo()
    assert not banner.isVisible()


def test_a_card_opens_its_result_under_each_prior_and_that_follows_edits(qtbot, window):
    window.document.open(text.read(PAIR))
    _, card = window.results.board.cards.values()
    click(card.compare)
    dialog = window.companions.priors
    layers = finish(qtbot, dialog)
    assert dialog.comparison.query.currentText() == "The chance of “B” given “A”"
    assert [layer.state for layer in layers.values()] == ["", "", ""]
    assert_mean(layers["graph"], stats.beta(9, 3))
    assert_mean(layers["open"], stats.beta(8.5, 2.5))
    assert (layers["paass"].title, layers["paass"].aside) == ("Paaß 1990", "200 worlds")
    assert layers["graph"].aside == "chosen"
    restate(window.document, 1, lambda claim: claim.with_value(0, 0.2))
    assert [(layer.summary, layer.state) for layer in dialog.comparison.overlay.layers] == [(None, "settling…")] * 3
    enter(dialog.chooser.strength, "40")
    layers = finish(qtbot, dialog)
    assert_mean(layers["graph"], stats.beta(3, 9))
    assert_mean(layers["open"], stats.beta(12, 18))
    assert window.document.study.prior == Prior()


def test_settings_of_the_chosen_prior_are_edits_and_bad_ones_are_refused(qtbot, window):
    chooser, document = opened(window).chooser, window.document
    QTest.keyClick(chooser.choices["paass"], Qt.Key.Key_Space)
    enter(chooser.worlds, "1,000")
    QTest.keyClick(chooser.rare, Qt.Key.Key_Down)
    assert (document.study.prior, document.history.count()) == (Prior("paass", worlds=1000, weighted="A"), 3)
    for typed, said in (("2.5", "whole number"), ("0", "number of worlds"), ("many", "needs a number")):
        enter(chooser.worlds, typed)
        assert said in chooser.feedback.problem.text()
        assert (chooser.worlds.text(), document.history.count()) == (typed, 3)
    document.history.setIndex(1)
    assert (chooser.worlds.text(), chooser.rare.currentText()) == ("200", "(none)")
    chooser.choices["paass"].setFocus()
    press(chooser.window(), "Ctrl+Z")
    assert chooser.choices["graph"].isChecked()


def test_the_comparison_stays_off_the_gui_thread_stops_and_says_that_it_has_not_settled(qtbot, monkeypatch, window):
    threads, step = set(), Run.step
    monkeypatch.setattr(Run, "step", lambda self: (threads.add(threading.current_thread()), step(self)))
    monkeypatch.setattr(worker, "ESS", 10**8)
    window.document.open(text.read(PAIR))
    window.live.pause()
    click(window.status.prior)
    dialog = window.companions.priors
    overlay = dialog.comparison.overlay
    qtbot.waitUntil(lambda: all(layer.summary for layer in overlay.layers), timeout=60_000)
    click(dialog.stop)
    assert [layer.state for layer in overlay.layers] == ["not settled"] * 3
    assert threading.main_thread() not in threads
    qtbot.waitUntil(lambda: not any(thread.name == "side runs" for thread in threading.enumerate()))
    click(dialog.stop)
    assert overlay.layers[0].state == "settling…"
    dialog.close()
    assert not dialog.comparison.runs.working


def test_a_prior_that_is_being_compiled_holds_up_neither_the_others_nor_closing(qtbot, monkeypatch, window):
    processes, start = [], subprocess.Popen

    def never_ending(command, **streams):
        processes.append(start([sys.executable, "-c", "import time; time.sleep(600)"], **streams))
        return processes[-1]

    monkeypatch.setattr(cache, "is_filled", lambda prior: prior != "paass")
    monkeypatch.setattr(subprocess, "Popen", never_ending)
    runs = opened(window, "prior paass\n" + PAIR).comparison.runs
    qtbot.waitUntil(lambda: window.live.preparing and runs.state("graph") == "", timeout=60_000)
    assert runs.state("paass").startswith("preparing")
    choose(window, "Prior", "Missing links")
    settle(qtbot, window)
    window.shut_down()
    assert [process.poll() is not None for process in processes] == [True]


def test_a_warning_about_the_paass_prior_stands_above_the_results_and_in_the_dialog(qtbot, window):
    dialog = opened(window, "prior paass 50\nP(A) = 0.001 n=1000")
    settle(qtbot, window)
    for place in (window.alerts.warnings, dialog.comparison.notes):
        assert place.isVisible() and "The prior “Paaß 1990” cannot hold" in place.toPlainText()
    click(dialog.chooser.choices["graph"], dialog.chooser.choices["graph"].rect().topLeft() + QPoint(8, 8))
    assert not window.alerts.warnings.isVisible()


def test_the_fallback_for_a_dense_graph_is_named_everywhere(qtbot, window):
    dialog = opened(window, "variable A\n" + "\n".join(f"link C{index} -> A" for index in range(20)))
    qtbot.waitUntil(lambda: window.live.prior == "worlds", timeout=60_000)
    assert window.status.prior.text() == "Prior: Weighted worlds (graph too dense)"
    assert "too many" in window.graph.canvas.prior_banner.label.text()
    assert "cannot hold very rare chances" in dialog.fallback.text()
    qtbot.waitUntil(lambda: dialog.comparison.overlay.layers[0].title == "Weighted worlds", timeout=60_000)


@pytest.mark.parametrize(
    ("line", "median"), [("P(A) > 2", "0"), ("P(A | A and not A)", "undefined"), ("P(A) * 0", "0")]
)
def test_results_with_no_histogram_are_still_compared(qtbot, window, line, median):
    dialog = opened(window, f"? {line}")
    assert [layer.median for layer in finish(qtbot, dialog).values()] == [median] * 3
    dialog.grab()
