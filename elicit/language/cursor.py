"""A position in a line's tokens, with the small steps that every parser takes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from elicit.errors import InputError
from elicit.language.scope import Scope
from elicit.language.tokens import KEYWORDS, Token, tokenize
from elicit.study import names

MOST_TOKENS = 5000
DEEPEST = 60


class Cursor:
    def __init__(self, line: str, scope: Scope, start: int = 0) -> None:
        self.line = line
        self.scope = scope
        self.index = 0
        self.decimal_commas = True
        self.comma_numbers: list[str] = []  # those read with a decimal comma, as typed
        self._depth = 0
        self._tokens = list(islice(tokenize(line, start), MOST_TOKENS + 2))
        self.comment = self._tokens.pop().text if self._tokens and self._tokens[-1].kind == "comment" else ""
        if len(self._tokens) > MOST_TOKENS:
            raise InputError(f"The line has more than {MOST_TOKENS} words and signs.", "Split it into several.")
        end = self._tokens[-1].end if self._tokens else start
        self._tokens.append(Token("end", "", end, end + 1))

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self.index + ahead, len(self._tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self.index += token.kind != "end"
        return token

    def at(self, *spellings: str, ahead: int = 0) -> bool:
        token = self.peek(ahead)
        return token.kind in ("word", "sign") and token.text.lower() in spellings

    def holds(self, *spellings: str) -> bool:
        """Whether one of them comes anywhere in the rest of the line."""
        return any(self.at(*spellings, ahead=ahead) for ahead in range(len(self._tokens) - self.index))

    def accept(self, *spellings: str) -> bool:
        found = self.at(*spellings)
        self.index += found
        return found

    def split(self, length: int) -> None:
        """Make a word of the next token's first letters, as of the x in `x1.5`, and read what follows anew."""
        start, end = self.peek().start, self.peek().start + length
        rest = [token for token in tokenize(self.line, end) if token.kind != "comment"]
        rest = [token for token in rest if token.start < self._tokens[-1].start]
        self._tokens[self.index : -1] = [Token("word", self.line[start:end], start, end), *rest]

    def cut(self, word: str, functions: Sequence[str]) -> "Cursor | None":
        """End the line before a closing part that is this word and a number. Gives a cursor on that part."""
        for ahead in range(1, len(self._tokens) - self.index) if word in self.line.lower() else ():
            if self.at(word, ahead=ahead) and self._only_number_follows(ahead) and self._is_outermost(ahead, functions):
                ahead -= self.at("(", ahead=ahead - 1)
                ahead -= self.at(",", ";", ahead=ahead - 1)
                rest, end = Cursor(self.line, self.scope, self.peek(ahead).start), self.peek(ahead - 1).end
                self._tokens[self.index + ahead :] = [Token("end", "", end, end + 1)]
                return rest
        return None

    def _only_number_follows(self, ahead: int) -> bool:
        rest = self._tokens[self.index + ahead + 1 : -1]
        words = {token.text.lower() for token in rest if token.kind != "number"}
        return any(token.kind == "number" for token in rest) and words <= {*"=:-%/),;.", "in", "percent"}

    def _is_outermost(self, ahead: int, functions: Sequence[str]) -> bool:
        """Whether it stands outside all brackets, or else opens a pair that belongs to none of the functions."""
        opens = self.at("(", ahead=ahead - 1) and not self.at(*functions, ahead=ahead - 2)
        depth = sum(self.at("(", "[", "{", ahead=i) - self.at(")", "]", "}", ahead=i) for i in range(ahead))
        return depth == opens

    def expect(self, spelling: str, fix: str) -> None:
        if not self.accept(spelling):
            raise self.expected(f"“{spelling}”", fix)

    @property
    def ended(self) -> bool:
        """Whether nothing is left but a full stop, or the separators of a spreadsheet's empty cells."""
        ahead = 0
        while self.at(".", ",", ";", ahead=ahead):
            ahead += 1
        return self.peek(ahead).kind == "end"

    def finish(self, fix: str) -> None:
        if not self.ended:
            raise self.expected("the end of the line", fix)

    def touching(self, ahead: int = 0) -> bool:
        """Whether that token follows the one before it with no space between."""
        return self.peek(ahead).start == self.peek(ahead - 1).end

    def typed(self, since: int) -> str:
        """The text from token `since` to here, as it was typed."""
        return self.line[self._tokens[since].start : self.peek(-1).end]

    def name(self, what: str, fix: str, keywords: bool = False) -> str:
        """A quoted name, or an unbroken run such as `COVID-19` or `1st`."""
        first, token = self.index, self.peek()
        if token.kind not in ("word", "number", "quoted") or (self.at(*KEYWORDS) and not keywords):
            raise self.expected(what, fix)
        self.take()
        while token.kind != "quoted" and self.touching():
            joint = self.at("-", ".") and self.touching(1)
            if self.peek(joint).kind not in ("word", "number"):
                break
            self.index += 1 + joint
        with self.blaming(first):
            return names.checked(token.text if token.kind == "quoted" else self.typed(first))

    def spaced_name(self, is_known: Callable[[str], bool]) -> str | None:
        """The words from here to the next keyword or sign, if they are several and together make a known name."""
        length = 0
        while self._continues_name(length):
            length += 1
        name = self.line[self.peek().start : self.peek(length - 1).end]
        if length < 2 or len(name.split()) < 2 or not is_known(name):
            return None
        self.index += length
        return name

    def _continues_name(self, ahead: int) -> bool:
        if self.at("-", ".", ahead=ahead):
            return self.peek(ahead + 1).kind in ("word", "number")
        return self.peek(ahead).kind in ("word", "number") and not self.at(*KEYWORDS, ahead=ahead)

    def error(self, cause: str, fix: str, since: int | None = None) -> InputError:
        """An error about the next token, or about all that was read from token `since` on."""
        token = self.peek()
        span = (token.start, token.end) if since is None else (self._tokens[since].start, self.peek(-1).end)
        return InputError(cause, fix, span=span)

    def expected(self, what: str, fix: str) -> InputError:
        token = self.peek()
        found = "the line ends" if token.kind == "end" else f"found “{self.line[token.start : token.end][:40]}”"
        return self.error(f"Expected {what}, but {found}.", fix)

    @contextmanager
    def blaming(self, since: int) -> Iterator[None]:
        """Point errors that know no place at what was read from token `since` on."""
        try:
            yield
        except InputError as error:
            raise (error if error.span else self.error(error.cause, error.fix, since)) from None

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth >= DEEPEST:
            raise self.error(f"This is nested more than {DEEPEST} levels deep.", "Simplify it.")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Around a closing part of a statement, which may follow a comma or stand in brackets."""
        self.accept(",", ";")
        bracketed = self.accept("(")
        yield
        if bracketed:
            self.expect(")", "Close the bracket.")

    @contextmanager
    def commas_as_separators(self) -> Iterator[None]:
        before, self.decimal_commas = self.decimal_commas, False
        try:
            yield
        finally:
            self.decimal_commas = before
