"""From a study to a report, and on to the bytes of its file."""

import re
from collections.abc import Callable
from datetime import date
from pathlib import Path

from elicit.exports.hiding import Hidden, hide
from elicit.investigation.jobs import Job, part
from elicit.language.words import capitalised
from elicit.report.conflicts import conflicts
from elicit.report.content import Report, Section, reworded
from elicit.report.findings import findings
from elicit.report.lettering import printable
from elicit.report.material import Settings, gather
from elicit.report.method import method
from elicit.report.opening import opening
from elicit.report.sources import sources
from elicit.report.statements import statements
from elicit.report.structure import network, prior
from elicit.study.model import Study

Render = Callable[[Report], Job[bytes]]
UNTITLED = "Report"
_ALERT = "NOT SETTLED: do not rely on these numbers"


def title_for(path: Path | None) -> str:
    return capitalised(re.sub(r"[_-]+", " ", path.stem).strip()) if path else UNTITLED


def rendered(study: Study, settings: Settings, render: Render) -> Job[tuple[Report, bytes]]:
    report = yield from part(compose(study, settings), 0, 0.85)
    return report, (yield from part(render(report), 0.85, 1))


def compose(study: Study, settings: Settings) -> Job[Report]:
    """It samples the study anew. Raises InputError if that cannot be done."""
    hidden = hide(study) if settings.hide_names else Hidden(study)
    material = yield from gather(hidden.study, settings)
    sections: list[Section] = [*network(material, hidden.in_variables)]
    for write in (findings, conflicts, statements, sources, prior, method):
        sections += write(material)
        yield None
    title = " ".join(hidden.in_prose(settings.title).split()) or UNTITLED
    byline = f"Written on {date.today()} with Elicit {settings.version}." + " Names are hidden." * settings.hide_names
    report = Report(title, byline, "" if material.snapshot.converged else _ALERT, [*opening(material)], sections)
    return reworded(report, lambda text: printable(hidden.in_variables(text)))
