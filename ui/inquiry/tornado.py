"""What moves a result: the tornado chart, with a sentence on the chosen bar."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QWidget

from elicit.investigation import findings
from elicit.investigation.jobs import Job
from elicit.investigation.tornado import Tornado, tornado
from elicit.language.notation import quantity_text

from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import Picture, Words, of_rows, stacked
from ..sampling.live import Live
from ..widgets.labels import Paragraph
from .frame import NOTHING_TO_ASK, SEED, QueryAnalysis
from .tornado_chart import TornadoChart

_ROUGH = "Pale bars and hollow diamonds"


class TornadoDialog(QueryAnalysis[Tornado]):
    what_if_wanted = Signal(int, object)
    """The id of a statement to leave out, and the quantity to look at."""

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("What moves a result", "Varying each statement…", QSize(940, 680), document, live, parent)
        self.chart, self.detail = TornadoChart(), Paragraph()
        self.detail.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.detail.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.what_if, self.reveal = (
            self._add_button("What &if it is left out…"),
            self._add_button("&Show the statement"),
        )
        self._lay_out("What &moves", self.chart, self.detail)
        self.setTabOrder(self.query, self.chart.list)
        self.chart.list.currentRowChanged.connect(self._show_detail)
        self.chart.list.itemActivated.connect(self._try_without)
        self.what_if.clicked.connect(self._try_without)
        self.reveal.clicked.connect(self._reveal)
        PictureOffer(self.chart, "The tornado chart", self._picture).as_context_menu()

    def _question(self) -> object:
        return self.query.quantity

    def _job(self) -> Job[Tornado]:
        assert self.query.quantity
        return tornado(self._document.study, self.query.quantity, SEED)

    def _show(self) -> None:
        found = self.task.result
        waiting = NOTHING_TO_ASK if self.query.quantity is None else " "
        self.now.say(findings.now_sentence(found.quantity, found.now) if found else waiting)
        self.chart.draw(found, self._document.shown)
        self._remark(findings.tornado_remarks(found, _ROUGH) if found else (), found.warnings if found else ())
        self._show_detail()

    def _picture(self) -> Picture:
        found, rows = self.task.result, of_rows(self.chart.list)
        if found is None:
            return stacked(rows, Words("There is no result yet."))
        title = Words(f"What moves {quantity_text(found.quantity)}", "text", bold=True)
        head = Picture(rows.width, self.chart.list.y(), self.chart.paint_head)
        return stacked(title, Words(self.now.text()), head, rows, Words(self.notes.toPlainText()))

    def _show_detail(self) -> None:
        bar = self.chart.current
        self.detail.say(findings.bar_sentence(bar) if bar else " ")
        for button in (self.what_if, self.reveal):
            button.setEnabled(bar is not None)

    def _try_without(self) -> None:
        if bar := self.chart.current:
            self.what_if_wanted.emit(bar.id, self.query.quantity)

    def _reveal(self) -> None:
        if bar := self.chart.current:
            self._document.statement_wanted.emit(bar.id)
