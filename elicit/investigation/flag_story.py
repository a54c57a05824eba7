"""What is going on in a study with many flags, and what can be done about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from elicit.investigation.flag_groups import FlagGroup, Verdicts, groups_by_expert, groups_by_quantity, main_source
from elicit.investigation.scatter import NOTABLY_WIDER, scatter, strays
from elicit.investigation.topics import Topic
from elicit.language.words import number_words, plural, quantity_words
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.voices import doubt_of

_WIDESPREAD, _HANDFUL = 0.2, 5


@dataclass(frozen=True)
class Story:
    """`lies_with_expert` says that the groups by expert tell it better than those by quantity.

    `weight_factor` is what the advice would multiply all the weights by. With `wants_doubt`, it is to switch doubt on.
    """

    headline: str
    advice: str
    by_quantity: Sequence[FlagGroup]
    by_expert: Sequence[FlagGroup]
    lies_with_expert: bool = False
    weight_factor: float | None = None
    wants_doubt: bool = False


def story(study: Study, verdicts: Verdicts, topics: Sequence[Topic]) -> Story:
    """For a study that has flags."""
    by_quantity = groups_by_quantity(study, verdicts, topics)
    by_expert = groups_by_expert(study, verdicts, by_quantity)
    groups = by_quantity, by_expert
    count, total = sum(len(group.ids) for group in by_expert), len(verdicts)
    start = f"{count:,} of {plural(total, 'statement')} {'is' if count == 1 else 'are'} flagged"
    if by_expert[0].expert and _stands_out(by_expert[0], count, total):
        name, own = by_expert[0].title, len(by_expert[0].ids)
        advice = f"Check whether {name} understood the questions as the others did, and see the results without them."
        return Story(f"{start}, and {own:,} of these come from {name}.", advice, *groups, True)
    if (topic := by_quantity[0].topic) and _stands_out(by_quantity[0], count, total):
        headline = f"{start}, and {len(by_quantity[0].ids):,} of these are about {quantity_words(topic.quantity)}."
        return Story(headline, "Check that everyone means the same by it, and ask for their reasons.", *groups)
    if not is_widespread(count, total):
        advice = "One mistake can flag its neighbours too, so begin with the most surprising, and ask why it clashes."
        where = "one quantity" if len(by_quantity) == 1 else f"{len(by_quantity):,} quantities"
        return Story(f"{start}, on {where}.", advice, *groups)
    if far := strays(study, topics):
        return _dragged(Story(start, "", *groups), study, far)
    return _widespread(Story(start, "", *groups), scatter(study, topics), all(group.expert for group in by_expert))


def is_widespread(flags: int, statements: int) -> bool:
    """If not, the story needs only the topics of the flagged statements."""
    return flags > _HANDFUL and flags >= _WIDESPREAD * statements


def _stands_out(group: FlagGroup, count: int, total: int) -> bool:
    """Whether it has several flags and most of all, and has them three times as often as the rest."""
    own, rest = len(group.ids), total - group.among
    return own > max(1, count / 2) and rest > 0 and own / group.among > 3 * (count - own) / rest


def _dragged(told: Story, study: Study, far: list[Statement]) -> Story:
    lie = "lies" if len(far) == 1 else "lie"
    headline = f"{told.headline}, but only {len(far):,} {lie} far from the other answers to the same question."
    if main := main_source(far):
        headline += f" Of these, {main[1]:,} come from {main[0]}."
        told = replace(told, by_expert=_led_by(main[0], told.by_expert))
    advice = "Check the most surprising first."
    if undoubted := not all(doubt_of(study, statement) for statement in far):
        advice = "Far-off answers drag the results, and so flag sound ones too. Check them, or set blunders aside."
    wants_doubt = undoubted and not study.panel.doubt
    return replace(told, headline=headline, advice=advice, lies_with_expert=bool(main), wants_doubt=wants_doubt)


def _led_by(name: str, groups: Sequence[FlagGroup]) -> list[FlagGroup]:
    """Those whom an expert drags along can have more flags than that expert."""
    return sorted(groups, key=lambda group: fold(group.title) != fold(name))


def _widespread(told: Story, times: float | None, weighable: bool) -> Story:
    advice = "This is not down to a few culprits, and the reconciled ranges come out too narrow."
    if times is None or times < NOTABLY_WIDER:
        advice += " Look for a missing link or a wrong assumption, or else state wider ranges."
        return replace(told, headline=f"{told.headline}: the clash runs through the whole study.", advice=advice)
    size, factor = number_words(round(times, 0 if times >= 3 else 1)), float(f"{times**-2:.1g}")
    finding = f"answers to one question differ about {size} times as much as their stated reliability allows"
    headline = f"{told.headline}: {finding}."
    advice += " State wider ranges" + f", or multiply every expert’s weight by {number_words(factor)}" * weighable
    return replace(told, headline=headline, advice=f"{advice}.", weight_factor=factor if weighable else None)
