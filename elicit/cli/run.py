"""`elicit run FILE`."""

from typing import Annotated

import typer

from elicit.analysis import result, solve
from elicit.cli.data import print_json
from elicit.cli.options import AsJson, Cases, File, PriorText, Queries, Scale, Seed, opened
from elicit.cli.running import progress_bar, refusing
from elicit.errors import blaming
from elicit.experiments.worlds import with_worlds
from elicit.samplers.schedule import Schedule


def command(
    file: File,
    as_json: AsJson = False,
    seed: Seed = solve.SEED,
    ess: Annotated[float, typer.Option(help="Sample until every query has this many effective draws.")] = solve.ESS,
    max_seconds: Annotated[float, typer.Option(help="Stop after this long, settled or not.")] = solve.MAX_SECONDS,
    query: Queries = None,
    prior: PriorText = None,
    cases: Cases = None,
    scale: Scale = None,
    worlds: Annotated[bool, typer.Option("--worlds", help="Also ask for every possible world.")] = False,
    best: Annotated[bool, typer.Option("--best", help="Also anneal on to the most probable fit.")] = False,
    anneal_from: Annotated[float | None, typer.Option(help="The first β, the statements’ weight, up to 1.")] = None,
    anneal_to: Annotated[float, typer.Option(help="The β at which --best ends.")] = Schedule.end,
    anneal_steps: Annotated[int, typer.Option(help="The iterations in which β grows fourfold.")] = Schedule.steps,
) -> None:
    """Sample a study, and print its queries and its conflicts."""
    with refusing():
        solve.check_effort(ess, max_seconds)
        schedule = Schedule(anneal_from, anneal_to, anneal_steps)
        study = opened(file, prior, query, cases, scale)
        with blaming("--worlds"):
            study = with_worlds(study) if worlds else study
        with blaming(file), progress_bar() as show:

            def progress(done: float) -> None:
                show(done / 1.1, "Sampling" if done < 1 else "Weighing conflicts")

            snapshot, seconds = solve.solve(study, seed, ess, max_seconds, progress, schedule=schedule, best=best)
    if as_json:
        print_json(result.as_data(snapshot, seconds, best))
    else:
        from elicit.cli.run_tables import print_tables

        print_tables(snapshot, seconds, best)
