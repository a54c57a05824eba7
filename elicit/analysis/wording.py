"""Conflicts in plain words, for the window and the command alike."""

from collections.abc import Mapping

from elicit.analysis.snapshot import FLAG_ABOVE, Verdict
from elicit.analysis.summary import Summary
from elicit.evidence.spans import range_of
from elicit.language.words import listing, number_words, plural
from elicit.study.claim import Stated
from elicit.study.expressions import Operation, atoms, measures
from elicit.study.model import Statement, Study

LIKELY = 0.5
"""From this chance on, a statement is called a likely blunder."""
_MOST_NAMED = 6


def conflict_sentence(statement: Statement, verdict: Verdict) -> str:
    """Such as "Clinic says 0.55; the others imply 0.08 to 0.20." A row speaks of its entry that is furthest out."""
    if verdict.remark or not (verdict.flagged or verdict.others):
        return verdict.remark
    if not verdict.others:
        return f"{statement.source or 'This statement'} clashes with the others."
    if (index := furthest(statement, verdict)) is None:
        return ""
    stated, others = statement.claim.stated[index], verdict.others[index]
    entry = f" for {stated.label}" if stated.label else ""
    difference = isinstance(stated.quantity, Operation) and stated.quantity.name == "-" and stated.sd is None
    says = f"{statement.source or 'This statement'} says {'that the difference is ' * difference}{said(stated)}{entry}"
    return f"{says}; the others imply {others.range_text(2)}."


def furthest(statement: Statement, verdict: Verdict) -> int | None:
    """The place of the stated number that lies furthest from what the others imply, if that is known."""
    known = [index for index, others in enumerate(verdict.others) if others.defined]
    return max(known, key=lambda index: _distance(statement.claim.stated[index], verdict.others[index]), default=None)


def _distance(stated: Stated, others: Summary) -> float:
    """From what the others imply to the value, or to a step's range, in units of both spreads."""
    if stated.sd is None:
        return max(stated.low - others.mean, others.mean - stated.high) / max(others.sd, 1e-300)
    return abs(stated.value - others.mean) / (stated.sd + others.sd)


def said(stated: Stated) -> str:
    if stated.sd is not None or stated.low == stated.high:
        return number_words(stated.value)
    lowest, highest = range_of(stated.quantity)
    if (stated.low <= lowest) != (stated.high >= highest):
        return (
            f"at most {number_words(stated.high)}" if stated.low <= lowest else f"at least {number_words(stated.low)}"
        )
    return f"{number_words(stated.low)} to {number_words(stated.high)}"


def fallback_sentence(why: str) -> str:
    return (
        f"{why} So these results use the prior “worlds”, a weighted sample of worlds that ignores the links and "
        "expects only loose dependences. For exact tables, draw the links that matter and use only those."
    )


def surprise_text(verdict: Verdict) -> str:
    """One decimal, and two digits, are all that the Monte Carlo error supports."""
    if verdict.surprise is None:
        return "–"
    surprise = round(verdict.surprise, 1) + 0.0
    figure = f"{surprise:.1f}" if abs(surprise) < 10 else f"{float(f'{verdict.surprise:.2g}'):,.0f}"
    return f"≈ {figure}" if verdict.rough else figure


def blunder_text(verdict: Verdict) -> str:
    if verdict.blunder is None:
        return "–"
    return "<1%" if verdict.blunder < 0.01 else ">99%" if verdict.blunder > 0.99 else f"{verdict.blunder:.0%}"


def is_blunder(verdict: Verdict | None) -> bool:
    return verdict is not None and (verdict.blunder or 0.0) >= LIKELY


def plausibility_sentence(verdict: Verdict) -> str:
    """The surprise without its logarithm."""
    if verdict.surprise is None:
        return verdict.remark
    if verdict.flagged and verdict.chance is not None and verdict.surprise <= FLAG_ABOVE:
        chance = "under 0.1%" if verdict.chance < 0.001 else f"about {100 * verdict.chance:.1g}%"
        return f"Given the others, the chance that this holds is {chance}."
    if abs(verdict.surprise) < 0.2:
        return "The others neither support nor oppose this."
    size = abs(verdict.surprise)
    times = "over a million" if size > 6 else f"about {number_words(float(f'{10**size:.1g}'))}"
    return f"The others make this {times} times {'less' if verdict.surprise > 0 else 'more'} plausible."


