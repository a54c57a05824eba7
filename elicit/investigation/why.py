"""Why one statement clashes: first by logic alone, and where that finds nothing, by weighing it against others."""

import math
from dataclasses import replace

from elicit.analysis.score import Score
from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import plausibility_sentence
from elicit.errors import InputError
from elicit.investigation.bounds import bounds_of
from elicit.investigation.clashes import can_hold, described, ids_of, irreducible
from elicit.investigation.explanation import Explanation, Kind, link_words
from elicit.investigation.impossible import Proof, impossibility
from elicit.investigation.improbable import culprits, is_surprising, lifting_links, others_of, with_links
from elicit.investigation.jobs import Job, part
from elicit.investigation.limits import Ranges, at_face_value, ranges_of
from elicit.investigation.nearby import affordable
from elicit.investigation.stating import put
from elicit.investigation.trials import Trials
from elicit.language.words import capitalised, listing
from elicit.study.claim import Stated
from elicit.study.model import Study

_ESS = 2000
_PRESUMPTIONS = {
    "paass": "This prior presumes independence, which may be all that is in the way: try another prior.",
    "worlds": "The graph is too dense for its links to be used, so none was tried.",
}


def why(study: Study, id: int, seed: int) -> Job[Explanation]:
    """Raises InputError if the statement does not count, or the others cannot be sampled."""
    if all(statement.id != id for statement in study.heard):
        if study.statement(id).included:
            raise InputError("Its expert is muted, so it clashes with nothing.", "Let the expert be heard first.")
        raise InputError("It is left out, so it clashes with nothing.", "Include it first.")
    ranges, trials = (yield from ranges_of(study)), Trials(study, id, seed)
    proof = yield from impossibility(ranges, id)
    yield 0.1
    return (yield from (_impossible if proof.limits else _weighed)(ranges, trials, proof))


def _impossible(ranges: Ranges, trials: Trials, proof: Proof) -> Job[Explanation]:
    clash = described(ranges.study, proof.limits, trials.id)
    others = [id for id in clash.ids if id != trials.id]
    needed = [limit.said for limit in proof.limits if limit.id == trials.id]
    try:
        said, implied, _ = yield from _implied(trials, others, needed)
        warnings: tuple[str, ...] = ()
    except InputError as error:
        said, implied, warnings = needed[0], Summary(), (f"The others cannot be sampled. {error.cause}",)
    bounds = yield from bounds_of(ranges, said.quantity, others)
    found = Explanation(trials.id, Kind.IMPOSSIBLE, clash.sentence, said, implied, bounds, tuple(others))
    return replace(found, smallest=proof.complete, case=clash.case, warnings=warnings)


def _weighed(ranges: Ranges, trials: Trials, proof: Proof) -> Job[Explanation]:
    id, others = trials.id, others_of(trials)
    whole = yield from trials.score(others)
    yield 0.2
    if not is_surprising(whole):
        found = yield from _against(ranges, trials, others, Kind.NONE)
        if trials.study.statement(id).in_prior:
            return replace(found, sentence="It is a part of the prior, and no impossibility was found with it.")
        return replace(found, sentence=_plausibility(whole), surprise=whole.value)
    few = yield from part(culprits(trials, others), 0.2, 0.8)
    found = yield from _against(ranges, trials, few.ids, Kind.IMPROBABLE)
    found = replace(found, others=tuple(sorted(few.ids)), smallest=few.smallest, irreducible=few.irreducible)
    own = [id, *few.ids]
    checked = ranges.limits.keys() >= set(own) and affordable(ranges, own) == own
    score = yield from trials.score(few.ids)
    found = replace(
        found, possible=checked and can_hold(ranges, own), surprise=None if score.value > 1e20 else score.value
    )
    if (
        not found.warnings
        and trials.study.prior.name == "graph"
        and (links := (yield from lifting_links(trials, few.ids)))
    ):
        yield 0.9
        return (yield from _missing(trials, others, replace(found, kind=Kind.MISSING_LINK, links=tuple(links))))
    sentence = f"{found.sentence} {_plausibility(score)}"
    if checked and id in ids_of(limits := (yield from irreducible(at_face_value(ranges, own), own))):
        clash = described(ranges.study, limits, id)
        sentence = f"{clash.sentence} Only the leeway in the stated ranges makes it possible. {_plausibility(score)}"
        return replace(found, sentence=sentence, case=clash.case)
    return replace(found, sentence=sentence)


def _missing(trials: Trials, others: list[int], found: Explanation) -> Job[Explanation]:
    """The links have reconciled the few. See whether they do so among all the statements."""
    ends = listing([f"{parent} and {child}" for parent, child in found.links], "or between")
    sentence = f"{found.sentence} That is only because the graph allows no direct dependence between {ends}."
    sentence += f" With {link_words(found.links)}, they agree."
    if len(others) > len(found.others) and (yield from with_links(trials, found.links).score(others)).flagged:
        return replace(found, sentence=sentence, warnings=("Even then it stays flagged, owing to other statements.",))
    return replace(found, sentence=sentence)


def _against(ranges: Ranges, trials: Trials, others: list[int], kind: Kind) -> Job[Explanation]:
    study = trials.study
    said, implied, prior = yield from _implied(trials, others, list(study.statement(trials.id).claim.stated))
    premises = [*others, *(s.id for s in study.heard if s.in_prior and s.id != trials.id)]
    bounds = yield from bounds_of(ranges, said.quantity, [id for id in premises if id in ranges.limits])
    sentence = capitalised(
        f"{put(said)}, but the other{'s imply' if others[1:] else ' implies'} {implied.range_text(2)}."
    )
    warnings = (_PRESUMPTIONS[prior],) if prior in _PRESUMPTIONS and kind != Kind.NONE else ()
    return Explanation(trials.id, kind, sentence, said, implied, bounds, warnings=warnings)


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
