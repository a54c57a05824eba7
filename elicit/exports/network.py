"""The reconciled study as a Bayesian network, whose every number is the posterior mean of a conditional probability."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from elicit.analysis.summary import Summary
from elicit.errors import InputError
from elicit.exports.exported import NOT_SETTLED, Setup
from elicit.exports.network_shape import Parents, cuts_of, parents_of, states_of
from elicit.exports.sampling import provenance, sampled_in_time
from elicit.formats.networks.limits import MOST_NUMBERS
from elicit.formats.networks.model import Network, Node, Row
from elicit.investigation.jobs import Job
from elicit.language.words import listing
from elicit.layout.arrangement import arrange
from elicit.layout.boxes import places_in_reach
from elicit.study.expressions import Event, Probability, all_of
from elicit.study.links import all_links
from elicit.study.model import Link, Point, Study

_MARGIN = 100
_NODE = (150.0, 70.0)
_States = Mapping[str, Mapping[str, Event]]
_Asked = dict[tuple[str, ...], list[Probability]]


@dataclass(frozen=True)
class Reconciled:
    """Parents come before their children, and every node has a position of whole, positive numbers."""

    network: Network
    about: str
    settled: bool


def reconciled(study: Study, setup: Setup) -> Job[Reconciled]:
    """Raises InputError for a study that is no Bayesian network."""
    from elicit.exports import network_check  # it loads Numba

    parents, cuts = checked_parents(study), cuts_of(study)
    states = {variable.name: states_of(variable, cuts.get(variable.name, ())) for variable in study.variables}
    asked = {name: _table(name, own, states) for name, own in parents.items()}
    entries = [entry for table in asked.values() for row in table.values() for entry in row]
    snapshot = (yield from sampled_in_time(study, setup, entries, network_check.compared(study))).snapshot(last=True)
    if snapshot.prior != "graph":
        raise _too_dense("The graph is too dense for tables, so the results do not follow its links.")
    places, nodes = _places(study), []
    for name, table in asked.items():
        rows = {key: _row([snapshot.summaries[entry] for entry in row]) for key, row in table.items()}
        nodes.append(Node(name, tuple(states[name]), parents[name], rows, places[name]))
    notices = [*(() if snapshot.converged else (NOT_SETTLED,)), *study.notices, *snapshot.warnings]
    notices += [*_changes(study, parents), *(yield from network_check.misfits(nodes, snapshot))]
    about = ", ".join(f"{name}: {value}" for name, value in provenance(snapshot, setup).items())
    about = f"Posterior means ({about}).{'' if snapshot.converged else f' {NOT_SETTLED}'}"
    return Reconciled(Network(tuple(nodes), notices=tuple(notices)), about, snapshot.converged)


def checked_parents(study: Study) -> Parents:
    """Raises InputError for all that can be refused without sampling."""
    if study.prior.name != "graph":
        cause = f"Under the prior “{study.prior.name}” links mean nothing, so the results are no Bayesian network."
        raise InputError(cause, "Choose the prior “graph”.")
    parents, cuts = parents_of(study), cuts_of(study)
    sizes = {name: len(states) or len(cuts[name]) + 1 for name, states in study.states.items()}
    if sum(math.prod(sizes[each] for each in (name, *own)) for name, own in parents.items()) > MOST_NUMBERS:
        raise _too_dense(f"The network's tables would hold more than {MOST_NUMBERS:,} numbers.")
    return parents


def probability_text(probability: float) -> str:
    """Every digit, and no exponent, which not every program reads."""
    return np.format_float_positional(probability, trim="0")


def _too_dense(cause: str) -> InputError:
    return InputError(cause, "Remove some links or rules, or use drawn links only, so that statements add none.")


def _table(name: str, parents: Sequence[str], states: _States) -> _Asked:
    table: _Asked = {}
    for key in product(*(states[parent] for parent in parents)):
        given = all_of(tuple(states[parent][state] for parent, state in zip(parents, key, strict=True)))
        table[key] = [Probability(event, given) for event in states[name].values()]
    return table


def _row(summaries: Sequence[Summary]) -> Row:
    """A row whose condition the rules exclude is never used, and is uniform."""
    means = [summary.mean if summary.defined else 1.0 for summary in summaries]
    shares = [mean / math.fsum(means) for mean in means]
    largest = shares.index(max(shares))
    shares[largest] = 1 - math.fsum(shares[:largest] + shares[largest + 1 :])
    return Row(tuple(shares))


def _places(study: Study) -> dict[str, Point]:
    places = places_in_reach(study)
    if len(places) < len(study.variables):
        places = arrange(dict.fromkeys(study.states, _NODE), all_links(study))
    left, top = (min(axis) - _MARGIN for axis in zip(*places.values(), strict=True))
    return {name: (round(x - left), round(y - top)) for name, (x, y) in places.items()}


def _changes(study: Study, parents: Parents) -> Iterator[str]:
    if numeric := [variable.name for variable in study.variables if variable.range]:
        yield f"The network has intervals in place of the numbers of {listing(numeric)}."
    links = set(all_links(study))
    if added := [f"{a} -> {b}" for b, own in parents.items() for a in own if Link(a, b) not in links]:
        yield f"The “always” rules tie further variables together, so the network also has {listing(added)}."
