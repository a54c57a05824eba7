"""Whether a network of mean tables still gives what the study gives.

It need not, since the mean of a product is not the product of the means.
At worst a hidden cause explains its effects equally well with its states swapped,
and the mean of the two explanations is that it has no effect at all.
"""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from elicit.analysis.snapshot import Snapshot
from elicit.editing import marginal_queries
from elicit.exports.network_shape import cuts_of
from elicit.formats.networks.model import Node
from elicit.language.notation import quantity_text
from elicit.language.words import number_words, plural
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.readout import Readout
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Atom, Event, Is, Probability, Threshold, measures, rewrite_probability, splits_of
from elicit.study.model import Link, Study, Variable
from elicit.study.space import Space

_MOST_SDS, _ROUNDING = 0.5, 1e-9


def compared(study: Study) -> list[Probability]:
    """Every probability that the study states or asks for, and those of the variables."""
    stated = (quantity for statement in study.heard for quantity in statement.claim.quantities)
    quantities = (*(query.quantity for query in (*study.queries, *marginal_queries(study))), *stated)
    return list(dict.fromkeys(m for quantity in quantities for m in measures(quantity) if isinstance(m, Probability)))


def misfits(nodes: Sequence[Node], snapshot: Snapshot) -> Work[list[str]]:
    """A warning, if the network gives any of those a value clearly apart from its posterior mean."""
    found = []
    for probability, value in (yield from values_in(nodes, snapshot.study)).items():
        summary = snapshot.summaries[probability]
        if summary.defined and (gap := abs(value - summary.mean)) > _MOST_SDS * summary.sd + _ROUNDING:
            theirs = f"{summary.text(summary.mean)} (90% range {summary.range_text()})"
            found.append((gap, f"{quantity_text(probability)} = {number_words(value)}, but the study gives {theirs}"))
    if not found:
        return []
    others = f" It is also off for {plural(len(found) - 1, 'other result')}." * (len(found) > 1)
    cause = "The statements leave the tables' numbers uncertain but tied together, and their means cannot show that."
    return [f"The network gives {max(found)[1]}.{others} {cause} Stating more of those numbers would help."]


def values_in(nodes: Sequence[Node], study: Study) -> Work[dict[Probability, float]]:
    """Of `compared(study)`, by exact inference."""
    by_name, cuts = {node.name: node for node in nodes}, cuts_of(study)

    def on_states(atom: Atom) -> Event:
        if not isinstance(atom, Threshold):
            return atom
        states, ends = by_name[atom.variable].states, study.variable(atom.variable).range
        assert ends
        at = bisect_left((ends[0], *cuts[atom.variable]), atom.value)
        return Is(atom.variable, states[at:] if ">" in atom.sign else states[:at])

    plain = Study(tuple(Variable(name, by_name[name].states) for name in study.states))
    layout = Layout(Space(plain), [Link(parent, node.name) for node in nodes for parent in node.parents])
    entries = np.concatenate([row.probabilities for name in study.states for row in by_name[name].rows.values()])
    asked = {probability: rewrite_probability(probability, on_states) for probability in compared(study)}
    shares = yield from Readout(layout).shares(np.tile(entries[:, None], (1, 1, CHAINS)), splits_of(asked.values()))
    return {probability: float(shares[own.split][0, 0, 0]) for probability, own in asked.items()}
