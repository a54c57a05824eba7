"""Real people's judgments (Zhu, Sanborn and Chater, 2020) as text statements. The data lie outside the project."""

import csv
from pathlib import Path

import pytest

DATA = Path(__file__).parents[3] / "shared/data/weather-judgments.csv"
needs_weather = pytest.mark.skipif(not DATA.exists(), reason="the weather judgments are not beside this checkout")


def weather_text(people=59):
    """The first so many people, each with 20 probabilities that they gave three times."""
    with DATA.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    chosen = list(dict.fromkeys(row["expert"] for row in rows))[:people]
    lines = ("{expert}: {statement} = {value}%  # {note}\n".format(**row) for row in rows if row["expert"] in chosen)
    return "".join(lines)
