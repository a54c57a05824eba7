import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from scipy import stats

from elicit import editing
from elicit.study.model import Link
from elicit_ui import theme
from elicit_ui.document import Selection
from elicit_ui.results.frame import UNIT
from elicit_ui.results.panel import ResultsPanel
from elicit_ui.sampling.lull import CALM_AFTER_MS
from support.results import click, hold_mouse, leave_out, open_study, quantity, release_mouse, restate, settle, shown

TRAIN = "variable Weather: sun, rain, snow\nlink Weather -> Late\nP(Late | Weather = snow) = 0.8"


@pytest.fixture
def panel(qtbot, document, live):
    return shown(qtbot, ResultsPanel(document, live), 360, 680)


def notations(panel):
    return [card.notation.text() for card in panel.board.cards.values()]


def only_card(panel):
    (card,) = panel.board.cards.values()
    return card


def ask(panel, line):
    panel.focus_query()
    QTest.keyClicks(panel.board.query.entry, line)
    QTest.keyClick(panel.board.query.entry, Qt.Key.Key_Return)


def test_an_empty_study_says_what_to_do(panel):
    assert not panel.board.cards
    assert "Add a variable" in next(iter(panel.board.headings))


def test_cards_follow_the_selection(qtbot, panel, document, live):
    open_study(qtbot, document, live, TRAIN)
    assert notations(panel) == ["P(Weather = sun)", "P(Weather = rain)", "P(Weather = snow)", "P(Late)"]
    document.select(Selection(("Late",)))
    assert notations(panel) == ["P(Late)"]
    assert only_card(panel).title.text() == "The chance of “Late”"
    document.select(Selection(links=(Link("Weather", "Late"),)))
    assert notations(panel) == [f"P(Late | Weather = {state})" for state in ("sun", "rain", "snow")]
    document.edit("Delete", editing.remove(document.study, ["Weather"]))
    settle(qtbot, live)
    assert notations(panel) == ["P(Late)"]


def test_a_card_prints_the_exact_percentiles_and_marks_the_stated_value(qtbot, panel, document, live):
    open_study(qtbot, document, live, "Clinic: P(A) = 35 of 50")
    card = only_card(panel)
    assert list(card.percentiles.texts) == [10, 25, 50, 75, 90]
    for level, printed in card.percentiles.texts.items():
        error = live.summary(card.quantity).error
        assert float(printed) == pytest.approx(stats.beta(36, 16).ppf(level / 100), abs=0.005 + 5 * error)
    assert [label.text for label in card.plot.labels] == ["Clinic: 0.7"]
    assert not card.provisional
    ends = card.plot.picture.span.removeprefix("Result: 90% range ").split(" to ")
    assert [*map(float, ends)] == pytest.approx(stats.beta(36, 16).ppf([0.05, 0.95]), abs=0.005 + 5 * error)
    assert all(word in card.tooltip() for word in ("Mean 0.", "ESS", "R-hat 1.0", "Clinic: P(A) = 35 of 50"))
    leave_out(document, 1)
    assert not card.plot.labels


