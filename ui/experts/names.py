"""From the names that the window shows to the study's own, and back. They differ while names are hidden."""

from elicit.study.aliases import masked
from elicit.study.names import fold

from ..document import Document


def shown_names(document: Document) -> dict[str, str]:
    """By the real name, folded."""
    pairs = zip(document.study.experts, document.shown.experts, strict=True)
    return {fold(real.name): shown.name for real, shown in pairs}


def for_display(document: Document, message: str) -> str:
    return masked(message, document.study, document.shown)
