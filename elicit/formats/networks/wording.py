"""What a network holds and what a study cannot take from it, in plain words."""

import math
from collections.abc import Iterable, Sequence

from elicit.formats.networks.model import DECISION, DEPENDENT, Network
from elicit.formats.networks.words import shown
from elicit.language.words import brief_listing, capitalised, inflected, listing, number_words, plural

_MOST_NAMED = 12


def named(names: Sequence[str]) -> str:
    """Only the first few, if there are many."""
    return brief_listing(list(map(shown, names)), _MOST_NAMED)


def summary(network: Network) -> str:
    links, rows = sum(len(node.parents) for node in network.nodes), sum(len(node.rows) for node in network.nodes)
    return listing([plural(len(network.nodes), "variable"), plural(links, "link"), plural(rows, "table row")])


def remarks(network: Network) -> list[str]:
    """All that the study will lack, and all that was taken otherwise than the file has it."""
    return [*left_out(network), *_without_numbers(network), *_gaps(network), *network.notices]


def left_out(network: Network) -> list[str]:
    kinds = _by_kind((omission.kind, omission.name) for omission in network.omissions)
    dependent = kinds.pop(DEPENDENT, [])
    sentences = []
    if kinds:
        nodes = "; ".join(_nodes(kind, names) for kind, names in kinds.items())
        sentences.append(f"Left out, since a study holds only chance nodes with states: {nodes}.")
    if dependent:
        sentences.append(f"Left out for depending on a node that is left out: {listing([*map(shown, dependent)])}.")
    return sentences


def numbers_in(network: Network) -> list[float]:
    """Those that take the chosen reliability."""
    rows = (row for node in network.nodes for row in node.rows.values() if not row.certain)
    return [value for row in rows for value in row.probabilities]


def lifted(network: Network, cases: float | None, zeros_hold: bool) -> list[str]:
    """Warnings about the numbers that the prior will swamp, since it adds one case to every state."""
    values, found = numbers_in(network), []
    if cases and cases >= 1 and (rare := [value for value in values if 0 < value * cases < 1]):
        found.append(
            f"With {number_words(cases)} cases, no chance comes out much below 1 in {number_words(cases)}. That lifts "
            f"{plural(len(rare), 'number')} in the tables, the smallest being {number_words(min(rare))}. "
            "Where rare events matter, give more cases, or none."
        )
    if not zeros_hold and (zeros := values.count(0)):
        found.append(f"The tables have {plural(zeros, 'exact zero')}, taken here as unlikely and not as impossible.")
    return found


def _without_numbers(network: Network) -> Iterable[str]:
    for kind, names in _by_kind((node.kind, node.name) for node in network.nodes if node.kind).items():
        kept = f"{capitalised(_nodes(kind, names))} {'are' if names[1:] else 'is'} kept without probabilities"
        if kind == DECISION:
            yield f"{kept}, since chance nodes depend on the choice. Put the choice in a query's condition."
        else:
            yield f"{kept}, so results that depend on such a node mean little. Save the network with plain tables."


def _gaps(network: Network) -> Iterable[str]:
    sizes = {node.name: len(node.states) for node in network.nodes}
    chance = [node for node in network.nodes if not node.kind]
    if empty := [node.name for node in chance if not node.rows]:
        yield f"The file has no probabilities for {named(empty)}. Results that depend on them mean little."
    if partial := [
        node.name for node in chance if 0 < len(node.rows) < math.prod(map(sizes.__getitem__, node.parents))
    ]:
        yield f"Some rows of {named(partial)} are missing, undefined or all 0. They have no statement."


def _by_kind(nodes: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    kinds: dict[str, list[str]] = {}
    for kind, name in nodes:
        kinds.setdefault(kind, []).append(name)
    return kinds


def _nodes(kind: str, names: Sequence[str]) -> str:
    return f"the {kind[:40]} {inflected('node', len(names))} {listing([*map(shown, names)])}"
