"""How much a statement counts and whether it is a blunder, as its card says it."""

from typing import NamedTuple

from elicit.language.words import listing, number_words, percent_words
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.voices import doubt_of, voices

from ..document import Document
from ..sampling.live import Live

LIKELY = 0.5
"""From this chance on, a statement is a likely blunder."""
_WORTH_A_GLANCE = 0.1


class Remarks(NamedTuple):
    """`brief` is for a compact list. `alarming` is true of a likely blunder."""

    counts: str = ""
    blunder: str = ""
    brief: str = ""
    alarming: bool = False


class Voices:
    """A group's powers take a pass over the whole study, which the cards share."""

    def __init__(self, document: Document, live: Live) -> None:
        self._document, self._live = document, live
        self._study: Study | None = None
        self._powers: dict[int, float] = {}

    def remarks(self, statement: Statement) -> Remarks:
        """`statement` is one of the shown study."""
        study = self._document.shown
        if not statement.included or statement.is_rule:
            return Remarks()
        if not (study.panel.experts or study.panel.groups or study.panel.doubt) and statement.doubt is None:
            return Remarks()
        if not study.panel.expert(statement.source).power:
            return Remarks(f"It does not count: {statement.source} is muted.")
        counts, times = self._counts(study, statement)
        if not (doubt := doubt_of(study, statement)):
            return Remarks(counts, "It is never taken for a blunder." * (statement.doubt == 0), times)
        chance = self._blunder(statement.id)
        figure = "…" if chance is None else _chance_words(chance) + " so far" * (not self._live.verdicts_current)
        own = "its own doubt" if statement.doubt is not None else "doubt"
        brief = f"blunder {figure}" if (chance or 0) >= _WORTH_A_GLANCE else times
        likely = chance is not None and chance >= LIKELY
        return Remarks(counts, f"Chance of a blunder: {figure} ({own} {percent_words(doubt)})", brief, likely)

    def _blunder(self, id: int) -> float | None:
        """None until the study as it stands has been screened. Flags outlast an edit, but this figure must not."""
        live = self._live
        verdict = live.verdict(id) if live.current and live.snapshot and live.snapshot.verdicts is not None else None
        return verdict.blunder if verdict else None

    def _counts(self, study: Study, statement: Statement) -> tuple[str, str]:
        weight = study.panel.expert(statement.source).weight
        groups = [group.name for group in study.panel.groups if fold(statement.source) in map(fold, group.members)]
        power = self._power(study, statement) if groups else weight
        reasons = [f"weight {number_words(weight)}"] * (weight != 1)
        reasons += [f"shared within {listing(groups)}"] * (power != weight)
        times = f"×{number_words(float(f'{power:.2g}'))}"
        return (f"Counts {times}: {', '.join(reasons)}", times) if reasons else ("", "")

    def _power(self, study: Study, statement: Statement) -> float:
        if study is not self._study:
            self._study, self._powers = study, {id: voice.power for id, voice in voices(study).items()}
        return self._powers[statement.id]


def _chance_words(chance: float) -> str:
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"
