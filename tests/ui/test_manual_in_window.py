"""The manual against the real window: its tutorial is played, and the menus and keys that it names are looked up."""

import math
import re

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QLineEdit, QMenu

import elicit
from elicit.evidence import reading
from support import texts
from support.dialogs import answering, name_file
from support.main_window import choose, press, settle, type_line
from support.manual import PAGES, ROOT, blocks, code, prose, section
from support.statements import LEFT, click, drag, opened_by, retype, words_in

TUTORIAL = PAGES["docs/tutorial.md"]
ASKED = texts.quantity("P(Disease | Positive)")
MENU_PATH = re.compile(r"\*\*([^*]+ > [^*]+)\*\*(?: \(((?:Ctrl|Shift|Alt|F\d)[^ ),]*)\))?")


def label(action):
    return action.text().replace("&", "").split(":")[0].removesuffix("…")


def action_at(window, path):
    menu = window.menuBar()
    for step in path.split(" > "):
        if isinstance(menu, QMenu):
            menu.aboutToShow.emit()
        found = [action for action in menu.actions() if label(action) == step.removesuffix("…")]
        assert found, f"There is no {path}."
        menu = next((each for each in window.findChildren(QMenu) if each.menuAction() is found[0]), None)
    return found[0]


def test_the_menu_items_and_keys_exist(window):
    text = " ".join(map(prose, PAGES.values()))
    named = MENU_PATH.findall(text)
    assert len(named) > 20
    for path, key in named:
        action = action_at(window, path)
        assert not key or QKeySequence(key) in action.shortcuts(), path
    bound = {key.toString() for action in window.findChildren(QAction) for key in action.shortcuts()}
    assert set(re.findall(r"\b(?:(?:Ctrl|Shift)\+)+(?:F\d+|[A-Z])\b|\bF\d+\b", text)) <= bound


def test_the_buttons_that_are_named_exist():
    """On these pages, bold words are a label unless they are a path through the menus or end in a full stop."""
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("ui/**/*.py")).replace("&", "")
    text = " ".join(prose(PAGES[f"docs/{name}.md"]) for name in ("tutorial", "elicitation", "results"))
    labels = [each for each in re.findall(r"\*\*(.*?)\*\*", text) if " > " not in each and not each.endswith(".")]
    assert len(labels) > 10
    assert [label for label in labels if f'"{label}' not in source] == []


def test_the_recipes_kind_of_statement_has_a_working_card(qtbot, window, monkeypatch):
    recipe = {"__name__": __name__}
    exec(*blocks(section(PAGES["docs/architecture.md"], "Add a kind of statement"), "python"), recipe)
    monkeypatch.setattr(reading, "KINDS", (recipe["read"], *reading.KINDS))
    type_line(window, "P(A) = 0.3 loosely 0.1")
    settle(qtbot, window)
    (statement,) = window.document.study.statements
    card = window.statements.card(statement.id)
    assert "The chance of “A” is about 0.3." in words_in(card)
    card.controls.values[0].field.setFocus()
    press(window, "Ctrl+A")
    type_line(window, "0.6")
    assert window.document.study.statements[0].text == "P(A) = 0.6 loosely 0.1"


class Step:
    """A section of the tutorial. What is typed, pressed and expected is read from it."""

    def __init__(self, qtbot, window, heading):
        self.qtbot, self.window, text = qtbot, window, section(TUTORIAL, heading)
        self.lines = "".join(blocks(text, "text")).splitlines()
        self.words = prose(text)
        self.typed, self.menus = code(self.words), iter(MENU_PATH.findall(self.words))

    def choose(self):
        choose(self.window, *next(self.menus)[0].split(" > "))

    def button(self, page, text):
        assert f"**{text}**" in self.words
        buttons = page.findChildren(QAbstractButton)
        return next(each for each in buttons if each.isVisible() and each.text().replace("&", "") == text)

    def settled(self, quantity=ASKED):
        settle(self.qtbot, self.window)
        return self.window.results.board.cards[quantity].plot.picture.summary

    def found_in(self, page):
        self.qtbot.waitUntil(lambda: page.task.result is not None, timeout=120_000)
        self.qtbot.wait(1)
        return page.task.result

    def quotes(self, lead, summary, level=50):
        """To its two places, give or take four Monte Carlo errors of a percentile out at 10%."""
        quoted = float(re.search(rf"{lead} (0\.\d\d)\b", self.words)[1])
        error = 1.7 * summary.sd / math.sqrt(summary.ess)
        assert summary.percentiles[level] == pytest.approx(quoted, abs=0.005 + 4 * error)

    def flagged(self):
        settle(self.qtbot, self.window)
        entries = (row for row in self.window.conflicts.list.ranking.rows if not isinstance(row, str))
        return [entry.statement.source for entry in entries if entry.verdict.flagged]


