"""A plain question for any probability or mean, in natural frequencies and in the investigator's wording."""

from collections.abc import Iterable

from elicit.language.phrases import Clause, Saying, Trait, read_phrase
from elicit.language.words import event_words, listing
from elicit.study.expressions import FALSE, TRUE, And, Event, Implies, Is, Mean, Measure, Not, Or, variables_of
from elicit.study.model import Study
from elicit.study.wording import VALUE

USUAL_CASES = "cases"
_TIMES = {"days", "nights", "mornings", "evenings", "afternoons", "weekends", "occasions", "trips", "journeys"}
_SPELLS = {"hours", "weeks", "months", "years", "summers", "winters", "seasons"}


def question(measure: Measure, study: Study, of: int = 100) -> str:
    """Such as “Of 100 days with snow, on how many is the train late?”."""
    among = cases_words(measure.given, study)
    if isinstance(measure, Mean):
        return f"Over all {among}, what is {noun(measure.event.variable, study)}, on average?"
    return f"Of {of:,} {among}, {_how_many(measure.event, study)}?"


def cases_words(event: Event | None, study: Study) -> str:
    """The cases in which the event holds, such as “days with snow when the train is late”."""
    cases = study.wording.cases or USUAL_CASES
    parts = [_saying(part, study, inner=True) for part in event.parts] if isinstance(event, And) else []
    parts = parts or ([_saying(event, study)] if event else [])
    traits, clauses = ([str(part) for part in parts if isinstance(part, kind)] for kind in (Trait, Clause))
    where = "when" if _last_word(study) in _TIMES | _SPELLS else "where"
    return " ".join(filter(None, (cases, listing(traits), f"{where} {listing(_in_order(clauses))}" if clauses else "")))


def noun(variable: str, study: Study) -> str:
    """What a numeric variable measures."""
    return study.wording.of(variable).get(VALUE, variable)


def _last_word(study: Study) -> str:
    return study.wording.cases.lower().rpartition(" ")[2]


def _how_many(event: Event, study: Study) -> str:
    start = f"{'on' if _last_word(study) in _TIMES else 'in'} how many"
    if isinstance(event, And | Or) and len(variables_of(event)) > 1:
        sayings = [_saying(part, study, inner=True) for part in event.parts]
        deeds = [saying.rest for saying in sayings if isinstance(saying, Trait) and saying.is_relative]
        if len(deeds) == len(sayings):
            return f"how many {_joined(deeds, isinstance(event, Or))}"
        parts = _in_order(_clause(part, study) for part in event.parts)
        if isinstance(event, Or):
            return f"{start} is at least one of these true: {listing(parts, 'or')}"
        return f"{start} are {'both' if len(parts) == 2 else 'all'} of these true: {listing(parts)}"
    saying = _saying(event, study)
    if isinstance(saying, Clause):
        return f"{start} {saying.asked}"
    return f"how many {saying.rest}" if saying.is_relative else f"how many are {cases_words(event, study)}"


def _joined(deeds: list[str], either: bool) -> str:
    """Each has a verb of its own, and “also” or “or” sets it off from a denial before it."""
    if not either:
        return " and also ".join(deeds)
    return f"{', or '.join(deeds)}, or {'both' if len(deeds) == 2 else 'several of these'}"


def _in_order(clauses: Iterable[str]) -> list[str]:
    """A denial comes last, or it would seem to cover what follows it."""
    return sorted(clauses, key=lambda clause: clause.startswith("it is not true that"))


def _clause(event: Event, study: Study) -> str:
    saying = _saying(event, study, inner=True)
    return str(saying.clause if isinstance(saying, Trait) else saying)


def _saying(event: Event, study: Study, inner: bool = False) -> Saying:
    if simple := _of_states(event, study) or _of_number(event, study):
        return simple
    match event:
        case Not(negated):
            return Clause("it", "is", f"not true that {_clause(negated, study)}")
        case Implies(premise, conclusion):
            return _saying(Or((Not(premise), conclusion)), study, inner)
    assert isinstance(event, And | Or)
    text = (" and " if isinstance(event, And) else " or ").join(_in_order(_clause(part, study) for part in event.parts))
    return Clause("", "", f"({text})" if inner else text)


def _of_states(event: Event, study: Study) -> Saying | None:
    denied = isinstance(event, Not)
    atom = event.event if isinstance(event, Not) else event
    if not isinstance(atom, Is):
        return None
    phrases, (first, *others) = study.wording.of(atom.variable), atom.states
    if not others and denied and first == TRUE and FALSE in phrases and study.variable(atom.variable).is_boolean:
        return read_phrase(phrases[FALSE])
    if not others and first in phrases:
        return read_phrase(phrases[first]).denied if denied else read_phrase(phrases[first])
    if all(state in phrases for state in atom.states):
        either = Or(tuple(Is(atom.variable, (state,)) for state in atom.states))
        return _saying(Not(either) if denied else either, study, inner=not denied)
    if atom.states == (TRUE,):
        return Clause(f"“{atom.variable}”", "is", FALSE if denied else TRUE)
    states = [f"“{state}”" for state in atom.states]
    if not denied:
        return Clause(atom.variable, "is", listing(states, "or"))
    return Clause(atom.variable, "is", f"neither {listing(states, 'nor')}" if others else f"not {states[0]}")


def _of_number(event: Event, study: Study) -> Clause | None:
    """One threshold, or the two ends of an interval."""
    name, *others = variables_of(event)
    if others or not study.has_variable(name) or not study.variable(name).range:
        return None
    rest = event_words(event).removeprefix(f"{name} is ")
    return None if f"{name} is " in rest else Clause(noun(name, study), "is", rest)
