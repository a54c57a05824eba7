"""The files that come with Elicit."""

import re
from importlib.resources import files
from pathlib import Path

_ROOT = Path(str(files("elicit_resources"))).resolve()
ICON = _ROOT / "icons" / "elicit.svg"
EXAMPLES = _ROOT / "examples"
_FIRST = "late-train"


def examples() -> list[Path]:
    """The one for newcomers comes first."""
    return sorted(EXAMPLES.glob("*.elicit"), key=lambda path: (path.stem != _FIRST, path.stem))


def is_example(path: Path) -> bool:
    return path.resolve().parent == EXAMPLES


def title(example: Path) -> str:
    return re.sub(r"^Paass (\d)", r"Paaß \1:", example.stem.replace("-", " ").capitalize())
