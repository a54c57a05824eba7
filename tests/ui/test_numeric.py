"""Numeric variables in the window: made on the graph, drawn in the results, and known in a case."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from scipy import stats

from elicit import editing
from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.document import Selection
from elicit_ui.graph.descriptions import describe
from elicit_ui.graph.range_dialog import RangeDialog
from elicit_ui.graph.states_dialog import StatesDialog
from elicit_ui.outcomes import outcomes
from elicit_ui.results.distribution import step_edges
from support.known_answers import SIGMAS
from support.main_window import press, settle
from support.results import click, quantity

DOSE = """
variable Dose: 0 .. 40
link Dose -> Cured
P(Dose >= 10) = 80 of 100
P(Cured | Dose >= 10) = 0.9 n=100000
P(Cured | Dose < 10) = 0.1 n=100000
"""


def shown_dialog(window, kind):
    dialog = next(dialog for dialog in window.findChildren(kind) if dialog.isVisible())
    dialog.activateWindow()
    QTest.qWait(1)
    assert QApplication.activeWindow() is dialog
    return dialog


def fill(dialog, **texts):
    for name, typed in texts.items():
        getattr(dialog, name).setText(typed)
    QTest.keyClick(dialog.high, Qt.Key.Key_Return)


def select(window, name):
    window.document.select(Selection((name,)))
    window.graph.view.setFocus()


def test_a_numeric_variable_is_made_in_one_step_and_its_node_shows_range_and_mean(qtbot, window):
    window.graph.view.setFocus()
    press(window, "Shift+N")
    fill(shown_dialog(window, RangeDialog), name="Year", low="1,990", high="2030")
    assert (window.document.study.variable("Year").range, window.document.history.count()) == ((1990, 2030), 1)
    settle(qtbot, window)
    node = window.graph.view.graph.nodes["Year"]
    assert node.rows.more == "from 1990 to 2030"
    (reading,) = node.look.readings
    assert float(reading.median.replace(",", "")) == pytest.approx(2010, abs=1)
    assert reading.bar[1] == pytest.approx(0.5, abs=0.025)
    assert "A number from 1990 to 2030" in describe("Year", window.graph.view.graph, window.graph.view.readings)


@pytest.mark.parametrize(
    ("low", "high", "said"), [("ten", "40", "“From” needs a number"), ("0", "4 0x", "To: "), ("0", "5", "Dose")]
)
def test_a_bad_range_is_refused_in_place(window, low, high, said):
    window.document.open(study := text.read(DOSE))
    select(window, "Dose")
    press(window, "G")
    fill(dialog := shown_dialog(window, RangeDialog), low=low, high=high)
    assert said in dialog.error.label.text()
    assert (dialog.isVisible(), dialog.low.text(), window.document.study) == (True, low, study)
    fill(dialog, low="-2,5", high="50")
    assert window.document.study.variable("Dose").range == (-2.5, 50)
    assert window.graph.view.graph.nodes["Dose"].rows.more == "from -2.5 to 50"


def test_the_states_dialog_leads_to_a_range_and_back(qtbot, window):
    window.document.open(text.read("variable Age"))
    select(window, "Age")
    press(window, "S")
    click(shown_dialog(window, StatesDialog).buttons["numeric"])
    fill(shown_dialog(window, RangeDialog), high="90")
    assert window.document.study.variable("Age").range == (0, 90)
    settle(qtbot, window)
    window.graph.commands["states"].trigger()
    dialog = shown_dialog(window, StatesDialog)
    assert "take the place of its range" in dialog.warning.text()
    dialog.accept()
    assert window.document.study.variable("Age").is_boolean
    settle(qtbot, window)
    assert [card.notation.text() for card in window.results.board.cards.values()] == ["P(Age)"]


def test_the_band_of_the_distribution_is_that_of_the_exact_posterior(qtbot, window):
    window.document.open(text.read(DOSE))
    select(window, "Dose")
    settle(qtbot, window)
    board = window.results.board
    (card,) = board.overviews
    assert [each.notation.text() for each in board.cards.values()] == ["E(Dose)", "P(Dose < 10)", "P(Dose >= 10)"]
    exact = stats.beta(1 + 20, 3 + 80)  # a prior weight of 4, shared by width
    below = card.summaries[quantity(window.document.study, "P(Dose < 10)")]
    for level, value in dict(card.cumulative())[10].items():
        share = level / 100
        assert abs(exact.cdf(value) - share) < SIGMAS * (share * (1 - share) / below.ess) ** 0.5
    medians = [at[50] for _, at in card.cumulative()]
    assert medians == sorted(medians) and (medians[0], medians[-1]) == (0, 1)
    assert max(at[50] for x, at in card.density() if x < 10) < max(at[95] for x, at in card.density() if x > 10)
    assert (card.cuts, card.stated) == ((10,), [(10, 0.2)])
    assert f"Below 10: {below.median_text()} ({below.range_text()})" in card.accessibleDescription()
    assert board.cards[quantity(window.document.study, "E(Dose)")].plot.picture.frame.high > 20


def test_the_steps_of_the_density_keep_every_threshold():
    assert step_edges(list(range(17)), [1, 8]) == [0, 1, 5, 8, 12, 16]


def test_an_interval_can_be_known_and_goes_with_its_threshold(qtbot, window):
    document = window.document
    document.open(text.read(DOSE + "? P(Dose > 25)"))
    assert list(outcomes(document.study, "Dose")) == ["below 10", "from 10 to 25", "25 or more"]
    window.results.show_case()
    rows = window.results.case.rows
    for _ in range(3):
        QTest.keyClick(rows["Dose"].choice, Qt.Key.Key_Down)
    settle(qtbot, window)
    assert float(rows["Cured"].lines[0].texts[0]) == 0.9
    assert window.graph.view.graph.nodes["Dose"].look.known == "25 or more"
    document.edit("Unpin", editing.unpin(document.study, document.study.queries[0].quantity))
    assert document.case == {}
    document.set_case({"Cured": "false"})
    settle(qtbot, window)
    average, below, _ = window.results.case.rows["Dose"].lines
    assert float(below.texts[0]) == pytest.approx(0.2 * 0.9 / (0.2 * 0.9 + 0.8 * 0.1), abs=0.02)
    assert 5 < float(average.texts[0]) < float(average.texts[2])


def test_a_link_from_a_variable_with_no_threshold_says_that_it_does_nothing(qtbot, window):
    window.document.open(text.read("variable Age: 0 .. 90\nvariable Pay: 0 .. 9\nlink Age -> Pay"))
    window.document.select(Selection(links=(link := Link("Age", "Pay"),)))
    settle(qtbot, window)
    assert "no effect" in describe(link, window.graph.view.graph, window.graph.view.readings)
    assert [card.notation.text() for card in window.results.board.cards.values()] == ["E(Pay)"]
    window.results.show_case()
    assert window.results.case.rows["Age"].band.isVisible()
    assert not window.results.case.rows["Age"].choice.isVisible()
