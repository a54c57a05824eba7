"""Conflicts in plain words, for the window and the command alike."""

from collections import Counter
from collections.abc import Mapping

from elicit.analysis.snapshot import Verdict
from elicit.language.words import listing, number_words, plural
from elicit.study.model import Statement, Study


def conflict_sentence(statement: Statement, verdict: Verdict) -> str:
    """Such as "Clinic says 0.55; the others imply 0.08 to 0.20." A row speaks of its entry that is furthest out."""
    if verdict.remark or not verdict.others:
        return verdict.remark
    pairs = zip(statement.claim.stated, verdict.others, strict=True)
    stated, others = max(pairs, key=lambda pair: abs(pair[0].value - pair[1].mean) / (pair[0].sd + pair[1].sd))
    entry = f" for {stated.label}" if stated.label else ""
    said = f"{statement.source or 'This statement'} says {number_words(stated.value)}{entry}"
    return f"{said}; the others imply {others.range_text(2)}."


def surprise_text(verdict: Verdict) -> str:
    """One decimal is all that the Monte Carlo error supports."""
    if verdict.surprise is None:
        return "–"
    surprise = round(verdict.surprise, 0 if abs(verdict.surprise) >= 10 else 1) + 0.0
    return f"{'≈ ' if verdict.rough else ''}{surprise:,.{0 if abs(surprise) >= 10 else 1}f}"


def plausibility_sentence(verdict: Verdict) -> str:
    """The surprise without its logarithm."""
    if verdict.surprise is None:
        return verdict.remark
    if abs(verdict.surprise) < 0.2:
        return "The others neither support nor oppose this."
    size = abs(verdict.surprise)
    times = "over a million" if size > 6 else f"about {number_words(float(f'{10**size:.1g}'))}"
    return f"The others make this {times} times {'less' if verdict.surprise > 0 else 'more'} plausible."


def rival_sets(verdicts: Mapping[int, Verdict]) -> list[list[int]]:
    """Groups of statements that clash with each other so evenly that none stands out, each in order of rank."""
    groups: list[set[int]] = []
    for id, verdict in verdicts.items():
        if verdict.rivals:
            group = {id, *verdict.rivals}
            joined = [other for other in groups if other & group]
            groups = [other for other in groups if other not in joined] + [group.union(*joined)]
    ranked = [sorted(group, key=lambda id: verdicts[id].rank) for group in groups]
    return sorted(ranked, key=lambda group: verdicts[group[0]].rank)


def overview(study: Study, verdicts: Mapping[int, Verdict]) -> list[str]:
    """Whether there is a conflict, then a sentence for each one in which the data cannot name a culprit."""
    if not verdicts:
        return ["There are no statements to compare."]
    flagged = sum(verdict.flagged for verdict in verdicts.values())
    if not flagged:
        return ["No conflict: the others make no statement over 10 times less plausible."]
    lines = [f"{plural(flagged, 'statement')} {'clashes' if flagged == 1 else 'clash'} with the rest."]
    # Naming one of several rivals here would blame it more than the data do.
    clear = {id for id, verdict in verdicts.items() if not verdict.rivals}
    causes = Counter(v.owed_to for v in verdicts.values() if v.owed_to is not None and v.owed_to in clear)
    for id, count in causes.most_common(1):
        lesser = "the other" if flagged == 2 else "the others" if count == flagged - 1 else f"{count} of the others"
        lines[0] += f" Without {_names(study, [id])[0]}, {lesser} would not."
    for group in rival_sets(verdicts):
        names = listing(_names(study, group))
        lines.append(f"The data cannot name one culprit: {names} clash with each other about equally.")
    return lines


def _names(study: Study, ids: list[int]) -> list[str]:
    """A source's name stands for its statement if it made no other."""
    statements, sources = map(study.statement, ids), [statement.source for statement in study.included]
    return [
        s.source if s.source and sources.count(s.source) == 1 else f"“{s.source}{': ' if s.source else ''}{s.text}”"
        for s in statements
    ]
