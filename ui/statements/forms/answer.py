"""A yes or no to a question, from a source that can err either way."""

from elicit.evidence.answer import Answer
from elicit.evidence.interval import Interval
from elicit.language.numbers import read_probability
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Study

from ..assertions import ComparisonMenus, IntervalMenus
from ..menus import Menu, word_menu
from ..number import NumberField
from ..subject import Subject
from .base import Form

_QUESTIONS = ("whether something passes a value, or lies in a range", "whether one thing is larger than another")


class AnswerForm(Form):
    title = "a yes or no, which may be mistaken"
    plural = "Yes or no answers"
    kind = Answer

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.question = Menu("What they were asked", _QUESTIONS)
        self.interval = IntervalMenus(study, subject, "Whether it is")
        self.comparison = ComparisonMenus(study, subject)
        self.answer = word_menu("Their answer", ("yes", "no"))
        self.wrong_no = NumberField("how often they wrongly say no", read_probability, "10%")
        self.wrong_yes = NumberField("how often they wrongly say yes", read_probability, "10%")
        self.add("They were asked", self.question)
        self.add_part(self.interval)
        self.add_part(self.comparison)
        self.add("They answered", self.answer)
        self.add("If it is so", "they wrongly say no", self.wrong_no, "of the time")
        self.add("If it is not so", "they wrongly say yes", self.wrong_yes, "of the time")
        self.interval.side.setCurrentText("at least")
        self.question.currentIndexChanged.connect(self._follow_question)
        self._follow_question()

    @property
    def subject(self) -> Subject:
        return self._menus.subject

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Answer)
        self.question.setCurrentIndex(not isinstance(claim.assertion, Interval))
        self._menus.load(claim.assertion)
        self.answer.setCurrentIndex(not claim.yes)
        self.wrong_no.show_percentage(_rest(claim.if_true))
        self.wrong_yes.show_percentage(claim.if_false)

    def read(self, scope: Scope) -> Claim:
        assertion, yes = self._menus.read(scope), self.answer.currentText() == "yes"
        return Answer(assertion, yes, _rest(self.wrong_no.value(scope)), self.wrong_yes.value(scope))

    @property
    def _menus(self) -> IntervalMenus | ComparisonMenus:
        return self.comparison if self.question.currentIndex() else self.interval

    def _follow_question(self) -> None:
        for menus in (self.interval, self.comparison):
            menus.setVisible(menus is self._menus)


def _rest(chance: float) -> float:
    return round(1 - chance, 15)
