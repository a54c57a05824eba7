"""Why one statement clashes: first by logic alone, and where that finds nothing, by weighing it against others."""

import math
from dataclasses import replace

from elicit.analysis.score import Score
from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import plausibility_sentence
from elicit.errors import InputError
from elicit.investigation.bounds import bounds_of
from elicit.investigation.clashes import can_hold, described, ids_of, irreducible, needed
from elicit.investigation.explanation import Explanation, Kind
from elicit.investigation.impossible import Proof, impossibility
from elicit.investigation.improbable import MOST_WITH_LINKS, Culprits, culprits, is_surprising, lifting_links, others_of
from elicit.investigation.jobs import Job, part
from elicit.investigation.limits import Ranges, at_face_value, ranges_of
from elicit.investigation.nearby import affordable
from elicit.investigation.stating import put
from elicit.investigation.trials import NO_ROOM, Trials
from elicit.language.words import capitalised, link_words
from elicit.study.claim import Stated
from elicit.study.model import Study

_ESS = 2000
_ENDINGS = {
    "graph": "No link was found that would mend it.",
    "open": "",
    "paass": "This prior presumes independence, which may be all that is in the way: try another prior.",
    "worlds": "The graph is too dense for its links to be used, so none was tried.",
}


def why(study: Study, id: int, seed: int, verdict: Verdict | None = None) -> Job[Explanation]:
    """A `verdict` on it in this very study saves time. Raises InputError if it does not count, or sampling fails."""
    if all(statement.id != id for statement in study.heard):
        if study.statement(id).included:
            raise InputError("Its expert is muted, so it clashes with nothing.", "Let the expert be heard first.")
        raise InputError("It is left out, so it clashes with nothing.", "Include it first.")
    ranges, trials = (yield from ranges_of(study)), Trials(study, id, seed)
    proof = yield from impossibility(ranges, id)
    yield 0.1
    if proof.limits:
        return (yield from _impossible(ranges, trials, proof))
    others = others_of(trials)
    if not (verdict and verdict.flagged and (surprise := verdict.surprise)):
        if not is_surprising(whole := (yield from trials.score(others))):
            return (yield from _no_clash(ranges, trials, others, whole))
        surprise = whole.value
    few = yield from part(culprits(trials, others, surprise), 0.2, 0.7)
    return (yield from part(_surprising(ranges, trials, few), 0.7, 1.0))


def _impossible(ranges: Ranges, trials: Trials, proof: Proof) -> Job[Explanation]:
    clash = described(ranges.study, proof.limits, trials.id)
    others = [id for id in clash.ids if id != trials.id]
    stated = [limit.said for limit in needed(ranges.study, proof.limits) if limit.id == trials.id]
    try:
        said, implied, _ = yield from _implied(trials, others, stated)
        warnings: tuple[str, ...] = ()
    except InputError as error:
        said, implied, warnings = stated[0], Summary(), (f"The others cannot be sampled. {error.cause}",)
    bounds = yield from bounds_of(ranges, said.quantity, others)
    found = Explanation(trials.id, Kind.IMPOSSIBLE, clash.sentence, said, implied, bounds, tuple(others))
    return replace(found, smallest=proof.complete, case=clash.case, warnings=warnings)


def _no_clash(ranges: Ranges, trials: Trials, others: list[int], score: Score) -> Job[Explanation]:
    found, _ = yield from _against(ranges, trials, others, Kind.NONE)
    if trials.study.statement(trials.id).in_prior:
        return replace(found, sentence="It is a part of the prior, and no impossibility was found with it.")
    return replace(found, sentence=_plausibility(score), surprise=score.value)


def _surprising(ranges: Ranges, trials: Trials, few: Culprits) -> Job[Explanation]:
    found, prior = yield from _against(ranges, trials, few.ids, Kind.IMPROBABLE)
    own, score = [trials.id, *few.ids], (yield from trials.score(few.ids))
    checked = ranges.limits.keys() >= set(own) and affordable(ranges, own) == own
    found = replace(found, others=tuple(sorted(few.ids)), smallest=few.smallest, irreducible=few.irreducible)
    surprise = None if score is NO_ROOM else score.value
    found = replace(found, possible=checked and can_hold(ranges, own), surprise=surprise)
    if prior == "graph" and (links := tuple((yield from lifting_links(trials, few)))):
        ends = ", nor between ".join(f"{parent} and {child}" for parent, child in links)
        cause = f"The graph allows no direct dependence between {ends}. With {link_words(links)}, the clash is gone."
        partly = f"That was checked with the {MOST_WITH_LINKS} nearest statements, not with the whole study."
        found = replace(found, warnings=(partly,) if few.pool[MOST_WITH_LINKS:] else ())
        return replace(found, kind=Kind.MISSING_LINK, links=links, sentence=f"{found.sentence} {cause}")
    ending = f"{_plausibility(score)} {_ENDINGS[prior]}".strip()
    if found.possible and trials.id in ids_of(limits := (yield from irreducible(at_face_value(ranges, own), own))):
        clash = described(ranges.study, limits, trials.id)
        leeway = "Only the leeway in the stated ranges makes it possible."
        return replace(found, sentence=f"{clash.sentence} {leeway} {_plausibility(score)}", case=clash.case)
    return replace(found, sentence=f"{found.sentence} {ending}")


def _against(ranges: Ranges, trials: Trials, others: list[int], kind: Kind) -> Job[tuple[Explanation, str]]:
    """What it says beside what these others imply, and the prior that was used."""
    study = trials.study
    said, implied, prior = yield from _implied(trials, others, list(study.statement(trials.id).claim.stated))
    premises = [*others, *(s.id for s in study.heard if s.in_prior and s.id != trials.id)]
    bounds = yield from bounds_of(ranges, said.quantity, [id for id in premises if id in ranges.limits])
    they = "the others imply" if others[1:] else "the other one implies"
    sentence = capitalised(f"{put(said)}, but {they} {implied.range_text(2)}.")
    return Explanation(trials.id, kind, sentence, said, implied, bounds), prior


def _implied(trials: Trials, others: list[int], stated: list[Stated]) -> Job[tuple[Stated, Summary, str]]:
    """The stated number that lies furthest from what the others make of it; that; and the prior that was used."""
    snapshot = (yield from trials.run(others, [said.quantity for said in stated], _ESS)).snapshot(last=True)

    def distance(said: Stated) -> float:
        implied = snapshot.summaries[said.quantity]
        return max(said.low - implied.mean, implied.mean - said.high) / max(implied.sd + (said.sd or 0), 1e-300)

    said = max(stated, key=distance)
    return said, snapshot.summaries[said.quantity], snapshot.prior


def _plausibility(score: Score) -> str:
    chance = score.among.chance and math.exp(min(score.among.chance.value, 0.0))
    return plausibility_sentence(Verdict(score.value, score.flagged, chance=chance))
