"""The files that come with Elicit."""

import re
from importlib.resources import files
from pathlib import Path

_ROOT = Path(str(files("elicit_resources"))).resolve()
ICON = _ROOT / "icons" / "elicit.svg"
EXAMPLES = _ROOT / "examples"
_FIELDS = {
    "late-train": "Everyday",
    "screening-test": "Medicine",
    "burglary-trial": "Law",
    "shuttle-seals": "Engineering",
    "ceasefire-panel": "Forecasting",
    "salmon-river": "Ecology, large",
    "two-loans": "Finance",
    "kidney-stones": "Surgery",
    "flu-panel": "Public health",
    "medicine-dose": "Pharmacy",
    "two-mechanics": "Repairs",
    "vicious-circle": "Work",
    "paass-1-six-statements": "",
    "paass-2-one-more-expert": "",
    "paass-3-contradiction": "",
}


def examples() -> list[Path]:
    """The one for newcomers comes first."""
    return [EXAMPLES / f"{name}.elicit" for name in _FIELDS]


def is_example(path: Path) -> bool:
    return path.resolve().parent == EXAMPLES


def title(example: Path) -> str:
    return re.sub(r"^Paass (\d)", r"Paaß \1:", example.stem.replace("-", " ").capitalize())


def field(example: Path) -> str:
    return _FIELDS[example.stem]
