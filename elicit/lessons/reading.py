"""Read a lesson's file. Each step is checked against the study as the steps before it leave it."""

from dataclasses import replace
from pathlib import Path

from elicit.errors import InputError, blaming
from elicit.formats import files, text
from elicit.lessons.figures import read_template, refuse_figures
from elicit.lessons.model import PANELS, Lesson, Step
from elicit.lessons.prediction_reading import read_prediction
from elicit.lessons.predictions import Chance
from elicit.lessons.table import Table, read_table, within
from elicit.lessons.task_reading import TASKS, read_task
from elicit.study.model import Study

FORMAT = 1
_LESSON_KEYS = ("format", "title", "summary", "study", "study_file", "step")
_STEP_KEYS = ("say", "show", "predict", "choices", "right", "do", *TASKS, "explain")


def read_lesson(path: Path) -> Lesson:
    """Raises InputError."""
    with blaming(path):
        table = read_table(path)
        _check_format(table)
        table.allow(_LESSON_KEYS)
        title, summary = table.words("title"), table.words("summary", optional=True)
        return Lesson(title, summary, path, _steps(table, _study(table, path.parent)))


def _check_format(table: Table) -> None:
    version = table.entries.get("format")
    if type(version) is not int or version < 1:
        raise InputError("The file does not give the format of a lesson.", f"Begin it with the line: format = {FORMAT}")
    if version > FORMAT:
        raise InputError(f"This lesson has format {version}, and this Elicit reads format {FORMAT}.", "Update Elicit.")


def _study(table: Table, folder: Path) -> Study:
    if ("study" in table) == ("study_file" in table):
        raise InputError("A lesson needs one study.", "Give either “study” or “study_file”, above the first step.")
    if "study" in table:
        lines = table.lines("study")
        with within("The study"):
            return text.read(lines)
    name = table.lines("study_file").strip()
    if Path(name).name != name or "\\" in name or not name.isprintable():
        raise InputError(f"“{name}” is not the name of a file beside the lesson.", "Keep the two in one folder.")
    with within(f"The study “{name}”"):
        return files.load(folder / name)


def _steps(table: Table, study: Study) -> tuple[Step, ...]:
    entries = table.entries.get("step")
    if not (entries and isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)):
        raise InputError("The lesson has no steps.", "Begin each step with the line [[step]], in double brackets.")
    steps: list[Step] = []
    for number, entry in enumerate(entries, 1):
        with within(f"Step {number}"):
            steps.append(_step(Table(entry), steps[-1].after if steps else study))
    return tuple(steps)


def _step(table: Table, study: Study) -> Step:
    table.allow(_STEP_KEYS)
    step = _with_task(Step(study, table.paragraphs("say"), ()), table)
    for key, words in (("say", step.say), ("do", step.do)):
        with within(f"in “{key}”"):
            refuse_figures(words, step.after)
    explain = table.paragraphs("explain", optional=True)
    with within("in “explain”"):
        template = read_template(explain, step.after)
    step = replace(step, explain=template, prediction=read_prediction(table, step.after), show=_panel(table))
    return _with_subject_on_top(step)


def _with_subject_on_top(step: Step) -> Step:
    """A projector has room for one histogram, so of the pinned ones that which the step is about goes first."""
    predicted = [step.prediction.figure.quantity] if isinstance(step.prediction, Chance) else []
    pinned = {query.quantity for query in step.before.queries}
    subject = next((quantity for quantity in (*predicted, *step.quantities) if quantity in pinned), None)
    queries = sorted(step.before.queries, key=lambda query: query.quantity != subject)
    return replace(step, before=replace(step.before, queries=tuple(queries)))


def _panel(table: Table) -> str:
    name = table.words("show", optional=True)
    if name and name.lower() not in PANELS:
        raise InputError(f"“show” names a panel, and “{name}” is none.", f"Give one of: {', '.join(PANELS)}.")
    return name.lower()


def _with_task(step: Step, table: Table) -> Step:
    match [key for key in TASKS if key in table]:
        case [key]:
            line, do = table.words(key), table.words("do")
            with within(f"in “{key}”"):
                task, before = read_task(key, line, step.before)
            return replace(step, before=before, task=task, do=do)
        case [first, second, *_]:
            raise InputError(f"“{first}” and “{second}” are two tasks.", "Give each a [[step]] of its own.")
    if "do" in table:
        fix = f"Add one of: {', '.join(TASKS)}. Or, if there is nothing to check, put the words into “say”."
        raise InputError("“do” needs a task, by which Elicit can tell that it is done.", fix)
    return step
