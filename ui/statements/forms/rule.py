"""A rule without exceptions."""

from elicit.evidence.always import Always
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import And, Event, Implies, Not, all_of
from elicit.study.model import Study

from ...widgets.labels import PlainLabel
from ..events import EventMenus
from ..menus import Menu
from ..subject import Subject
from .base import Form

_WHENEVER, _NEVER_BOTH, _NEVER, _ALWAYS = range(4)
_SHAPES = (
    ("whenever one thing is so, then so is another", "Whenever", "then"),
    ("two things are never both so", "Never both", "and"),
    ("something never happens", "Never", ""),
    ("something is always so", "Always", ""),
)


class RuleForm(Form):
    title = "a rule without exceptions: “never” or “always”"
    plural = "Rules"
    kind = Always
    can_be_assumed = False

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.shape = Menu("Kind of rule", (title for title, _, _ in _SHAPES))
        clauses = (subject.given, subject.target) if subject.given.terms else subject
        self.first, self.second = (EventMenus(study, clause) for clause in clauses)
        self._labels = PlainLabel(), PlainLabel()
        self.add("The rule is that", self.shape)
        self.add(self._labels[0], self.first)
        self._second_line = self.add(self._labels[1], self.second)
        self.add_remark("What breaks a rule gets the chance 0. A rule is taken for granted, and is never flagged.")
        self.shape.currentIndexChanged.connect(self._follow_shape)
        self._follow_shape()

    @property
    def subject(self) -> Subject:
        if self.shape.currentIndex() == _WHENEVER and any(term.variable for term in self.second.clause.terms):
            return Subject(self.second.clause, self.first.clause)
        return Subject(self.first.clause)

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Always)
        shape, first, second = _taken_apart(claim.event)
        self.shape.setCurrentIndex(shape)
        self.first.load(first)
        if second:
            self.second.load(second)

    def read(self, scope: Scope) -> Claim:
        shape, first = self.shape.currentIndex(), self.first.read_required(scope)
        if shape in (_NEVER, _ALWAYS):
            return Always(first if shape == _ALWAYS else Not(first))
        second = self.second.read_required(scope)
        if shape == _WHENEVER:
            return Always(Implies(first, second))
        return Always(Not(And((first, *(second.parts if isinstance(second, And) else (second,))))))

    def _follow_shape(self) -> None:
        _, *texts = _SHAPES[self.shape.currentIndex()]
        for label, text in zip(self._labels, texts, strict=True):
            label.setText(text)
        self._second_line.setVisible(bool(texts[1]))


def _taken_apart(event: Event) -> tuple[int, Event, Event | None]:
    match event:
        case Implies(premise, conclusion):
            return _WHENEVER, premise, conclusion
        case Not(And(parts)):
            return _NEVER_BOTH, parts[0], all_of(parts[1:])
        case Not(inner):
            return _NEVER, inner, None
    return _ALWAYS, event, None
