"""The open study, with its history and what is selected in it. Every edit goes through here."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from elicit.study.aliases import Aliases
from elicit.study.expressions import Event, all_of
from elicit.study.links import all_links
from elicit.study.model import Link, Study

from .outcomes import outcomes

MOST_STEPS = 1000
"""Earlier steps can no longer be undone, so that memory does not grow with the time spent."""


@dataclass(frozen=True)
class Selection:
    variables: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.variables or self.links)


class Document(QObject):
    """`case` maps variables to the outcomes that "For this case" takes as known. It is no part of the study."""

    editing = Signal(object)
    """An edit, an undo or a redo is about to make this study current. No view has heard of it yet."""
    changed = Signal()
    shown_to_all = Signal()
    """Every view has heard of the change, and none has been painted yet."""
    leaving = Signal()
    """Another study is about to take the place of this one."""
    opened = Signal()
    """Another study has taken the place of this one. It follows `changed`."""
    selection_changed = Signal()
    case_changed = Signal()
    statement_wanted = Signal(int)
    """Asks the list to show the statement that has this id."""
    priors_wanted = Signal(object)
    """Asks for the choice of priors, with this quantity under each of them if it is not None."""
    why_wanted = Signal(int)
    """Asks why the statement that has this id clashes."""
    without_statement_wanted = Signal(int)
    """Asks what the results would be without the statement that has this id."""
    without_expert_wanted = Signal(str)
    """Asks the same of an expert, by their real name."""
    tornado_wanted = Signal(object)
    """Asks which statements move this quantity most."""
    questions_wanted = Signal(object)
    """Asks which questions would narrow this quantity most."""
    interview_wanted = Signal(str)
    """Asks to interview an expert, by their real name."""
    names_changed = Signal()
    """The experts' names have been hidden, or are shown again."""
    message = Signal(str)
    """A short remark for the status bar."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.study = Study()
        self.path: Path | None = None
        self.selection = Selection()
        self.case: Mapping[str, str] = {}
        self.history = QUndoStack(self)
        self.history.setUndoLimit(MOST_STEPS)
        self.names_hidden = False
        self._coming: Selection | None = None
        self._gestures_ended = 0
        self._last: _Edit | None = None
        self._aliases = Aliases()

    @property
    def shown(self) -> Study:
        """The study to take names from for display: with aliases while names are hidden. Never edit this one."""
        return self._aliases.anonymous(self.study) if self.names_hidden else self.study

    def hide_names(self, hidden: bool) -> None:
        if hidden != self.names_hidden:
            self.names_hidden = hidden
            self.names_changed.emit()

    @property
    def known(self) -> Event | None:
        """The case as one event, if anything is known."""
        study, case = self.study, self.case
        return all_of(tuple(outcomes(study, name)[case[name]] for name in study.states if name in case))

    def open(self, study: Study, path: Path | None = None) -> None:
        self.path = path
        self.select(Selection())
        self.set_case({})
        self.history.clear()
        self._last = None
        self.leaving.emit()
        self._aliases = Aliases()
        self._show(study)
        self.opened.emit()

    def edit(self, label: str, study: Study, gesture: Hashable | None = None) -> None:
        """Make `study` current, as one step to undo. Edits with an equal `gesture` merge until `end_gesture`."""
        if study == self.study:
            return
        key, history = None if gesture is None else (gesture, self._gestures_ended), self.history
        if not (self._last and not (history.isClean() or history.canRedo()) and self._last.extend(key, study)):
            history.push(_Edit(self, label, study, key))

    def edit_and_select(self, label: str, study: Study, selection: Selection) -> None:
        """The views hear of both at once, and so arrange themselves only once."""
        self._coming = selection
        try:
            self.edit(label, study)
        finally:
            self._coming = None
        self.select(selection)

    def end_gesture(self) -> None:
        self._gestures_ended += 1

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_case(self, case: Mapping[str, str]) -> None:
        if case != self.case:
            self.case = dict(case)
            self.case_changed.emit()

    def set_known(self, name: str, state: str | None) -> None:
        """With no state, the variable is no longer known."""
        case = {**self.case, name: state}
        self.set_case({name: state for name, state in case.items() if state})

    def _show(self, study: Study) -> None:
        """Whichever signal a view hears first, the selection and the case name only what the study has."""
        selection, case, wanted = self.selection, self.case, self._coming or self.selection
        links = set(all_links(study)) if wanted.links else ()
        self.study = study
        self.selection = Selection(
            tuple(name for name in wanted.variables if name in study.states),
            tuple(link for link in wanted.links if link in links),
        )
        self.case = {name: case[name] for name in case if name in study.states and case[name] in outcomes(study, name)}
        selection_differs, case_shrank = self.selection != selection, self.case != case
        self.changed.emit()
        if selection_differs:
            self.selection_changed.emit()
        if case_shrank:
            self.case_changed.emit()
        self.shown_to_all.emit()


class _Edit(QUndoCommand):
    """Studies are immutable and share their parts, so a command simply holds the one before and the one after."""

    def __init__(self, document: Document, label: str, after: Study, gesture: Hashable | None) -> None:
        super().__init__(label)
        self._document, self._before, self._after, self._gesture = document, document.study, after, gesture

    def extend(self, gesture: Hashable | None, study: Study) -> bool:
        """Take in the next move of a drag. Qt could merge commands, but PySide would never free them."""
        if gesture is None or gesture != self._gesture:
            return False
        self._after = study
        if study == self._before:
            self._document.history.undo()
        else:
            self.redo()
        return True

    def redo(self) -> None:
        self._document._last = self
        self._step_to(self._after)

    def undo(self) -> None:
        self._document._last = None
        self.setObsolete(self._after == self._before)  # a drag has come back to where it began
        self._step_to(self._before)

    def _step_to(self, study: Study) -> None:
        self._document.editing.emit(study)
        self._document._show(study)
