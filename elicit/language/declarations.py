"""Parse the lines that set up a study: `variable`, `link`, `links` and `prior`."""

from itertools import pairwise

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.events import read_variable
from elicit.study.model import BOOLEAN, Link, Variable


def read_declaration(cursor: Cursor) -> Variable:
    """What follows `variable`."""
    first = cursor.index
    fix = 'Write it as: variable Weather: sun, rain, "heavy snow". Names with spaces or signs go in quotes.'
    name = cursor.name("the variable's name", fix)
    states = []
    if cursor.accept(":"):
        if any(cursor.at("..", ahead=ahead) for ahead in range(1, 5)):
            raise cursor.error("This version has no numeric variables.", "Give it states, such as: low, medium, high.")
        states.append(cursor.name("a state", fix, keywords=True))
        while not cursor.ended and cursor.accept(",", ";"):
            states.append(cursor.name("a state", fix, keywords=True))
    cursor.finish(fix)
    with cursor.blaming(first):
        return Variable.checked(name, tuple(states) or BOOLEAN)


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


def read_prior(cursor: Cursor) -> None:
    """What follows `prior`."""
    fix = "Use the prior “graph”, in which missing links mean independence."
    if cursor.at("open", "paass", "paaß"):
        raise cursor.error(f"This version does not have the prior “{cursor.peek().text}”.", fix)
    cursor.expect("graph", fix)
    cursor.finish(fix)
