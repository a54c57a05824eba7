"""What the "Results" tab lists, and under which headings."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from elicit.language.notation import quantity_text
from elicit.language.words import quantity_words
from elicit.study.expressions import Quantity
from elicit.study.model import Study
from elicit.study.names import fold

from ..document import Selection
from . import questions
from .beliefs import BeliefsCard, mass_functions
from .distribution import DistributionCard
from .overview import Overview

FIRST_VARIABLES = 6
MOST_SELECTED = 200
EMPTY = "Results appear here. Add a variable to the graph or make a statement, and its histogram follows."
FIRST = "Select a variable or a link to see its histogram, and pin one to keep it here. Meanwhile, the first variables:"
NO_MATCH = "No result here has all of these words. To add one, ask for it above, or select its variable."


@dataclass(frozen=True)
class Whole:
    """Stands for a picture of a whole variable."""

    kind: type[Overview]
    name: str


Item = Quantity | Whole
Sections = dict[str, list[Item]]


def chosen(study: Study, selection: Selection) -> list[Item]:
    """One more than are listed, if there are more."""
    return list(islice(_items(study, selection), MOST_SELECTED + 1))


def sections(study: Study, selection: Selection) -> Sections:
    """A quantity that is both selected and pinned stands once, with the selected."""
    selected = chosen(study, selection)
    heading = "Selected" if len(selected) <= MOST_SELECTED else f"Selected (the first {MOST_SELECTED})"
    picked = dict.fromkeys(selected[:MOST_SELECTED])
    pinned: dict[Item, None] = dict.fromkeys(query.quantity for query in study.queries if query.quantity not in picked)
    if picked or pinned:
        return {title: list(section) for title, section in ((heading, picked), ("Pinned", pinned)) if section}
    first = list(islice(_items(study, Selection(tuple(study.states)[:FIRST_VARIABLES])), MOST_SELECTED))
    return {FIRST if first else EMPTY: first}


def matching(listed: Sections, search: str) -> Sections:
    """A search word that is a whole word of some item has to be one, so that U1 does not find U10."""
    if not (listed and (wanted := _words(search))):
        return listed
    whole = wanted & {word for items in listed.values() for item in items for word in _item_words(item)}

    def matches(item: Item) -> bool:
        words = _item_words(item)
        return whole <= words and all(any(part in word for word in words) for part in wanted - whole)

    found = {heading: list(filter(matches, items)) for heading, items in listed.items()}
    counts = {heading: f"{len(items)} of {len(listed[heading])}" for heading, items in found.items() if items}
    return {f"{heading.removesuffix(':')}: {count}": found[heading] for heading, count in counts.items()} or {
        NO_MATCH: []
    }


def _items(study: Study, selection: Selection) -> Iterator[Item]:
    for name in selection.variables:
        if study.variable(name).range:
            yield Whole(DistributionCard, name)
        elif mass_functions(study, name):
            yield Whole(BeliefsCard, name)
        yield from questions.about(study, name).values()
    yield from questions.selected(study, Selection(links=selection.links))


def _words(text: str) -> frozenset[str]:
    return frozenset(fold(text).translate(dict.fromkeys(map(ord, '()|,"“”{}'), " ")).split())


@lru_cache(maxsize=8192)
def _item_words(item: Item) -> frozenset[str]:
    if isinstance(item, Whole):
        return _words(item.kind.heading.format(item.name))
    return _words(f"{quantity_text(item)} {quantity_words(item)}")
