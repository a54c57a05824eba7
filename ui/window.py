"""The main window. It only wires the parts together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from . import preferences
from .actions import add_labelled, fill
from .appearance import ThemeMenu
from .clashes.commands import ClashCommands
from .commands import Commands
from .companions import Companions
from .description import DescriptionLine
from .document import Document
from .experts.commands import ExpertCommands
from .exports.commands import ExportCommands
from .files import StudyFiles
from .graph.panel import GraphPanel
from .imports.commands import ImportCommands
from .inquiry.commands import InquiryCommands
from .interview.commands import InterviewCommands
from .keyboard import MenuLetters, UndoKeys, VisibleFocus
from .lessons.commands import LessonCommands
from .manual.commands import ManualCommands
from .panel.commands import PanelCommands
from .panes import Panes, scrolling
from .presentation.commands import PresentationCommands
from .report.commands import ReportCommands
from .results.alerts import Alerts
from .results.conflicts import ConflictsPanel
from .results.panel import ResultsPanel
from .safety.autosave import Autosave
from .safety.commands import RecoveryCommands
from .sampler_view.commands import SamplerViewCommands
from .sampling.live import Live
from .start.commands import StartCommands
from .statements.panel import StatementsPanel
from .status import StatusBar
from .widgets.indicators import outline

SIZE = QSize(1366, 768)


class MainWindow(QMainWindow):
    _dropped = Signal(list)

    def __init__(self) -> None:
        super().__init__()
        self.themes = ThemeMenu(self)
        self.document = document = Document(self)
        self.live = live = Live(document, self)
        self.files = StudyFiles(document, self, may_reload=lambda: self.interview.room is None)
        self.autosave = Autosave(document, self.files, self)
        self.statements = StatementsPanel(document, live)
        self.graph = GraphPanel(document, live)
        self.conflicts = ConflictsPanel(document, live)
        self.results = ResultsPanel(document, live)
        self.alerts = Alerts(document, live, self.results)
        self.panes = Panes(self.statements, self.graph, self.conflicts, self.alerts)
        self.description = DescriptionLine(document)
        self.status = StatusBar(document, live)
        self.companions = Companions(document, live, self.files, self)
        self.clashes = ClashCommands(self)
        self.inquiry = InquiryCommands(self)
        self.experts = ExpertCommands(self)
        self.panel = PanelCommands(self)
        self.interview = InterviewCommands(self)
        self.imports = ImportCommands(self)
        self.report = ReportCommands(self)
        self.exports = ExportCommands(self)
        self.recovery = RecoveryCommands(self)
        self.start = StartCommands(self)
        self.lessons = LessonCommands(self)
        self.sampler_view = SamplerViewCommands(self)
        self.manual = ManualCommands(self)
        self.presentation = PresentationCommands(self)
        self.commands = Commands(self)
        UndoKeys(document.history, self)
        VisibleFocus(self)
        self._set_stage()
        self._add_bars()
        self._take_size()
        self.setAcceptDrops(True)
        # Queued, so that the file manager is not kept waiting while the user is asked about unsaved work.
        self._dropped.connect(self._take_files, Qt.ConnectionType.QueuedConnection)
        self.files.named.connect(self._show_title)
        document.history.cleanChanged.connect(self._show_title)
        self._show_title()
        self.statements.focus_entry()

    def shut_down(self) -> None:
        """Close with no questions. Unsaved work keeps its recovery copy."""
        if self.isVisible() and not self.presentation.mode:
            self.remember_layout()
        self.presentation.close()
        self.hide()
        self.autosave.close()
        self.files.close()
        self.live.close()
        self.document.history.blockSignals(True)  # it clears itself as it is destroyed, and would tell its views

    def remember_layout(self) -> None:
        preferences.set_layout("window", self.saveGeometry())
        self.panes.remember()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.UpdateRequest:
            self.live.turns.claim_way()
        return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_leave())
        if event.isAccepted():
            self.autosave.discard()
            self.shut_down()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _local_files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := _local_files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
            event.accept()
            self._dropped.emit(paths)

    def _take_files(self, paths: list[Path]) -> None:
        """One is opened. Several can only be judgments to add, such as the questionnaires of a panel."""
        if len(paths) == 1:
            self.files.open(paths[0])
        else:
            self.imports.merge(paths)

    def _set_stage(self) -> None:
        """The start page and an example's notes join the panels here."""
        self.study_area, self.centre = scrolling(self.panes), QWidget()
        self.stage = QVBoxLayout(self.centre)
        self.stage.setContentsMargins(0, 0, 0, 0)
        self.stage.setSpacing(0)
        self.stage.addWidget(self.study_area, 1)
        self.setCentralWidget(self.centre)

    def _add_bars(self) -> None:
        for title, entries in self.commands.menus().items():
            fill(menu := self.menuBar().addMenu(title), entries)
            menu.aboutToShow.connect(partial(outline, menu))
        MenuLetters(self.menuBar())
        self.toolbar = toolbar = self.addToolBar("Toolbar")
        toolbar.setMovable(False)
        toolbar.setIconSize(QSize(18, 18))
        toolbar.toggleViewAction().setVisible(False)
        add_labelled(toolbar, self.start["page"], "Start page")
        fill(toolbar, self.commands.named("| new open save | undo redo |"))
        toolbar.addWidget(self.description)
        add_labelled(toolbar, self.experts["table"], "Experts")
        add_labelled(toolbar, self.commands["fit"], "Best fit")
        add_labelled(toolbar, self.commands["worlds"], "Before and after")
        toolbar.addAction(self.manual["guide"])
        self.status.add_buttons([self.commands["pause"], self.commands["restart"]])
        self.setStatusBar(self.status)

    def _take_size(self) -> None:
        if self.restoreGeometry(preferences.layout("window")):
            return
        room = self.screen().availableSize()
        self.resize(SIZE.boundedTo(room))
        if room.width() <= SIZE.width() or room.height() <= SIZE.height():
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')}[*] – Elicit")
        self.setWindowModified(not self.document.history.isClean())


def _local_files(data: QMimeData) -> list[Path]:
    urls = data.urls()
    return [Path(url.toLocalFile()) for url in urls] if all(url.isLocalFile() for url in urls) else []
