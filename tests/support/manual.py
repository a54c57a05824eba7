"""The README and the manual's pages, and the examples in them."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}


def blocks(page, kind):
    return re.findall(rf"(?ms)^```{kind}\n(.*?)^```", page)


def prose(page):
    """On one line, and without the blocks."""
    return " ".join(re.sub(r"(?ms)^```.*?^```", "", page).split())


def code(*texts):
    return re.findall("`(.*?)`", " ".join(texts))


def section(page, heading):
    """Up to the next heading of any level."""
    return re.search(rf"(?ms)^#+ {re.escape(heading)}\n(.*?)(?=^##+ |\Z)", page)[1]


def table(page, heading):
    """The cells of the table whose headings start so."""
    top, _, *lines = page[page.index(f"\n| {heading} |") + 1 :].split("\n\n")[0].splitlines()
    assert lines
    return [[cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in (top, *lines)]


def rows(page, heading):
    return table(page, heading)[1:]
