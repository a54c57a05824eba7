"""One export from start to end: ask for a name, make the file, write it, and say what there is to know about it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QWidget

import elicit
from elicit.errors import InputError
from elicit.exports import hiding, kinds
from elicit.exports.exported import Exported, Setup
from elicit.exports.kinds import Kind
from elicit.samplers.work import Work, finish
from elicit.study.model import Study

from .. import prompts
from ..document import Document
from ..sampling import worker
from ..sampling.live import Live
from ..sampling.messages import each_in_window_words, in_window_words
from ..sampling.tasks import Task
from ..saving import write_or_warn
from ..typing_focus import commit_typing
from ..widgets.text import shortened
from .naming import suggestion
from .progress import ExportProgress

_NOTES_SHOWN = 5


class Exporter:
    """`placed` gives the study with every variable where the graph shows it."""

    def __init__(self, document: Document, live: Live, placed: Callable[[], Study], window: QWidget) -> None:
        self._document, self._placed, self._window = document, placed, window
        self._task = Task[Exported](live)
        self._progress = ExportProgress(self._task, window)

    def tables(self) -> None:
        self._export("Export the percentile tables", "percentiles", kinds.TABLES, self._study())

    def draws(self) -> None:
        self._export("Export the raw draws", "draws", kinds.DRAWS, self._study())

    def text(self) -> None:
        self._export("Export the study as text", "statements", (kinds.TEXT,), self._study())

    def network(self) -> None:
        study = replace(self._study(), variables=self._placed().variables)
        self._export("Export the reconciled network", "reconciled", kinds.NETWORKS, study)

    def _study(self) -> Study:
        commit_typing(self._window)
        return hiding.fit_to_share(self._document.study) if self._document.names_hidden else self._document.study

    def _export(self, title: str, what: str, offered: tuple[Kind, ...], study: Study) -> None:
        if not study.variables:
            self._refuse("The study has no variables yet. Add a statement first.", study)
            return
        try:
            offered[0].check(study)
        except InputError as error:
            self._refuse(f"{error.cause} {error.fix}", study)
            return
        suggested = suggestion(self._document.path, what + offered[0].suffix, self._document.names_hidden)
        path = prompts.file_to_write(self._window, title, suggested, {kind.label: kind.suffix for kind in offered})
        if path is None or (kind := kinds.kind_for(path.name, offered)) is None:
            return
        exported = self._made(kind, study)
        if exported and self._may_write(exported) and write_or_warn(self._window, path, exported.data):
            self._report(path, [*self._cautions(kind, study), *exported.notes, *study.notices], study)

    def _made(self, kind: Kind, study: Study) -> Exported | None:
        """None if it was cancelled, or could not be made."""
        job = kind.job(study, Setup(elicit.__version__, ess=worker.ess_for(study)))
        if not kind.samples:
            return finish(cast(Work[Exported], job))
        self._task.start(job, study.prior.name)
        self._progress.exec()
        exported, problem = self._task.result, self._task.problem
        self._task.cancel()  # which lets go of the result
        if problem:
            self._refuse(problem, study)
        return exported

    def _may_write(self, exported: Exported) -> bool:
        heading = "The results have not settled. Export them anyway?"
        text = "Time ran out, so they are not to be relied on. The command “elicit export” can be given more time."
        return exported.settled or prompts.confirm(self._window, heading, text, "&Export anyway")

    def _cautions(self, kind: Kind, study: Study) -> list[str]:
        return [hiding.IN_NOTES] * (self._document.names_hidden and kind.quotes_notes and hiding.has_notes(study))

    def _refuse(self, problem: str, study: Study) -> None:
        prompts.warn(self._window, "This cannot be exported.", in_window_words(problem, study))

    def _report(self, path: Path, remarks: list[str], study: Study) -> None:
        self._document.message.emit(f"Exported {path.name}" + ", with the names hidden" * self._document.names_hidden)
        if notes := each_in_window_words(dict.fromkeys(remarks), study):
            details = "\n\n".join(notes) if notes[_NOTES_SHOWN:] else ""
            text = "\n\n".join(shortened(note, 400) for note in notes[:_NOTES_SHOWN])
            prompts.inform(self._window, f"“{path.name}” has been written.", text, details)