def test_the_bars_are_painted_where_the_posterior_lies_in_either_theme(qtbot, panel, document, live):
    panel.bounding.show(False)
    open_study(qtbot, document, live, "P(A) = 0.8 n=100")
    for name, colours in (("dark", theme.DARK), ("light", theme.LIGHT)):
        theme.apply(name)
        qtbot.wait(10)
        image = only_card(panel).plot.grab().toImage()
        low, high = (image.pixelColor(round(image.width() * x), image.height() * 6 // 10) for x in (0.25, 0.74))
        assert low == colours.card
        assert high.blue() > high.red() + 60


def test_a_flagged_statement_is_flagged_on_the_plot(qtbot, panel, document, live):
    open_study(qtbot, document, live, "X: P(A) = 0.3 n=50\nY: P(A) = 0.32 n=50\nZ: P(not A) = 0.2 n=15")
    assert [label.text for label in only_card(panel).plot.labels if label.flagged] == ["Z: 0.8"]


def test_during_a_drag_the_axis_holds_still_and_the_plot_stays_provisional(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(A) = 0.7 n=10")
    card = only_card(panel)
    hold_mouse(panel)
    try:
        for cases in (100, 100_000):
            restate(document, 1, lambda claim, cases=cases: claim.with_cases(cases), gesture="drag")
            settle(qtbot, live)
            qtbot.wait(CALM_AFTER_MS + 50)
            assert card.plot.picture.frame == UNIT
            assert (card.plot.picture.remark, card.plot.picture.span) == ("settling…", "")
        assert float(card.percentiles.texts[10]) > 0.69
    finally:
        release_mouse(panel)
    qtbot.waitUntil(lambda: not card.provisional)
    assert 0.68 < card.plot.picture.frame.low < card.plot.picture.frame.high < 0.72
    assert card.plot.picture.remark.startswith("zoomed in")


def test_a_paused_plot_is_not_passed_off_as_settled(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(A) = 0.7")
    live.pause()
    restate(document, 1, lambda claim: claim.with_value(0, 0.2))
    qtbot.wait(CALM_AFTER_MS + 50)
    assert only_card(panel).plot.picture.remark == "not settled"


def test_the_pin_button_pins_and_unpins_and_follows_undo(qtbot, panel, document, live):
    open_study(qtbot, document, live, TRAIN)
    document.select(Selection(("Late",)))
    settle(qtbot, live)
    click(only_card(panel).pin)
    assert [query.text for query in document.study.queries] == ["P(Late)"]
    document.select(Selection())
    assert list(panel.board.headings) == ["Pinned"]
    QTest.keyClick(only_card(panel).pin, Qt.Key.Key_Space)
    assert not document.study.queries
    document.history.undo()
    assert only_card(panel).pin.toolTip() == "Unpin"


def test_a_typo_is_shown_in_place_and_the_mended_query_is_pinned(qtbot, panel, document, live):
    open_study(qtbot, document, live, TRAIN)
    before, query = document.study, panel.board.query
    ask(panel, "P(Laet)")
    assert document.study is before
    assert (query.entry.text(), query.entry.span) == ("P(Laet)", (2, 6))
    assert "did you mean Late?" in query.feedback.meaning.text()
    ask(panel, "P(Weather = snow | late)")
    assert notations(panel) == ["P(Weather = snow | Late)"]
    assert not query.entry.text()
    assert not query.feedback.isVisible()


def test_a_comparison_shows_the_chance_that_it_holds(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(A) = 35 of 50\n? P(A) >= 0.65")
    card = only_card(panel)
    assert card.plot is None
    error = live.summary(card.quantity).error
    assert float(card.answer.figure) == pytest.approx(stats.beta(36, 16).sf(0.65), abs=0.005 + 5 * error)


@pytest.mark.parametrize(
    ("line", "figure", "remark"),
    [
        ("P(A | B and not B)", "undefined", "can never hold"),
        ("P(A) / 0", "undefined", "divides by zero"),
        ("log(P(A) - 2)", "undefined", "logarithm"),
        ("P(A or not A)", "1", "whatever the statements say"),
    ],
)
def test_undefined_and_constant_quantities_read_sensibly(qtbot, panel, document, live, line, figure, remark):
    open_study(qtbot, document, live, f"? {line}")
    card = only_card(panel)
    assert card.answer.isVisible()
    assert card.answer.figure == figure
    assert remark in card.answer.remark
    assert "nan" not in card.tooltip().lower()


def test_only_cards_in_view_are_drawn_and_sampled(qtbot, panel, document, live):
    open_study(qtbot, document, live, "\n".join(f"? P(A) * {i}" for i in range(1, 201)))
    board, far = panel.board, document.study.queries[100].quantity
    assert len(board.listed) == 200
    assert 3 <= sum(card.plot is not None for card in board.cards.values()) <= len(board.cards) <= 6
    assert live.summary(far) is None
    ask(panel, "P(A) * 101")
    qtbot.waitUntil(lambda: board.cards[far].plot is not None)
    settle(qtbot, live)
    assert not board.cards[far].plot.viewport().visibleRegion().isEmpty()
    assert len(board.cards) <= 15


def test_names_stay_text_and_never_widen_the_panel(qtbot, panel, document, live):
    open_study(qtbot, document, live, f'"<i>S</i>": P("<b>x</b> & y") = 0.7\nvariable {"W" * 150}')
    card = panel.board.cards[quantity(document.study, 'P("<b>x</b> & y")')]
    assert card.title.textFormat() == Qt.TextFormat.PlainText
    assert card.plot.labels[0].text == "<i>S</i>: 0.7"
    assert panel.board.column.widget().width() <= panel.width() == 360
