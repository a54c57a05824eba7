"""The parts of the JSON that several subcommands print. Their keys are released, and stay as they are."""

import json
import math
from collections.abc import Iterable
from typing import Any

from elicit.analysis.summary import Summary
from elicit.investigation.bounds import Bounds
from elicit.study.model import Statement
from elicit.study.values import finite


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def statement_data(statement: Statement) -> dict[str, Any]:
    return {"line": statement.line, "expert": statement.source or None, "text": statement.full_text}


def links_data(links: Iterable[tuple[str, str]]) -> list[dict[str, str]]:
    return [{"parent": parent, "child": child} for parent, child in links]


def summary_data(summary: Summary) -> dict[str, Any]:
    figures = {"mean": summary.mean, "sd": summary.sd, "ess": math.floor(summary.ess)}
    known = {key: value if summary.defined else None for key, value in figures.items()}
    return {**known, "percentiles": summary.percentile_data()}


def bounds_data(bounds: Bounds) -> dict[str, Any]:
    low, high = map(finite, bounds.span or (math.nan, math.nan))
    return {"low": low, "high": high, "outer": bounds.outer, "remark": bounds.remark or None}
