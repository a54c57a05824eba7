"""Read a lesson's file. Each step is checked against the study as the steps before it leave it."""

from dataclasses import replace
from pathlib import Path

from elicit.errors import InputError, blaming
from elicit.formats import files, text
from elicit.lessons.figures import Estimate, read_figure, read_template
from elicit.lessons.model import Lesson, Step
from elicit.lessons.predictions import Chance, Choice, Prediction
from elicit.lessons.table import Table, read_table, within
from elicit.lessons.task_reading import TASKS, read_task
from elicit.study.expressions import Probability, is_comparison
from elicit.study.model import Study

FORMAT = 1
_LESSON_KEYS = ("format", "title", "summary", "study", "study_file", "step")
_STEP_KEYS = ("say", "predict", "choices", "do", *TASKS, "explain")
_MOST_CHOICES = 6


def read_lesson(path: Path) -> Lesson:
    """Raises InputError."""
    with blaming(path):
        table = read_table(path)
        _check_format(table)
        table.allow(_LESSON_KEYS)
        return Lesson(table.words("title"), table.words("summary"), path, _steps(table, _study(table, path.parent)))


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
    step = _with_task(Step(study, table.words("say"), ()), table)
    explain = table.words("explain")
    with within("in “explain”"):
        template = read_template(explain, step.after)
    return replace(step, explain=template, prediction=_prediction(table, step.after))


def _with_task(step: Step, table: Table) -> Step:
    match [key for key in TASKS if key in table]:
        case [key]:
            line, do = table.words(key), table.words("do")
            with within(f"in “{key}”"):
                task, before = read_task(key, line, step.before)
            return replace(step, before=before, task=task, do=do)
        case [first, second, *_]:
            raise InputError(f"“{first}” and “{second}” are two tasks.", "Give each a [[step]] of its own.")
    for key in ("predict", "choices", "do"):
        if key in table:
            raise InputError(f"“{key}” needs a task in the same step.", f"Add one of: {', '.join(TASKS)}.")
    return step


def _prediction(table: Table, study: Study) -> Prediction | None:
    if "predict" in table and "choices" in table:
        raise InputError("“predict” and “choices” are two predictions.", "Keep one of them.")
    if "choices" in table:
        with within("in “choices”"):
            return _choice(table.entries["choices"], study)
    if "predict" not in table:
        return None
    line = table.words("predict")
    with within("in “predict”"):
        match figure := read_figure(line, study):
            case Estimate(quantity, "") if isinstance(quantity, Probability) or is_comparison(quantity):
                return Chance(figure)
        raise InputError(f"“{line}” is not a probability or a comparison.", "For anything else, use “choices”.")


def _choice(pairs: object, study: Study) -> Choice:
    if not (isinstance(pairs, list) and 2 <= len(pairs) <= _MOST_CHOICES and all(map(_is_pair, pairs))):
        fix = 'Write: choices = [["Rain", "P(Rain)"], ["No rain", "P(not Rain)"]]'
        raise InputError(f"There have to be 2 to {_MOST_CHOICES} pairs, each of an answer and its figure.", fix)
    figures = tuple(read_figure(line, study) for _, line in pairs)
    if any(isinstance(figure, Estimate) and figure.aspect == "range" for figure in figures):
        raise InputError("A range is two numbers, so it cannot be the largest.", "Use “width”.")
    if len(set(figures)) < len(figures):
        raise InputError("Two answers have the same figure.", "Give each its own: the largest marks the right answer.")
    return Choice(tuple(" ".join(answer.split()) for answer, _ in pairs), figures)


def _is_pair(pair: object) -> bool:
    return isinstance(pair, list) and len(pair) == 2 and all(isinstance(part, str) and part.strip() for part in pair)
