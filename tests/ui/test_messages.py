from dataclasses import replace

from elicit.formats import text
from elicit_ui.sampling.messages import in_window_words


def test_a_line_is_cited_by_its_sentence_and_source():
    study = text.read("P(A) = 0.2\nLab: P(A) = 0.2")
    message = f"{study.statement(2).reference} is too rare for the prior “paass”."
    assert in_window_words(message, study) == (
        "“The chance of ‘A’ is about 0.2” (Lab) is too rare for the prior “Paaß 1990”."
    )


def test_twins_without_a_line_are_both_cited():
    study = text.read("X: P(A) = 0.2\nY: P(A) = 0.2\nZ: P(A) = 0.25")
    study = replace(study, statements=tuple(replace(statement, line=None) for statement in study.statements))
    assert in_window_words(study.statement(1).reference, study).endswith("about 0.2” (X and Y)")
