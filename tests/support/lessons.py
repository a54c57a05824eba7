"""Take a lesson as a learner would, with the mouse and the keys."""

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from elicit.lessons.attempt import Stage
from elicit.lessons.predictions import Choice
from elicit.lessons.tasks import Add, Ask, Change, ChoosePrior, Draw, Select, Switch
from elicit.study.expressions import Is, atoms
from elicit_ui.lessons.commands import FOLDER
from elicit_ui.priors.words import PRIORS
from elicit_ui.results.ranking import Entry
from support.main_window import choose, settle
from support.statements import LEFT, activate, click, drag, pick, retype

PATHS = sorted(FOLDER.glob("*.toml"))


def path_of(word):
    (path,) = (path for path in PATHS if word in path.name)
    return path


class Learner:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.lessons, self.document = qtbot, window, window.lessons, window.document

    @property
    def attempt(self):
        return self.lessons.course.attempt

    @property
    def page(self):
        return self.lessons.strip.page

    @property
    def header(self):
        return self.lessons.strip.header

    def begin(self, word, step=1):
        assert self.lessons.start(path_of(word))
        for _ in range(step - 1):
            click(self.header.next)
        return self.settled()

    def settled(self):
        """The stage, once the lesson has seen the final results."""
        settle(self.qtbot, self.window)
        self.qtbot.wait(1)
        return self.attempt.stage

    def wait_until_done(self):
        self.qtbot.waitUntil(lambda: self.attempt.stage is Stage.DONE and self.attempt.met, timeout=120_000)

    def predict(self, guess):
        controls = self.page.guess
        if isinstance(self.attempt.step.prediction, Choice):
            QTest.mouseClick(button := controls.answers.button(guess), LEFT, pos=QPoint(6, button.height() // 2))
            click(controls.button)
        else:
            retype(controls.field, str(guess))

    def do(self):
        match task := self.attempt.step.task:
            case Switch(statement):
                click(self.card(statement.id).switch)
            case Change():
                self._change(task)
            case Add(statement):
                retype(self.window.statements.entry, statement.text)
                activate(self.window)  # with no window manager, the list of completions keeps the focus
            case Ask(query):
                self._ask(query.quantity)
            case Draw(link):
                self._draw(*link)
            case ChoosePrior(prior):
                choose(self.window, "Prior", PRIORS[prior.name].name)
                activate(self.window)
            case Select():
                ranking = self.window.conflicts.list
                row = next(i for i, row in enumerate(ranking.ranking.rows) if isinstance(row, Entry))
                first = ranking.visualRect(ranking.ranking.index(row))
                QTest.mouseClick(ranking.viewport(), LEFT, pos=first.topLeft() + QPoint(60, 8))

    def card(self, id):
        """Without scrolling: the lesson has to have brought it into view."""
        card = self.window.statements.list.cards[id]
        assert not card.switch.visibleRegion().isEmpty()
        return card

    def slide(self, slider, firmness):
        handle = 16 / slider.width()
        list(drag(slider, 0.1, handle / 2 + firmness * (1 - handle)))

    def _change(self, task):
        card, old, new = self.card(task.statement.id), task.statement.claim, task.claim
        if new.value == old.value:
            self.slide(card.reliability, new.firmness)
        else:
            retype(card.controls.values[0].field, str(new.value))

    def _ask(self, quantity):
        results, view = self.window.results, self.window.graph.view
        if quantity.given is None:
            QTest.mouseClick(view.viewport(), LEFT, pos=view.node_centre(quantity.event.variable))
            return
        QTest.mouseClick(results.tabBar(), LEFT, pos=results.tabBar().tabRect(1).center())
        row = results.case.rows[next(atoms(quantity.given)).variable]
        pick(row.choice, "yes" if isinstance(quantity.given, Is) else "no")

    def _draw(self, parent, child):
        view = self.window.graph.view
        start, end = view.port_centre(parent), view.node_centre(child)
        QTest.mousePress(view.viewport(), LEFT, pos=start)
        for step in range(1, 5):
            QTest.mouseMove(view.viewport(), start + (end - start) * (step / 4))
        QTest.mouseRelease(view.viewport(), LEFT, pos=end)
