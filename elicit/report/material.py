"""The run and the analyses that a report rests on. They are its own, so that its seed alone reproduces them."""

import time
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import cached_property

from elicit.analysis import solve
from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary
from elicit.errors import InputError
from elicit.investigation.explanation import Explanation
from elicit.investigation.flag_groups import MANY, flagged
from elicit.investigation.flag_story import Story, story
from elicit.investigation.jobs import Job, T, part
from elicit.investigation.moves import Move
from elicit.investigation.topics import Topic, topics
from elicit.investigation.variants import settled, usual_ess
from elicit.investigation.what_if import compared
from elicit.language.words import listing
from elicit.report.marginals import Marginals, marginals
from elicit.study.expressions import Quantity
from elicit.study.model import Statement, Study
from elicit.study.names import name_order

MOST_EXPLAINED = 5
_MOST_COMPARED = 6


@dataclass(frozen=True)
class Settings:
    """`version` is Elicit's. `options` are those of the command that changed the study after it was read."""

    title: str
    version: str
    hide_names: bool = False
    seed: int = solve.SEED
    ess: float | None = None
    max_seconds: float = solve.MAX_SECONDS
    options: tuple[str, ...] = ()

    def ess_for(self, study: Study) -> float:
        """Unless told otherwise, a large study settles with fewer draws, as it does in the window."""
        return self.ess or usual_ess(study)


@dataclass(frozen=True)
class Material:
    """`without_flags` is how the first findings move if the flagged statements are left out.

    `hurried` says that time ran out during that, or during the explanations.
    """

    settings: Settings
    snapshot: Snapshot
    marginals: Marginals
    explanations: Mapping[int, Explanation]
    without_flags: tuple[Move, ...] = ()
    hurried: bool = False

    @property
    def study(self) -> Study:
        return self.snapshot.study

    @property
    def verdicts(self) -> Mapping[int, Verdict]:
        return self.snapshot.verdicts or {}

    @cached_property
    def numbers(self) -> dict[int, int]:
        """By id, in the report's order. With names hidden that is by alias: the study's order tells who spoke first."""
        statements = self.study.statements
        order = sorted(statements, key=lambda s: name_order(s.source)) if self.settings.hide_names else statements
        return {statement.id: number for number, statement in enumerate(order, 1)}

    @cached_property
    def flagged(self) -> list[int]:
        return flagged(self.verdicts)

    @cached_property
    def topics(self) -> list[Topic]:
        return topics(self.study)

    @cached_property
    def story(self) -> Story | None:
        """For more flags than a list would explain."""
        return story(self.study, self.verdicts, self.topics) if len(self.flagged) >= MANY else None

    def numbered(self, ids: Iterable[int], last: str = "and") -> str:
        """Such as “2, 5 and 9”."""
        return listing([str(number) for number in sorted(self.numbers[id] for id in ids)], last)

    def named(self, statement: Statement) -> str:
        return f"Statement {self.numbers[statement.id]}" + (f", from {statement.source}" if statement.source else "")

    def summary(self, quantity: Quantity) -> Summary | None:
        """None if time ran out before it had any draws from the posterior."""
        return self.snapshot.summaries.get(quantity) if self.snapshot.draws else None


def gather(study: Study, settings: Settings) -> Job[Material]:
    """Raises InputError if the study cannot be sampled."""
    from elicit.investigation.why import why  # Numba takes a while to import

    # Ids seed the random numbers of reruns. Edits leave gaps in them, which a saved and opened study does not have.
    study = replace(study, statements=tuple(replace(s, id=number) for number, s in enumerate(study.statements, 1)))
    own, deadline = marginals(study), time.perf_counter() + settings.max_seconds
    snapshot = yield from part(_sampled(study, own, settings, deadline), 0, 0.7)
    material, found = Material(settings, snapshot, own, {}), dict[int, Explanation]()
    ids = [id for id in material.flagged if not material.verdicts[id].remark][:MOST_EXPLAINED]
    for index, id in enumerate(ids):
        ends = (0.7 + 0.3 * at / len(ids) for at in (index, index + 1))
        with suppress(InputError):  # the flag stands, and is then reported without its cause
            job = part(why(study, id, settings.seed, material.verdicts[id]), *ends)
            if (explanation := (yield from _until(job, deadline))) is None:
                return replace(material, explanations=found, hurried=True)
            found[id] = explanation
    moves = yield from _until(part(_without_flags(material), 1, 1), deadline)
    return replace(material, explanations=found, without_flags=moves or (), hurried=moves is None and bool(ids))


def _sampled(study: Study, own: Marginals, settings: Settings, deadline: float) -> Job[Snapshot]:
    from elicit.analysis.run import Run

    run, alone = Run(study, settings.seed, settings.ess_for(study)), [q for each in own.values() for _, q in each]
    run.watch([query.quantity for query in study.queries] or alone, [*study.stated_quantities, *alone])
    with closing(run.steps(deadline - time.perf_counter(), second_core=True)) as steps:
        yield from part(steps, 0, 0.8)
    return run.snapshot(last=True)


def _without_flags(material: Material) -> Job[tuple[Move, ...]]:
    study, settings, before = material.study, material.settings, material.snapshot
    if not (material.flagged and before.converged and before.weighed):
        return ()
    gone, quantities = set(material.flagged), compared(study)[:_MOST_COMPARED]
    rest = replace(study, statements=tuple(replace(s, included=False) if s.id in gone else s for s in study.statements))
    try:
        after = yield from settled(rest, quantities, settings.seed, settings.ess_for(study))
    except InputError:  # hard limits may need a link that went with a statement
        return ()
    return tuple(Move(quantity, before.summaries[quantity], after.summaries[quantity]) for quantity in quantities)


def _until(job: Job[T], deadline: float) -> Job[T | None]:
    while time.perf_counter() < deadline:
        try:
            yield next(job)
        except StopIteration as stop:
            found: T = stop.value
            return found
    return None
