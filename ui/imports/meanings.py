"""A sheet's questions in words, each with the event and the condition that it was taken to ask about."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from elicit.formats.sheets.meanings import Meaning, event_names
from elicit.study.names import tidy

from .. import theme
from ..widgets.focus_ring import FocusRing
from ..widgets.text import plain_tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
QUESTION, EVENT, GIVEN = range(3)
_TITLES = ("The question", "Asks for the chance of", "On condition that")
_NO_CONDITION = "no condition"


class MeaningsModel(QAbstractTableModel):
    meant = Signal(dict)
    """A question, with the meaning that the user gives it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.events: list[str] = []
        self._rows: list[tuple[str, Meaning]] = []

    def show_meanings(self, meanings: Mapping[str, Meaning], known: Sequence[str]) -> None:
        """`known` are the events that the open study has."""
        self.events = list(dict.fromkeys([*event_names(meanings.values()), *known]))
        if len(meanings) != len(self._rows):
            self.beginResetModel()
            self._rows = list(meanings.items())
            self.endResetModel()
        elif meanings:
            self._rows = list(meanings.items())
            self.dataChanged.emit(self.index(0, QUESTION), self.index(len(meanings) - 1, GIVEN))

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self._rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(_TITLES)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> str | None:
        return _TITLES[section] if (orientation, role) == (Qt.Orientation.Horizontal, Role.DisplayRole) else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() == QUESTION else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        question, meaning = self._rows[index.row()]
        text = (question, *meaning)[index.column()]
        match role:
            case Role.DisplayRole:
                return text or _NO_CONDITION
            case Role.EditRole:
                return text
            case Role.ToolTipRole:
                return plain_tooltip(text)
            case Role.ForegroundRole if not text:
                return theme.colours().faint
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        """Without an event there is no question, so that keeps what it had."""
        (question, old), text = self._rows[index.row()], tidy(str(value))
        new = Meaning(text or old.event, old.given) if index.column() == EVENT else Meaning(old.event, text)
        if new != old:
            self.meant.emit({question: new})
        return new != old


class _Chooser(QStyledItemDelegate):
    """Offers each event and its opposite. Any other can be typed."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model, box = index.model(), QComboBox(parent, editable=True, maxVisibleItems=16)
        assert isinstance(model, MeaningsModel)
        box.setAccessibleName(_TITLES[index.column()])
        box.setCompleter(None)  # type: ignore[arg-type]  # it would turn a shorter name into a longer one
        box.addItems([""] * (index.column() == GIVEN))
        box.addItems([f"{denial}{event}" for event in model.events for denial in ("", "not ")])
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findText(text := index.data(Role.EditRole)))
        editor.setEditText(text)


class MeaningsTable(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.content = MeaningsModel(self)
        self.setModel(self.content)
        self.setItemDelegate(_Chooser(self))
        self.setAccessibleName("What each question in words asks")
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setHighlightSections(False)
        header.setDefaultSectionSize(self.fontMetrics().averageCharWidth() * 36)
        header.setSectionResizeMode(QUESTION, QHeaderView.ResizeMode.Stretch)
        FocusRing(self)
        self.clicked.connect(self._edit)

    def _edit(self, index: QModelIndex) -> None:
        if index.column() != QUESTION and self.state() != QTableView.State.EditingState:
            self.edit(index)
