"""The text of "How to read this". Its tables of commands are read from the menus, so they cannot go stale."""

import html
from collections.abc import Iterable, Iterator

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

_READING = """
<h2>How to read this</h2>
<p>Nobody knows a probability exactly. Elicit takes each statement as a rough measurement, and works out which values
fit all the statements together.</p>
<p><b>Statements.</b> Each has a value and a reliability. “± 0.1, like 55 cases” means that the source is 90% sure to be
within 0.1, which is as good as having counted 55 cases. The more reliable a statement is, the harder it pulls. Beside
what was stated you see the reconciled value: what all the statements together make of it.</p>
<p><b>Kinds of statement.</b> “From menus…” has a form for each: a chance, a count, a range, a comparison, a yes or no,
a measurement, masses on sets of states, and a rule. A range is drawn as a band. For masses, the band runs from belief,
the mass that points to a state alone, to plausibility, all the mass that allows it. A rule, and a statement that you
tick as your own assumption, are part of the prior: they are taken as given and never flagged.</p>
<p><b>Graph.</b> Each variable shows its middle value and its 90% range. An arrow says that one variable bears on
another, and a missing one that it has no direct bearing. Arrows may run in a circle. A dashed arrow was not drawn by
you: a statement needs it. A numeric variable shows its average; select it to see its whole distribution.</p>
<p><b>Results.</b> A histogram shows how plausible each value of a probability is. A narrow one is well known; a wide
one needs more evidence. “For this case” asks what follows when some things are known, and changes no statement.
“From menus…” above the results asks for any other chance, and the round ? on a result puts it in words.</p>
<p><b>Prior.</b> This is what is taken for granted before any statement, and the status bar names it. The scales on a
result show that result under each of the three priors. Where they differ, the answer rests on assumption.</p>
<p><b>Best fit.</b> One set of numbers that can all be true together and fit the statements best, marked ▲. It shows no
uncertainty, and an edit clears it. “Before and after” shows in a table what one statement changes.</p>
<p><b>Conflicts.</b> A statement is flagged when the others make it over 10 times less plausible. A flag says that it
disagrees with the rest, not that it is the one that is wrong. Its surprise is then above 1; a surprise below 0 means
that the others support it. Its shift says how far it has had to give way. A range, a comparison, a yes or no, or
masses have no shift, and are also flagged when the others all but rule out what they say. Many flags
come in groups, by quantity or by expert. If a whole panel is too sure, “Reweigh” lowers everyone’s weight.</p>
<p><b>Investigating.</b> “Why?” on a flagged card finds the few statements that it clashes with, and says whether the
laws of probability forbid them or only a missing link does. “What if” compares the results with and without a statement
or an expert, and changes nothing until you apply it. The two small buttons at the foot of a result find the statements
that move it most, and the questions that would narrow it most. The hatching behind a histogram lies outside its logical
bounds: the lowest and highest values that the stated ranges allow.</p>
<p><b>Blunders.</b> A wrong statement that claims to be sure drags the results towards itself. “Set blunders aside”,
under the statements, allows that any of them may be a slip: one that clashes with the rest then loses its pull, and its
card shows the chance that it is a blunder. Two humps in a histogram mean that it is open who has blundered.</p>
<p><b>Experts.</b> Every source is an expert. The Experts menu weighs or mutes them, and groups those who share their
information, so that it does not count twice. The panel view sets their ranges side by side, and an interview asks one
of them plain questions. “Hide names” shows aliases, for a group discussion.</p>
<p><b>Settling.</b> The results come from random draws, which start again after each edit. Once the status bar says
“Settled”, more draws would hardly change them. The sampler eases the statements in: β (beta) is how much they count,
from 0, not at all, to 1, their full weight. It goes higher only for the best fit.</p>
<p>The Help menu also has a ten-minute tutorial, and the manual.</p>
"""
_GESTURES = {
    "In the graph": {
        "Double-click": "On the background, add a variable; on a name, rename it",
        "Drag a variable’s small arrow": "Link it to another variable",
        "Shift+click, or drag a box": "Select several",
        "Wheel; middle button": "Zoom; pan",
        "Tab; Space": "Select the next variable or link; keep it selected",
        "Arrows": "Move what is selected, or else the view; with Shift, in long steps",
        "Ctrl+arrows": "Pan",
        "L, the arrows, Enter": "Link the selected variable to another",
        "Ctrl+Tab": "Leave the graph",
    },
    "In the statements": {
        "Tab; Ctrl+Space": "While typing, complete a name; list what can come next",
        "Up, Down": "Go from statement to statement",
        "Space; Enter; Del": "Leave the statement out; change it; delete it",
        "Right, Left": "In a compact list, unfold and fold a statement",
        "Left, Right on a slider": "Move it",
    },
    "In the experts’ table": {"Space; Enter": "Mute the expert; change the name, weight or doubt"},
    "In the conflicts": {
        "Return; L": "Show the statement; leave it out",
        "W; I": "Why does it clash? What if it were left out?",
        "Right, Left": "Open and close a group of flags",
        "R": "On the advice to reweigh, take it",
    },
    "In a lesson": {"Arrows; Enter": "Choose an answer; give it", "Enter on Hint": "Go to the control that you need"},
    "In an interview": {"1 to 5; Enter": "On the slider, say how sure you are; go on"},
}


def page(bar: QMenuBar) -> str:
    # In older versions of PySide, a menu that comes from `action.menu()` is lost with the action's wrapper.
    menus = [menu for menu in bar.findChildren(QMenu) if menu.menuAction() in bar.actions()]
    sections = [(title, list(rows.items())) for title, rows in _GESTURES.items()]
    sections += [(f"{menu.menuAction().iconText()} menu", list(_keys(menu))) for menu in menus]
    rows = "".join(_section(title, rows) for title, rows in sections)
    note = "<p>The single keys of the Graph menu work after a click on the graph.</p>"
    return f"{_READING}<h2>Mouse and keys</h2>{note}<table cellspacing=0 cellpadding=2>{rows}</table>"


def _keys(menu: QMenu) -> Iterator[tuple[str, str]]:
    for action in menu.actions():
        if key := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            yield key, action.iconText().partition(":")[0].removesuffix("…")


def _section(title: str, rows: Iterable[tuple[str, str]]) -> str:
    cells = (f"<tr><td width=180>{html.escape(key)}</td><td>{html.escape(does)}</td></tr>" for key, does in rows)
    return f"<tr><td colspan=2 style='padding-top: 10px'><b>{title}</b></td></tr>{''.join(cells)}"
