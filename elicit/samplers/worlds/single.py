"""The moves of `open` that change one world, or exchange the weights of two."""

import math

from elicit.samplers.jit import helper
from elicit.samplers.worlds.bits import bit, row_of
from elicit.samplers.worlds.dice import below, deal, log_gamma, other_state, stride, tune, uniform
from elicit.samplers.worlds.events import find_members
from elicit.samplers.worlds.layout import CHANCE, LOW, WIDTH, Frame, Sample
from elicit.samplers.worlds.masses import weight_of
from elicit.samplers.worlds.state import Chain, Model, splits_near
from elicit.samplers.worlds.weights import add_world, try_added

_WALK = -1


@helper
def put(frame: Frame, sample: Sample, variable: int, world: int, row: int) -> None:
    sample.holds[row_of(sample.holds, frame.first[variable], world), world >> 6] ^= bit(world)
    sample.holds[row, world >> 6] ^= bit(world)
    if frame.numeric[variable] >= 0:
        sample.levels[frame.numeric[variable], world] = frame.bins[LOW, row] + frame.bins[WIDTH, row] / 2


@helper
def _try_weight(model: Model, chain: Chain, group: int, world: int, other: int, log_weight: float, odds: float) -> bool:
    """A world gets a new weight. If `other` is not the same, it has that weight now and gets the world's."""
    logs, weights, levels, members = chain.sample.log_weights, chain.weights, chain.sample.levels, chain.members[0]
    former = logs[world], weights[world], logs[other], weights[other]
    logs[other], weights[other] = former[0], former[1]
    logs[world], weights[world] = log_weight, weight_of(log_weight)
    splits, gain = splits_near(model.terms, group), weights[world] - former[1]
    for turn in range(1 if other == world else 2):
        which, amount = (other, -gain) if turn else (world, gain)
        add_world(model.events, splits, members[which >> 6], levels, which, amount, chain.book)
    accepted = try_added(model, chain, group, odds)
    if not accepted:
        logs[world], weights[world], logs[other], weights[other] = former
    return accepted


@helper
def _try_states(model: Model, chain: Chain, group: int, world: int, row: int, odds: float) -> None:
    """The group's variable gets this state. For the last group, the whole world comes anew from the prior."""
    frame, sample, events, word = model.frame, chain.sample, model.events, world >> 6
    splits, members, former = splits_near(model.terms, group), chain.members[0, word], chain.sets[0]
    start, end = (group, group + 1) if group < len(frame.numeric) else (0, group)
    add_world(events, splits, members, sample.levels, world, -chain.weights[world], chain.book)
    for variable in range(start, end):
        former[variable] = row_of(sample.holds, frame.first[variable], world)
        if variable != group:
            first = frame.first[variable]
            deal(chain.dice, sample.holds, first, frame.first[variable + 1], word, bit(world), frame.bins[CHANCE])
            row = row_of(sample.holds, first, world)
        put(frame, sample, variable, world, row)
    find_members(events, sample.holds, splits, word, members, False)
    add_world(events, splits, members, sample.levels, world, chain.weights[world], chain.book)
    if not try_added(model, chain, group, odds):
        for variable in range(start, end):
            put(frame, sample, variable, world, former[variable])
        find_members(events, sample.holds, splits, word, members, False)


@helper
def sweep(model: Model, chain: Chain, start: int, count: int) -> None:
    """Each world is offered a weight from the prior, and now and then new states, if it can move."""
    frame, group = model.frame, len(model.frame.numeric)
    for world in range(start, start + count):
        _try_weight(model, chain, group, world, world, log_gamma(chain.dice, frame.shapes[world]), 0.0)
        if len(frame.strides) < group and uniform(chain.dice) < 0.125:
            _try_states(model, chain, group, world, 0, 0.0)


@helper
def move_heavy(model: Model, chain: Chain, variable: int, moves: int, rate: float) -> None:
    """Worlds above a random bar change their state of a variable, or with no variable, change their weight a little.

    A listed world changes its state by exchanging weights with the world that has it.
    """
    frame, logs, heavy, dice = model.frame, chain.sample.log_weights, chain.picked, chain.dice
    strength, count = frame.strength, 0
    bar = math.log(strength / (1 + strength)) - 1 + (2 + 2 / strength) * math.log(uniform(dice))
    for world in range(len(frame.shapes)):
        heavy[count] = world
        count += logs[world] > bar
    for _ in range(moves if count else 0):
        index = below(dice, count)
        world = heavy[index]
        if variable == len(frame.numeric):
            rise = stride(dice, chain.scales[_WALK])
            if logs[world] + rise > bar:
                odds = frame.shapes[world] * rise + chain.weights[world] - math.exp(logs[world] + rise)
                accepted = _try_weight(model, chain, variable, world, world, logs[world] + rise, odds)
                tune(chain.scales, _WALK, accepted, rate, 1e-12, 10.0)
            continue
        first = frame.first[variable]
        row = row_of(chain.sample.holds, first, world)
        target = other_state(dice, row, first, frame.first[variable + 1] - first)
        if not len(frame.strides):
            odds = math.log(frame.bins[WIDTH, target] / frame.bins[WIDTH, row])
            _try_states(model, chain, variable, world, target, odds)
            continue
        other = world + (target - row) * frame.strides[variable]
        odds = (frame.shapes[world] - frame.shapes[other]) * (logs[other] - logs[world])
        if _try_weight(model, chain, variable, world, other, logs[other], odds) and logs[world] <= bar:
            heavy[index] = other
