"""All that `elicit panel` reports."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import Summary
from elicit.investigation.flag_groups import FlagGroup, Verdicts, flagged
from elicit.investigation.flag_story import Story, story
from elicit.investigation.gaps import Gap
from elicit.investigation.jobs import Job, part, sampled
from elicit.investigation.standings import Standing, standings
from elicit.investigation.topics import Opinion, Topic, topics
from elicit.study.model import Study

_ESS = 1000
_Data = dict[str, Any]


@dataclass(frozen=True)
class PanelReport:
    """`story` is None if nothing is flagged."""

    snapshot: Snapshot
    verdicts: Verdicts
    topics: Sequence[Topic]
    standings: Sequence[Standing]
    story: Story | None

    def reconciled(self, topic: Topic | None) -> Summary:
        return self.snapshot.summaries[topic.quantity] if topic else Summary()


def panel_report(study: Study, seed: int) -> Job[PanelReport]:
    """Raises InputError."""
    found = topics(study)
    run = yield from part(sampled(study, [topic.quantity for topic in found], seed, _ESS, weigh=True), 0, 0.3)
    snapshot = run.snapshot(last=True)
    verdicts = snapshot.verdicts or {}
    experts = yield from part(standings(study, seed, verdicts), 0.3, 1)
    return PanelReport(snapshot, verdicts, found, experts, story(study, verdicts, found) if flagged(verdicts) else None)


def as_data(report: PanelReport, warnings: Sequence[str]) -> _Data:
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
    low, high = (end if abs(end) < float("inf") else None for end in (stated.low, stated.high))
    return {
        "line": statement.line,
        "expert": statement.source or None,
        "text": statement.full_text,
        "value": None if stated.sd is None else stated.value,
        "low": low,
        "high": high,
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
