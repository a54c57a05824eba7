"""Parse the lines that set up a study: `variable`, `link`, `links` and `prior`."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from elicit.errors import InputError
from elicit.language.amounts import after_amount, read_amount, read_ends
from elicit.language.cursor import Cursor
from elicit.language.events import read_variable
from elicit.language.notation import number_text, quote
from elicit.language.numbers import read_count
from elicit.language.words import range_words
from elicit.study import names
from elicit.study.model import BOOLEAN, Link, Prior, Variable

STRENGTHS = (0.01, 1e6)
WORLDS = (2, 100_000)


def read_declaration(cursor: Cursor) -> Variable:
    """What follows `variable`."""
    first = cursor.index
    fix = 'Write it as: variable Weather: sun, rain, "heavy snow". Names with spaces or signs go in quotes.'
    name = cursor.name("the variable's name", fix)
    states = []
    if cursor.accept(":"):
        if _range_follows(cursor):
            return _read_numeric(cursor, name, first)
        states.append(cursor.name("a state", fix, keywords=True))
        while not cursor.ended and cursor.accept(",", ";"):
            states.append(cursor.name("a state", fix, keywords=True))
    cursor.finish(fix)
    with cursor.blaming(first):
        return Variable.checked(name, tuple(states) or BOOLEAN)


def _range_follows(cursor: Cursor) -> bool:
    """`0-40` is a range, and `0-18, 19-65` are states."""
    ahead = after_amount(cursor)
    dashed = cursor.at("-", ahead=ahead) and (cursor.at("-") or not cursor.holds(",", ";"))
    worded = cursor.at("to", ahead=ahead) and not cursor.touching(ahead)
    return cursor.at("[") or cursor.holds("..") or bool(ahead and (dashed or worded))


def _read_numeric(cursor: Cursor, name: str, first: int) -> Variable:
    fix = f"Write its lowest and highest value, with no unit: variable {quote(name)}: 0 .. 40"
    if not (cursor.at("[") or after_amount(cursor)):
        raise cursor.expected("a number", fix)
    ends = read_ends(cursor)
    cursor.finish(fix)
    with cursor.blaming(first):
        return Variable.checked(name, range=ends)


def read_links(cursor: Cursor) -> list[Link]:
    """What follows `link`."""
    first = cursor.index
    fix = "Write it as: link Cause -> Effect. Names with spaces go in quotes."
    chain = [read_variable(cursor).name]
    cursor.expect("->", fix)
    chain.append(read_variable(cursor).name)
    while cursor.accept("->"):
        chain.append(read_variable(cursor).name)
    cursor.finish(fix)
    with cursor.blaming(first):
        return [checked_link(*pair) for pair in pairwise(chain)]


def checked_link(parent: str, child: str) -> Link:
    if parent == child:
        raise InputError(f"{parent} cannot be linked to itself.", "Link it to another variable.")
    return Link(parent, child)


def read_drawn_only(cursor: Cursor) -> bool:
    """What follows `links`."""
    fix = "Write “links drawn” to use only the drawn links, or “link A -> B” to draw one."
    if not cursor.at("drawn", "implied"):
        raise cursor.expected("“drawn”", fix)
    drawn = cursor.take().text.lower() == "drawn"
    cursor.finish(fix)
    return drawn


def read_prior(cursor: Cursor) -> Prior:
    """What follows `prior`. A weighted variable has to be in the scope already."""
    first = cursor.index
    fix = "Write “graph”, “open”, “open STRENGTH”, “paass”, “paass WORLDS” or “paass WORLDS weighted VARIABLE”."
    if cursor.accept("graph"):
        prior = Prior()
    elif cursor.accept("open"):
        prior = Prior("open", strength=read_amount(cursor)) if after_amount(cursor) else Prior("open")
    elif cursor.accept("paass", "paaß"):
        prior = _read_paass(cursor)
    else:
        raise cursor.expected("“graph”, “open” or “paass”", fix)
    cursor.finish(fix)
    with cursor.blaming(first):
        return checked_prior(prior, cursor.scope.variables)


def _read_paass(cursor: Cursor) -> Prior:
    first, prior = cursor.index, Prior("paass")
    if after_amount(cursor):
        worlds = -read_count(cursor) if cursor.accept("-") else read_count(cursor)
        with cursor.blaming(first):
            prior = replace(prior, worlds=_checked_worlds(worlds))
        cursor.accept("worlds")
    if cursor.accept("weighted"):
        name = cursor.spaced_name(cursor.scope.knows) or cursor.name("a variable", "Name the variable that is rare.")
        prior = replace(prior, weighted=name)
    return prior


def prior_text(prior: Prior) -> str:
    """What follows `prior`, with those settings that count for it."""
    if prior.name == "paass":
        return f"paass {prior.worlds}" + (f" weighted {quote(prior.weighted)}" if prior.weighted else "")
    return f"open {number_text(prior.strength)}" if prior.name == "open" else prior.name


def used_prior_text(chosen: Prior, used: str) -> str:
    """Where the graph is too dense, a run uses another prior than the chosen one."""
    return prior_text(chosen) if used == chosen.name else used


def checked_prior(prior: Prior, variables: Collection[Variable]) -> Prior:
    """The prior, with its weighted variable spelt as the study spells it."""
    if not STRENGTHS[0] <= prior.strength <= STRENGTHS[1]:
        cause = f"The strength of the prior lies {range_words(*STRENGTHS)}, and {prior.strength:g} does not."
        raise InputError(cause, "Give the number of cases that it is to weigh; 2 is usual.")
    weighted = None if prior.weighted is None else _checked_weighted(prior.weighted, variables)
    return replace(prior, worlds=_checked_worlds(prior.worlds), weighted=weighted)


def _checked_worlds(worlds: float) -> int:
    if not (WORLDS[0] <= worlds <= WORLDS[1] and worlds == int(worlds)):
        raise InputError(f"The number of worlds must be whole, {range_words(*WORLDS)}.", "200 is usual.")
    return int(worlds)


def _checked_weighted(name: str, variables: Collection[Variable]) -> str:
    variable = next((variable for variable in variables if names.fold(variable.name) == names.fold(name)), None)
    fix = "Name the true/false variable that is rare."
    if variable is None:
        near = names.closest(name, (variable.name for variable in variables))
        raise InputError(f"There is no variable “{name}” to weight.", f"Did you mean {quote(near)}?" if near else fix)
    if not variable.is_boolean:
        raise InputError(f"The worlds can be weighted only by a true/false variable, and {name} is not one.", fix)
    return variable.name
