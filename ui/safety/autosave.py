"""Keeps a recovery copy of the open study for as long as it has unsaved work."""

from PySide6.QtCore import QObject, Qt, Signal

from elicit.errors import reason
from elicit.study.model import Study

from .. import preferences
from ..document import Document
from ..files import StudyFiles
from .copies import Copy
from .writer import Writer


class Autosave(QObject):
    """`problem` says why no copy can be written, for as long as that lasts."""

    problem_changed = Signal(str)
    _reported = Signal()

    def __init__(self, document: Document, files: StudyFiles, parent: QObject) -> None:
        super().__init__(parent)
        self.problem = ""
        self.folder = preferences.recovery_folder()
        self._files = files
        self._copy: Copy | None = None
        self._closed = False
        self._writer = Writer(self._reported.emit)
        self._reported.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        document.opened.connect(lambda: self._prepare_for(document.study))
        document.editing.connect(self._keep)
        document.history.cleanChanged.connect(self._discard_if)

    def go_on_with(self, copy: Copy) -> None:
        """The open study was just recovered from this copy."""
        self._copy = copy

    def discard(self) -> None:
        """The work has been saved, or given up."""
        if self._copy:
            self._writer.discard(self._copy)
            self._copy = None

    def flush(self) -> str:
        """Bring the copy up to date at once, and say what became of the unsaved work, if there is any."""
        written = self._writer.flush()
        if not self._copy:
            return ""
        if written:
            return f"The unsaved work has a recovery copy, which the next start will offer: {self._copy.path}"
        return f"No recovery copy of the unsaved work could be made: {self._why() or 'the disk does not answer'}."

    def close(self) -> None:
        """Any copy stays, for the next start."""
        self._closed = True
        self._writer.close()
        if self._copy:
            self._copy.release()

    def _prepare_for(self, study: Study) -> None:
        """The edits of a large study have no time to spare for the first write's imports."""
        if study.is_large and not self._closed:
            self._writer.prepare()

    def _keep(self, study: Study) -> None:
        if not self._closed:
            self._copy = self._copy or Copy.new(self.folder, self._files.origin)
            self._writer.write(self._copy, study)

    def _discard_if(self, clean: bool) -> None:
        if clean:
            self.discard()

    def _why(self) -> str:
        return reason(failure) if (failure := self._writer.failure) else ""

    def _receive(self) -> None:
        if not self._closed and (problem := self._why()) != self.problem:
            self.problem = problem
            self.problem_changed.emit(problem)
