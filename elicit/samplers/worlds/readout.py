"""Turn draws of samples into the shares of splits."""

from collections.abc import Collection, Sequence

import numpy as np

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import kernel
from elicit.samplers.work import CHAINS, Ints, Work
from elicit.samplers.worlds.bits import Words
from elicit.samplers.worlds.events import Encoded, Encoder, Events, find_members
from elicit.samplers.worlds.layout import Frame, Layout, Sample
from elicit.samplers.worlds.masses import tally, weigh, weight_of
from elicit.samplers.worlds.terms import TRIAL
from elicit.study.expressions import Split
from elicit.study.values import Floats, Shares

SLICE = 3_000_000
"""The work between pauses, in units of about a nanosecond."""
_BATCH = 64


def read_shares(layout: Layout, encoder: Encoder, draws: Words, splits: Collection[Split]) -> Work[Shares]:
    records, waiting = np.array(draws, np.int64, order="C", copy=None).reshape(-1, layout.stored), list(splits)
    result: dict[Split, Floats] = {}
    for start in range(0, len(waiting), _BATCH):
        batch = waiting[start : start + _BATCH]
        shares = yield from read_records(layout, encoder, records, [encoder.encode(split) for split in batch])
        for split, cells in zip(batch, shares, strict=True):
            result[split] = cells.reshape(len(cells), len(draws), CHAINS)
    return result


def read_records(layout: Layout, encoder: Encoder, records: Words, splits: Sequence[Encoded]) -> Work[list[Floats]]:
    """The shares of each split, shaped (cells, records)."""
    events, sample = encoder.events(splits), layout.sample()
    slots, means = len(events.parts), int((events.parts >= 0).sum())
    members, book, weights = np.zeros((layout.words, slots), np.int64), np.zeros((slots, 8)), sample.log_weights.copy()
    every, shares = np.arange(len(splits), dtype=np.int32), np.empty((slots - len(splits), len(records)))
    summed = means if layout.equal else 10 + slots / 3
    count = 1 + int(SLICE / (layout.stored + 2 * layout.words * (len(events.codes) + slots) + summed * layout.worlds))
    for start in range(0, len(records), count):
        part = records[start : start + count]
        read_worlds(layout.frame, events, every, sample, members, book, weights, part, start, shares)
        yield
    return np.split(shares, np.cumsum([len(split.cells) for split in splits])[:-1])


@kernel
def read_worlds(
    frame: Frame,
    events: Events,
    splits: Ints,
    sample: Sample,
    members: Words,
    book: Floats,
    weights: Floats,
    records: Words,
    first: int,
    shares: Floats,
) -> None:
    """`shares` has a row for each cell, and gets a column for each record, from `first` on."""
    for index in range(len(records)):
        for word in range(records.shape[1]):
            sample.record[word] = records[index, word]
        for world in range(len(frame.shapes) or 2):
            weights[world] = weight_of(sample.log_weights[world])
        for word in range(len(members) if index == 0 or not len(frame.strides) else 0):
            find_members(by_address(events), sample.holds, splits, word, members[word], False)
        for split in splits:
            start, end = events.slots[split], events.slots[split + 1]
            if len(frame.shapes):
                weigh(members, start, end, events.parts, sample.levels, sample.log_weights, weights, book)
            else:
                tally(members[:, start:], events.parts[start:end], sample.levels, frame.divide, weights, book[start:])
            for slot in range(start, end - 1):
                shares[slot - split, first + index] = book[slot, TRIAL] / book[end - 1, TRIAL]
