"""For each expert, how coherent they are alone and how far they stand from the others."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from elicit.analysis.solve import SEED
from elicit.investigation import standing_words as words
from elicit.investigation.standings import Standing, standings
from elicit.investigation.topics import by_expert
from elicit.study.names import fold

from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import Picture, Words, of_widget, stacked
from ..sampling.live import Live
from ..sampling.lull import CALM_AFTER_MS
from ..sampling.relevance import essence
from ..sampling.tasks import Task
from ..widgets.focus_ring import reading_box
from ..widgets.labels import Paragraph, wrapped_label
from ..widgets.progress import TaskLine
from .scatter import NARROWEST, Scatter
from .standings_table import Member, StandingsTable

_NOBODY = "No statement names its expert. Give each statement a source, and the experts are compared here."
_FEWEST_TO_RANK = 3
_KEY = (
    "Alone: how far their own numbers contradict each other. From others: how far they lie from everyone else’s. "
    "Points are out of 100. The sd allows for how sure they claim to be: about 1 is usual, and “!” marks too much."
)
_UNCHOSEN = "Select an expert to read what their figures mean."


class ExpertsPage(QWidget):
    ranges_wanted = Signal(str)
    """Asks for the ranges of the expert who is shown under this name."""

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._asked: object = None
        self._own: dict[str, list[int]] = {}
        self._found: list[Standing] = []
        self._real_then: dict[str, str] = {}
        """The real names behind those that the job was given."""
        self.task: Task[object] = Task(live)
        self.progress = TaskLine(self.task, "Comparing each expert with the others…")
        self.state, self.table, self.scatter = Paragraph("stated"), StandingsTable(), Scatter()
        self.furthest = Paragraph()
        self.details = reading_box("About the expert")
        self.ranges, self.without, self.interview = self._buttons = [
            QPushButton(text, autoDefault=False)
            for text in ("Show their &ranges", "&What if they were left out?", "&Interview them…")
        ]
        self._lay_out()
        self._starting = QTimer(self, singleShot=True, interval=CALM_AFTER_MS)
        self._starting.timeout.connect(self._start)
        self.progress.again.connect(self._start)
        self.task.progressed.connect(self._show)
        self.table.chosen_changed.connect(self._show_chosen)
        self.scatter.picked.connect(self.table.choose)
        self.ranges.clicked.connect(lambda: self.ranges_wanted.emit(self._chosen.name))
        self.without.clicked.connect(lambda: document.without_expert_wanted.emit(self._chosen.real_name))
        self.interview.clicked.connect(lambda: document.interview_wanted.emit(self._chosen.real_name))
        live.updated.connect(self._show)
        PictureOffer(self.scatter, "Where the experts stand", self._picture).as_context_menu()

    def follow(self) -> None:
        study, shown = self._document.study, self._document.shown
        self._own = {name: [statement.id for statement in own] for name, own in by_expert(shown).items()}
        asked = essence(study), study.panel, [statement.source for statement in study.included]
        # Rows that went on filling in the order of the real names would betray them.
        renamed = self.task.working and self._real_names() != self._real_then
        if asked != self._asked or renamed:
            self._asked, self._found = asked, []
            self.task.cancel()
            self._starting.start()
        self.state.say("" if self._own else _NOBODY)
        self._show(anyway=True)

    def rest(self) -> None:
        if self.task.result is None:
            self._asked = None
            self._starting.stop()
            self.task.cancel()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scatter()

    @property
    def _chosen(self) -> Member:
        assert self.table.chosen, "The buttons are off while nobody is selected."
        return self.table.chosen

    def _lay_out(self) -> None:
        self.details.setFixedHeight(7 * self.fontMetrics().lineSpacing() + 12)
        middle, foot = QHBoxLayout(), QHBoxLayout()
        middle.addWidget(self.table, 2)
        middle.addWidget(self.scatter, 1)
        for button in self._buttons:
            foot.addWidget(button)
        foot.addStretch()
        foot.addWidget(self.progress, 3)
        layout = QVBoxLayout(self)
        layout.addWidget(self.state)
        layout.addWidget(self.furthest)
        layout.addLayout(middle, 1)
        layout.addWidget(wrapped_label(_KEY, faint=True))
        layout.addWidget(self.details)
        layout.addLayout(foot)

    def _fit_scatter(self) -> None:
        """It only repeats the table, and so gives way to it."""
        self.scatter.setVisible(len(self.scatter.points) > 1 and self.width() >= self.table.minimumWidth() + NARROWEST)

    def _real_names(self) -> dict[str, str]:
        pairs = zip(self._document.shown.experts, self._document.study.experts, strict=True)
        return {shown.name: real.name for shown, real in pairs}

    def _start(self) -> None:
        study = self._document.shown
        self._found, self._real_then = [], self._real_names()
        verdicts = self._live.verdicts if self._live.verdicts_current else None
        self.task.start(standings(study, SEED, verdicts, self._found.append), study.prior.name)

    def _members(self) -> list[Member]:
        live, real, panel = self._live, self._real_names(), self._document.shown.panel
        found = {fold(self._real_then[standing.name]): standing for standing in tuple(self._found)}
        flagged = {id for id, verdict in live.verdicts.items() if verdict.flagged} if live.verdicts_current else None
        return [
            Member(
                name,
                real[name],
                panel.expert(name).power,
                len(ids),
                None if flagged is None else len(flagged.intersection(ids)),
                found.get(fold(real[name])),
            )
            for name, ids in self._own.items()
        ]

    def _show(self, anyway: bool = False) -> None:
        if anyway or self.window().isVisible():
            members = self._members()
            if anyway or {m.name: m for m in members} != {m.name: m for m in self.table.members}:
                self.table.show_members(members)
            self.furthest.say(_furthest(members) if self.task.result is not None else "")

    def _picture(self) -> Picture:
        partial = "Not every expert has been compared yet." * (self.task.result is None or self._starting.isActive())
        return stacked(of_widget(self.scatter), Words(partial, "flag", bold=True))

    def _show_chosen(self) -> None:
        member = self.table.chosen
        for button in self._buttons:
            button.setEnabled(member is not None)
        self.without.setEnabled(member is not None and member.weight > 0)
        self.scatter.show_members(self.table.members, member.name if member else None)
        self._fit_scatter()
        text = _about(member) if member else _UNCHOSEN if self.table.members else ""
        if text != self.details.toPlainText():
            self.details.setPlainText(text)


def _furthest(members: list[Member]) -> str:
    gaps = {member.name: member.standing.apart for member in members if member.standing and member.standing.apart}
    if len(gaps) < _FEWEST_TO_RANK:
        return ""
    if not (beyond := [name for name in gaps if gaps[name].beyond]):
        return "Nobody stands further from the others than their stated reliability allows."
    name = max(beyond, key=lambda name: gaps[name].sds)
    size = f"typically by {words.points_text(gaps[name])} points out of 100"
    drag = " That can make the rest look far off too." * (len(beyond) > 1)
    return f"For how sure they claim to be, {name} stands furthest from the others: {size}.{drag}"


def _about(member: Member) -> str:
    if (standing := member.standing) is None:
        return f"{member.name} has not been compared yet."
    alone = f"{member.name} alone. {words.alone_sentence(standing)} {words.clash_sentence(standing)}"
    return f"{alone.strip()}\n\nAgainst the others. {words.apart_sentence(standing)}"
