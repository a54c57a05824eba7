"""What could come next in a half-typed statement, once its first quantity is complete."""

from collections.abc import Sequence

from elicit.language.tokens import Token

QUANTITIES = ("P(", "E(", "odds(")
_SIDES = ("<", "<=", ">", ">=")
_AFTER_ASSERTION = ("sure 90%", "sure 100%", "says yes ", "says no ")
_SETTLED = ("sure", "within", "±", "n", "of")


def ending(tokens: Sequence[Token], line: str) -> tuple[int, Sequence[str]] | None:
    """Where the options would start, and the options. None if the line has not got that far."""
    if not any(token.kind == "sign" and token.text == ")" for token in tokens):
        return None
    begun = tokens[-1].kind == "word" and tokens[-1].end == len(line)
    start, before = (tokens[-1].start, tokens[:-1]) if begun else (len(line), tokens)
    if not (line[start - 1] == " " or begun):
        return start, ()
    words = _outside_brackets(before)
    if "doubt" in words:
        return start, ("5%",) * (words[-1] == "doubt")
    # Only once it is begun: a list after every finished statement would be in the way.
    return start, (*_after(words), *("doubt 5%",) * (begun and words[0] != "?" and len(words) > 3))


def _after(words: Sequence[str]) -> Sequence[str]:
    last, asserts = words[-1], any(word in (*_SIDES, "in") for word in words)
    if "says" in words:
        return {"says": ("yes ", "no "), "yes": ("0.9/0.1",), "no": ("0.9/0.1",)}.get(last, ())
    if any(word in _SETTLED for word in words):
        return {"sure": ("90%", "100%"), "within": ("x2",)}.get(last, ())
    if last in (*_SIDES, "/", "*", "+", "-"):
        return () if "=" in words or "in" in words else QUANTITIES
    if words[0] == "?" or words.count("[") > words.count("]") or last in ("=", "in"):
        return ()
    if asserts:
        return _AFTER_ASSERTION
    if "=" not in words:
        return ("= ", "in [", ">= ", "<= ")
    plain = words[:3] in (["p", ")", "="], ["pr", ")", "="])
    return ("± ", "n=", *("within x2",) * (last != "]")) if plain else ("± ", "within x2")


def _outside_brackets(tokens: Sequence[Token]) -> list[str]:
    """Of each pair of round brackets and what they hold, only the closing one is left."""
    words, depth = [], 0
    for token in tokens:
        sign = token.text if token.kind == "sign" else ""
        depth += (sign == "(") - (sign == ")")
        if depth <= 0:
            words.append(token.text.lower())
    return words
