"""What a learner predicts, and how that compares with the results."""

import math
from dataclasses import dataclass

from elicit.analysis.summary import Summary
from elicit.language.words import number_words
from elicit.lessons.figures import Estimate, Figure, Results
from elicit.study.expressions import is_comparison

_NEAR = 0.1
"""A comparison's chance has no range for a prediction to lie in."""


@dataclass(frozen=True)
class Judgment:
    words: str
    right: bool = False


_NO_RESULT = Judgment("The study gives no result to compare your prediction with.")


@dataclass(frozen=True)
class Chance:
    """The guess is a number from 0 to 1."""

    figure: Estimate

    @property
    def figures(self) -> tuple[Figure, ...]:
        return (self.figure,)

    def recalled(self, guess: float) -> str:
        return f"You predicted {number_words(guess)}."

    def judge(self, guess: float, results: Results) -> Judgment:
        summary, value = results.summary(self.figure.quantity), self.figure.value(results)
        if summary is None or math.isnan(value):
            return _NO_RESULT
        if is_comparison(self.figure.quantity) or summary.constant:
            low, high, hit = value - _NEAR, value + _NEAR, "Yours is close."
        else:
            (low, high), hit = _range_as_shown(summary), "Yours lies within its 90% range."
        right = low <= guess <= high
        degree = "a little " * (max(guess - high, low - guess) < (high - low) / 2)
        verdict = hit if right else f"Yours is {degree}too {'high' if guess > high else 'low'}."
        return Judgment(f"{self.recalled(guess)} The result is {self.figure.text(results)}. {verdict}", right)


@dataclass(frozen=True)
class _Answers:
    """The guess is the index of an answer."""

    answers: tuple[str, ...]

    def recalled(self, guess: float) -> str:
        return f"You chose “{self.answers[int(guess)]}”."


@dataclass(frozen=True)
class Quiz(_Answers):
    """The teacher says which answer is right."""

    right: str
    figures: tuple[Figure, ...] = ()

    def judge(self, guess: float, results: Results) -> Judgment:
        if self.answers[int(guess)] == self.right:
            return Judgment(f"{self.recalled(guess)} That is right.", True)
        return Judgment(f"{self.recalled(guess)} The answer is “{self.right}”.")


@dataclass(frozen=True)
class Contest(_Answers):
    """The right answer is that whose figure is the largest."""

    figures: tuple[Figure, ...]

    def judge(self, guess: float, results: Results) -> Judgment:
        values = [figure.value(results) for figure in self.figures]
        if any(map(math.isnan, values)):
            return _NO_RESULT
        if values[int(guess)] == max(values):
            return Judgment(f"{self.recalled(guess)} The results agree.", True)
        return Judgment(f"{self.recalled(guess)} The results say “{self.answers[values.index(max(values))]}”.")


Choice = Quiz | Contest
Prediction = Chance | Choice


def _range_as_shown(summary: Summary) -> tuple[float, float]:
    """So that 0.3 lies within what reads "0.30 to 0.50"."""
    low, high = map(float, summary.range_text(2).split(" to "))
    return low, high