def draw_the_graph(step, window):
    step.choose()
    view = window.graph.view
    for name, y in zip(step.typed, (100, 280), strict=True):
        QTest.mouseDClick(view.viewport(), LEFT, pos=QPoint(250, y))
        type_line(window, name)
    QTest.mousePress(view.viewport(), LEFT, pos=view.port_centre("Disease"))
    QTest.mouseMove(view.viewport(), QPoint(400, 200))
    QTest.mouseMove(view.viewport(), view.node_centre("Positive"))
    QTest.mouseRelease(view.viewport(), LEFT, pos=view.node_centre("Positive"))
    QTest.mouseClick(view.viewport(), LEFT, pos=view.node_centre("Disease"))
    flat = step.settled(texts.quantity("P(Disease)"))
    for level in (10, 50, 90):
        assert flat.percentiles[level] == pytest.approx(level / 100, abs=4 * 0.5 / math.sqrt(flat.ess))


def say_what_the_sources_say(step, window):
    builder = opened_by(step.button(window.statements, "From menus…"))
    fields = builder.source, builder.form.controls.values[0].field, builder.form.counted.findChild(QLineEdit)
    for field, typed in zip(fields, step.typed, strict=True):
        retype(field, typed, then="Tab")
    click(step.button(builder, "Add"))
    step.quotes("gathers near", step.settled(texts.quantity("P(Disease)")))
    press(window, next(step.menus)[1])
    for line in step.lines:
        type_line(window, line)


def ask(step, window):
    QTest.mouseClick(window.graph.view.viewport(), LEFT, pos=QPoint(20, 20))
    step.choose()
    type_line(window, *step.typed)
    before, study = step.settled(), window.document.study
    for lead, level in (("Its median is", 50), ("low 10% ends at", 10), ("top 10% begins at", 90)):
        step.quotes(lead, before, level)
    list(drag(window.statements.card(study.statements[0].id).reliability, 0.5, 0.7))
    assert step.settled().sd < before.sd / 2
    step.choose()
    assert window.document.study == study


def meet_a_conflict(step, window):
    press(window, "Ctrl+T")
    type_line(window, *step.lines)
    step.quotes("jumps to", step.settled())
    assert step.flagged() == ["Clinic", "Lab"]
    step.choose()
    step.found_in(window.clashes.page)
    verdict, cause = re.findall("“(.*?)”", step.words)
    assert {verdict, cause} <= set(words_in(window.clashes.page).splitlines())


def see_whether_it_matters(step, window):
    click(step.button(window.clashes.page, "What if it were left out?"))
    step.quotes("fall back to", step.found_in(window.inquiry.what_if).moves[0].after)
    click(step.button(window.inquiry.what_if, "Apply to the study"))
    assert step.flagged() == []
    step.choose()
    longest = step.found_in(window.inquiry.tornado).bars[0]
    assert f"{window.document.study.statement(longest.id).source} has the longest bar" in step.words
    window.inquiry.tornado.close()


def hand_it_over(step, window, folder):
    with answering(name_file(folder / "test.elicit")):
        press(window, next(step.menus)[1])
    saved, text = elicit.load(folder / "test.elicit"), elicit.parse("\n".join(step.lines))
    assert [(s.source, s.claim) for s in saved.statements] == [(s.source, s.claim) for s in text.statements]
    assert (saved.links, [query.quantity for query in saved.queries]) == (text.links, [ASKED])
    step.choose()
    with answering(name_file(report := folder / "report.pdf"), passing=type(window.report.dialog)):
        click(window.report.dialog.write_button)
    step.qtbot.waitUntil(window.report.dialog.open_button.isVisible, timeout=120_000)
    assert report.read_bytes().startswith(b"%PDF")
    window.report.dialog.close()


def test_the_tutorial(qtbot, window, tmp_path):
    *steps, last = (Step(qtbot, window, heading) for heading in re.findall(r"(?m)^## (.*)", TUTORIAL))
    plays = draw_the_graph, say_what_the_sources_say, ask, meet_a_conflict, see_whether_it_matters
    for play, step in zip(plays, steps, strict=True):
        play(step, window)
    hand_it_over(last, window, tmp_path)
    assert not any(list(step.menus) for step in (*steps, last))
