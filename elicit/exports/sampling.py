"""An export samples the study afresh, so that it never holds the results of an earlier edit."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from elicit.analysis.snapshot import Snapshot
from elicit.errors import InputError
from elicit.exports.exported import Setup
from elicit.investigation.jobs import Job, part
from elicit.language.declarations import used_prior_text
from elicit.study.expressions import Quantity
from elicit.study.model import Study

if TYPE_CHECKING:
    from elicit.analysis.run import Run


class OutOfTimeError(InputError):
    """There is not even an unsettled result."""


def sampled_in_time(
    study: Study,
    setup: Setup,
    quantities: Collection[Quantity],
    incidental: Collection[Quantity] = (),
    weigh: bool = False,
) -> "Job[Run]":
    """A run that has finished, or has used up its time and has some draws. Raises InputError."""
    from elicit.analysis.run import Run  # Numba takes a while to import

    if not study.variables:
        raise InputError("The study has no variables, so there are no results to export.", "Add a statement first.")
    run = Run(study, setup.seed, setup.ess, weigh=weigh)
    run.watch(quantities, incidental)
    yield from part(run.steps(setup.max_seconds), 0, 0.9)
    if not (run.draws and run.has_picture):
        cause = f"There was no result after {setup.max_seconds:g} s."
        raise OutOfTimeError(cause, "Allow more with “elicit export --max-seconds”.")
    return run


def provenance(snapshot: Snapshot, setup: Setup) -> dict[str, str]:
    """What it takes to get the same numbers again."""
    return {
        "program": f"Elicit {setup.version}",
        "prior": used_prior_text(snapshot.study.prior, snapshot.prior),
        "seed": str(setup.seed),
        "effective draws asked for": f"{setup.ess:.0f}",
    }
