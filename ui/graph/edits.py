"""The edits that the canvas makes. Each is one step to undo, and says whatever else came of it."""

from collections.abc import Sequence

from elicit import editing
from elicit.language.words import listing, plural
from elicit.layout.arrangement import arrange
from elicit.study.links import all_links, implied_links
from elicit.study.model import Link, Point, Study

from ..document import Document, Selection
from .parts import label, parts_of
from .scene import GraphScene


def add_variable(scene: GraphScene, name: str, position: Point, ends: tuple[float, float] | None = None) -> None:
    """With `ends` it is numeric."""
    study = editing.add_variable(scene.placed_study(), name, position, range=ends)
    name = study.variables[-1].name
    scene.document.edit_and_select(f"Add {name}", study, Selection((name,)))
    if not ends:
        scene.document.message.emit("It is true or false. Right-click it to give it other states, or make it a number.")


def rename(scene: GraphScene, old: str, new: str) -> None:
    document, case = scene.document, scene.document.case
    study = editing.rename_variable(scene.placed_study(), old, new)
    new = study.variable(new).name
    if new != old:
        document.edit_and_select(f"Rename {old}", study, Selection((new,)))
        document.set_case({new if name == old else name: state for name, state in case.items()})


def set_states(document: Document, name: str, states: Sequence[tuple[str | None, str]]) -> None:
    case = dict(document.case)
    document.edit(f"Change the states of {name}", editing.set_states(document.study, name, states))
    renamed = dict(zip((old for old, _ in states), document.study.states[name], strict=True))
    if name in case and case[name] in renamed:
        document.set_case(case | {name: renamed[case[name]]})


def set_range(document: Document, name: str, ends: tuple[float, float]) -> None:
    document.edit(f"Change the range of {name}", editing.set_range(document.study, name, ends))


def shifted(scene: GraphScene, starts: dict[str, Point], dx: float, dy: float) -> Study:
    positions = {name: (float(round(x + dx)), float(round(y + dy))) for name, (x, y) in starts.items()}
    return editing.move_variables(scene.placed_study(), positions)


def move_label(names: Sequence[str]) -> str:
    return f"Move {names[0] if len(names) == 1 else plural(len(names), 'variable')}"


def nudge(scene: GraphScene, dx: float, dy: float) -> None:
    """A run of key presses on the same variables is one step."""
    names = scene.document.selection.variables
    study = shifted(scene, {name: scene.boxes[name][:2] for name in names}, dx, dy)
    scene.document.edit(move_label(names), study, gesture=("nudge", names))


def lay_out(scene: GraphScene) -> None:
    study = scene.document.study
    positions = arrange({v.name: scene.nodes[v.name].size for v in study.variables}, all_links(study))
    if positions != {name: box[:2] for name, box in scene.boxes.items()}:
        scene.document.edit("Arrange the graph", editing.move_variables(study, positions))


def draw_link(document: Document, link: Link) -> None:
    if link in document.study.links:
        document.message.emit(f"{label(link)} is already drawn.")
    document.edit(f"Link {label(link)}", editing.add_links(document.study, [link]))


def draw_selected(document: Document, reverse: bool) -> None:
    """Make the selected links drawn ones, in their own direction or the other."""
    old = document.selection.links
    new = tuple(link.reversed() for link in old) if reverse else old
    study = editing.remove(document.study, links=old) if reverse else document.study
    what = label(new[0]) if len(new) == 1 else plural(len(new), "link")
    document.edit_and_select(f"Draw {what}", editing.add_links(study, new), Selection(links=new))


def delete_selected(document: Document) -> None:
    before, selection = document.study, document.selection
    parts = parts_of(selection)
    after = editing.remove(before, selection.variables, selection.links)
    document.edit(f"Delete {label(parts[0]) if len(parts) == 1 else 'the selection'}", after)
    staying = [link for link in implied_links(after) if link in selection.links or link.reversed() in selection.links]
    if remark := " ".join(filter(None, [_losses(before, after, selection.variables), _why_staying(staying)])):
        document.message.emit(remark)


def _losses(before: Study, after: Study, names: Sequence[str]) -> str:
    statements, queries = len(before.statements) - len(after.statements), len(before.queries) - len(after.queries)
    lost = [plural(statements, "statement")] if statements else []
    lost += [f"{queries} pinned {'query' if queries == 1 else 'queries'}"] if queries else []
    if not lost:
        return ""
    deleted = listing(names) if len(names) <= 3 else plural(len(names), "variable")
    return f"Deleted {deleted}, with {listing(lost)}. Undo brings them back."


def _why_staying(links: Sequence[Link]) -> str:
    if not links:
        return ""
    subject = f"{label(links[0])} stays, dashed, because statements imply it"
    if len(links) > 1:
        subject = f"{len(links)} links stay, dashed, because statements imply them"
    return f"{subject}. Delete or leave out those statements, or choose “Use drawn links only”."
