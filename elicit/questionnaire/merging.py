"""Add a returned copy to a study. An expert has one answer to a question, however often it is merged."""

from dataclasses import replace

from elicit.editing.merging import Merged
from elicit.errors import InputError
from elicit.formats import text
from elicit.formats.sheets.judgments import Remarks
from elicit.interview import record
from elicit.interview.replies import estimate_of, question_of
from elicit.questionnaire import form
from elicit.questionnaire.answers import Answer, answers
from elicit.questionnaire.copies import Copy
from elicit.study import names
from elicit.study.interview import Turn
from elicit.study.model import Study

_TELLING = 3
"""From this many answers on, it is remarkable if two people agree in all of them."""


def study_of(copy: Copy, cases: float | None = None) -> Study:
    """The copy alone."""
    merger = _Merger(Study(), copy, cases)
    statements = tuple(replace(s, line=merger.lines[s.id]) for s in merger.study.statements)
    return replace(merger.study, statements=statements, notices=merger.merged().notices)


def merged(study: Study, copy: Copy, cases: float | None = None) -> Merged:
    return _Merger(study, copy, cases).merged()


class _Merger:
    def __init__(self, study: Study, copy: Copy, cases: float | None) -> None:
        if not copy.expert:
            raise InputError("The questionnaire does not say who filled it in.", f"Type a name beside “{form.NAME}”.")
        self.study = study if study.variables else text.read("\n".join(copy.declarations), study)
        self.lines: dict[int, int] = {}
        known = {names.fold(expert.name): expert.name for expert in study.experts}
        self._expert = known.get(names.fold(copy.expert)) or names.checked(copy.expert)
        self._remarks, self._known, self._revised = Remarks(), 0, 0
        found = list(answers(copy, self.study, cases, self._remarks))
        self._notices = [] if self._expert in known.values() else self._namesakes(found)
        self._notices += copy.notices
        if not any(row.answer for row in copy.rows):
            self._notices.append("No question has been answered.")
        for answer in found:
            self._take(answer)

    def merged(self) -> Merged:
        notices = (*self._notices, *self._remarks.notices())
        return Merged(self.study, len(self.lines), self._known, self._revised, notices)

    def _take(self, answer: Answer) -> None:
        """The record of first answers tells a copy that was merged before, also if its statements have changed."""
        study, expert, (line, question, claim, reason) = self.study, self._expert, answer
        own = [s for s in study.statements_by(expert) if question_of(s.claim) == question]
        firsts = [turn.first for turn in study.panel.expert(expert).interview if turn.question == question]
        if claim is None:
            self.study = study if own else record.skip(study, expert, question, reason)
        elif any(statement.claim == claim for statement in own):
            self._known += 1
        elif estimate_of(claim) in firsts:
            self._known += 1
            self._remarks.add("merged before, and since then changed or deleted in the study, which stays so", line)
        elif own:
            self._revised += 1
            self.study = record.revise(study, own[-1], claim, reason or own[-1].note)
        else:
            self.study = record.answer(study, expert, claim, reason)
            self.lines[self.study.statements[-1].id] = line

    def _namesakes(self, found: list[Answer]) -> list[str]:
        """The same copy may come again after its expert was renamed, or with the name spelled another way."""
        given = {Turn(answer.question, estimate_of(answer.claim), answer.reason) for answer in found if answer.claim}
        same = [expert.name for expert in self.study.panel.experts if given <= set(expert.interview)]
        if len(given) >= _TELLING and same:
            cause = f"{same[0]} has given exactly these answers, so this looks like a copy that was merged before."
            raise InputError(cause, "If it is, leave it out. If not, type a remark beside one of its answers.")
        pairs = names.likely_typos({self._expert}, [*(expert.name for expert in self.study.experts), self._expert])
        return [f"“{new}” is one typo away from “{old}”; they count as two experts." for new, old in pairs][:1]
