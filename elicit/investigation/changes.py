"""The changes that can be tried on a study, and what goes with them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from elicit import editing
from elicit.editing import experts
from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reading import read_claim
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text, quantity_text
from elicit.language.scope import Scope
from elicit.language.words import amount_words, listing
from elicit.study.claim import Claim
from elicit.study.links import implied_links
from elicit.study.model import Statement, Study
from elicit.study.space import thresholds

_RELIABILITY = re.compile(r" (n=|± |within x|sure |(?=[^ /]+/))[\d.e+%/-]+$")


@dataclass(frozen=True)
class LeaveOut:
    """The statement is switched off, and stays in the study."""

    id: int

    def fits(self, study: Study) -> bool:
        return study.has_statement(self.id) and study.statement(self.id).included

    def applied(self, study: Study) -> Study:
        return editing.put_statement(study, replace(study.statement(self.id), included=False))


@dataclass(frozen=True)
class Restate:
    id: int
    old: Claim
    new: Claim

    def fits(self, study: Study) -> bool:
        return LeaveOut(self.id).fits(study) and study.statement(self.id).claim == self.old != self.new

    def applied(self, study: Study) -> Study:
        return editing.put_statement(study, editing.with_claim(study.statement(self.id), self.new))


@dataclass(frozen=True)
class Mute:
    expert: str

    def fits(self, study: Study) -> bool:
        return bool(study.statements_by(self.expert)) and not study.panel.expert(self.expert).muted

    def applied(self, study: Study) -> Study:
        return experts.set_muted(study, self.expert, True)


@dataclass(frozen=True)
class Weigh:
    expert: str
    weight: float

    def fits(self, study: Study) -> bool:
        return Mute(self.expert).fits(study) and study.panel.expert(self.expert).weight != self.weight

    def applied(self, study: Study) -> Study:
        return experts.set_weight(study, self.expert, self.weight)


Change = LeaveOut | Restate | Mute | Weigh


def changed(study: Study, changes: Iterable[Change]) -> Study:
    for change in changes:
        study = change.applied(study)
    return study


def with_reliability(study: Study, statement: Statement, reliability: str) -> Restate:
    """`reliability` is what would end the statement, such as “n=10”, “± 0.2” or “sure 80%”."""
    old = statement.claim
    if old.firmness is None:
        raise InputError(f"{statement.reference} has no reliability.", "It can only be left out.")
    start = _RELIABILITY.sub("", old.notation())
    if isinstance(old, Binomial):  # “35 of 50” has its value and its reliability in one
        start = f"{quantity_text(old.quantity)} = {number_text(old.value)}"
    text = f"{start} {reliability.strip()}"
    try:
        return Restate(statement.id, old, read_claim(Cursor(text, Scope(study.variables))))
    except InputError as error:
        raise error.at(None, text) from None


def model_changes(before: Study, after: Study) -> list[str]:
    """Implied links and thresholds go with the last statement that needs them."""
    notes = []
    if before.prior.name == "graph":
        old, new = implied_links(before), implied_links(after)
        for link in (link for link in old if link not in new):
            fate = "turns round" if link.reversed() in new else "goes too, since nothing else needs it"
            notes.append(f"The implied link {link.parent} → {link.child} {fate}.")
    kept = thresholds(after)
    for name, cuts in thresholds(before).items():
        if gone := [amount_words(cut) for cut in cuts if cut not in kept[name]]:
            notes.append(f"{name} is no longer cut at {listing(gone)}, since nothing else names that threshold.")
    return notes
