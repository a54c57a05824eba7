"""Run a study to the end, for the command and the Python API."""

import math
import time
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace

from elicit.analysis.snapshot import Snapshot
from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.declarations import read_prior
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.samplers.schedule import Schedule
from elicit.study import names
from elicit.study.model import Study

SEED, ESS, MAX_SECONDS = 0, 4000, 120.0
MOST_ESS = 10_000_000


def with_queries(study: Study, texts: Iterable[str]) -> Study:
    """As in a file, a name that the study does not have is a new true/false variable, but here it gets a warning."""
    scope, queries = Scope(study.variables), []
    for text in texts:
        try:
            queries.append(read_query(Cursor(text, scope)))
        except InputError as error:
            raise error.at(None, text) from None
    notices = list(scope.notices)
    for variable in scope.fresh:
        near = names.closest(variable.name, study.states)
        hint = f" Did you mean “{near}”?" if near else ""
        notices.append(f"The study says nothing of “{variable.name}”, which a query names.{hint}")
    return replace(
        study, variables=scope.variables, queries=(*study.queries, *queries), notices=(*study.notices, *notices)
    )


def with_prior(study: Study, text: str | None) -> Study:
    """`text` is what would follow `prior` in a file, whose own prior it replaces."""
    if text is None:
        return study
    try:
        return replace(study, prior=read_prior(Cursor(text, Scope(study.variables))))
    except InputError as error:
        raise error.at(None, text) from None


def check_effort(ess: float, max_seconds: float) -> None:
    if not 1 <= ess <= MOST_ESS:
        cause = f"The effective draws must be from 1 to {MOST_ESS:,}, not {ess:g}."
        raise InputError(cause, f"Ask for a number such as {ESS}.")
    if math.isnan(max_seconds) or max_seconds <= 0:
        raise InputError(f"The time allowed must be above 0, not {max_seconds}.", "Allow some seconds, such as 60.")


def solve(
    study: Study,
    seed: int,
    ess: float,
    max_seconds: float,
    progress: Callable[[float], None] | None = None,
    *,
    schedule: Schedule | None = None,
    best: bool = False,
) -> tuple[Snapshot, float]:
    """The last snapshot, and the seconds taken. Compiling the kernels counts towards neither."""
    check_effort(ess, max_seconds)
    # Numba takes a while to import, and `import elicit` should not wait for it.
    from elicit.analysis.run import Run
    from elicit.samplers.choice import load_kernels

    load_kernels(study.prior.name)
    started = time.perf_counter()
    run = Run(study, seed, ess, schedule=schedule, in_teams=True)
    if best:
        run.find_best()
    run.watch((query.quantity for query in study.queries), study.stated_quantities)
    with closing(run.steps(max_seconds, second_core=True)) as steps:
        for done in steps:
            if progress:
                progress(done)
    run.close()
    return run.snapshot(last=True), time.perf_counter() - started
