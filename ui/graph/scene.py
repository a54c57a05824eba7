"""An item for each variable and link of the document, kept in step with it. Nothing here edits."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QPointF, QRectF, Signal
from PySide6.QtWidgets import QGraphicsScene

from elicit import editing
from elicit.layout.boxes import Box
from elicit.study.links import all_links
from elicit.study.model import Link, Study

from ..document import Document
from .drawing import CACHED
from .link_item import LinkItem, LinkLook
from .node_item import NodeItem
from .parts import Part
from .placement import Placement
from .routing import route
from .spotlight import Spotlight

_CROWD = 160
"""With more links than this, steering them round the nodes is slow and shows nothing."""
MOST_IMPLIED = 80
"""With more implied links than this, only those of the selection are shown."""


class GraphScene(QGraphicsScene):
    rebuilt = Signal()
    """The items match the study again. If any may have changed it is `reshaped`, and `moved` names the nodes that are
    new or in a new place."""
    reopened = Signal()
    rendering = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.nodes: dict[str, NodeItem] = {}
        self.links: dict[Link, LinkItem] = {}
        self.boxes: Mapping[str, Box] = {}
        self.moved: list[str] = []
        self.implied: set[Link] = set()
        self.spotlight = Spotlight()
        self.offered: list[LinkItem] = []
        self._ignored = False
        self.reshaped = False
        self._built_from: object = None
        self._placement = Placement()
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        document.changed.connect(self._rebuild)
        document.leaving.connect(self._forget_places)
        document.opened.connect(self.reopened)
        document.selection_changed.connect(self._show_selection)
        self._rebuild()

    @property
    def parts(self) -> list[Part]:
        """The variables in reading order, then the links in the order of their ends."""
        names = sorted(self.boxes, key=lambda name: (round(self.boxes[name].y / 40), self.boxes[name].x))
        rank = {name: index for index, name in enumerate(names)}
        return [*names, *sorted(self.links, key=lambda link: (rank[link.parent], rank[link.child]))]

    @property
    def hides_implied(self) -> bool:
        return len(self.implied) > MOST_IMPLIED

    def show_ignored(self, ignored: bool) -> None:
        """Links that the prior ignores are drawn pale."""
        if ignored != self._ignored:
            self._ignored = ignored
            self._show_selection()

    def light(self, spotlight: Spotlight) -> None:
        self.spotlight = spotlight
        self._match_offered()
        self._show_selection()

    def placed_study(self) -> Study:
        """The study with every variable where it is shown, so that an edit keeps the picture as the user sees it."""
        return editing.move_variables(self.document.study, {name: box[:2] for name, box in self.boxes.items()})

    def node_at(self, point: QPointF) -> NodeItem | None:
        return next((node for node in reversed(self.nodes.values()) if node.holds(point)), None)

    def part_at(self, point: QPointF, tolerance: float) -> Part | None:
        if node := self.node_at(point):
            return node.variable.name
        reaches = (tolerance / 3, tolerance)
        shown = {link: item for link, item in self.links.items() if item.isVisible()}
        return next((link for reach in reaches for link, item in shown.items() if item.passes(point, reach)), None)

    def extent(self, parts: Iterable[Part] | None = None) -> QRectF:
        """The rectangle around these parts, or around everything."""
        whole = QRectF()
        everything: list[Part] = [*self.nodes, *(link for link, item in self.links.items() if not item.look.hidden)]
        for part in everything if parts is None else parts:
            if isinstance(part, Link):
                whole |= self.links[part].boundingRect()
            else:
                whole |= self.nodes[part].mapRectToScene(self.nodes[part].frame)
        return whole

    def render(self, *arguments: Any) -> None:
        """A saved picture gets shapes and letters, and not the pixels that the nodes keep for the screen."""
        self.rendering.emit()
        cached = [item for node in self.nodes.values() for item in (node, node.rows)]
        for item in cached:
            item.setCacheMode(NodeItem.CacheMode.NoCache)
        super().render(*arguments)
        for item in cached:
            item.setCacheMode(CACHED)

    def _forget_places(self) -> None:
        self._placement, self._built_from = Placement(), None

    def _rebuild(self) -> None:
        study, self.moved = self.document.study, []
        source = study.variables, study.links, all_links(study)
        self.reshaped, self._built_from = source != self._built_from, source
        if self.reshaped:
            self._reshape(study, source[2])
        self.rebuilt.emit()

    def _reshape(self, study: Study, links: tuple[Link, ...]) -> None:
        before = self.boxes
        self._match_nodes(study)
        self.boxes = self._placement.boxes(study, {v.name: self.nodes[v.name].size for v in study.variables}, links)
        self.moved = [name for name, box in self.boxes.items() if box != before.get(name)]
        for name in self.moved:
            self.nodes[name].setPos(*self.boxes[name][:2])
        if self.boxes != before or self.links.keys() != set(links):
            self._match_links(links, changed=set(self.boxes.values()) ^ set(before.values()))
        self.implied = set(links) - set(study.links)
        self._match_offered()
        self._show_selection()

    def _match_nodes(self, study: Study) -> None:
        for name, node in list(self.nodes.items()):
            new = study.variable(name) if name in study.states else None
            if new is None or (new.states, new.range) != (node.variable.states, node.variable.range):
                self.removeItem(self.nodes.pop(name))
        for variable in study.variables:
            if variable.name not in self.nodes:
                node = self.nodes[variable.name] = NodeItem(variable)
                if box := self.boxes.get(variable.name):
                    node.setPos(box.x, box.y)
                self.addItem(node)

    def _match_links(self, links: tuple[Link, ...], changed: set[Box]) -> None:
        """Only links near a box that came or went are routed again, which keeps a drag in a large graph smooth."""
        wanted = set(links)
        came_or_went = {each for link in wanted ^ self.links.keys() for each in (link, link.reversed())}
        disturbed = [QRectF(b.x - b.width / 2, b.y - b.height / 2, b.width, b.height) for b in changed]
        for link in self.links.keys() - wanted:
            self.removeItem(self.links.pop(link))
        obstacles = list(self.boxes.values()) if len(links) <= _CROWD else []
        for link in links:
            if link not in self.links:
                self.links[link] = LinkItem()
                self.addItem(self.links[link])
            item, start, end = self.links[link], self.boxes[link.parent], self.boxes[link.child]
            due = link in came_or_went or start in changed or end in changed
            if due or (obstacles and (item.look.hidden or any(map(item.sweeps, disturbed)))):
                item.aim(partial(route, start, end, obstacles, link.reversed() in wanted))

    def _match_offered(self) -> None:
        while self.offered:
            self.removeItem(self.offered.pop())
        for link in self.spotlight.offered:
            if self.boxes.keys() >= set(link):
                self.offered.append(item := LinkItem())
                item.follow(route(self.boxes[link.parent], self.boxes[link.child], list(self.boxes.values()), False))
                item.wear(LinkLook(implied=True, offered=True))
                self.addItem(item)

    def _show_selection(self) -> None:
        variables, links = set(self.document.selection.variables), set(self.document.selection.links)
        spotlight, spotted = self.spotlight, self.spotlight.variables
        for name, node in self.nodes.items():
            node.restyle(selected=name in variables, clashing=name in spotted)
            node.setOpacity(spotlight.opacity(name in spotted or name in variables))
        hiding = self.hides_implied
        pale = self._ignored or len(self.links) - len(self.implied) * hiding > _CROWD
        for link, item in self.links.items():
            implied, selected, lit = link in self.implied, link in links, not variables.isdisjoint(link)
            clashing = bool(spotted) and spotlight.holds(link)
            hidden = implied and hiding and not (selected or lit or clashing)
            if hidden and item.look.hidden:
                continue
            item.wear(LinkLook(implied, item.look.flagged, selected, lit, pale and not clashing, hidden, clashing))
            item.setOpacity(spotlight.opacity(selected or spotted.issuperset(link)))
