"""The explanation of one clash, as a column of widgets."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from elicit import editing
from elicit.analysis.wording import said
from elicit.investigation.explanation import Explanation, Kind
from elicit.investigation.topics import spread_sentence, topics
from elicit.language.words import capitalised, link_words, quantity_words
from elicit.study.model import Link, Study

from .. import theme
from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import Words, of_widget, stacked
from ..widgets.fonts import styled
from ..widgets.labels import TonedLabel, wrapped_label
from ..widgets.text import plain_tooltip, shortened, without_mnemonics
from .citation import Citation
from .contrast import Contrast

_TONES = {Kind.IMPOSSIBLE: "flag", Kind.MISSING_LINK: "good", Kind.IMPROBABLE: "stated", Kind.NONE: "good"}
_MEANINGS = {
    Kind.IMPOSSIBLE: "No probabilities at all meet the stated ranges, so no link or prior can mend this.",
    Kind.MISSING_LINK: "If you believe in that dependence, the statements can all be right. If not, one is wrong.",
    Kind.IMPROBABLE: "No law of probability is known to be broken, but it would take a coincidence.",
    Kind.NONE: "",
}
_PLOT_HELP = (
    "Ranges are 90% ranges. The bars are what the other statements here imply alone, with the same links and prior. "
    "What their ranges rule out by the laws of probability is hatched."
)
_LONGEST_OFFER = 44
_MOST_ANSWERS = 8


def widgets_for(found: Explanation, document: Document) -> Iterator[QWidget]:
    yield _headline(found)
    if found.case:
        yield wrapped_label(found.case.label, bold=True)
    sentence = wrapped_label(found.sentence)
    sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    yield sentence
    yield from (wrapped_label(text, faint=True) for text in (_MEANINGS[found.kind], *found.warnings) if text)
    if found.links:
        yield _button(f"Add {link_words(found.links)}", "ray-start-arrow", partial(_add, document, found.links))
    if found.others:
        yield wrapped_label(found.set_words, bold=True)
        yield from (Citation(document.shown.statement(id), document) for id in found.others)
    yield from (wrapped_label(text) for text in _all_answers(found, document.shown))
    title = Words(capitalised(quantity_words(found.said.quantity)), "text", bold=True)
    yield wrapped_label(title.text, bold=True)
    yield (plot := Contrast())
    plot.draw(found)
    PictureOffer(plot, "Why it clashes", lambda: stacked(title, of_widget(plot))).as_context_menu()
    plot.setToolTip(plain_tooltip(f"{_PLOT_HELP}\n\n{found.bounds.remark}".strip()))
    yield _button(
        "What if it were left out?", "compare-horizontal", lambda: document.without_statement_wanted.emit(found.id)
    )


def _all_answers(found: Explanation, study: Study) -> Iterator[str]:
    """The clash is with as few statements as will do, which does not tell whose side the rest are on."""
    for topic in topics(study, [found.id]):
        if len(topic.opinions) > _MOST_ANSWERS and topic.quantity == found.said.quantity:
            yield f"In all there are {spread_sentence(topic)}"
        elif len(topic.opinions) > 2 and topic.quantity == found.said.quantity:
            answers = (
                f"{said(o.stated)}\N{NO-BREAK SPACE}({o.statement.source or 'no source'})" for o in topic.opinions
            )
            yield f"All the answers to this question: {', '.join(answers)}."


def _headline(found: Explanation) -> QWidget:
    label = TonedLabel(found.headline, _TONES[found.kind])
    label.setWordWrap(True)
    label.setFont(styled(label.font(), 1.1, bold=True))
    return label


def _button(text: str, icon: str, run: Callable[[], None]) -> QPushButton:
    button = QPushButton(theme.icon(icon), without_mnemonics(shortened(text, _LONGEST_OFFER)))
    button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    button.setAccessibleName(text)
    button.setToolTip(plain_tooltip(text) if len(text) > _LONGEST_OFFER else "")
    button.clicked.connect(run)
    return button


def _add(document: Document, links: tuple[Link, ...]) -> None:
    document.edit(f"Add {link_words(links)}", editing.add_links(document.study, links))
