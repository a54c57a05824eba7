"""The readable form of `elicit panel`."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table

from elicit.analysis.wording import blunder_text, is_blunder, said
from elicit.cli.printing import make_console, make_table, plain, print_lines
from elicit.cli.story import print_story
from elicit.investigation import standing_words as words
from elicit.investigation.gaps import Gap
from elicit.investigation.panel_report import PanelReport
from elicit.investigation.topics import Opinion, spread_sentence, stated_range_words

_MOST_LISTED = 12


def print_panel(report: PanelReport, warnings: Sequence[str]) -> None:
    console = make_console()
    if report.topics:
        console.print(_quantities(report), "")
    if report.standings:
        _print_experts(console, report)
    if report.story:
        print_story(console, report.story, report.snapshot)
    print_lines(console, (), warnings)


def _quantities(report: PanelReport) -> Table:
    table = make_table(["Quantity", "Who", "Value", "90% range", "Remark"], [])
    for topic in report.topics:
        summary, many = report.reconciled(topic), len(topic.opinions) > _MOST_LISTED
        remark = spread_sentence(topic) if many else ""
        cells = [topic.text, "Reconciled", summary.median_text(2), summary.range_text(2), remark]
        table.add_row(*map(plain, cells))
        for opinion in () if many else topic.opinions:
            table.add_row(*map(plain, _opinion_cells(opinion, report)))
    return table


def _opinion_cells(opinion: Opinion, report: PanelReport) -> list[str]:
    statement, stated, verdict = opinion.statement, opinion.stated, report.verdicts[opinion.statement.id]
    remarks = {
        "FLAGGED": verdict.flagged,
        f"likely blunder ({blunder_text(verdict)})": is_blunder(verdict),
        "muted": not report.snapshot.study.panel.expert(statement.source).power,
        "assumed": statement.assumed,
        f"turned round from {statement.text}": opinion.turned,
    }
    remark = "; ".join(text for text, applies in remarks.items() if applies)
    return ["", statement.source or "No source", said(stated), stated_range_words(stated), remark]


def _print_experts(console: Console, report: PanelReport) -> None:
    table = make_table(["Expert"], ["Weight", "Numbers", "Alone: points", "sd", "From the others: points", "sd"])
    for standing in report.standings:
        weight = report.snapshot.study.panel.expert(standing.name).power
        cells = [standing.name, f"{weight:g}" if weight else "muted", f"{standing.numbers:,}"]
        cells += _gap_cells(standing.alone.gap, words.UNTESTED) + _gap_cells(standing.apart, words.NO_OVERLAP)
        table.add_row(*map(plain, cells))
    console.print(table, "")
    console.print(words.ALONE_HELP, words.APART_HELP, sep="\n", soft_wrap=True)
    console.print(f"sd: {words.SDS_HELP}\n", soft_wrap=True)


def _gap_cells(gap: Gap | None, otherwise: str) -> list[str]:
    return [words.points_text(gap), words.sds_text(gap, marked=True)] if gap else [otherwise, "–"]