def cause_sentence(study: Study, verdicts: Mapping[int, Verdict], id: int) -> str:
    """For a flag that is owed to another statement."""
    cause = _cause(verdicts, id)
    return "" if cause is None else f"Without {_names(study, [cause])[0]}, it would not be flagged."


def _cause(verdicts: Mapping[int, Verdict], id: int) -> int | None:
    """Naming one of several rivals would blame it more than the data do."""
    cause = verdicts[id].owed_to
    return cause if cause is not None and cause in verdicts and not verdicts[cause].rivals else None


def rival_sets(verdicts: Mapping[int, Verdict]) -> list[list[int]]:
    """Groups of statements that clash with each other so evenly that none stands out, each in order of rank."""
    homes: dict[int, set[int]] = {}
    for id, verdict in verdicts.items():
        for rival in verdict.rivals:
            small, large = sorted((homes.setdefault(each, {each}) for each in (id, rival)), key=len)
            if small is not large:
                large |= small
                homes |= dict.fromkeys(small, large)
    ranked = [sorted(group, key=lambda id: verdicts[id].rank) for id, group in homes.items() if id == next(iter(group))]
    return sorted(ranked, key=lambda group: verdicts[group[0]].rank)


def all_muted(study: Study) -> bool:
    return len(study.heard) < len(study.included) and all(statement.in_prior for statement in study.heard)


def overview(study: Study, verdicts: Mapping[int, Verdict]) -> list[str]:
    """Whether there is a conflict, then a sentence for each one in which the data cannot name a culprit."""
    if not verdicts:
        return ["There are no statements to compare."]
    if all_muted(study):
        return ["Every expert is muted, so the results are the prior."]
    flagged = sum(verdict.flagged for verdict in verdicts.values())
    if not flagged:
        return [
            "No conflict among the statements." if len(verdicts) > 1 else "No conflict: there is only one statement."
        ]
    lines = [f"{plural(flagged, 'statement')} {'clashes' if flagged == 1 else 'clash'} with the rest."]
    causes = [cause for id in verdicts if (cause := _cause(verdicts, id)) is not None]
    if len(causes) == flagged - 1 and len(set(causes)) == 1:
        lines[0] += f" Without {_names(study, causes[:1])[0]}, the other{'s' * (flagged > 2)} would not."
    return lines + [tie_sentence(study, verdicts, group) for group in rival_sets(verdicts)]


def tie_sentence(study: Study, verdicts: Mapping[int, Verdict], rivals: list[int]) -> str:
    named = rivals if len(rivals) <= _MOST_NAMED else rivals[: _MOST_NAMED // 2]
    names = listing(_names(study, named) + [f"{len(rivals) - len(named):,} others"] * (named != rivals))
    aside = "" if all(verdicts[id].flagged for id in rivals) else ", though not all are flagged"
    return f"The data cannot name one culprit: {names} clash with each other about equally{aside}."


def _names(study: Study, ids: list[int]) -> list[str]:
    """The sources' names stand for their statements if none of them made another."""
    statements = [study.statement(id) for id in ids]
    plain = all(statement.source and _is_alone(study, statement) for statement in statements)
    return [statement.source if plain else _gist(statement) for statement in statements]


def _is_alone(study: Study, statement: Statement) -> bool:
    return not any(other.source == statement.source and other is not statement for other in study.included)


def _gist(statement: Statement) -> str:
    """Such as "Lab’s 0.9 for Positive"."""
    first, *more = statement.claim.stated
    owner = f"{statement.source}’s" if statement.source else "the"
    targets = (atom.variable for measure in measures(first.quantity) for atom in atoms(measure.event))
    about = listing(list(dict.fromkeys(targets)))
    if first.sd is None:
        return f"{owner} {'masses' if statement.claim.spread_over else 'limit'} for {about}"
    return f"{owner} {'chances' if more else number_words(first.value)} for {about}"
