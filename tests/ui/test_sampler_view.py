"""The sampler's view, worked as a teacher would."""

import re

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from elicit.analysis.proposals import Change, Ground, Proposal, Shortfall
from elicit_ui.sampler_view import words
from elicit_ui.sampler_view.view import SamplerView
from support.main_window import choose, press
from support.texts import study

PAIR = "Ann: P(A) = 7 of 10", "P(B | A) = 2 of 8"


def ready(qtbot, view):
    qtbot.waitUntil(lambda: not view.player.preparing, timeout=180_000)
    return view.player.shown


@pytest.fixture
def watch(qtbot, document, live):
    live.pause()
    qtbot.addWidget(parent := QWidget())
    view = SamplerView(document, live, parent)

    def watch(*lines):
        document.open(study(*lines))
        view.open_beside()
        qtbot.waitUntil(view.isActiveWindow)
        ready(qtbot, view)
        return view

    yield watch
    view.close()


def keys(view, names):
    for name in names.split():
        press(view, name)


def rush(qtbot, view, count=5000):
    keys(view, "F")
    qtbot.waitUntil(lambda: view.player.shown.trace.pile.count > count, timeout=60_000)
    keys(view, "Space")


def test_the_menu_opens_it_and_a_presentation_resets_it(qtbot, window):
    window.sampler_view.reset()
    assert window.sampler_view.view is None
    window.document.open(study(*PAIR))
    choose(window, "Teach", "Watch the sampler")
    view = window.sampler_view.view
    first = ready(qtbot, view).cells().values
    view.worlds.setValue(20)
    ready(qtbot, view)
    keys(view, "0 Q")
    window.sampler_view.reset()
    assert np.array_equal(ready(qtbot, view).cells().values, first)
    assert (view.player.playing, view.beta.meaning.text()) == (False, "β = 1: in full, the posterior")
    keys(view, "S")
    assert view.player.shown.count == 1


def test_the_words_give_the_ratio_that_the_grid_implies(watch):
    view = watch("Ann: P(A) = 7 of 10")
    keys(view, "- -")
    grid, judgment, outcomes = view.stage.grid, view.stage.judgment, set()
    for _ in range(60):
        before = grid.cells.values[0].copy()
        keys(view, "S")
        if not (worlds := [change.world for change in grid.proposal.changes]):
            continue
        proposed = before.copy()
        proposed[worlds] = 1 - proposed[worlds]
        old, new = 1 - before.mean(), 1 - proposed.mean()
        ratio = (new**7 * (1 - new) ** 3 / (old**7 * (1 - old) ** 3)) ** 0.5
        assert judgment.statements.rows[0].cells[:4] == ("P(A), Ann", "0.7", f"{old:g}", f"{new:g}")
        if found := re.search(r"β = 0.5, .* The ratio is ([\d.]+)\.$", judgment.ratio.text()):
            assert float(found[1]) == pytest.approx(ratio, rel=0.005)
            drawn = re.search(r"random number ([\d.]+) ", judgment.verdict.text())
            accepted = not drawn or float(drawn[1]) < ratio
            assert judgment.verdict.text().startswith("✓ Accepted" if accepted else "✗ Rejected")
            assert np.array_equal(grid.cells.values[0], proposed if accepted else before)
            outcomes.add((accepted, bool(drawn)))
    assert outcomes == {(True, False), (True, True), (False, True)}


def test_full_speed_shows_the_chain_that_a_reset_gives_again(qtbot, watch):
    view = watch(*PAIR)
    rush(qtbot, view, 400)
    shown, judgment = view.player.shown, view.stage.judgment
    count, seen = shown.count, (judgment.recent.rows, judgment.rate.text(), view.stage.histogram.counts.tolist())
    keys(view, "R")
    assert (shown.count, view.stage.histogram.counts.sum(), judgment.recent.rows) == (0, 0, [])
    for _ in range(count - 1):
        shown.step()
    keys(view, "S")
    assert (judgment.recent.rows, judgment.rate.text(), view.stage.histogram.counts.tolist()) == seen


def test_the_histogram_never_mixes_distributions(qtbot, watch, document):
    view = watch(*PAIR)
    histogram = view.stage.histogram
    rush(qtbot, view)
    keys(view, "0 S S")
    assert (histogram.title, histogram.counts.sum()) == ("2 values at β = 0", 2)
    assert "dashed: β = 1" in histogram.remark
    rush(qtbot, view)
    document.edit("Edit", study("P(A) = 1 of 10", "P(B | A) = 2 of 8"))
    keys(view, "S")
    ready(qtbot, view)
    assert (histogram.title, view.player.shown.count) == ("0 values at β = 0", 0)
    assert "dashed: before the edit" in histogram.remark
    keys(view, "S")
    assert view.stage.judgment.statements.rows[0].cells[1] in ("0.1", "0.25")
    qtbot.keyClick(view.stage.quantities, Qt.Key.Key_Down)
    assert (view.stage.quantities.currentText(), histogram.title) == ("P(B | A)", "0 values at β = 0")
    assert view.player.shown.count == 1
    assert "dashed" not in histogram.remark


