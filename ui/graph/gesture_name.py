"""Name a variable in place. A new one joins the study only once it has its name, so the two are one step."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QPointF

from elicit import editing
from elicit.errors import InputError
from elicit.study.model import Variable

from . import edits
from .gesture import Gesture
from .name_editor import NameEditor
from .node_item import NodeItem

if TYPE_CHECKING:
    from .view import GraphView


class Rename(Gesture):
    hint = "Type a name, then press Enter. Esc cancels."

    def __init__(self, view: GraphView, node: NodeItem) -> None:
        super().__init__(view)
        self._node = node
        view.reveal(node.sceneBoundingRect())
        self._editor = NameEditor(node.variable.name, view)
        self._editor.accepted.connect(self._accept)
        self._editor.rejected.connect(self.cancel)
        self._editor.left.connect(self._leave)
        view.sight_changed.connect(self._place)
        self._place()
        self._editor.show()
        self._editor.setFocus()

    @property
    def outdated(self) -> bool:
        return self._node.scene() is None

    def press(self, point: QPoint) -> None:
        """A click on the canvas gets here only if the name was refused."""
        self._editor.setFocus()

    def release(self, point: QPoint) -> None:
        """Naming outlasts the click that began it."""

    def focus_lost(self) -> None:
        """The editor has the focus."""

    def close(self) -> None:
        self.view.sight_changed.disconnect(self._place)
        self._editor.blockSignals(True)
        if self._editor.hasFocus():
            self.view.setFocus()
        self._editor.dismiss()

    def _apply(self, name: str) -> None:
        edits.rename(self.scene, self._node.variable.name, name)

    def _accept(self) -> None:
        try:
            self._apply(self._editor.text())
        except InputError as error:
            self._editor.complain(error)
        else:
            self.view.end_gesture()

    def _leave(self) -> None:
        if self._editor.text().strip():
            self._accept()
        else:
            self.cancel()

    def _place(self) -> None:
        centre = self.view.mapFromScene(self._node.mapToScene(QPointF(0, self._node.port.y())))
        self._editor.place(centre, round(self._node.size[0] * self.view.zoom))


class Add(Rename):
    def __init__(self, view: GraphView, at: QPointF) -> None:
        draft = NodeItem(Variable(editing.unused_name(view.graph.document.study)))
        draft.setPos(round(at.x()), round(at.y()))
        draft.restyle(aimed_at=True)
        view.graph.addItem(draft)
        view.hold_still()
        super().__init__(view, draft)

    def close(self) -> None:
        super().close()
        self.scene.removeItem(self._node)

    def _apply(self, name: str) -> None:
        edits.add_variable(self.scene, name, self._node.box[:2])
