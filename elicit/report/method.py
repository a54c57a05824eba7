"""How the numbers were found, how far they can be trusted, and how to get them again."""

import math
import re
import shlex
from collections.abc import Iterator, Sequence

from elicit.analysis import result
from elicit.report.content import Block, Column, Section, Table, Text, row
from elicit.report.findings import main_findings
from elicit.report.material import Material
from elicit.report.structure import PRIORS

_HOW = (
    "Each statement is treated as a noisy measurement of chances that nobody knows, after Paaß (1990). The program "
    "draws many sets of chances at random, each in proportion to how well it fits the statements and the prior, and "
    "the histograms count these draws. The ranges hold only as far as the stated reliabilities and the prior do."
)
_CHECKS = (
    "Effective draws are how many independent draws the sample is worth. R-hat compares separate chains of draws, and "
    "is 1 when they agree. Figures are rounded to the digits that the draws support."
)
_HURRIED = "Time ran out while the causes and effects of the conflicts were being sought, so some are missing."


def warnings(material: Material) -> list[str]:
    return in_report_words(material, result.warnings(material.snapshot)) + [_HURRIED] * material.hurried


def in_report_words(material: Material, messages: Sequence[str]) -> list[str]:
    """With the statements' numbers in place of lines of a file, and the priors' names in place of keywords."""
    ids: dict[str, list[int]] = {}
    for statement in material.study.included:
        if any(statement.reference in message for message in messages):
            ids.setdefault(statement.reference, []).append(statement.id)
    words = {f"prior “{keyword}”": f"prior “{name}”" for keyword, (name, _) in PRIORS.items()}
    words |= {reference: f"Statement {material.numbered(own, 'or')}" for reference, own in ids.items()}
    pattern = re.compile("|".join(map(re.escape, words)))
    return [pattern.sub(lambda found: words[found[0]], message) for message in messages]


def method(material: Material) -> Iterator[Section]:
    facts = Table([Column("Check", 38), Column("Result", 62)], [row(*fact) for fact in _facts(material)])
    blocks: list[Block] = [Text(_HOW), facts, Text(_CHECKS, "small"), Text("Warnings", "subheading")]
    yield Section("Method and checks", [*blocks, *map(Text, warnings(material) or ["There are none."])])


def _facts(material: Material) -> Iterator[tuple[str, str]]:
    snapshot, settings = material.snapshot, material.settings
    aim = settings.ess_for(material.study)
    yield "Sampling", "Settled" if snapshot.converged else f"NOT SETTLED after {settings.max_seconds:g} seconds"
    yield "Draws", f"{snapshot.draws:,}"
    summaries = (material.summary(finding.quantity) for finding in main_findings(material))
    if varying := [summary for summary in summaries if summary and summary.defined and not summary.constant]:
        ess, rhat = min(summary.ess for summary in varying), max(summary.rhat for summary in varying)
        yield "Fewest effective draws of a finding", f"{math.floor(ess):,} (the aim is {aim:,.0f} or more)"
        yield "Highest R-hat of a finding", f"{rhat:.3f} (the aim is 1.01 or less)" if rhat < math.inf else "not known"
    yield "Seed of the random numbers", str(settings.seed)
    yield "Version", f"Elicit {settings.version}"
    options = shlex.join(["--seed", str(settings.seed), "--ess", f"{aim:.12g}", *settings.options])
    exact = snapshot.converged and snapshot.weighed and not material.hurried
    caveat = "" if exact else "\nTime ran out, so a second run will stop elsewhere and differ."
    yield "To get these numbers again", f"elicit report STUDY -o report.html {options}{caveat}"
