"""The menu for whatever is under the pointer or, from the keyboard, for what is selected."""

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu

from elicit.study.model import Link

from .. import theme
from ..actions import fill
from ..exports.graph import GraphPicture
from ..outcomes import outcome_words, outcomes
from ..widgets.text import without_mnemonics
from .commands import GraphCommands
from .gesture_name import Add
from .parts import Part, parts_of, selection_of
from .range_dialog import RangeDialog
from .view import GraphView


class ContextMenus(QObject):
    def __init__(self, view: GraphView, commands: GraphCommands) -> None:
        super().__init__(view)
        self._view, self._commands, self._document = view, commands, view.graph.document
        self._part: Part | None = None
        self._point = QPoint()
        self._picture = GraphPicture(view)
        view.menu_wanted.connect(self._open)

    def _open(self, point: QPoint, by_mouse: bool) -> None:
        selected = parts_of(self._document.selection)
        self._part = part = self._view.part_at(point) if by_mouse else next(reversed(selected), None)
        self._point = (
            point if by_mouse or part is None else self._view.mapFromScene(self._view.graph.extent([part]).center())
        )
        if part is not None and part not in selected:
            self._document.select(selection_of([part]))
        self._menu(part).popup(self._view.viewport().mapToGlobal(self._point))

    def _menu(self, part: Part | None) -> QMenu:
        menu, named = QMenu(self._view), self._commands.named
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.triggered.connect(menu.close)  # the canvas's keys still act while it is open
        if part is None:
            menu.addAction(theme.icon("plus"), "&Add variable here", self._add_here)
            menu.addAction(theme.icon("numeric"), "Add nu&meric variable here…", self._add_numeric_here)
            fill(menu, named("all | arrange fit | drawn_only"))
            self._picture.add_to(menu)
            return menu
        if part in self._view.readings.flags:
            menu.addAction(theme.icon("flag", "flag"), "Show the &flagged statement", self._show_flagged)
        if isinstance(part, Link):
            fill(menu, named("reverse | delete" if part in self._document.study.links else "draw reverse | delete"))
        else:
            fill(menu, [*named("rename states range link |"), self._case_menu(part, menu), *named("| delete")])
        return menu

    def _case_menu(self, name: str, parent: QMenu) -> QMenu:
        menu, variable = QMenu("For this &case", parent), self._document.study.variable(name)
        choices = QActionGroup(menu)
        for state in (None, *outcomes(self._document.study, name)):
            words = "Not known" if state is None else f"Known: {outcome_words(variable, state)}"
            action = menu.addAction(without_mnemonics(words))
            action.setActionGroup(choices)
            action.setData(state)
            action.setCheckable(True)
            action.setChecked(self._document.case.get(name) == state)
            action.triggered.connect(self._set_known)
        if variable.range:
            menu.addAction("Say &where it lies…", self._ask_for_band)
        return menu

    def _add_here(self) -> None:
        self._view.begin(Add(self._view, self._view.mapToScene(self._point)))

    def _add_numeric_here(self) -> None:
        at = self._view.mapToScene(self._point)
        RangeDialog(self._view, (float(round(at.x())), float(round(at.y())))).open()

    def _show_flagged(self) -> None:
        if self._part in self._view.readings.flags:
            self._document.statement_wanted.emit(self._view.readings.flags[self._part][0].id)

    def _set_known(self) -> None:
        if isinstance(action := self.sender(), QAction):
            self._document.set_known(str(self._part), action.data())

    def _ask_for_band(self) -> None:
        from ..results.band_dialog import BandDialog

        BandDialog(self._document, str(self._part), self._view).open()
