"""The public Python API. Nothing else in the package is promised to stay as it is."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from elicit.analysis import result, solve
from elicit.analysis.snapshot import Snapshot
from elicit.formats import files, text
from elicit.study.model import Study


class Result:
    """What `run` found."""

    def __init__(self, snapshot: Snapshot, seconds: float) -> None:
        self._snapshot, self._seconds = snapshot, seconds

    def __repr__(self) -> str:
        study, state = self._snapshot.study, "settled" if self._snapshot.converged else "not settled"
        return f"<Result, {state}: queries={len(study.queries)}, statements={len(study.included)}; see to_dict()>"

    def to_dict(self) -> dict[str, Any]:
        """The data that `elicit run --json` prints."""
        return result.as_data(self._snapshot, self._seconds)


def load(path: str | os.PathLike[str]) -> Study:
    """Read a study file or a text study. Raises InputError."""
    return files.load(Path(path))


def parse(statements: str) -> Study:
    """Read a study from text in the statement language. Raises InputError."""
    return text.read(statements)


def save(study: Study, path: str | os.PathLike[str]) -> None:
    """Write a study file. Raises OSError, and then leaves any old file whole."""
    files.save(study, Path(path))


def run(
    study: Study,
    *,
    queries: Iterable[str] = (),
    seed: int = solve.SEED,
    ess: float = solve.ESS,
    max_seconds: float = solve.MAX_SECONDS,
) -> Result:
    """Sample until every query has `ess` effective draws, and weigh the conflicts. Raises InputError.

    `queries` follow the study's own.
    """
    if not isinstance(study, Study):
        raise TypeError("run() takes a Study. Make one with load(path) or parse(text).")
    asked = solve.with_queries(study, [queries] if isinstance(queries, str) else queries)
    return Result(*solve.solve(asked, int(seed), ess, max_seconds))
