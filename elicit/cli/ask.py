"""`elicit ask FILE`."""

from typing import Annotated, Any

import typer

from elicit.analysis import solve
from elicit.cli.data import links_data, print_json, summary_data
from elicit.cli.options import AsJson, File, MaxSeconds, OneQuery, PriorText, Seed, Top, opened_for
from elicit.cli.printing import make_console, make_table, plain, print_lines
from elicit.cli.running import finished, refusing
from elicit.errors import blaming
from elicit.investigation import findings
from elicit.investigation.answers import USUAL_CASES, Answerer
from elicit.investigation.next_questions import Question, rank_questions
from elicit.language import questions
from elicit.language.notation import quantity_text
from elicit.study.model import Study


def command(
    file: File,
    query: OneQuery = None,
    cases: Annotated[int, typer.Option("--answer-cases", help="How many cases an answer is worth.")] = USUAL_CASES,
    top: Top = findings.QUESTIONS,
    as_json: AsJson = False,
    seed: Seed = solve.SEED,
    prior: PriorText = None,
    max_seconds: MaxSeconds = solve.MAX_SECONDS,
) -> None:
    """Rank the questions that would narrow a query most."""
    with refusing():
        study, asked = opened_for(file, prior, query)
        with blaming("--answer-cases"):
            answerer = Answerer(cases, study.panel.doubt)
        with blaming(file):
            job = rank_questions(study, [asked.quantity], answerer, seed)
            ranking = finished(job, "Trying answers", max_seconds, study.prior.name)
    now, shown = ranking.now[asked.quantity], findings.worth_showing(ranking, top)
    state, remarks = findings.now_sentence(asked.quantity, now), findings.ranking_remarks(ranking)
    warnings = [*study.notices, *ranking.warnings]
    if as_json:
        data = {"query": {"text": asked.text, **summary_data(now)}, "questions": [_data(q, study) for q in shown]}
        print_json({"warnings": warnings + remarks + [state] * (not now.defined), "cases": cases, **data})
        return
    console = make_console()
    print_lines(console, [f"{asked.text}: {state}", f"An answer is taken to be worth {cases:,} observed cases.", ""])
    if shown:
        table = make_table(["Question", "As a statement"], ["Expected narrowing"])
        for each in shown:
            words = " ".join([questions.question(each.quantity, study), *findings.question_remarks(each, answerer)])
            table.add_row(*map(plain, [words, f"{quantity_text(each.quantity)} = …", findings.narrowing_text(each)]))
        console.print(table, "")
    print_lines(console, remarks, warnings)


def _data(question: Question, study: Study) -> dict[str, Any]:
    return {
        "text": quantity_text(question.quantity),
        "question": questions.question(question.quantity, study),
        "narrowing": question.narrowing,
        "error": question.error,
        "tied": question.tied,
        "direct": question.direct,
        "links": links_data(question.links),
    }
