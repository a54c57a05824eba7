from dataclasses import replace
from types import SimpleNamespace

from elicit.analysis.snapshot import Verdict
from elicit.analysis.wording import conflict_sentence
from elicit.formats import text
from elicit_ui.messages import cited_in, in_window_words
from elicit_ui.verdicts import readable


def test_a_line_is_cited_by_its_sentence_and_source():
    study = text.read("P(A) = 0.2\nLab: P(A) = 0.2")
    message = f"{study.statement(2).reference} is too rare for the prior “paass”."
    assert [statement.id for statement in cited_in(message, study)] == [2]
    assert in_window_words(message, study) == (
        "“The chance that A is true is about 0.2” (Lab) is too rare for the prior “Paaß 1990”."
    )


def test_twins_without_a_line_are_both_cited():
    study = text.read("X: P(A) = 0.2\nY: P(A) = 0.2\nZ: P(A) = 0.25")
    study = replace(study, statements=tuple(replace(statement, line=None) for statement in study.statements))
    assert in_window_words(study.statement(1).reference, study).endswith("about 0.2” (X and Y)")


def test_a_flagged_limit_is_not_said_to_be_what_the_others_imply():
    study = text.read("Lab: P(A) in [0.7, 0.9] sure 100%")
    inside, outside = ({1: Verdict(9, True, others=(SimpleNamespace(mean=mean),))} for mean in (0.71, 0.2))
    assert conflict_sentence(study.statement(1), readable(inside, study)[1]) == "Lab clashes with the others."
    assert readable(outside, study) == outside