def test_it_says_whether_its_prior_is_the_main_windows(qtbot, watch):
    view = watch(*PAIR)
    assert re.match("Another prior: .*50 worlds.*Missing links mean independence", view.notice.text())
    assert "30 worlds, as in the main window" in watch("prior paass 30", *PAIR).notice.text()
    view.worlds.setValue(40)
    assert ready(qtbot, view).cells().values.shape == (2, 40)
    assert re.match("Another prior: .*40 worlds.*30 worlds", view.notice.text())
    assert re.match("Another prior: .*weighted for A", watch("prior paass 30 weighted A", *PAIR).notice.text())
    assert re.match("Another prior: .*1,000 worlds.*5,000 worlds", watch("prior paass 5000", *PAIR).notice.text())


def test_it_says_why_there_is_nothing_to_watch(qtbot, watch):
    view = watch()
    assert "no variables" in view.waiting.label.text()
    assert not view.transport.isEnabled()
    assert "50 worlds may also be too few" in watch("P(A) in [0.405, 0.415] sure 100%").waiting.label.text()
    view.worlds.setValue(100)
    assert ready(qtbot, view).cells().values.sum() == 59
    watch("prior paass 2", "P(A and B) = 1 of 4", "P(A and not B) = 1 of 4", "P(not A) = 1 of 4")
    assert "rules out this sample" in view.notice.text()


def test_it_waits_for_the_compiler_and_does_nothing_while_closed(qtbot, watch, document, live, monkeypatch):
    view = watch(*PAIR)
    monkeypatch.setattr(live.compiler, "ready", lambda prior: False)
    monkeypatch.setattr(type(live.compiler), "progress", 0.4)
    document.open(study("P(C) = 1 of 3"))
    assert ("Compiling" in view.waiting.label.text(), view.waiting.bar.value()) == (True, 40)
    keys(view, "F")
    view.close()
    document.edit("Edit", study(*PAIR))
    assert not (view.player.preparing or view.player.playing)
    monkeypatch.undo()
    view.open_beside()
    assert ready(qtbot, view).cells().values.shape == (2, 50)


def test_hidden_names_stay_hidden(watch, document):
    view = watch(*PAIR)
    keys(view, "S")
    assert "Ann" in view.stage.judgment.statements.accessibleDescription()
    document.hide_names(True)
    assert "Ann" not in view.stage.judgment.statements.accessibleDescription()


def test_a_large_mixed_study_fits_a_small_screen_in_large_type(qtbot, watch):
    chain = [f"P(V{i} | V{i - 1}) = 3 of 5" for i in range(1, 30)]
    kinds = (
        "variable Dose: 0 .. 40",
        "variable W: sun, rain, snow",
        "E(Dose | W = rain) = 14 ± 2",
        "always V1 or W = sun",
    )
    view, usual = watch(*kinds, *chain, "? odds(V1 | V2)"), QApplication.font()
    large = QFont(usual)
    large.setPointSizeF(1.5 * usual.pointSizeF())
    QApplication.setFont(large)
    try:
        qtbot.waitUntil(lambda: view.font().pointSizeF() == large.pointSizeF())
        rush(qtbot, view, 200)
        view.resize(1366, 730)
        grid = view.stage.grid
        for _ in range(32):
            keys(view, "S")
            in_sight = " ".join(grid.describe(300, y) for y in range(0, grid.viewport().height(), 4))
            assert f" {grid.proposal.variable} is " in in_sight or not grid.proposal.changes
        view.grab()
        assert (view.width(), view.height()) == (1366, 730)
        assert grid.verticalScrollBar().maximum() > 0
        assert {part.font().pointSizeF() for part in view.findChildren(QWidget)} == {large.pointSizeF()}
        grid.verticalScrollBar().setValue(0)
        assert re.match(r"World \d+: Dose is \d", grid.describe(300, 1.5 * grid.fontMetrics().height()))
    finally:
        QApplication.setFont(usual)
    qtbot.waitUntil(lambda: view.minimumSizeHint().width() < 720)  # a presentation leaves so much room at least
    for part in view.findChildren(QWidget):
        if part.focusPolicy() & Qt.FocusPolicy.TabFocus and part.isVisible() and part.parent() is not view.worlds:
            assert part.accessibleName() or (isinstance(part, QAbstractButton) and part.text()), part


def proposal(changes=(), shortfall=None, log_ratio=0.0, drawn=None):
    ground = Ground.RATIO if changes else Ground.VOID
    return Proposal(1, 1.0, "A", tuple(Change(*c) for c in changes), shortfall, ground, log_ratio, 0.0, drawn, False)


@pytest.mark.parametrize(
    ("made", "sentence"),
    [
        (proposal([(0, "true", "false")]), "Change A from true to false in world 1."),
        (proposal([(0, "x", "y"), (4, "y", "x")]), "Change A from x to y in world 1, and from y to x in world 5."),
        (proposal([(w, w + 0.5, 9.0) for w in range(3)]), "Give A new values in worlds 1, 2 and 3."),
        (proposal(shortfall=Shortfall("x", 3, 2)), "Change 3 worlds in which A is x; but there are only 2."),
    ],
)
def test_changes_in_words(made, sentence):
    assert words.change_sentence(made) == sentence


def test_numbers_that_decide_are_told_apart_and_none_overflows():
    close = proposal([(0, "x", "y")], log_ratio=np.log(0.50001), drawn=0.50004)
    assert "0.50004 is not below 0.50001" in words.verdict_sentence(close)
    assert [words.told_apart(20.51, new) for new in (20.51, 20.54)] == [("20.5", "20.5"), ("20.51", "20.54")]
    assert [words.factor_text(log) for log in (2000, -2000)] == ["3.9·10⁸⁶⁸", "2.6·10⁻⁸⁶⁹"]
