"""Make what was merged one step to undo, and tell what became of each file."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from elicit.editing.merging import Merged
from elicit.study.aliases import masked

from .. import prompts
from ..document import Document

_MOST_LINES = 12


def adopt(document: Document, parent: QWidget, merges: Sequence[tuple[str, Merged]]) -> None:
    """Each merge, with the name of its file, builds on the one before."""
    if not merges:
        return
    each = [merged for _, merged in merges]
    total = Merged(each[-1].study, sum(m.added for m in each), sum(m.known for m in each), sum(m.revised for m in each))
    document.edit("Add judgments", total.study)
    document.message.emit(total.summary)
    lines = [
        line for name, merged in merges for line in (f"{name}: {merged.summary}", *map("    {}".format, merged.notices))
    ]
    if len(lines) > 1 or not total.added:
        lines = [masked(line, document.study, document.shown) for line in lines]
        cut = len(lines) > _MOST_LINES
        shown = lines[:_MOST_LINES] + ["The details list the rest."] * cut
        prompts.inform(parent, total.summary, "\n".join(shown), "\n".join(lines) if cut else "")
