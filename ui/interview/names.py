"""The experts' names as the interview's dialogs may show them."""

from ..document import Document


def shown_names(document: Document) -> dict[str, str]:
    """By real name."""
    return {real.name: shown.name for real, shown in zip(document.study.experts, document.shown.experts, strict=True)}
