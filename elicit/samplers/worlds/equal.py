"""The kernel of `paass`: equal worlds, or two strata of them whose weights move."""

import math

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import helper, kernel
from elicit.samplers.worlds.bits import size_of
from elicit.samplers.worlds.columns import place, visit
from elicit.samplers.worlds.dice import deal, log_gamma, stride, tune, uniform
from elicit.samplers.worlds.events import find_members
from elicit.samplers.worlds.layout import EVERY, WEIGHT
from elicit.samplers.worlds.masses import tally, weight_of
from elicit.samplers.worlds.state import (
    EVERY_STEP,
    Chain,
    Model,
    Plan,
    keep,
    list_slots,
    put_draw,
    set_power,
    splits_near,
)
from elicit.samplers.worlds.terms import OTHER_TALLY, TALLY, TRIAL, accept

RECOUNT, REDRAW, VISIT, REWEIGHT = range(4)


@helper
def _recount(model: Model, chain: Chain) -> None:
    events, sample, group = model.events, chain.sample, len(model.frame.numeric)
    splits, members = splits_near(model.terms, group), chain.members[0]
    for stratum in range(2):
        chain.weights[stratum] = weight_of(sample.log_weights[stratum])
    for index in range(len(splits)):
        for word in range(len(members)):
            find_members(events, sample.holds, splits[index : index + 1], word, members[word], True)
        start, end = events.slots[splits[index]], events.slots[splits[index] + 1]
        tally(members, events.parts[start:end], sample.levels, model.frame.divide, chain.weights, chain.book[start:])
    count = list_slots(events.slots, splits, chain.changed)
    accept(model.terms, group, chain.book, chain.changed, count, math.inf, chain.dice, chain.notes)


@helper
def _redraw(model: Model, chain: Chain, variable: int) -> None:
    """A column that no term depends on comes straight from the prior."""
    frame, holds, chances = model.frame, chain.sample.holds, chain.numbers[0]
    first, end, total = frame.first[variable], frame.first[variable + 1], 0.0
    for row in range(first, end):
        weight = weight_of(log_gamma(chain.dice, frame.bins[WEIGHT, row]))
        total += weight
        chances[row] = weight / total
    for word in range(holds.shape[1]):
        deal(chain.dice, holds, first, end, word, holds[EVERY, word], chances)
    for row in range(first, end if frame.numeric[variable] >= 0 else first):
        place(chain.dice, holds[row], frame.bins, row, chain.sample.levels[frame.numeric[variable]], chain.numbers[2])


@helper
def _reweight(model: Model, chain: Chain, variable: int, moves: int, rate: float) -> None:
    """The first move draws P(U) from the prior. The others walk on its logit, and so reach rare values."""
    book, changed, logs, group = chain.book, chain.changed, chain.sample.log_weights, len(model.frame.numeric)
    first = model.frame.first[variable]
    sizes = math.log(size_of(chain.sample.holds[first])), math.log(size_of(chain.sample.holds[first + 1]))
    count = list_slots(model.events.slots, splits_near(model.terms, group), changed)
    for move in range(moves):
        logit = logs[0] + sizes[0] - logs[1] - sizes[1] + stride(chain.dice, chain.scales[2 * variable])
        logit = logit if move else math.log(1 / uniform(chain.dice) - 1)
        inside = min(logit, 0.0) - math.log1p(math.exp(-abs(logit))) - sizes[0]
        outside = inside + sizes[0] - logit - sizes[1]
        weights = weight_of(inside), weight_of(outside)
        for slot in changed[:count]:
            book[slot, TRIAL] = book[slot, TALLY] * weights[0] + book[slot, OTHER_TALLY] * weights[1]
        odds = inside + outside - logs[0] - logs[1] if move else 0.0
        accepted = accept(model.terms, group, book, changed, count, odds, chain.dice, chain.notes)
        if accepted:
            logs[0], logs[1] = inside, outside
            chain.weights[0], chain.weights[1] = weights
        tune(chain.scales, 2 * variable, accepted, rate if move else 0.0, 1e-12, 10.0)


@kernel
def advance_equal(shared: Model, own: Chain, plan: Plan, index: int, start: int, end: int) -> None:
    """Chain `index` takes these steps, which are numbered through all the iterations of the plan."""
    model, chain, steps = by_address(shared), by_address(own), shared.steps
    for turn in range(start, end):
        iteration, step = divmod(turn, len(steps))
        kind, variable, moves = steps[step, 0], steps[step, 1], steps[step, 2]
        if kind == RECOUNT:
            set_power(model.terms.exponents, plan.powers[iteration], chain.book)
            _recount(model, chain)
        elif kind == REDRAW:
            _redraw(model, chain, variable)
        elif kind == VISIT:
            visit(model, chain, variable, moves, plan.rates[iteration])
        else:
            _reweight(model, chain, variable, moves, plan.rates[iteration])
        if plan.thin == EVERY_STEP:
            put_draw(plan.draws, turn - start, index, chain.sample.record)
        elif step == len(steps) - 1:
            keep(plan, iteration, index, chain.sample.record)
