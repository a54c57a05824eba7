"""Short ways from the statement language to what it means."""

import numpy as np
import pytest

from elicit.errors import InputError
from elicit.evidence.reading import read_statement
from elicit.formats import text
from elicit.language.cursor import Cursor
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study.model import Variable

VARIABLES = (
    *map(Variable, ["A", "B", "C", "Heavy rain"]),
    Variable("W", ("sun", "rain", "snow")),
    Variable("Smoker", ("No", "Yes")),
    Variable("Age", ("0-17", "18 to 64", "65")),
    Variable("Dose", (), range=(0.0, 40.0)),
)


def quantity(line):
    return read_query(Cursor(line, Scope(VARIABLES))).quantity


def statement(line):
    return read_statement(line, Scope(VARIABLES))


def claim(line):
    return statement(line).claim


def log_likelihood(line, values):
    """Of a statement, where `values` gives each of its `P( )` and `E( )`, as text, a value for each draw."""
    shares = {}
    for asked, value in values.items():
        measure, share = quantity(asked), np.asarray(value, float)
        if level := measure.split.level:
            share = (share - level.low) / (level.high - level.low)
        shares[measure.split] = np.array([share, 1 - share])
    return claim(line).likelihood.log(shares)


def refusal(function, *arguments):
    """The InputError that the call raises, which must have a cause and a fix."""
    with pytest.raises(InputError) as caught:
        function(*arguments)
    assert caught.value.cause.endswith(".")
    assert caught.value.fix
    return caught.value


def study(*lines):
    return text.read("\n".join(lines))


def as_lines(text):
    """A semicolon stands for the end of a line."""
    return text.replace(";", "\n")


def study_of(text):
    return study(as_lines(text))
