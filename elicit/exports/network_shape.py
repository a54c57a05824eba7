"""The states and the parents of a Bayesian network that has exactly a study's distribution."""

from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from elicit.errors import InputError
from elicit.language.notation import number_text
from elicit.study.expressions import Event, conjuncts, variables_of
from elicit.study.likelihood import Rule
from elicit.study.links import all_links
from elicit.study.model import Study, Variable
from elicit.study.space import thresholds

Parents = dict[str, tuple[str, ...]]


def cuts_of(study: Study) -> dict[str, tuple[float, ...]]:
    """A numeric variable acts only through its thresholds. One that has none is cut into quarters."""
    return {name: cuts or _quarters(study.variable(name)) for name, cuts in thresholds(study).items()}


def states_of(variable: Variable, cuts: tuple[float, ...]) -> dict[str, Event]:
    ends = map(number_text, (variable.range[0], *cuts, variable.range[1]) if variable.range else ())
    labels = variable.states or [f"from {low} to {high}" for low, high in pairwise(ends)]
    return dict(zip(labels, variable.outcomes(cuts), strict=True))


def parents_of(study: Study) -> Parents:
    """Every variable comes after its parents, and these are in the study's order. Raises InputError for a cycle.

    A rule is evidence on its variables, and so ties their ancestors together. Eliminating the variables from last to
    first finds the further parents that carry those ties.
    """
    parents: dict[str, set[str]] = {name: set() for name in study.states}
    for parent, child in all_links(study):
        parents[child].add(parent)
    place = {name: index for index, name in enumerate(study.states)}
    order = _causes_first(study, {name: tuple(sorted(own, key=place.__getitem__)) for name, own in parents.items()})
    rules = (statement.claim.likelihood for statement in study.heard)
    ties = [set(variables_of(part)) for rule in rules if isinstance(rule, Rule) for part in conjuncts(rule.event)]
    for name in reversed(order):
        if own := [tie for tie in ties if name in tie]:
            parents[name] = parents[name].union(*own) - {name}
            ties = [*(tie for tie in ties if name not in tie), parents[name]]
    return {name: tuple(sorted(parents[name], key=place.__getitem__)) for name in order}


def _quarters(variable: Variable) -> tuple[float, ...]:
    assert variable.range
    low, high = variable.range
    return tuple(float(f"{low + (high - low) * quarter / 4:.12g}") for quarter in (1, 2, 3))


def _causes_first(study: Study, parents: Parents) -> list[str]:
    try:
        return list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        cycle: list[str] = error.args[1]
        implied = [f"{a} -> {b}" for a, b in pairwise(cycle) if (a, b) not in study.links]
        fix = "Remove or reverse one of these links."
        fix += f" Statements imply {', '.join(implied)}: draw that the other way round." if implied else ""
        raise InputError(
            f"A Bayesian network cannot have a cycle, and here is one: {' -> '.join(cycle)}.", fix
        ) from None
