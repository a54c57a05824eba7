"""The JSON of `elicit panel`."""

from collections.abc import Sequence
from typing import Any

from elicit.cli.data import statement_data
from elicit.investigation.flag_groups import FlagGroup, Verdicts
from elicit.investigation.gaps import Gap
from elicit.investigation.panel_report import PanelReport
from elicit.investigation.standings import Standing
from elicit.investigation.topics import Opinion, Topic
from elicit.study.model import Study
from elicit.study.values import finite

_Data = dict[str, Any]


def panel_data(report: PanelReport, warnings: Sequence[str]) -> _Data:
    told = report.story
    by_quantity = {group.topic.quantity: group for group in told.by_quantity if group.topic} if told else {}
    by_expert = {group.expert: group for group in told.by_expert} if told else {}
    return {
        "prior": report.snapshot.prior,
        "warnings": list(warnings),
        "summary": f"{told.headline} {told.advice}" if told else None,
        "quantities": [_topic(topic, report) | _flags(by_quantity.get(topic.quantity)) for topic in report.topics],
        "experts": [
            _expert(each, report.snapshot.study) | _flags(by_expert.get(each.name)) for each in report.standings
        ],
    }


def _flags(group: FlagGroup | None) -> _Data:
    counts = (len(group.ids), group.high, group.low) if group else (0, 0, 0)
    return {"flags": dict(zip(("count", "high", "low"), counts, strict=True))}


def _topic(topic: Topic, report: PanelReport) -> _Data:
    summary = report.reconciled(topic)
    return {
        "text": topic.text,
        "mean": summary.mean if summary.defined else None,
        "percentiles": summary.percentile_data(),
        "statements": [_opinion(opinion, report.verdicts) for opinion in topic.opinions],
    }


def _opinion(opinion: Opinion, verdicts: Verdicts) -> _Data:
    statement, stated, verdict = opinion.statement, opinion.stated, verdicts[opinion.statement.id]
    return statement_data(statement) | {
        "value": None if stated.sd is None else stated.value,
        "low": finite(stated.low),
        "high": finite(stated.high),
        "turned": opinion.turned,
        "flagged": verdict.flagged,
        "blunder": verdict.blunder,
    }


def _expert(standing: Standing, study: Study) -> _Data:
    alone = _gap(standing.alone.gap)
    return {
        "name": standing.name,
        "weight": study.panel.expert(standing.name).power,
        "numbers": standing.numbers,
        "alone": alone and alone | {"whole": standing.alone.whole},
        "apart": _gap(standing.apart),
        "clashes": [clash.case and clash.case.value for clash in standing.clashes],
    }


def _gap(gap: Gap | None) -> _Data | None:
    return {"numbers": gap.count, "points": gap.points, "sds": gap.sds, "beyond": gap.beyond} if gap else None
