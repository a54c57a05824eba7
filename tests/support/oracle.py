"""Answers by brute force, sharing no code with the sampler: list every world, and weight draws of the prior."""

import itertools

import numpy as np

from elicit.study.expressions import And, Implies, Is, Not, Or
from elicit.study.links import all_links


def holds(event, world):
    match event:
        case None:
            return True
        case Is(variable, states):
            return world[variable] in states
        case Not(inner):
            return not holds(inner, world)
        case And(parts):
            return all(holds(part, world) for part in parts)
        case Or(parts):
            return any(holds(part, world) for part in parts)
        case Implies(premise, conclusion):
            return not holds(premise, world) or holds(conclusion, world)


class Prior:
    """`joint` has a row for each world and a column for each draw of the graph prior."""

    def __init__(self, study, rng, draws):
        states = study.states
        self.worlds = [dict(zip(states, values, strict=True)) for values in itertools.product(*states.values())]
        self.joint = np.ones((len(self.worlds), draws))
        for name in states:
            parents = [link.parent for link in all_links(study) if link.child == name]
            rows = {}
            for index, world in enumerate(self.worlds):
                key = tuple(world[parent] for parent in parents)
                if key not in rows:
                    rows[key] = rng.dirichlet(np.ones(len(states[name])), draws).T.copy()
                self.joint[index] *= rows[key][states[name].index(world[name])]

    def chance(self, event, given=None):
        condition = np.array([holds(given, world) for world in self.worlds])
        both = condition & np.array([holds(event, world) for world in self.worlds])
        return self.joint[both].sum(axis=0) / self.joint[condition].sum(axis=0)

    def log_likelihood(self, statement):
        term = statement.claim.likelihood
        cells = zip(term.split.cells, term.counts, strict=True)
        zero = np.zeros(self.joint.shape[1])
        return sum((count * np.log(self.chance(cell, term.split.given)) for cell, count in cells if count), zero)


class Posterior:
    """Each answer comes with its standard error."""

    def __init__(self, study, seed=0, draws=200_000):
        self.prior = Prior(study, np.random.default_rng(seed), draws)
        self.logs = [self.prior.log_likelihood(statement) for statement in study.included]
        self.weights = _weights(sum(self.logs))
        self.ess = 1 / np.square(self.weights).sum()

    def mean(self, probability, power=1):
        values = self.prior.chance(probability.event, probability.given) ** power
        mean = (self.weights * values).sum()
        return mean, np.sqrt(np.square(self.weights * (values - mean)).sum())

    def surprise(self, index):
        own, others = self.logs[index], sum(self.logs) - self.logs[index]
        value = _log_mean(own) + _log_mean(others) - _log_mean(own + others)
        influence = _weights(own) + _weights(others) - self.weights - 1 / len(own)
        return value / np.log(10), np.sqrt(np.square(influence).sum()) / np.log(10)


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
