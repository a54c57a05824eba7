"""The statements that move one quantity most: at the two ends of their own ranges, and when they are left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import Summary
from elicit.errors import InputError
from elicit.evidence.spans import Span, range_of
from elicit.investigation.candidates import by_distance
from elicit.investigation.changes import Change, LeaveOut, model_changes
from elicit.investigation.influence import Effect, Influence
from elicit.investigation.jobs import Job, in_turn, part, sampled
from elicit.investigation.moves import Move, centre
from elicit.investigation.screening import Screen, Screened
from elicit.investigation.variants import asking, settled, usual_ess
from elicit.study.expressions import Quantity, is_comparison
from elicit.study.model import Study

BARS = 12
_RERUNS, _RERUNS_IF_LARGE = 60, 6


@dataclass(frozen=True)
class End:
    """What becomes of the quantity if the statement says this value, as reliably as before."""

    stated: float
    effect: Effect


@dataclass(frozen=True)
class Bar:
    """A statement that asserts a range, and no value, has no `ends`. For a row, they are those of the entry `label`.

    `without` is None if the study cannot do without it. `notes` say how the model changes when it is left out.
    """

    id: int
    ends: tuple[End, ...]
    without: Effect | None
    label: str = ""
    notes: tuple[str, ...] = ()

    @property
    def effects(self) -> list[Effect]:
        return [end.effect for end in self.ends] + ([self.without] if self.without else [])

    @property
    def swing(self) -> float:
        changes = [0.0, *(effect.change for effect in self.effects)]
        return max(changes) - min(changes)


@dataclass(frozen=True)
class Tornado:
    """The widest bar comes first. `unchecked` statements have no bar, but only a rerun could tell."""

    quantity: Quantity
    now: Summary
    bars: tuple[Bar, ...] = ()
    screened: int = 0
    unchecked: int = 0
    warnings: tuple[str, ...] = ()

    def value(self, effect: Effect) -> float:
        """A linear approximation may overshoot what the quantity can be."""
        span = range_of(self.quantity) if not is_comparison(self.quantity) else Span(0.0, 1.0)
        return span.clip(centre(self.quantity, self.now) + effect.change)


def tornado(study: Study, quantity: Quantity, seed: int = 0, most: int = BARS) -> Job[Tornado]:
    study = asking(study, [quantity])
    run = yield from part(sampled(study, [quantity], seed, usual_ess(study)), 0.0, 0.15)
    snapshot = run.snapshot(last=True)
    now = snapshot.summaries[quantity]
    if not now.defined:
        return Tornado(quantity, now, warnings=snapshot.warnings)
    screen = Screen(study, run, Influence(quantity, (yield from run.read([quantity]))[quantity]))
    everyone = yield from part(screen.everyone(), 0.15, 0.25)
    everyone.sort(key=lambda each: -each.score)
    leaders = [each for each in everyone[:most] if each.score > 0]
    suspects = _nearest_first(study, quantity, [each for each in everyone[len(leaders) :] if each.blind])
    found = yield from part(screen.reweighted(leaders), 0.25, 0.3)
    due = [change for change in _in_order_of_need(leaders, suspects) if change not in found]
    due = due[: _RERUNS_IF_LARGE if study.is_large else _RERUNS]
    reruns = yield from part(in_turn([_rerun(snapshot, quantity, change, seed) for change in due]), 0.3, 1.0)
    known = {**found, **dict(zip(due, reruns, strict=True))}
    checked = [each for each in suspects if LeaveOut(each.id) in known]
    bars = [bar for each in leaders + checked if _is_clear(bar := _bar(study, each, known))]
    bars.sort(key=lambda bar: -bar.swing)
    return Tornado(quantity, now, tuple(bars[:most]), len(everyone), len(suspects) - len(checked), snapshot.warnings)


def _nearest_first(study: Study, quantity: Quantity, suspects: list[Screened]) -> list[Screened]:
    places = {name: place for place, name in enumerate(by_distance(study, [quantity]))}
    return sorted(suspects, key=lambda each: min(places[name] for name in study.statement(each.id).variables))


def _in_order_of_need(leaders: Sequence[Screened], suspects: Sequence[Screened]) -> Iterator[Change]:
    """The approximation is worst for a statement that is left out."""
    yield from (LeaveOut(each.id) for each in leaders)
    yield from (LeaveOut(each.id) for each in suspects[: len(leaders) + 1])
    yield from (change for each in leaders for _, change in each.ends)
    yield from (LeaveOut(each.id) for each in suspects[len(leaders) + 1 :])


def _rerun(before: Snapshot, quantity: Quantity, change: Change, seed: int) -> Job[Effect | None]:
    try:
        after = yield from settled(change.applied(before.study), [quantity], seed, usual_ess(before.study))
    except InputError:  # hard limits may need the link that went with the statement
        return None
    move = Move(quantity, before.summaries[quantity], after.summaries[quantity])
    return Effect(move.change, move.error, unsteady=move.unsteady) if move.defined else None


def _bar(study: Study, screened: Screened, known: dict[Change, Effect | None]) -> Bar:
    effects = {**screened.effects, **known}
    ends = tuple(End(value, effect) for value, change in screened.ends if (effect := effects[change]))
    out = LeaveOut(screened.id)
    return Bar(screened.id, ends, effects[out], screened.label, tuple(model_changes(study, out.applied(study))))


def _is_clear(bar: Bar) -> bool:
    return any(effect.clear or effect.unsteady for effect in bar.effects)
