"""What can be said against a study's statements without sampling."""

import numpy as np

from elicit.analysis.snapshot import Verdict
from elicit.language.words import listing
from elicit.samplers.part import NoRoomError, is_hard
from elicit.study.likelihood import NEVER, Counts, Curve, Rule, Step, evaluate
from elicit.study.links import missing_links
from elicit.study.model import Statement, Study
from elicit.study.space import Space, thresholds
from elicit.study.voices import doubt_of

_FAR_OFF = -10.0


def unusable_statements(study: Study, space: Space) -> dict[int, Verdict]:
    """Statements whose likelihood is undefined, or is as good as 0 under every distribution. Raises NoRoomError."""
    verdicts = {}
    for statement in study.heard:
        term, doubted = statement.claim.likelihood, doubt_of(study, statement) > 0
        if not isinstance(term, Rule) and (fault := _fault(term, space, doubted)):
            remark, blunder = f"{fault[0]}, so it is not used.", 1.0 if doubted and fault[1] else None
            verdicts[statement.id] = Verdict(None, fault[1], remark=remark, blunder=blunder)
    return verdicts


def _fault(term: Counts | Curve | Step, space: Space, doubted: bool) -> tuple[str, bool] | None:
    """What is wrong, and whether that makes it a conflict."""
    possible = {split: [bool(cell) for cell in space.cubes(split)] for split in term.splits}
    logic = "logic or an “always” rule excludes" if space.rules else "logic rules out"
    if not all(map(any, possible.values())):
        return "Its condition cannot happen", False
    if isinstance(term, Counts):
        excluded = any(count and not can for count, can in zip(term.counts, possible[term.split], strict=True))
        return (f"It gives a chance to something that {logic}", True) if excluded else None
    rng = np.random.default_rng(0)
    masses = {split: np.array(cells)[:, None] * rng.random((len(cells), 256)) ** 4 for split, cells in possible.items()}
    trials = {split: mass / mass.sum(axis=0) for split, mass in masses.items()}
    if np.isnan(evaluate(term.formula if isinstance(term, Curve) else term.margin, trials)).all():
        return "Its arithmetic has no value", False
    if all(sum(cells) == 1 for cells in possible.values()):
        if is_hard(term) and not doubted and term.log(trials)[0] == NEVER:
            raise NoRoomError([term])
        if term.log(trials)[0] < (_FAR_OFF if isinstance(term, Curve) else 0):
            return f"It says something that {logic}", True
    return None


def muting_warnings(study: Study) -> list[str]:
    if len(study.heard) == len(study.included):
        return []
    if all(statement.in_prior for statement in study.heard):
        return ["Every expert is muted, so these results are the prior: no statement counts."]
    if not any(statement.source for statement in study.heard):
        return ["Every expert is muted, so these results rest only on the statements that name no source."]
    return []


def link_warnings(study: Study) -> list[str]:
    """For where the graph makes variables independent that the investigator has tied together."""
    return _idle_links(study) + (_needed_links(study) if study.drawn_links_only else [])


def _idle_links(study: Study) -> list[str]:
    return [
        f"{name} has no effect on {listing(children)} yet: a numeric variable acts only through its thresholds, and no "
        f"statement or pinned query names one. State a chance for when {name} is above some value, or reverse the link."
        for name, cuts in thresholds(study).items()
        if not cuts and (children := [link.child for link in study.links if link.parent == name])
    ]


def _needed_links(study: Study) -> list[str]:
    needs: dict[int, tuple[Statement, list[str]]] = {}
    for link, statements in missing_links(study).items():
        for statement in statements:
            needs.setdefault(statement.id, (statement, []))[1].append(f"{link.parent} -> {link.child}")
    return [
        f"{statement.reference} needs the link{'s' * (len(links) > 1)} {listing(links)}: "
        "with only the drawn links, these variables count as independent here."
        for _, (statement, links) in sorted(needs.items())
    ]
