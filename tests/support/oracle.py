"""Answers by brute force: list every world, and weight draws of the prior.

It shares no code with the samplers or the likelihoods. From the product it takes the parser of events and quantities,
the implied links, and the bins of numeric variables with their weights.
"""

import functools
import itertools
import operator

import numpy as np

from elicit.analysis.solve import with_queries
from elicit.study.expressions import (
    And,
    Implies,
    Is,
    Mean,
    Not,
    Number,
    Odds,
    Operation,
    Or,
    Probability,
    Threshold,
    measures,
)
from elicit.study.links import all_links
from elicit.study.space import Space
from support.oracle_statements import likelihood

SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "neg": np.negative}
ARITHMETIC |= {"log": np.log, "abs": np.abs, "min": np.minimum, "max": np.maximum}
_MOST_NUMBERS = 2_000_000
_PRODUCT_DRAWS = 2000
"""About so many effective draws stand behind the product's chance of a step."""


def holds(event, world):
    match event:
        case None:
            return True
        case Is(variable, states):
            return world[variable] in states
        case Threshold(variable, sign, value):
            return SIGNS[sign](world[variable], value)
        case Not(inner):
            return not holds(inner, world)
        case And(parts):
            return all(holds(part, world) for part in parts)
        case Or(parts):
            return any(holds(part, world) for part in parts)
        case Implies(premise, conclusion):
            return not holds(premise, world) or holds(conclusion, world)


