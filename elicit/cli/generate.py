"""`elicit generate`."""

from typing import Annotated

import typer

from elicit.cli.running import refusing
from elicit.experiments.random_study import random_study


def command(
    seed: Annotated[int, typer.Option(help="The same seed gives the same study.")] = 0,
    variables: Annotated[int, typer.Option(help="How many true/false variables.")] = 40,
    statements: Annotated[int, typer.Option(help="How many statements.")] = 400,
    cases: Annotated[int, typer.Option(help="How many cases each statement counts.")] = 50,
    queries: Annotated[int, typer.Option(help="How many queries, on what no statement gives.")] = 200,
    planted: Annotated[int, typer.Option(help="How many statements to make wrong.")] = 0,
    graph: Annotated[bool, typer.Option(help="Whether the study has the true links.")] = True,
) -> None:
    """Print a random study with invented numbers, like the paper's large experiment."""
    with refusing():
        print(random_study(seed, variables, statements, cases, graph, planted, queries).text.rstrip("\n"))
