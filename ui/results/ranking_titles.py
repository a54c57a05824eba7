"""The titles of the ranking's figures, and a button that explains them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QWhatsThis, QWidget

from ..widgets.buttons import icon_button
from ..widgets.fonts import small
from ..widgets.labels import wrapped_label
from ..widgets.text import plain_tooltip
from .ranking import BLUNDER_HELP, SHIFT_HELP, SURPRISE_HELP
from .ranking_rows import TITLES

_EXPLANATIONS = SURPRISE_HELP, SHIFT_HELP, BLUNDER_HELP


class RankingTitles(QWidget):
    def __init__(self, figure_width: int) -> None:
        super().__init__()
        self.explain = icon_button("help-circle-outline", "What do these figures say?")
        self.explain.clicked.connect(self._explain)
        row = QHBoxLayout(self)
        row.setSpacing(0)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.explain, 0, Qt.AlignmentFlag.AlignBottom)
        for text, explanation in zip(TITLES, _EXPLANATIONS, strict=True):
            title = wrapped_label(text, faint=True)
            title.setFont(small(self.font()))
            title.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
            title.setFixedWidth(figure_width)
            title.setToolTip(plain_tooltip(explanation))
            row.addWidget(title)
        self.blunder = title

    def _explain(self) -> None:
        words = "\n\n".join(_EXPLANATIONS[:-1] if self.blunder.isHidden() else _EXPLANATIONS)
        QWhatsThis.showText(self.mapToGlobal(self.rect().bottomLeft()), plain_tooltip(words), self)
