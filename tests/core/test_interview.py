"""An interview's replies, plan, record and review."""

from dataclasses import replace
from itertools import product

import pytest
from scipy import stats

from elicit import editing
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.formats import native
from elicit.interview import record
from elicit.interview.plan import plan
from elicit.interview.replies import CROWDS, SURENESS, Reply, answer_words, claim_of, estimate_of, reply_of
from elicit.interview.review import mismatches
from elicit.interview.typed import typed_value
from elicit.language.notation import quantity_text
from elicit.study.expressions import Mean
from elicit.study.links import all_links
from elicit.study.subjects import subject_of
from support.texts import claim, quantity, refusal, study

GUESS, _, FAIRLY, SURE, _ = SURENESS
CHANCE, MEAN = quantity("P(A)"), quantity("E(Dose)")
MIXED = """variable W: sun, rain, snow
variable Dose: 0 .. 40
link W -> Late -> Dose -> Ill
link Strike -> Late
Lab: P(Angry | Late) = 0.6"""


def texts(questions):
    return list(map(quantity_text, questions))


def answered(before, questions, expert="Clinic"):
    for question in questions:
        reply = Reply(20 if isinstance(question, Mean) else 0.3, FAIRLY)
        before = record.answer(before, expert, claim_of(question, reply))
    return before


@pytest.mark.parametrize(("count", "of"), [(70, 100), (1, 100), (1, 1_000), (3, 10_000), (999, 1_000)])
def test_the_range_shown_is_the_middle_90_percent_of_the_likelihood(count, of):
    made = claim_of(CHANCE, Reply(count / of, FAIRLY, of))
    beta = stats.beta(*(count + 1 for count in made.likelihood.counts))
    _, low, high = estimate_of(made)
    assert (beta.cdf(low), beta.cdf(high)) == pytest.approx((0.05, 0.95), abs=0.002)


def test_a_rare_thing_stays_rare_however_unsure():
    assert estimate_of(claim_of(CHANCE, Reply(0.001, GUESS, 1_000))).high < 0.01
    highs = [estimate_of(claim_of(CHANCE, Reply(0, FAIRLY, of))).high * of for of in CROWDS]
    assert all(0.1 < high < 1 for high in highs)


@pytest.mark.parametrize(
    ("question", "value"), [*product([CHANCE], [0, 0.07, 0.5, 1]), *product([MEAN], [0, 13.5, 40])]
)
def test_surer_words_give_narrower_ranges_and_are_found_again(question, value):
    claims = [claim_of(question, Reply(value, sureness)) for sureness in SURENESS]
    widths = [high - low for _, low, high in map(estimate_of, claims)]
    assert widths == sorted(set(widths), reverse=True)
    assert [reply_of(question, each) for each in claims] == [Reply(value, sureness) for sureness in SURENESS]
    assert [claim(each.notation()) for each in claims] == claims


def test_answers_in_words():
    def words(question, reply):
        return answer_words(question, estimate_of(claim_of(question, reply)), reply.of)

    assert words(CHANCE, Reply(0.6, FAIRLY)) == "60 of 100 (between 44 and 74)"
    assert words(CHANCE, Reply(0.001, SURE, 1_000)) == "1 of 1,000 (between 0.7 and 1.5)"
    assert words(MEAN, Reply(20, FAIRLY)) == "20 (between 17 and 23)"


@pytest.mark.parametrize(
    ("text", "share"),
    [
        ("70", 0.07),
        (" 0,5", 0.0005),
        ("1,000", 1),
        ("70 %", 0.7),
        ("1 in 10,000", 1e-4),
        ("1/4", 0.25),
        ("3 of 5", 0.6),
    ],
)
def test_typed_answers(text, share):
    assert typed_value(text, CHANCE, 1_000) == share


@pytest.mark.parametrize("text", ["101", "-1", "many", "5 in 0", "3 in 2", "7 8", "1e-30", "1e999", "%"])
def test_what_is_no_count_is_refused(text):
    refusal(typed_value, text, CHANCE, 100)


def test_a_mean_lies_within_its_range():
    assert typed_value("13,5", MEAN, 100) == 13.5
    assert "from 0 to 40" in refusal(typed_value, "41", MEAN, 100).cause
    assert ["unit" in refusal(typed_value, typed, MEAN, 100).fix for typed in ("41", "12 mg")] == [False, True]


def test_the_tables_come_first_and_the_cross_checks_last():
    assert texts(plan(study("link Ill -> Test"), "Clinic", 6)) == [
        *("P(Ill)", "P(Test | Ill)", "P(Test | not Ill)"),
        *("P(Test)", "P(Ill | Test)", "P(Ill and Test)"),
    ]
    usual = texts(plan(study(MIXED), "Clinic", 12))
    assert len(usual) == 12 and usual[:3] == ["P(W = sun)", "P(W = rain)", "P(Strike)"] and "P(W = snow)" in usual[8:]


