"""Names that another program accepts, and that stay apart."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import count

from elicit.formats.networks.model import Network
from elicit.study.names import unaccented

_RESERVED = frozenset({"network", "variable", "probability", "property", "type", "discrete", "default", "table"})
"""The keywords of BIF."""
_SPELT_OUT = {"<=": " le ", ">=": " ge ", "≤": " le ", "≥": " ge ", "<": " lt ", ">": " gt ", "+": " plus "}
_SPELT_OUT |= {"%": " percent ", "ß": "ss", "ø": "o", "Ø": "O", "æ": "ae", "Æ": "Ae", "ł": "l", "Ł": "L"}


def distinct(names: Iterable[str], legal: Callable[[str], str]) -> dict[str, str]:
    """By name, in their order. One that is legal already stays as it is. Letter case does not keep two apart."""
    wanted = {name: legal(name) for name in names}
    given: dict[str, str] = {}
    taken: set[str] = set()
    for name in sorted(wanted, key=lambda name: wanted[name] != name):
        choices = (f"{wanted[name]}_{number}" if number > 1 else wanted[name] for number in count(1))
        given[name] = next(choice for choice in choices if choice.lower() not in taken)
        taken.add(given[name].lower())
    return {name: given[name] for name in wanted}


@dataclass(frozen=True)
class Identifiers:
    """By the true names. Each is an ASCII letter, followed by letters, digits and underscores."""

    nodes: dict[str, str]
    states: dict[str, dict[str, str]]

    @staticmethod
    def of(network: Network) -> "Identifiers":
        nodes = distinct((node.name for node in network.nodes), partial(_identifier, "Node"))
        states = {node.name: distinct(node.states, partial(_identifier, "State")) for node in network.nodes}
        return Identifiers(nodes, states)

    def notes(self, where_kept: str) -> list[str]:
        changed = [(name, id) for ids in (self.nodes, *self.states.values()) for name, id in ids.items() if name != id]
        return [f"The format allows only plain names, so “{a}” is {b}, for one. {where_kept}" for a, b in changed[:1]]


def _identifier(kind: str, name: str) -> str:
    """`kind` goes before a name that cannot stand alone."""
    for sign, words in _SPELT_OUT.items():
        name = name.replace(sign, words)
    word = "_".join(re.findall(r"\w+", re.sub(r"(?<!\w)[-−](?=[\d.])", "minus ", unaccented(name)), re.ASCII))
    return word if word[:1].isalpha() and word.lower() not in _RESERVED else f"{kind}_{word}".rstrip("_")
