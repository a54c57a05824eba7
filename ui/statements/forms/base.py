"""What every form provides."""

from typing import ClassVar

from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Statement, Study

from ..lines import Lines
from ..subject import Subject


class Form(Lines):
    """`title` follows "They give" in the builder, and `plural` names the kind in the list's filter."""

    title: ClassVar[str]
    plural: ClassVar[str]
    kind: ClassVar[type]
    can_be_assumed: ClassVar[bool] = True

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__()

    @classmethod
    def takes(cls, statement: Statement) -> bool:
        return isinstance(statement.claim, cls.kind)

    @property
    def subject(self) -> Subject:
        """For the next form to start from."""
        raise NotImplementedError

    def load(self, claim: Claim) -> None:
        raise NotImplementedError

    def read(self, scope: Scope) -> Claim:
        """Raises Unfinished or InputError. It may be called at every key."""
        raise NotImplementedError

    def text(self, claim: Claim) -> str:
        """How to write what `read` gave."""
        return claim.notation()
