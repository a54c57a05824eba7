"""The builder's forms, one to a file. A kind of statement that has none here still gets a working card."""

from elicit.study.model import Statement

from .answer import AnswerForm
from .base import Form
from .chance import ChanceForm
from .count import CountForm
from .masses import MassForm
from .measurement import MeasurementForm
from .row import RowForm
from .rule import RuleForm
from .sliders import SliderForm
from .sure import ComparisonForm, RangeForm

FORMS: tuple[type[Form], ...] = (
    ChanceForm,
    CountForm,
    RowForm,
    RangeForm,
    ComparisonForm,
    RuleForm,
    MeasurementForm,
    AnswerForm,
    MassForm,
)
"""In the order of the builder's menu. If two take a statement, the later one gets it."""


def form_for(statement: Statement) -> type[Form]:
    return next((form for form in reversed(FORMS) if form.takes(statement)), SliderForm)


def kind_name(statement: Statement) -> str:
    return form_for(statement).plural
