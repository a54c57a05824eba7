"""What can be said against a study's statements without sampling."""

from functools import lru_cache

from elicit.analysis.snapshot import Verdict
from elicit.language.words import listing
from elicit.study.expressions import Split
from elicit.study.links import missing_links
from elicit.study.logic import cubes
from elicit.study.model import Statement, Study


def unusable_statements(study: Study) -> dict[int, Verdict]:
    """Statements whose likelihood is undefined, or is 0 under every distribution."""
    verdicts = {}
    for statement in study.included:
        term = statement.claim.likelihood
        possible = _possible_cells(term.split, tuple((name, study.states[name]) for name in statement.variables))
        if not any(possible):
            verdicts[statement.id] = Verdict(None, False, remark="Its condition cannot happen, so it is not used.")
        elif any(count and not can for count, can in zip(term.counts, possible, strict=True)):
            remark = "It gives a chance to something that logic rules out, so it is not used."
            verdicts[statement.id] = Verdict(None, True, remark=remark)
    return verdicts


def link_warnings(study: Study) -> list[str]:
    if not study.drawn_links_only:
        return []
    needs: dict[int, tuple[Statement, list[str]]] = {}
    for link, statements in missing_links(study).items():
        for statement in statements:
            needs.setdefault(statement.id, (statement, []))[1].append(f"{link.parent} -> {link.child}")
    return [
        f"{statement.reference} needs the link{'s' * (len(links) > 1)} {listing(links)}: "
        "with only the drawn links, these variables count as independent here."
        for _, (statement, links) in sorted(needs.items())
    ]


@lru_cache(maxsize=4096)
def _possible_cells(split: Split, states: tuple[tuple[str, tuple[str, ...]], ...]) -> tuple[bool, ...]:
    return tuple(map(bool, cubes(split, dict(states))))
