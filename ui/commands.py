"""Every command of the window, and where it stands in the menus and the toolbar."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from .actions import Command, CommandSet, relabel
from .file_menus import ExamplesMenu, RecentMenu
from .priors.controls import PriorChoices
from .widgets.text import shortened, without_mnemonics

if TYPE_CHECKING:
    from .window import MainWindow

Key = QKeySequence.StandardKey
_LONGEST_STEP = 50


class Commands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._history, self._live = window, window.document.history, window.live
        self._define(self._table(window))
        self._paused: bool | None = None
        self._history.indexChanged.connect(self._show_history)
        self._live.updated.connect(self._show_pause)
        self._show_history()
        self._show_pause()

    def _table(self, w: MainWindow) -> dict[str, Command]:
        return {
            "new": Command("&New", w.files.new, ["Ctrl+N"], "file-outline"),
            "random": Command("New ran&dom study…", w.companions.ask_for_random, [], "dice-multiple-outline"),
            "open": Command("&Open…", w.files.choose_and_open, ["Ctrl+O"], "folder-open-outline"),
            "save": Command("&Save", w.files.save, ["Ctrl+S"], "content-save-outline"),
            "save_as": Command("Save &as…", w.files.save_as, ["Ctrl+Shift+S"]),
            "quit": Command("&Quit", w.close, ["Ctrl+Q"]),
            "undo": Command("&Undo", self._history.undo, ["Ctrl+Z", Key.Undo], "undo"),
            "redo": Command("&Redo", self._history.redo, ["Ctrl+Shift+Z", "Ctrl+Y", Key.Redo], "redo"),
            "type": Command("&Type a statement", w.statements.focus_entry, ["Ctrl+T"], "keyboard-outline"),
            "build": Command("&Build a statement…", w.statements.open_builder, ["Ctrl+B"], "form-dropdown"),
            "find": Command("&Find a statement", w.statements.search.setFocus, ["Ctrl+F"], "magnify"),
            "describe": Command("&Describe the study…", w.description.edit, ["Ctrl+I"], "text-box-outline"),
            "graph": Command("Go to the &graph", w.graph.view.setFocus, ["Ctrl+G"]),
            "conflicts": Command("Go to the c&onflicts", w.conflicts.list.setFocus, ["Ctrl+J"]),
            "ask": Command("&Ask for a probability", w.results.focus_query, ["Ctrl+K"]),
            "case": Command("For this &case", w.results.show_case, ["Ctrl+Shift+K"]),
            "layout": Command("&Reset the panels’ sizes", w.panes.reset),
            "pause": Command("&Pause", self._pause_or_resume, ["F4"]),
            "restart": Command("Re&start", self._restart, ["F5"], "restart"),
            "fit": Command("Best &fit…", w.companions.find_fit, ["F6"], "target"),
            "schedule": Command("&Annealing schedule…", w.companions.show_schedule, [], "stairs"),
            "priors": Command("&Explain and compare priors…", w.companions.show_priors, ["F7"], "scale-balance"),
            "worlds": Command("Possible &worlds, before and after…", w.companions.show_worlds, ["F8"], "table"),
        }

    def menus(self) -> dict[str, list[QAction | QMenu | None]]:
        w = self._window
        recent, examples = RecentMenu(w), ExamplesMenu(w)
        recent.chosen.connect(w.files.open)
        examples.chosen.connect(w.start.open_example)
        return {
            "&File": [
                w.start["page"],
                *self.named("| new random open"),
                recent,
                examples,
                *w.recovery.entries(),
                *self.named("| save save_as |"),
                *w.imports.entries(),
                None,
                *w.report.entries(),
                *w.exports.entries(),
                *self.named("| quit"),
            ],
            "&Edit": [*self.named("undo redo | type build find | describe")],
            "&Graph": [*w.graph.menu_actions],
            "&Investigate": [*w.clashes.entries(), None, *w.inquiry.entries()],
            "E&xperts": [*w.panel.entries(), *w.interview.entries(), None, *w.experts.entries()],
            "&Prior": [*PriorChoices(w.document, w).actions(), None, self["priors"]],
            "&Sampling": [*self.named("pause restart | fit schedule")],
            "&View": [*self.named("graph conflicts ask case worlds |"), w.themes, self["layout"]],
            "&Teach": [*w.lessons.entries(), None, *w.sampler_view.entries(), None, *w.presentation.entries()],
            "&Help": w.manual.entries(),
        }

    def _restart(self) -> None:
        self._live.restart()

    def _pause_or_resume(self) -> None:
        if self._live.paused:
            self._live.resume()
        else:
            self._live.pause()

    def _show_pause(self) -> None:
        if self._paused != self._live.paused:
            self._paused = self._live.paused
            relabel(self["pause"], *(("&Resume", "play") if self._paused else ("&Pause", "pause")))

    def _show_history(self) -> None:
        history = self._history
        for name, verb, possible, step in (
            ("undo", "&Undo", history.canUndo(), history.undoText()),
            ("redo", "&Redo", history.canRedo(), history.redoText()),
        ):
            self[name].setEnabled(possible)
            relabel(self[name], f"{verb}: {without_mnemonics(shortened(step, _LONGEST_STEP))}" if step else verb)
