"""A reconciled network in the Interchange Format for Bayesian Networks, which is all ASCII."""

import json
from collections.abc import Iterator, Mapping

from elicit.exports.exported import Exported, Setup
from elicit.exports.identifiers import Identifiers
from elicit.exports.network import probability_text, reconciled
from elicit.formats.networks.model import Node
from elicit.investigation.jobs import Job
from elicit.study.model import Study


def network(study: Study, setup: Setup) -> Job[Exported]:
    found = yield from reconciled(study, setup)
    nodes, ids = found.network.nodes, Identifiers.of(found.network)
    lines = ["network Elicit {", "}", f"// {_ascii(found.about)}"]
    lines += (line for node in nodes for line in _variable(node, ids))
    lines += (line for node in nodes for line in _probability(node, ids))
    notes = (*found.network.notices, *ids.notes("The file has the true names in comments."))
    return Exported("\n".join([*lines, ""]).encode("ascii"), notes, found.settled)


def _variable(node: Node, ids: Identifiers) -> Iterator[str]:
    assert node.position
    states = ids.states[node.name]
    yield from _true_names({node.name: ids.nodes[node.name]}, "")
    yield f"variable {ids.nodes[node.name]} {{"
    yield from _true_names(states, "  ")
    yield f"  type discrete [ {len(states)} ] {{ {', '.join(states.values())} }};"
    yield f"  property position = ({node.position[0]:.0f}, {node.position[1]:.0f}) ;"
    yield "}"


def _probability(node: Node, ids: Identifiers) -> Iterator[str]:
    """Every row is labelled, since programs disagree on the order of a whole `table`."""
    parents = ", ".join(ids.nodes[parent] for parent in node.parents)
    yield f"probability ( {ids.nodes[node.name]}{parents and f' | {parents}'} ) {{"
    for key, row in node.rows.items():
        states = ", ".join(ids.states[parent][state] for parent, state in zip(node.parents, key, strict=True))
        yield f"  {f'({states})' if states else 'table'} {', '.join(map(probability_text, row.probabilities))};"
    yield "}"


def _true_names(ids: Mapping[str, str], indent: str) -> Iterator[str]:
    return (f"{indent}// {id} is {_ascii(name)}" for name, id in ids.items() if name != id)


def _ascii(text: str) -> str:
    """With the escapes of JSON, also for the signs that a simple reader would not skip in a comment."""
    return json.dumps(text)[1:-1].translate({ord(sign): f"\\u{ord(sign):04x}" for sign in "{};*/"})
