"""From a study to a sampler whose chains stand within its hard limits, or else to the statements that leave no room."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from elicit.analysis.checks import unusable_statements
from elicit.analysis.doubting import lacks_scale, prior_means, scaled, voiced
from elicit.analysis.snapshot import Verdict
from elicit.errors import ClashError
from elicit.language.words import listing
from elicit.samplers.choice import make_sampler
from elicit.samplers.part import Evidence, NoRoomError, is_hard
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work
from elicit.study.likelihood import Doubted, Likelihood, Rule
from elicit.study.links import all_links
from elicit.study.model import Query, Statement, Study
from elicit.study.satisfiability import satisfiable
from elicit.study.space import Space
from elicit.study.voices import doubt_of, voices

_SEARCH_ALLOWANCE = 4_000_000_000
"""The work, some seconds' worth, after which a set of clashing limits is not made any smaller."""


@dataclass
class Prepared:
    """`unused` has a verdict for each statement that the evidence leaves out for a fault."""

    space: Space
    unused: dict[int, Verdict]
    _terms: dict[int, Likelihood]
    _assumed: frozenset[int]
    _unscaled: dict[int, Doubted]

    @staticmethod
    def of(study: Study, space: Space | None = None) -> "Prepared":
        """Raises NoRoomError."""
        space = space or Space(study)
        if not satisfiable(space.rules, space.states):
            raise NoRoomError(())
        unused, spoken = unusable_statements(study, space), voices(study)
        said = [(s, s.claim.likelihood) for s in study.heard if s.id not in unused]
        terms = {s.id: voiced(s, term, spoken[s.id]) for s, term in said if not isinstance(term, Rule)}
        unscaled = {id: t for id, t in terms.items() if isinstance(t, Doubted) and lacks_scale(study.statement(id))}
        return Prepared(space, unused, terms, frozenset(s.id for s, _ in said if s.assumed), unscaled)

    def sampler(self, study: Study, seed: int, schedule: Schedule, earlier: Sampler | None = None) -> Work[Sampler]:
        """The first call also scales the doubted likelihoods: the assumed ones first, since they shape the prior."""
        while self._unscaled:
            ids = self._unscaled.keys() & self._assumed or set(self._unscaled)
            evidence = self._evidence(self._assumed - ids)
            earlier = yield from make_sampler(study, self.space, evidence, seed, schedule, earlier)
            for part in earlier.parts:
                own = {id: self._unscaled[id] for id in part.evidence.terms if id in ids}
                means = yield from prior_means(part, dict.fromkeys(term.sound for term in own.values()))
                self._terms |= {id: scaled(term, means[term.sound]) for id, term in own.items()}
            self._unscaled = {id: term for id, term in self._unscaled.items() if id not in ids}
        return (yield from make_sampler(study, self.space, self._evidence(self._assumed), seed, schedule, earlier))

    def _evidence(self, assumed: Collection[int]) -> Evidence:
        doubts = {id: term for id, term in self._terms.items() if isinstance(term, Doubted)}
        terms = self._terms | {id: term.sampled for id, term in doubts.items()}
        weighed = {id: term for id, term in terms.items() if id not in assumed}
        return Evidence(weighed, tuple(term for id, term in terms.items() if id in assumed), doubts)


def space_of(study: Study, earlier: Space | None) -> Work[Space]:
    """With the cubes of all that is stated, which are most of the work of preparing a large study."""
    space = Space(study, earlier)
    for index, statement in enumerate(study.heard, 1):
        for split in () if isinstance(term := statement.claim.likelihood, Rule) else term.splits:
            space.cubes(split)
        if not index % 32:
            yield
    return space


def clash_error(study: Study, broken: Collection[Likelihood]) -> Work[ClashError]:
    """For a study that raised NoRoomError. It names hard limits and rules that clash, and no more than do."""
    limits = [s for s in study.heard if isinstance(term := s.claim.likelihood, Rule) or is_hard(term)]
    limits = [statement for statement in limits if not doubt_of(study, statement)]
    suspects = [s for s in limits if isinstance(term := s.claim.likelihood, Rule) or term in broken]
    search = _Search(study)
    clashing = yield from search.smallest([], suspects if (yield from search.clash(suspects)) else limits)
    names = listing([statement.reference.replace("Line", "line", 1) for statement in clashing])
    cause = f"These hard limits cannot all hold: {names}." if clashing[1:] else f"This hard limit cannot hold: {names}."
    fix = f"Change or remove {'one of them' if clashing[1:] else 'it'}"
    if any(not statement.is_rule for statement in clashing):
        fix += ", or make it less than certain (such as “sure 99%”, or “n=100” for masses)"
        if study.prior.name == "paass":
            fix += f". The prior's {study.prior.worlds} worlds may also be too few to meet it"
        elif study.prior.name == "graph" and study.drawn_links_only:
            fix += ". A missing link may also be the cause"
    return ClashError(cause, f"{fix}.", ids=tuple(statement.id for statement in clashing), line=clashing[-1].line)


class _Search:
    """Tries subsets of the hard limits, in a study that keeps all its links and thresholds."""

    def __init__(self, study: Study) -> None:
        stated = tuple(Query(quantity, "") for quantity in study.stated_quantities)
        self._study = replace(study, links=all_links(study), drawn_links_only=True, queries=study.queries + stated)
        self._spent = 0

    def clash(self, limits: Sequence[Statement]) -> Work[bool]:
        """Once the allowance is spent the answer is no, which keeps statements in the set."""
        if not limits or self._spent > _SEARCH_ALLOWANCE:
            return False
        study, sampler = replace(self._study, statements=tuple(limits)), None
        try:
            yield
            sampler = yield from Prepared.of(study).sampler(study, 0, Schedule())
            for part in sampler.parts:
                yield from part.meet_limits()
        except NoRoomError:
            return True
        finally:
            self._spent += sum(part.chains.spent for part in sampler.parts) if sampler else 0
        return False

    def smallest(self, kept: list[Statement], candidates: list[Statement]) -> Work[list[Statement]]:
        """The candidates that `kept` needs in order to clash, found by halving (Junker's QuickXplain)."""
        if len(candidates) <= 1:
            return candidates
        first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        if (yield from self.clash(kept + first)):
            return (yield from self.smallest(kept, first))
        second = yield from self.smallest(kept + first, second)
        if (yield from self.clash(kept + second)):
            return second
        return (yield from self.smallest(kept + second, first)) + second