class Prior:
    """`joint` has a row for each world and a column for each draw. A numeric variable is at the middle of a bin."""

    def __init__(self, study, rng, draws):
        self.study, self.space = study, Space(study)
        middles = {name: tuple(np.convolve(edges, [0.5, 0.5], "valid")) for name, edges in self.space.edges.items()}
        self.states = study.states | middles
        self.worlds = [dict(zip(self.states, row, strict=True)) for row in itertools.product(*self.states.values())]
        self.quantity = functools.cache(lambda text: with_queries(study, [text]).queries[-1].quantity)
        self._where = functools.cache(lambda event: np.array([holds(event, world) for world in self.worlds], float))
        self._index = {name: [own.index(world[name]) for world in self.worlds] for name, own in self.states.items()}
        rules = [self.quantity(f"P({s.text[7:]})").event for s in study.included if s.text.startswith("always ")]
        self._allowed = self._where(And(tuple(rules)))[:, None]
        self.draw(rng, draws)

    def draw(self, rng, draws):
        def dirichlet(weights):
            return rng.dirichlet(weights, draws).T

        if self.study.prior.name == "graph":
            self.set_tables(dirichlet)
        elif self.study.prior.name == "open":
            widths = np.prod([self.space.widths(name)[index] for name, index in self._index.items()], axis=0)
            self.joint = dirichlet(self.study.prior.strength * widths) * self._allowed
        else:
            marginals = {name: dirichlet(self.space.weights(name)) for name in self.states}
            self.joint = self._sample_of_worlds(rng, marginals) * self._allowed

    def set_tables(self, row):
        """`row` gives the next row of a table, from its Dirichlet weights."""
        self.joint = self._allowed
        for name, own in self._index.items():
            parents = [link.parent for link in all_links(self.study) if link.child == name]
            keys = [tuple(self._as_parent(parent, world[parent]) for parent in parents) for world in self.worlds]
            rows = {key: row(self.space.weights(name)) for key in dict.fromkeys(keys)}
            self.joint = self.joint * np.array([rows[key][state] for key, state in zip(keys, own, strict=True)])

    def _as_parent(self, name, state):
        return sum(cut < state for cut in self.space.cuts[name]) if name in self.space.cuts else state

    def _sample_of_worlds(self, rng, marginals):
        """Independent worlds from uniform marginals: a column with k of n true then has the prior 1 / C(n, k)."""
        size, rare = self.study.prior.worlds, self.study.prior.weighted
        chances = np.prod([marginals[name][index] for name, index in self._index.items() if name != rare], axis=0)
        if not rare:
            return rng.multinomial(size, chances.T).T / size
        joint = np.zeros(chances.shape)
        for state, half in enumerate((size // 2, size - size // 2)):
            own = np.equal(self._index[rare], state)
            joint[own] = rng.multinomial(half, chances[own].T).T / half * marginals[rare][state]
        return joint

    def value(self, quantity):
        """Its draws, NaN where it has no value. It may be given as text."""
        with np.errstate(all="ignore"):
            match quantity:
                case str():
                    return self.value(self.quantity(quantity))
                case Probability(event, given):
                    return self._average(self._where(event), given)
                case Mean(level, given):
                    return self._average(np.array([world[level.variable] for world in self.worlds]), given)
                case Odds(Probability(event, given)):
                    return self.value(Probability(event, given)) / self.value(Probability(Not(event), given))
                case Number(number):
                    return np.full(self.joint.shape[1], number)
                case Operation(name, operands) if name in SIGNS:
                    left, right = map(self.value, operands)
                    left = np.where(np.isclose(left, right, rtol=1e-13, atol=1e-15), right, left)
                    return np.where(np.isnan(left) | np.isnan(right), np.nan, SIGNS[name](left, right))
                case Operation(name, operands):
                    return ARITHMETIC[name](*map(self.value, operands))

    def _average(self, values, given):
        return (values * self._where(given)) @ self.joint / (self._where(given) @ self.joint)

    def likelihood(self, statement):
        text = "1 >= 0 says yes 1/0" if statement.text.startswith("always ") else statement.text
        return likelihood(text, self.quantity, self.states)

    def lacks_a_condition(self, statement):
        conditions = [self._where(m.given) for quantity in statement.claim.quantities for m in measures(quantity)]
        return (np.array(conditions) @ self.joint == 0).any(axis=0)

    def log_likelihood(self, own):
        """A draw in which a statement's quantity has no value has the likelihood 0."""
        used = []
        with np.errstate(all="ignore"):
            logs = own.log(lambda text: used.append(self.value(text)) or used[-1])
        return np.where(np.isnan([logs, *used]).any(axis=0), -np.inf, logs)


class Posterior:
    """Each answer comes with its standard error. Statements are numbered from 0."""

    def __init__(self, study, seed=0, draws=200_000):
        rng = np.random.default_rng(seed)
        prior = Prior(study, rng, 1)
        own = [prior.likelihood(statement) for statement in study.included]
        self._queries = [query.quantity for query in study.queries]
        logs, empty, asserted, values = [], [], [], []
        for batch in np.array_split(np.arange(draws), 1 + draws * len(prior.worlds) // _MOST_NUMBERS):
            prior.draw(rng, len(batch))
            logs.append([prior.log_likelihood(one) for one in own])
            empty.append([prior.lacks_a_condition(statement) for statement in study.included])
            asserted.append([one.asserts(prior.value) if one.asserts else batch >= 0 for one in own])
            values.append([prior.value(quantity) for quantity in self._queries])
        self._logs, self._asserted, self._values = (np.concatenate(part, axis=-1) for part in (logs, asserted, values))
        self._empty = np.concatenate(empty, axis=-1)
        self._steps = [bool(one.asserts) for one in own]
        assumed, powers = np.array([statement.assumed for statement in study.included]), _powers(study)
        self._sound = np.array(
            [power * logs if power else 0 * (logs > 0) for power, logs in zip(powers, self._logs, strict=True)]
        )
        sound, self._logs, self._blunders = self._logs, self._sound.copy(), {}
        doubts = {index: doubt for index, s in enumerate(study.included) if (doubt := _doubt(study, s))}
        for in_prior in (True, False):
            before = self._logs[[i for i in np.flatnonzero(assumed) if not (in_prior and i in doubts)]].sum(axis=0)
            for index in (index for index in doubts if assumed[index] == in_prior and powers[index]):
                mean = own[index].flat_mean or _log_mean(before + sound[index]) - _log_mean(before)
                mixed = np.logaddexp(np.log1p(-doubts[index]) + sound[index] - mean, np.log(doubts[index]))
                self._blunders[index] = doubts[index] * np.exp(-mixed)
                self._logs[index] = np.where(self._empty[index], -np.inf, powers[index] * mixed)
        self._assumed = self._logs[assumed].sum(axis=0)
        self.weights = _weights(self._logs.sum(axis=0))
        self.ess = 1 / np.square(self.weights).sum()

    def mean(self, query, function=lambda values: values):
        """That of a function of a query's quantity, in the draws where it has a value."""
        values = self._values[self._queries.index(query)]
        defined = np.isfinite(values)
        return _mean(function(values[defined]), self.weights[defined] / self.weights[defined].sum())

    def below(self, query, value):
        return self.mean(query, lambda values: values < value)[0]

    def surprise(self, index):
        own, others = self._sound[index], self._others(index)
        sides = [self._assumed + own, others, self._assumed, others + own]
        value = np.dot([1, 1, -1, -1], [_log_mean(logs) for logs in sides])
        influence = np.dot([1, 1, -1, -1], [_weights(logs) for logs in sides])
        return value / np.log(10), np.sqrt(np.square(influence).sum()) / np.log(10)

    def blunder(self, index):
        return _mean(self._blunders[index], self.weights)

    def refuted(self, index, sigmas):
        """The steps' own rule for a flag, or None if so many standard errors could turn it."""
        if not self._steps[index]:
            return False
        given_others, error = _mean(self._asserted[index], _weights(self._others(index)))
        limit = min(0.05, _mean(self._asserted[index], _weights(self._assumed))[0] / 10)
        error += np.sqrt(limit / _PRODUCT_DRAWS)
        return None if abs(given_others - limit) < sigmas * error else bool(given_others < limit)

    def _others(self, index):
        return np.delete(self._logs, index, axis=0).sum(axis=0)


def _doubt(study, statement):
    if statement.doubt is not None or statement.assumed or statement.text.startswith("always "):
        return statement.doubt
    own = [expert.doubt for expert in study.panel.experts if expert.name == statement.source]
    return study.panel.doubt if own in ([], [None]) else own[0]


def _powers(study):
    """Statements are on one quantity here if they spell it alike."""
    weights = {expert.name: 0 if expert.muted else expert.weight for expert in study.panel.experts}
    powers = np.array([weights.get(statement.source, 1.0) for statement in study.included], float)
    for group in study.panel.groups:
        own = {i: s.claim.quantities for i, s in enumerate(study.included) if s.source in group.members and powers[i]}
        for index, quantities in own.items():
            powers[index] /= 1 + (list(own.values()).count(quantities) - 1) * group.correlation
    return powers


def _mean(values, weights):
    mean = (weights * values).sum()
    return mean, np.sqrt(np.square(weights * (values - mean)).sum())


def _weights(logs):
    weights = np.exp(logs - logs.max())
    return weights / weights.sum()


def _log_mean(logs):
    return logs.max() + np.log(np.exp(logs - logs.max()).mean())


def random_study(rng, most_cases=30):
    """Text for three or four variables, with cycles, several states, compound events and rows by chance."""
    states = {name: ("a", "b", "c") if rng.random() < 0.25 else () for name in "WXYZ"[: rng.integers(3, 5)]}
    names = list(states)
    lines = [f"variable {name}: a, b, c" if own else f"variable {name}" for name, own in states.items()]
    lines += [
        f"link {a} -> {b}" for a, b in itertools.permutations(names, 2) if rng.random() < (0.45 if a < b else 0.1)
    ]
    lines += ["links drawn"] * (rng.random() < 0.5)

    def event(chosen):
        atoms = [f"{name} {rng.choice(['=', '!='])} {rng.choice(states[name] or ('true', 'false'))}" for name in chosen]
        return f" {rng.choice(['and', 'and', 'or', 'implies'])} ".join(atoms)

    def probability(whole_row=False):
        order, targets = rng.permutation(names), 1 if whole_row else rng.choice([1, 1, 2])
        given = order[targets : targets + rng.integers(0, 3)]
        target = order[0] if whole_row else event(order[:targets])
        return f"P({target}{' | ' + event(given) if len(given) else ''})", len(states[order[0]]) or 2

    for _ in range(rng.integers(3, 7)):
        whole_row = rng.random() < 0.2
        text, size = probability(whole_row)
        value = rng.dirichlet(np.ones(size)).round(3).tolist() if whole_row else round(rng.random(), 2)
        lines.append(f"{text} = {value} n={rng.integers(3, most_cases)}")
    return "\n".join(lines + [f"? {probability()[0]}" for _ in range(3)])
