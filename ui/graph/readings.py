"""Carries the live results to the items: values for the nodes in sight, and flags."""

from functools import lru_cache
from itertools import starmap
from operator import is_

from PySide6.QtCore import QObject, QRectF, Signal

from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.study.expressions import Event, Mean, Measure, Probability
from elicit.study.model import Link, Statement, Variable

from ..results.figures import brief_figures
from ..sampling.live import Live
from .node_rows import Reading
from .node_shape import row_states
from .parts import Part
from .scene import GraphScene


class Readings(QObject):
    """`flags` has, for each marked part, its flagged statements in order of rank."""

    flags_changed = Signal()

    def __init__(self, scene: GraphScene, live: Live) -> None:
        super().__init__(scene)
        self.flags: dict[Part, list[Statement]] = {}
        self.live = live
        self._scene, self._document = scene, scene.document
        self._sight = QRectF()
        self._flagged_from: tuple[dict[int, Verdict], object] = {}, None
        self._quantities: dict[str, tuple[Measure, ...]] = {}
        self._readings: dict[str, tuple[object, tuple[Reading, ...]]] = {}
        scene.rebuilt.connect(self._follow_study)
        scene.rendering.connect(self._show)
        self._document.case_changed.connect(self._refresh)
        live.turns.join().connect(self._show)

    def look_at(self, sight: QRectF) -> None:
        """Nodes just outside count too, so that they have their values by the time a pan brings them in."""
        self._sight = sight.adjusted(-200, -200, 200, 200)
        if self._watch():
            self._show()

    def _follow_study(self) -> None:
        self._scene.show_ignored(self.live.prior != "graph")
        if self._scene.reshaped or self._document.case or self.live.paused:
            self.live.turns.do(self._refresh)
        if self._scene.reshaped or self.live.current or self.live.verdicts.keys() != self._flagged_from[0].keys():
            self._show_flags()  # or else no flag has moved, and the next results are on their way

    def _refresh(self) -> None:
        self._watch()
        self._show()

    def _watch(self) -> bool:
        case, given = self._document.case, self._document.known
        quantities = {
            name: row_quantities(node.variable, given)
            for name, node in self._scene.nodes.items()
            if name not in case and self._sight.intersects(node.sceneBoundingRect())
        }
        if quantities == self._quantities:
            return False
        self._quantities = quantities
        self.live.watch("graph", [quantity for rows in quantities.values() for quantity in rows], incidental=True)
        return True

    def _show(self) -> None:
        live, known = self.live, self._readings
        stale, self._readings = live.stale or live.gave_up, {}
        for name, node in self._scene.nodes.items():
            source = [(quantity, live.summary(quantity)) for quantity in self._quantities.get(name, ())]
            before, readings = known.get(name, (None, ()))
            readings = readings if source == before else tuple(starmap(_reading, source))
            self._readings[name] = source, readings
            node.restyle(readings=readings, known=self._document.case.get(name), stale=stale)
        self._scene.show_ignored(live.prior != "graph")
        self._show_flags()

    def _show_flags(self) -> None:
        source, before = (self.live.verdicts, self._document.study), self.flags
        if all(map(is_, source, self._flagged_from)):
            return
        self.flags, self._flagged_from = self._flags(), source
        for part in self.flags.keys() | before.keys():
            if isinstance(part, Link) and (item := self._scene.links.get(part)):
                item.wear(item.look._replace(flagged=part in self.flags))
            elif isinstance(part, str) and (node := self._scene.nodes.get(part)):
                node.restyle(flagged=part in self.flags)
        if self.flags.keys() != before.keys():
            self.flags_changed.emit()

    def _flags(self) -> dict[Part, list[Statement]]:
        study = self._document.study
        flagged = sorted((verdict.rank, id) for id, verdict in self.live.verdicts.items() if verdict.flagged)
        flags: dict[Part, list[Statement]] = {}
        marked: dict[frozenset[str], list[Part]] = {}
        for statement in (self.live.as_weighed(id) for _, id in flagged if study.has_statement(id)):
            if (names := statement.variables) not in marked:
                marked[names] = [
                    *(link for a in names for b in names if (link := Link(a, b)) in self._scene.links),
                    *names,
                ]
            for part in marked[names]:
                flags.setdefault(part, []).append(statement)
        return flags


@lru_cache(maxsize=256)
def row_quantities(variable: Variable, given: Event | None) -> tuple[Measure, ...]:
    """Kept, since a quantity is looked up far sooner than one that is only equal to it."""
    if variable.range:
        return (variable.mean(given),)
    return tuple(Probability(variable.event(state), given) for state in row_states(variable))


def _reading(measure: Measure, summary: Summary | None) -> Reading:
    if summary is None:
        return Reading()
    if not summary.defined:
        return Reading("undefined")
    # A finer bar would look the same, and be repainted for every snapshot.
    low, high = (measure.event.low, measure.event.high) if isinstance(measure, Mean) else (0, 1)
    bar = tuple(round((summary.percentiles[level] - low) / (high - low) * 200) / 200 for level in (5, 50, 95))
    return Reading(*brief_figures(measure, summary), bar)
