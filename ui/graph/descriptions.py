"""Nodes and links in words, for tooltips and screen readers."""

from collections.abc import Sequence
from dataclasses import replace

from elicit.analysis.wording import conflict_sentence
from elicit.language.words import listing
from elicit.study.links import missing_links
from elicit.study.model import Link, Statement, Study

from ..outcomes import outcome_words, outcomes
from .node_item import NodeItem
from .node_shape import row_states
from .parts import Part, label
from .readings import Readings
from .scene import GraphScene

_MOST_LISTED = 5


def describe(part: Part, scene: GraphScene, readings: Readings) -> str:
    study = scene.document.shown
    lines = [label(part), *(_link_lines(part, study) if isinstance(part, Link) else _node_lines(scene.nodes[part]))]
    if isinstance(part, Link) and readings.live.prior != "graph":
        lines.append("The prior in use ignores links.")
    elif isinstance(part, str) and readings.live.gave_up:
        lines.append("These numbers have not settled. Take them as rough.")
    if flagged := readings.flags.get(part):
        lines += [
            "Flagged, for clashing with the rest:",
            *_listed([_conflict(replace(s, source=study.statement(s.id).source), readings) for s in flagged]),
        ]
    return "\n".join(lines)


def _node_lines(node: NodeItem) -> list[str]:
    if node.look.known is not None:
        return [f"Known for this case: {outcome_words(node.variable, node.look.known)}."]
    chances = (f"Chance of {outcome_words(node.variable, state)}" for state in row_states(node.variable))
    subjects = ["Average"] if node.variable.range else chances
    lines = [
        f"{subject}: " + (f"median {row.median}, 90% range {row.range}" if row.range else row.median)
        for subject, row in zip(subjects, node.look.readings, strict=False)
    ]
    if node.variable.range:
        return [f"A number {node.rows.more}.", *lines, "Select it to see its distribution in the results."]
    return [*lines, f"{node.rows.more}: select it to see them in the results."] if node.rows.more else lines


def _link_lines(link: Link, study: Study) -> list[str]:
    if link in study.links:
        return [f"{link.child} may depend on {link.parent}.", *_numeric_parent(link.parent, study)]
    statements = _listed([statement.cited for statement in missing_links(study)[link]])
    return ["Not drawn, but implied by:", *statements, "Select it to draw it in either direction."]


def _numeric_parent(name: str, study: Study) -> list[str]:
    if study.variable(name).range is None:
        return []
    if intervals := list(outcomes(study, name)):
        return [f"All that counts is whether {name} is {listing(intervals, 'or')}."]
    return [f"The link has no effect until a statement or a pinned query gives {name} a threshold."]


def _conflict(statement: Statement, readings: Readings) -> str:
    verdict = readings.live.verdict(statement.id)
    return f"{statement.text}. {conflict_sentence(statement, verdict) if verdict else ''}"


def _listed(items: Sequence[str]) -> list[str]:
    rest = len(items) - _MOST_LISTED
    return [f"• {item}" for item in items[:_MOST_LISTED]] + ([f"and {rest} more"] if rest > 0 else [])
