"""What the panel says to someone who does not know yet what to do."""

import re

from .filtering import BLUNDERS, FLAGGED, Filter

ENTRY_TIP = """Type a line and press Enter. Tab completes a name; Ctrl+Space lists what can come next.

Clinic: P(Late | Weather = snow) = 0.8 ± 0.1
P(Late) = 35 of 50
P(Weather) = [0.6, 0.3, 0.1] n=30
P(Late) in [0.2, 0.3] sure 90%
P(Late) > P(Strike) sure 80%
P(Late) >= 0.5 says no 0.9/0.2
E(Delay | Strike) = 25 ± 5
P(Late | Strike) / P(Late) = 3 within x2
mass Weather {sun}: 0.3, {rain, snow}: 0.7 n=20
always Strike implies Late
assume P(Strike) = 0.05
? P(Weather = snow | Late)
link Weather -> Late
variable Weather: sun, rain, snow
variable Delay: 0 .. 120
prior open
P(Late) = 0.9 ± 0.05 doubt 20%
doubt 5%
expert Clinic weight 0.5
group Team: Clinic, Lab correlation 0.6"""
ASSUMPTION = "This is my own assumption: never flag it"
ASSUMING = "An assumption is part of the prior. It is taken as given, and never flagged as a conflict."
PANEL_HINTS = {
    "expert": "Keep typing, as in: expert Clinic weight 0.5. It may also end in “muted”, or “doubt 10%”.",
    "group": "Keep typing, as in: group Team: Clinic, Lab correlation 0.6. A correlation lies between 0 and 1.",
    "doubt": "Keep typing, as in: doubt 5%. That is the chance that any one statement is a blunder.",
}
_NOTATION = re.compile(
    r"[(（=<>|{\n]|^\s*(variable|links?|prior|expert|group|doubt)\s|(^|:)\s*(assume\s+)?(always|mass(es)?)\s",
    re.IGNORECASE,
)
_NO_STATEMENTS = """No statements yet.

Press “From menus…” to say how likely something is, and how sure you are.

Or type a line above, such as
P(Rain) = 0.3 ± 0.1"""
_NONE_SELECTED = "No statement is about this yet.\n\nPress “From menus…” to make one."


def is_prose(text: str) -> bool:
    """Several words that begin no line of the language, and hold none of its signs."""
    return len(text.split()) > 2 and not _NOTATION.search(text)


def why_empty(filter: Filter, statements: int, checked: bool, doubted: bool) -> str:
    if not statements:
        return _NO_STATEMENTS
    if filter.standing == BLUNDERS and not doubted:
        return "No statement is doubted.\n\nSwitch on “Set blunders aside”, below."
    if filter.standing in (FLAGGED, BLUNDERS) and not checked:
        return "The statements have not been checked for conflicts yet."
    return "No statement matches." if filter.narrowed else _NONE_SELECTED
