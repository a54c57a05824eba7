"""The latest proposal, from the change to the verdict, above a list of the recent ones."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.analysis.proposals import Proposal, Reaction
from elicit.analysis.wording import said
from elicit.language.notation import quantity_text
from elicit.language.words import percent_words
from elicit.study.model import Study

from . import words
from .gauge import Gauge
from .passage import Passage
from .rows import Column, Row, Rows

if TYPE_CHECKING:
    from elicit.analysis.demonstration import Demonstration

_STATEMENTS = (
    Column("Statement"),
    Column("Says", "0.00"),
    Column("Before", "0.000"),
    Column("Proposed", "0.000"),
    Column("Likes it", "▼ worse ×0.000"),
)
_RECENT = (Column("No.", "000"), Column("Change"), Column("Ratio", "0.00000"), Column("Outcome", "✓ accepted"))
_MOST_STATEMENTS = 10
_START = "The sampler proposes small changes to this sample, one at a time. Press Step to see the first."


class Judgment(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.change, self.ratio, self.verdict = Passage(2, bold=True), Passage(2), Passage(2, bold=True)
        self.statements = Rows("How the statements like the proposal", _STATEMENTS, counts_rest=True)
        self.gauge = Gauge()
        self.rate = Passage(1)
        self.recent = Rows("Recent proposals", _RECENT, counts_rest=False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        for part in (self.change, self.statements, self.ratio, self.gauge, self.verdict, self.rate, self.recent):
            layout.addWidget(part, part is self.recent)

    def show_latest(self, shown: Demonstration, named: Study) -> None:
        """The sources' names are taken from `named`."""
        latest, reactions = next(iter(shown.recent), None), shown.reactions()
        self.change.setText(f"Proposal {latest.number:,}: {words.change_sentence(latest)}" if latest else _START)
        self.statements.expect(min(shown.most_reactions, _MOST_STATEMENTS))
        self.statements.show_rows([_statement_row(each, named) for each in sorted(reactions, key=_mildness)])
        self.ratio.setText(words.ratio_sentence(latest, reactions) if latest else "")
        self.gauge.show_proposal(latest)
        self.verdict.setText(words.verdict_sentence(latest) if latest else "")
        self.verdict.set_tone(words.outcome(latest)[1] if latest else "text")
        count = shown.trace.pile.count
        share = f" ({percent_words(round(shown.accepted / count, 2))})" if count else ""
        self.rate.setText(f"Accepted at {words.beta_text(shown.beta)}: {shown.accepted:,} of {count:,}{share}")
        self.recent.show_rows([_recent_row(proposal) for proposal in shown.recent])


def _mildness(reaction: Reaction) -> float:
    return -math.inf if math.isnan(reaction.log_factor) else -abs(reaction.log_factor)


def _statement_row(reaction: Reaction, named: Study) -> Row:
    statement, (liking, tone) = reaction.statement, words.liking(reaction.log_factor)
    stated = statement.claim.stated[reaction.entry]
    source = named.statement(statement.id).source if named.has_statement(statement.id) else ""
    remark = "assumed" if statement.assumed else source
    subject = quantity_text(stated.quantity) + (f", {remark}" if remark else "")
    values = words.told_apart(reaction.before, reaction.after)
    return Row((subject, said(stated), *values, liking), tone)


def _recent_row(proposal: Proposal) -> Row:
    outcome, tone = words.outcome(proposal)
    return Row((f"{proposal.number:,}", words.change_brief(proposal), words.ratio_text(proposal), outcome), tone)
