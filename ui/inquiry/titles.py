"""How these dialogs name a statement."""

from elicit.language import words
from elicit.study.model import Statement


def statement_title(statement: Statement, quoted: bool = False) -> str:
    """`quoted` is for use within a sentence."""
    sentence, source = statement.claim.sentence(), statement.source
    if quoted:
        return words.quoted(sentence) + f" ({source})" * bool(source)
    return f"{source}: " * bool(source) + sentence
