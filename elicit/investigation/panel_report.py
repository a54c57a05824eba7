"""All that `elicit panel` reports."""

from collections.abc import Sequence
from dataclasses import dataclass

from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import Summary
from elicit.investigation.flag_groups import Verdicts, flagged
from elicit.investigation.flag_story import Story, story
from elicit.investigation.jobs import Job, part, sampled
from elicit.investigation.standings import Standing, standings
from elicit.investigation.topics import Topic, topics
from elicit.study.model import Study

_ESS = 1000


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
