"""A tornado and a ranking of questions in plain sentences, for the window and the command alike."""

from dataclasses import replace

from elicit.analysis.summary import Summary
from elicit.investigation.answers import Answerer
from elicit.investigation.influence import Effect
from elicit.investigation.moves import CLEAR, centre_text, loose_text
from elicit.investigation.next_questions import Question, Ranking
from elicit.investigation.tornado import Bar, Tornado
from elicit.language.words import amount_words, link_words, number_words, percent_words, plural
from elicit.study.expressions import Mean, Quantity, is_comparison

QUESTIONS = 10
_LITTLE = 0.05
_UNDEFINED = "It is undefined: a condition in it cannot happen, or its arithmetic has no value."


def now_sentence(quantity: Quantity, now: Summary) -> str:
    if not now.defined:
        return _UNDEFINED
    if is_comparison(quantity):
        return f"The chance that it holds is now {centre_text(quantity, now)}."
    if now.constant:
        return f"It can only be {centre_text(quantity, now)}."
    return f"Its median is now {centre_text(quantity, now)}, and its 90% range {now.range_text()}."


def change_text(effect: Effect | None) -> str:
    """To two digits, or one where noise would take the second."""
    if effect is None:
        return "undefined"
    if not effect.clear:
        return loose_text(effect.change, effect.error) if effect.unsteady else "≈ 0"
    digits = 2 if abs(effect.change) > 6 * effect.error and not effect.rough else 1
    size = amount_words(float(f"{abs(effect.change):.{digits}g}"))
    return f"{'≈ ' * effect.rough}{'+' if effect.change > 0 else '−'}{size}"


def bar_sentence(bar: Bar) -> str:
    left_out = f"Leaving it out {_effect_words(bar.without)}."
    if not bar.ends:
        return " ".join(["It asserts a range, so it has no value to vary.", left_out, *bar.notes])
    entry = f" for {bar.label}" if bar.label else ""
    ends = [f"Saying {number_words(end.stated)}{entry} {_effect_words(end.effect)}." for end in bar.ends]
    return " ".join([*ends, left_out, *bar.notes])


def _effect_words(effect: Effect | None) -> str:
    if effect is None:
        return "leaves the study without this result"
    if not (effect.clear or effect.unsteady):
        return "makes no clear difference"
    text = change_text(effect)
    if not effect.clear:
        return f"makes the median hard to pin down: it moves by {text}"
    verb = "raises" if effect.change > 0 else "lowers"
    return f"{verb} the result by {'roughly ' * effect.rough}{text.lstrip('≈ +−')}"


def tornado_remarks(tornado: Tornado, rough: str = "Figures marked ≈") -> list[str]:
    """`rough` is how the view shows what was not rerun."""
    remarks = []
    if tornado.now.defined and not tornado.bars:
        remarks += ["No statement moves it by more than sampling noise." if tornado.screened else _NO_STATEMENTS]
    if any(effect.rough for bar in tornado.bars for effect in bar.effects):
        remarks += [f"{rough} were not rerun, and are only rough."]
    if tornado.unchecked:
        count = plural(tornado.unchecked, "more statement")
        remarks += [f"Only a rerun could tell what leaving out {count} would do; try any under What if."]
    return remarks


_NO_STATEMENTS = "There is no statement to vary. Assumptions and rules belong to the prior, and stay as they are."


def narrowing_text(question: Question) -> str:
    share = 100 * question.narrowing
    if not question.helps:
        return "none"
    return f"{share:.0f}%" if share >= 9.5 else f"{share:.1f}%" if share >= 0.095 else "under 0.1%"


def question_remarks(question: Question, answerer: Answerer) -> list[str]:
    remarks = ["This asks for the result itself."] * question.direct
    if isinstance(question.quantity, Mean):
        remarks += [f"The answer is taken as right to ± {amount_words(answerer.margin(question.quantity))}."]
    if question.links:
        remarks += [f"An answer would imply {link_words(question.links)}, which is allowed for."]
        if question.narrowing < -CLEAR * question.error:
            remarks += ["That would widen the result more than the answer narrows it."]
    return remarks + ["Too close to the one above to tell which is better."] * (question.tied and question.helps)


def worth_showing(ranking: Ranking, most: int) -> list[Question]:
    """The best ones that clearly help, and in any case the obvious one, which asks for the result itself."""
    best = [question for question in ranking.questions if question.helps][:most]
    rest = (question for question in ranking.questions if question.direct and question not in best)
    return best + [replace(question, tied=False) for question in rest]


def ranking_remarks(ranking: Ranking) -> list[str]:
    remarks = []
    if ranking.questions and ranking.questions[0].narrowing < _LITTLE:
        remarks += ["No single answer of this worth would narrow it much. That takes several, or a surer source."]
    if doubt := ranking.answerer.doubt:
        remarks += [f"The study's doubt applies: an answer is a blunder with a chance of {percent_words(doubt)}."]
    if ranking.unranked:
        remarks += [f"Not ranked, since an answer would change the links: {plural(len(ranking.unranked), 'question')}."]
    return remarks
