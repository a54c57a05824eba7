"""Shows one page, follows its links, and remembers the way back."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from .. import theme
from ..widgets.painting import faded
from .pages import Page
from .style import style_sheet

_Resource = QTextDocument.ResourceType
_MARGIN = 14


class Reader(QTextBrowser):
    def __init__(self, pages: Mapping[str, Page], pictures: Path) -> None:
        self._pages, self._pictures = pages, pictures
        self._words: Sequence[str] = ()
        self._originals: dict[str, QImage] = {}
        super().__init__()
        self.setAccessibleName("Page of the manual")
        self.setOpenLinks(False)
        self.document().setDocumentMargin(_MARGIN)
        self.document().setDefaultStyleSheet(style_sheet())
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._paint_marks)

    @property
    def address(self) -> str:
        """Such as `method.md#priors`."""
        return self.source().toString()

    def open(self, address: str) -> None:
        if address != self.address:
            self.setSource(QUrl(address), _Resource.HtmlResource)
        self._scroll_to_source()
        self.setTextCursor(self._first_in_sight())  # so that Tab goes on from here; it may scroll a little
        self._scroll_to_source()

    def mark(self, words: Sequence[str]) -> None:
        """Light these words, on this page and on those that follow."""
        self._words = words
        self._paint_marks()

    def show_next_mark(self) -> None:
        """The first from the top of the view on, if it lies further down than can be seen."""
        top = self.cursorForPosition(QPoint(0, 0)).position()
        ahead = [match for match in self._matches() if match.position() >= top]
        if ahead and (box := self.cursorRect(min(ahead, key=QTextCursor.position))).bottom() > self.viewport().height():
            bar = self.verticalScrollBar()
            bar.setValue(bar.value() + box.top() - self.viewport().height() // 3)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        file = QUrl(name).path()
        if kind == _Resource.ImageResource.value:
            self._originals[file] = QImage(str(self._pictures / file))
            return self._fitted(self._originals[file])
        return self._pages[file].html if file in self._pages else None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_pictures()
        super().resizeEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        top = self._first_in_sight().position() if event.type() == QEvent.Type.FontChange else None
        super().changeEvent(event)
        if self.address and event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._restyle(top)

    def _restyle(self, top: int | None) -> None:
        """With another font the same words stay at the top, and otherwise the same pixels."""
        bar = self.verticalScrollBar()
        scrolled = bar.value()
        self.document().setDefaultStyleSheet(style_sheet())
        self.setHtml(self._pages[self.source().path()].html)
        if top is not None and scrolled:
            cursor = self.textCursor()
            cursor.setPosition(top)
            scrolled = bar.value() + self.cursorRect(cursor).top()
        bar.setValue(scrolled)
        self._paint_marks()

    def _scroll_to_source(self) -> None:
        if anchor := self.source().fragment():
            self.scrollToAnchor(anchor)
        else:
            self.verticalScrollBar().setValue(0)

    def _fit_pictures(self) -> None:
        for file, original in self._originals.items():
            self.document().addResource(_Resource.ImageResource, QUrl(file), self._fitted(original))

    def _fitted(self, picture: QImage) -> QImage:
        """Qt would shrink it by dropping pixels, and leave its text unreadable."""
        ratio, width = self.devicePixelRatio(), max(self.viewport().width() - 2 * _MARGIN, 1)
        if picture.width() <= width:
            return picture
        fitted = picture.scaledToWidth(round(width * ratio), Qt.TransformationMode.SmoothTransformation)
        fitted.setDevicePixelRatio(ratio)
        return fitted

    def _first_in_sight(self) -> QTextCursor:
        return self.cursorForPosition(QPoint(0, self.fontMetrics().height() // 2))

    def _follow(self, link: QUrl) -> None:
        if link.scheme() == "https":
            QDesktopServices.openUrl(link)
        elif (page := link.path() or self.source().path()) in self._pages:
            self.open(page + (f"#{link.fragment()}" if link.hasFragment() else ""))

    def _matches(self) -> Iterator[QTextCursor]:
        for word in self._words:
            match = self.document().find(word)
            while not match.isNull():
                yield match
                match = self.document().find(word, match)

    def _paint_marks(self) -> None:
        marks = []
        for match in self._matches():
            marks.append(mark := QTextEdit.ExtraSelection())
            mark.cursor = match
            mark.format.setBackground(faded(theme.colours().stated, 0.3))
        self.setExtraSelections(marks)
