"""`elicit panel FILE`."""

from dataclasses import replace
from typing import Annotated

import typer

from elicit.analysis import result, solve
from elicit.cli.data import print_json
from elicit.cli.options import AsJson, File, MaxSeconds, PriorText, Seed, opened
from elicit.cli.panel_data import panel_data
from elicit.cli.running import finished, refusing
from elicit.errors import blaming
from elicit.investigation.panel_report import panel_report
from elicit.study.aliases import anonymous, masked
from elicit.study.model import Study

_NO_EXPERTS = "No statement names its expert. Put a name before each, as in “Clinic: P(A) = 0.7”."


def command(
    file: File,
    as_json: AsJson = False,
    hide_names: Annotated[bool, typer.Option("--hide-names", help="Give aliases, and no line numbers.")] = False,
    seed: Seed = solve.SEED,
    max_seconds: MaxSeconds = solve.MAX_SECONDS,
    prior: PriorText = None,
) -> None:
    """Set the experts' ranges beside the reconciled ones, and say how coherent each is and how far from the rest."""
    with refusing():
        study = opened(file, prior)
        study = _disguised(study) if hide_names else study
        with blaming(file):
            report = finished(panel_report(study, seed), "Comparing the experts", max_seconds, study.prior.name)
    warnings = result.warnings(report.snapshot) + [_NO_EXPERTS] * (not report.standings)
    if as_json:
        print_json(panel_data(report, warnings))
    else:
        from elicit.cli.panel_tables import print_panel

        print_panel(report, warnings)


def _disguised(study: Study) -> Study:
    """A line number would lead anyone who has the file to the name."""
    shown = anonymous(study)
    notices = tuple(masked(notice, study, shown) for notice in study.notices)
    return replace(shown, statements=tuple(replace(s, line=None) for s in shown.statements), notices=notices)
