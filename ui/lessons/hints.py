"""For each kind of task: how it is done, and with which control."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QRect
from PySide6.QtWidgets import QWidget

from elicit.language.notation import quantity_text
from elicit.language.words import that
from elicit.lessons.likeness import same_subject
from elicit.lessons.tasks import Add, Ask, Change, ChoosePrior, Draw, Select, Switch, Task
from elicit.study.expressions import Event, Is, Not, Probability, Quantity
from elicit.study.model import Prior

from ..priors.words import PRIORS, settings_words

if TYPE_CHECKING:
    from ..window import MainWindow


class Hint(NamedTuple):
    """`part` is where the control lies within its widget, if it is not all of it."""

    words: str
    control: QWidget
    part: QRect | None = None


def hint_for(task: Task, window: MainWindow) -> Hint:
    """It scrolls a statement's card into view."""
    match task:
        case Switch(statement) | Change(statement) if not window.document.study.has_statement(statement.id):
            return Hint("The statement has gone. “Put it back” brings it back.", window.statements.list)
        case Switch(statement):
            words = "The switch is at the top left of the statement’s card. Click it, or press Space."
            return Hint(words, window.statements.card(statement.id).switch)
        case Change():
            return _changing(task, window)
        case Add(statement):
            words = f"Fill in the form, or type this beside the button and press Enter: {statement.full_text}"
            return Hint(words, window.statements.build_button)
        case Ask(query):
            return _asking(query.quantity, window)
        case Draw():
            return _linking(task, window)
        case ChoosePrior():
            return _choosing(task, window)
    assert isinstance(task, Select)
    words = "Under Conflicts the most surprising comes first. Click a row, or use the arrows and Enter."
    return Hint(words, window.conflicts.list)


def _changing(task: Change, window: MainWindow) -> Hint:
    card, wanted = window.statements.card(task.statement.id), task.claim
    claim = card.statement.claim
    knobs = zip(card.controls.values, task.statement.claim.knobs, claim.knobs, wanted.knobs, strict=False)
    for control, old, now, aim in knobs if same_subject(claim, wanted) else ():
        if aim.value not in (old.value, now.value):
            return Hint(f"Drag this slider to {aim.value:g}, or type that in the field beside it.", control.slider)
    return Hint(
        f"Drag this slider, or use the arrow keys, until it says “{wanted.reliability_label()}”.", card.reliability
    )


def _asking(quantity: Quantity, window: MainWindow) -> Hint:
    results, unbroken = window.results, quantity_text(quantity).replace(" ", "\xa0")
    typed = f"type this under Results and press Enter: {unbroken}"
    if isinstance(quantity, Probability) and isinstance(event := quantity.event, Is) and len(event.states) == 1:
        if quantity.given is None:
            return _at_variable(f"Click {event.variable} or Tab to it. Or {typed}", event.variable, window)
        if name := _variable_of(quantity.given):
            words = f"Under “For this case” (Ctrl+Shift+K), say only {that(quantity.given)}. Or {typed}"
            if results.case.isVisible() and (row := results.case.rows.get(name)):
                return Hint(words, row.choice)
            return Hint(words, results.tabBar(), results.tabBar().tabRect(results.indexOf(results.case)))
    results.focus_query()
    return Hint(f"To ask, {typed}", results.board.query.entry)


def _variable_of(event: Event) -> str:
    """If the event only gives one variable one state."""
    match event:
        case Is(name, (_,)) | Not(Is(name, ("true",))):
            return name
    return ""


def _linking(task: Draw, window: MainWindow) -> Hint:
    parent, child = task.link
    words = f"Drag from the round arrow on {parent} to {child}. Or Tab to {parent}, then press L, the arrows and Enter."
    return _at_variable(words, parent, window)


def _at_variable(words: str, name: str, window: MainWindow) -> Hint:
    view = window.graph.view
    view.setFocus()  # in a presentation this shows the graph, and so moves the node
    node = view.graph.nodes.get(name)
    return Hint(words, view, view.mapFromScene(node.sceneBoundingRect()).boundingRect() if node else None)


def _choosing(task: ChoosePrior, window: MainWindow) -> Hint:
    prior, bar = task.prior, window.menuBar()
    name = PRIORS[prior.name].name
    if prior != Prior(prior.name):
        return Hint(f"Click here, choose “{name}”, and set {settings_words(prior.name, prior)}.", window.status.prior)
    menu = next(action for action in bar.actions() if action.text() == "&Prior")
    return Hint(f"Open the Prior menu at the top (Alt+P), and choose “{name}”.", bar, bar.actionGeometry(menu))
