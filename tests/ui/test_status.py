from dataclasses import replace
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QObject, Signal

from elicit.analysis.snapshot import Snapshot
from elicit.formats import text
from elicit.study.model import Study
from elicit_ui.status import Phase, StatusBar

STUDY = text.read("P(Late) = 0.2")
RUNNING = Snapshot(STUDY, beta=0.25, draws=12800)
DONE = replace(RUNNING, converged=True, finished=True)


class Scripted(QObject):
    """Stands in for Live, to hold still the states that the real one passes through in a moment."""

    updated, closing = Signal(), Signal()
    compiler = SimpleNamespace(progress=0.25)
    snapshot, problem, current, prior = None, "", True, "graph"
    paused = preparing = settled = verdicts_current = best_wanted = best_found = False

    def become(self, **state):
        vars(self).update(state)
        self.updated.emit()


@pytest.fixture
def scripted(qapp):
    return Scripted()


@pytest.fixture
def bar(qtbot, document, scripted):
    document.open(STUDY)
    qtbot.addWidget(bar := StatusBar(document, scripted))
    bar.show()
    return bar


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ({"preparing": True}, "Preparing the sampler (first use only)"),
        ({"snapshot": RUNNING}, "Settling"),
        ({"snapshot": replace(RUNNING, converged=True)}, "Checking conflicts"),
        ({"snapshot": DONE, "settled": True, "verdicts_current": True}, "Settled"),
        ({"snapshot": RUNNING, "settled": True, "best_wanted": True}, "Finding the best fit"),
        ({"snapshot": replace(RUNNING, beta=50), "best_wanted": True}, "Finding the best fit"),
        ({"snapshot": DONE}, "Stopped before settling"),
        ({"snapshot": DONE, "current": False}, "Settling"),
        ({"snapshot": replace(RUNNING, finished=True), "verdicts_current": True}, "Stopped before settling"),
        ({"snapshot": RUNNING, "paused": True}, "Paused"),
        ({"problem": "Too <b>dense</b>."}, "Cannot sample: Too <b>dense</b>."),
    ],
)
def test_each_state_has_its_words(bar, scripted, state, words):
    scripted.become(**state)
    assert bar.state.text() == words
    assert bar.busy.isVisible() == ("preparing" in state)


def test_the_bar_follows_the_compiler(qtbot, bar, scripted):
    scripted.become(preparing=True)
    assert bar.busy.value() == 25
    scripted.compiler = SimpleNamespace(progress=0.5)
    qtbot.waitUntil(lambda: bar.busy.value() == 50)
    scripted.become(preparing=False)


def test_each_state_has_its_own_symbol():
    assert len({phase.icon for phase in Phase}) == len(Phase)


def test_beta_and_draws_are_shown_unless_the_study_is_empty(bar, scripted, document):
    scripted.become(snapshot=RUNNING)
    assert (bar.beta.text(), bar.draws.text()) == ("Part weight (β = 0.25)", "12,800 draws")
    document.open(Study())
    assert (bar.state.text(), bar.beta.text(), bar.draws.text()) == ("Nothing to sample yet", "", "")


def test_a_remark_is_shown(bar, document):
    document.message.emit("Deleted <b>A & B</b>")
    assert bar.currentMessage() == "Deleted <b>A & B</b>"
    document.open(Study())
    assert not bar.currentMessage()
