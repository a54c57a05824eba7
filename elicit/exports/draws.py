"""The raw draws of the queries and the variables."""

from dataclasses import dataclass, replace

from elicit.analysis import result
from elicit.analysis.summary import summarise
from elicit.editing import marginal_queries
from elicit.exports.exported import NOT_SETTLED, Setup
from elicit.exports.sampling import provenance, sampled_in_time
from elicit.investigation.jobs import Job
from elicit.study.expressions import Quantity
from elicit.study.model import Study
from elicit.study.values import Floats


@dataclass(frozen=True)
class Draws:
    """Each series is shaped (chains, draws), and is NaN where it is undefined. All are read in the same draws."""

    series: dict[str, Floats]
    about: dict[str, str]
    warnings: tuple[str, ...]
    settled: bool


def draws_of(study: Study, setup: Setup) -> Job[Draws]:
    texts: dict[Quantity, str] = {}
    for query in (*study.queries, *marginal_queries(study)):
        texts.setdefault(query.quantity, query.text)
    run = yield from sampled_in_time(study, setup, texts)
    values = yield from run.read(texts)
    snapshot = run.snapshot(last=True)
    warnings = [] if snapshot.converged else [NOT_SETTLED]
    warnings += result.warnings(replace(snapshot, verdicts={}, weighed=True))
    if any(values[quantity].size < snapshot.summaries[quantity].draws for quantity in texts):
        warnings += yield from _shortfall(values, setup)
    series = {text: values[quantity].T for quantity, text in texts.items()}
    return Draws(series, provenance(snapshot, setup), tuple(warnings), snapshot.converged)


def _shortfall(values: dict[Quantity, Floats], setup: Setup) -> Job[list[str]]:
    """A run on a large study keeps only some of its draws whole."""
    least = setup.ess
    for series in values.values():
        if (summary := summarise(series)).defined and not summary.constant:
            least = min(least, summary.ess)
        yield None
    words = (
        f"The study is too large to keep every draw. Those in the file are worth {least:,.0f} effective draws or more."
    )
    return [words] if least < setup.ess else []
