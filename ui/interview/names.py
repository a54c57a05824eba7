"""The experts' names as the interview's dialogs may show them."""

from elicit.study.aliases import aliases
from elicit.study.names import fold

from ..document import Document


def shown_names(document: Document) -> dict[str, str]:
    """By real name."""
    alias = aliases(document.study) if document.names_hidden else {}
    return {expert.name: alias.get(fold(expert.name), expert.name) for expert in document.study.experts}
