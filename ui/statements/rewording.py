"""The core's advice is for typed lines. A form has fields, so there it would be no help, or the wrong help."""

import re

from elicit.errors import InputError

_ADVICE = {
    r"Give the chance of a “yes” if it is true.*": "Check how often they wrongly say no, and yes.",
    r"or state the value with “=”\.": "or choose another kind under “They give”.",
    r"For the state, write .*": "For the state, choose its variable first.",
    r"they are read with n=(\d+)": r"they count as \1 cases",
    r"For a chance of (\S+), write .*": r"For a chance of \1, choose “the chance of one thing”.",
    r"Write 35 of 50, or 70% n=50\.": "Give a number such as 50.",
    r"“[^“”]*” allows every value": "This allows every value",
    r" or many cases such as n=10000": " or give a count",
    r"The set \{(.*)\} is listed twice": r"Two masses point to the same states (\1)",
    r"Check its “and”, “or” and “not”\.": "Check its “and”, “or” and “is not”.",
}


def for_a_form(message: str) -> str:
    for typed, filled in _ADVICE.items():
        message = re.sub(typed, filled, message)
    return message


def for_a_question(hint: str) -> str:
    """Asking brings in no new variable."""
    return re.sub(r", or type the name of a new one| Press “New variable…”.*", "", hint)


def error_for_a_form(error: InputError) -> InputError:
    return InputError(for_a_form(error.cause), for_a_form(error.fix))
