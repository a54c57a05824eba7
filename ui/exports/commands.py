"""The commands that save results and pictures for other programs."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

import elicit
from elicit.errors import InputError
from elicit.exports.exported import Exported, Setup
from elicit.samplers.work import Work, finish
from elicit.study.model import Study

from .. import bundled, preferences, prompts, theme
from ..actions import Command, CommandSet, fill
from ..sampling import worker
from ..sampling.messages import in_window_words
from ..sampling.tasks import Task
from ..saving import file_to_write, write_or_warn
from ..typing_focus import commit_typing
from ..widgets.text import shortened, without_mnemonics
from .offer import PictureOffer
from .progress import ExportProgress

if TYPE_CHECKING:
    from elicit.exports.kinds import Kind

    from ..window import MainWindow

_NOTES_SHOWN = 5


class ExportCommands(CommandSet):
    """The formats are imported on first use, to keep the window's start quick."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._define(
            {
                "tables": Command("&Percentile tables…", self._export_tables, [], "table-arrow-right"),
                "draws": Command("Raw &draws…", self._export_draws),
                "network": Command("Reconciled &network…", self._export_network),
                "text": Command("The study as &text…", self._export_text),
            }
        )
        self.menu, self.pictures = QMenu("Expor&t", window), QMenu("Save as p&icture", window)
        self.pictures.setIcon(theme.icon("image-outline"))
        self.pictures.aboutToShow.connect(self._list_pictures)
        fill(self.menu, [*self.named("tables draws network text |"), self.pictures])

    def entries(self) -> list[QAction | QMenu | None]:
        return [self.menu]

    @cached_property
    def task(self) -> Task[Exported]:
        return Task(self._window.live)

    @cached_property
    def progress(self) -> ExportProgress:
        return ExportProgress(self.task, self._window)

    def _list_pictures(self) -> None:
        """Those in sight, also in the dialogs that are open."""
        self.pictures.clear()
        for offer in self._window.findChildren(PictureOffer):
            if offer.in_sight:
                self.pictures.addAction(without_mnemonics(shortened(offer.name, 70)) + "…", offer.save)

    def _export_tables(self) -> None:
        from elicit.exports.kinds import TABLES

        self._export("Export the percentile tables", " percentiles", TABLES, self._study())

    def _export_draws(self) -> None:
        from elicit.exports.kinds import DRAWS

        self._export("Export the raw draws", " draws", DRAWS, self._study())

    def _export_text(self) -> None:
        from elicit.exports.kinds import TEXT

        self._export("Export the study as text", " as text", (TEXT,), self._study())

    def _export_network(self) -> None:
        from elicit.exports.kinds import NETWORKS

        study = self._study()
        study = replace(study, variables=self._window.graph.view.graph.placed_study().variables)
        self._export("Export the reconciled network", " reconciled", NETWORKS, study)

    def _study(self) -> Study:
        from elicit.exports.hiding import fit_to_share

        commit_typing(self._window)
        if not self._document.names_hidden:
            return self._document.study
        return fit_to_share(self._document.study)

    def _export(self, title: str, ending: str, offered: tuple[Kind, ...], study: Study) -> None:
        from elicit.exports.kinds import kind_for

        try:
            offered[0].check(study)
        except InputError as error:
            self._refuse(f"{error.cause} {error.fix}", study)
            return
        suggestion = self._suggestion(ending + offered[0].suffix)
        path = file_to_write(self._window, title, suggestion, {kind.label: kind.suffix for kind in offered})
        if path is None or (kind := kind_for(path.name, offered)) is None:
            return
        exported = self._made(kind, study)
        if exported and self._may_write(exported) and write_or_warn(self._window, path, exported.data):
            self._report(path, exported, study)

    def _suggestion(self, ending: str) -> Path:
        path = self._document.path
        folder = preferences.working_folder() if path is None or bundled.is_example(path) else path.parent
        return folder / f"{path.stem if path else 'Untitled'}{ending}"

    def _made(self, kind: Kind, study: Study) -> Exported | None:
        """None if it was cancelled, or could not be made."""
        job = kind.job(study, Setup(elicit.__version__, ess=worker.ess_for(study)))
        if not kind.samples:
            return finish(cast(Work[Exported], job))
        progress = self.progress  # it has to hear the task start
        self.task.start(job, study.prior.name)
        progress.exec()
        exported, problem = self.task.result, self.task.problem
        self.task.cancel()  # which lets go of the result
        if problem:
            self._refuse(problem, study)
        return exported

    def _may_write(self, exported: Exported) -> bool:
        heading = "The results have not settled. Export them anyway?"
        text = "Time ran out, so they are not to be relied on. The command “elicit export” can be given more time."
        return exported.settled or prompts.confirm(self._window, heading, text, "&Export anyway")

    def _refuse(self, problem: str, study: Study) -> None:
        prompts.warn(self._window, "This cannot be exported.", in_window_words(problem, study))

    def _report(self, path: Path, exported: Exported, study: Study) -> None:
        self._document.message.emit(f"Exported {path.name}" + ", with the names hidden" * self._document.names_hidden)
        if notes := [in_window_words(note, study) for note in dict.fromkeys((*exported.notes, *study.notices))]:
            details = "\n\n".join(notes) if notes[_NOTES_SHOWN:] else ""
            text = "\n\n".join(shortened(note, 400) for note in notes[:_NOTES_SHOWN])
            prompts.inform(self._window, f"“{path.name}” has been written.", text, details)
