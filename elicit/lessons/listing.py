"""What a list of lessons shows. It costs far less than reading them."""

from dataclasses import dataclass
from pathlib import Path

from elicit.errors import blaming
from elicit.lessons.recognising import SUFFIX
from elicit.lessons.table import read_table


@dataclass(frozen=True)
class Listing:
    title: str
    summary: str
    path: Path


def lessons_in(folder: Path) -> list[Listing]:
    """In the order of their files' names. Raises InputError."""
    return [_listing(path) for path in sorted(folder.glob(f"*{SUFFIX}"))]


def _listing(path: Path) -> Listing:
    with blaming(path):
        table = read_table(path)
        return Listing(table.words("title"), table.words("summary", optional=True), path)