def test_questions_run_out_without_repeating_or_changing_the_graph():
    before = study(MIXED)
    questions = plan(before, "Clinic", 500)
    assert {"E(Dose | Late)", "P(Dose >= 20 | Late)", "P(Ill | Dose < 20)", "P(Angry | Late)"} < set(texts(questions))
    assert len({subject_of(question, before).key for question in questions}) == len(questions) < 500
    after = native.read(native.write(answered(before, questions)))
    assert set(all_links(after)) == set(all_links(before))
    assert plan(after, "clinic", 12) == []
    assert all(entry.statement and not entry.revised for entry in record.entries(after, "Clinic"))


def test_planning_again_after_each_answer_keeps_to_the_plan():
    current = study(MIXED)
    whole = plan(current, "Clinic", 12)
    for done, question in enumerate(whole):
        assert plan(current, "Clinic", 12, done)[0] == question
        current = answered(current, [question])


def test_what_was_stated_skipped_or_ruled_out_is_not_asked():
    before = study("link A -> B -> C", "always A implies B", "Clinic: P(not A) = 0.2")
    before = record.skip(before, "Clinic", quantity("P(C | B)"))
    asked = set(texts(plan(before, "Clinic", 50)))
    assert "P(B | not A)" in asked and asked.isdisjoint({"P(A)", "P(C | B)", "P(B | A)"})
    assert plan(study(""), "Clinic", 12) == []


def test_every_third_question_is_a_ranked_one_that_fits():
    ranked = map(quantity, ["P(A)", "P(A and B)", "P(B | C)"])
    before = study("link A -> C", "link B -> C")
    assert texts(plan(before, "Clinic", 12, ranked=list(ranked)))[:3] == ["P(A)", "P(B)", "P(B | C)"]


def test_the_first_answer_outlasts_revision_and_withdrawal():
    first, second = claim("P(A) = 0.7 n=30"), claim("P(A) = 0.4 n=30")
    current = record.answer(record.skip(study("variable A"), "Clinic", CHANCE), "Clinic", first, "Seen often.")
    current = record.revise(current, current.statements[0], second, "Less, after all.")
    [entry] = record.entries(current, "Clinic")
    assert (entry.turn.first, entry.turn.reason, entry.revised) == (estimate_of(first), "Seen often.", True)
    assert (entry.statement.claim, entry.statement.note) == (second, "Less, after all.")
    current = record.skip(record.withdraw(current, entry.statement), "Clinic", CHANCE)
    assert record.entries(current, "Clinic") == [(entry.turn, None)]
    assert record.entries(record.answer(current, "Clinic", second), "Clinic")[0].turn == entry.turn


def test_an_answer_that_the_investigator_turns_into_another_statement_stays_on_record():
    current = answered(study("link A -> B"), [CHANCE])
    current = editing.put_statement(current, editing.with_claim(current.statements[0], claim("P(B) > 0.5")))
    [entry] = record.entries(current, "Clinic")
    assert (entry.turn.first.value, entry.statement) == (0.3, None)


def test_revising_one_of_two_typed_statements_records_both():
    before = study("Clinic: P(A) = 0.2", "Clinic: P(A) = 0.9")
    after = record.revise(before, before.statements[1], Binomial(CHANCE, 0.3, Reliability(cases=9)), "")
    assert [(e.turn.first.value, e.revised) for e in record.entries(after, "Clinic")] == [(0.2, False), (0.9, True)]


def finished(job):
    try:
        while True:
            next(job)
    except StopIteration as stop:
        return stop.value


def test_only_an_experts_own_answers_can_clash_and_muting_hides_nothing():
    lines = [f"Clinic: P(W = {state}) = 0.5 n=80" for state in ("sun", "rain", "snow")]
    both = study("variable W: sun, rain, snow", *lines, "Lab: P(W = sun) = 0.99", "expert Clinic muted")
    [found] = finished(mismatches(both, "Clinic"))
    assert found == (both.statements[:3], "These add up to 150 of 100, although no two of them can happen together.")
    assert finished(mismatches(both, "Lab")) == ()
    assert finished(mismatches(replace(both, statements=both.statements[1:]), "Clinic")) == ()


def test_an_overall_average_must_lie_between_those_of_its_parts():
    lines = "Lab: E(Dose | A) = 10 ± 1", "Lab: E(Dose | not A) = 15 ± 1", "Lab: E(Dose) = 30 ± 1"
    [found] = finished(mismatches(study("variable Dose: 0 .. 40", *lines), "Lab"))
    assert len(found.statements) == 3 and "overall figure" in found.explanation
