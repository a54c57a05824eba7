"""Weights, groups and doubt in plain words."""

from collections.abc import Iterator

from elicit.language.words import brief_listing, number_words, percent_words
from elicit.study.names import fold, name_order
from elicit.study.panel import Expert, Group, Panel

WEIGHT = "How much each of their statements counts: 1 is in full, 0.5 is as if it rested on half as many cases."
DOUBT = (
    "The chance that a statement is a blunder, unrelated to the truth. A doubted statement that clashes with the "
    "rest is set aside, where it would otherwise drag the results towards itself."
)
CORRELATION = "How much the members share: 0 if they judge independently, 1 if they only repeat each other."
_MOST_NAMED = 6


def expert_words(expert: Expert) -> str:
    if not expert.power:
        return f"{expert.name} is muted: their statements do not count."
    times = {1: "in full", 0.5: "half", 2: "double"}.get(expert.weight, f"{number_words(expert.weight)} times")
    doubt = "" if expert.doubt is None else f" {doubt_words('Each', expert.doubt)}"
    return f"The statements of {expert.name} count {times}.{doubt}"


def doubt_words(subject: str, doubt: float) -> str:
    if not doubt:
        return f"{subject} is never taken for a blunder."
    return f"{subject} has a {percent_words(doubt)} chance of being a blunder."


def group_words(group: Group) -> str:
    """With what the members' statements on one quantity are worth together."""
    size = max(len(group.members), 2)
    worth = number_words(round(size / (1 + (size - 1) * group.correlation), 2))
    if len(group.members) == 1:
        return f"{group.name}: when {members_words(group)} states one thing twice, that counts as {worth}."
    sharing = f"{members_words(group)} share information (correlation {number_words(group.correlation)})"
    return (
        f"{group.name}: {sharing}. When {'both' if size == 2 else 'all'} judge one thing, the {size} count as {worth}."
    )


def members_words(group: Group) -> str:
    return brief_listing(sorted(group.members, key=name_order), _MOST_NAMED, spare=1)


def blunders_words(doubt: float) -> str:
    if not doubt:
        return "Blunders are no longer set aside, except where an expert or a statement has a doubt of its own."
    return f"Set blunders aside. {doubt_words('Each statement', doubt)}"


def change_words(before: Panel, after: Panel) -> Iterator[str]:
    """For what has been added or changed."""
    if after.doubt != before.doubt:
        yield blunders_words(after.doubt)
    for expert in after.experts:
        if expert != before.expert(expert.name):
            yield expert_words(expert)
        elif not before.lists(expert.name):
            yield f"List {expert.name} as an expert."
    old = {fold(group.name): group for group in before.groups}
    yield from (group_words(group) for group in after.groups if group != old.get(fold(group.name)))
