"""What a sheet comes to: its first statements in words, or what stands in the way."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import Signal
from PySide6.QtGui import QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.formats.sheets.reading import Reading
from elicit.language.words import plural
from elicit.study.model import Statement, Study
from elicit.study.names import fold

from .. import theme
from ..prompts import explained
from ..widgets.focus_ring import reading_box
from ..widgets.labels import panel_heading

_SHOWN = 30
_UNEVEN = 4
_UNSAID = (
    "An answer that does not say how sure it is gets a narrower range near 0 or 1, and then outweighs the others. "
    "To weigh them all alike, tick the box at the top."
)


class Understanding(QWidget):
    declared = Signal()
    skipped = Signal(list)
    """The faulty lines, which the user wants to do without."""

    def __init__(self) -> None:
        super().__init__()
        self.notices: tuple[str, ...] = ()
        self._faulty: list[int] = []
        self.headline, self.skip = panel_heading(""), QPushButton(autoDefault=False)
        self.skip.clicked.connect(lambda: self.skipped.emit(self._faulty))
        self.text = reading_box("How the sheet was understood")
        self.field = QLineEdit(placeholderText="Declare variables here, such as: Weather: sun, rain; Dose: 0 .. 40")
        self.field.setAccessibleName("Variables that have states or a range")
        self.field.textEdited.connect(self.declared)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addLayout(top := QHBoxLayout())
        top.addWidget(self.headline, 1)
        top.addWidget(self.skip)
        layout.addWidget(self.text)
        layout.addWidget(self.field)
        self.setTabOrder(self.skip, self.text)
        self.field.hide()

    @property
    def declarations(self) -> str:
        typed = filter(None, map(str.strip, self.field.text().split(";")))
        return "\n".join(line if line.lower().startswith("variable ") else f"variable {line}" for line in typed)

    def show_result(self, reading: Reading | None, result: Study | InputError) -> None:
        self.text.clear()
        self._offer_to_skip(faulty_lines(reading, result))
        if isinstance(result, InputError):
            self._show_errors(reading, result)
        elif reading:
            self._show_study(reading, result)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)

    def add_obstacle(self, way: str, error: InputError) -> None:
        self._offer_field(error)
        self._write(f"“{way}” is not possible. {explained(error)}\n", "stated", QTextCursor.MoveOperation.Start)

    def _show_errors(self, reading: Reading | None, first: InputError) -> None:
        self.notices = ()
        if reading and reading.scales.doubts:
            self.headline.setText("Choose the scale, in the second row of the table above.")
            self._write(first.cause, "text")
            return
        self.headline.setText("The sheet cannot be read like this. Change the choices above, or correct a cell.")
        for error in (first, *first.more):
            self._offer_field(error)
            self._write(f"{explained(error)}\n", "flag")

    def _offer_to_skip(self, lines: list[int]) -> None:
        self._faulty = lines
        self.skip.setText(f"&Leave out row {lines[0]}" if len(lines) == 1 else f"&Leave out these {len(lines)} rows")
        if self.skip.hasFocus() and not lines:
            self.text.setFocus()
        self.skip.setVisible(bool(lines))

    def _offer_field(self, error: InputError) -> None:
        if "variable " in error.fix:
            self.field.show()

    def _show_study(self, reading: Reading, study: Study) -> None:
        experts = {fold(judgment.expert) for judgment in reading.judgments} - {""}
        by = f" by {plural(len(experts), 'expert')}" if experts else ""
        more = f". The first {_SHOWN}:" if len(reading.judgments) > _SHOWN else ":"
        self.headline.setText(f"{plural(len(reading.judgments), 'statement')}{by}{more}")
        self.notices = study.notices
        for notice in (*study.notices, *[_UNSAID] * _weigh_unevenly(study.statements)):
            self._write(notice, "stated")
        for statement in study.statements[:_SHOWN]:
            self._write(_in_words(statement), "text")

    def _write(self, line: str, tone: str, where: QTextCursor.MoveOperation = QTextCursor.MoveOperation.End) -> None:
        cursor, look = QTextCursor(self.text.document()), QTextCharFormat()
        look.setForeground(getattr(theme.colours(), tone))
        cursor.movePosition(where)
        cursor.insertText(f"{line}\n", look)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)


def faulty_lines(reading: Reading | None, result: Study | InputError) -> list[int]:
    """An unclear scale is no fault of a line."""
    if not reading or reading.scales.doubts or not isinstance(result, InputError):
        return []
    return sorted({error.line for error in (result, *result.more) if error.line})


def _weigh_unevenly(statements: Iterable[Statement]) -> bool:
    """Whether the default reliability makes one answer to a question worth several of another."""
    cases: defaultdict[object, list[float]] = defaultdict(list)
    for claim in (statement.claim for statement in statements):
        if isinstance(claim, Binomial) and claim.reliability.unsaid:
            cases[claim.quantity].append(claim.cases)
    return any(max(each) > _UNEVEN * min(each) for each in cases.values())


def _in_words(statement: Statement) -> str:
    claim, source = statement.claim, f"{statement.source}: " if statement.source else ""
    return f"{source}{claim.sentence()}" + (f" ({claim.reliability_label()})" if claim.firmness is not None else "")
