"""Open or merge a file with no questions, as the command and the API do."""

from dataclasses import replace
from pathlib import Path

from elicit.editing import merging
from elicit.editing.merging import Merged
from elicit.errors import InputError, blaming
from elicit.evidence.reliability import MOST_CASES
from elicit.formats.networks import kinds
from elicit.formats.sheets.guessing import guess
from elicit.formats.sheets.reading import Reading
from elicit.formats.sheets.scales import SCALES
from elicit.imports.arrivals import Network, arrival
from elicit.imports.spreadsheets import Spreadsheet
from elicit.language.words import listing
from elicit.questionnaire import merging as questionnaires
from elicit.questionnaire.copies import Copy
from elicit.study.model import Study

_UNUSED_CASES = "--cases changes nothing here: in a study, a statement without a reliability has the default one."
_UNUSED_SCALE = "--scale changes nothing here: it is for spreadsheets."


def load(path: Path, cases: float | None = None, scale: int | None = None, alone: bool = True) -> Study:
    """If the file is not `alone`, options that it has no use for may be meant for the others."""
    _check(cases, scale)
    unused = [_UNUSED_SCALE] * (scale is not None)
    with blaming(path):
        match found := arrival(path):
            case Spreadsheet():
                return _extended(Study(), found, cases, scale)
            case Copy():
                return questionnaires.study_of(replace(found, scale=scale), cases)
            case Network(data):
                study = kinds.read(data, path, cases)
            case Study():
                study, unused = found, [_UNUSED_CASES] * (cases is not None) + unused
    return replace(study, notices=(*study.notices, *unused * alone))


def merge(study: Study, path: Path, cases: float | None = None, scale: int | None = None) -> Merged:
    _check(cases, scale)
    with blaming(path):
        match found := arrival(path):
            case Spreadsheet():
                return merging.merged(study, _extended(study, found, cases, scale))
            case Copy():
                return questionnaires.merged(study, replace(found, scale=scale), cases)
        raise unmergeable()


def unmergeable() -> InputError:
    cause = "This is a study or a network, and only spreadsheets and questionnaires can be merged."
    return InputError(cause, "Open it by itself, and merge the judgments into it.")


def _extended(base: Study, spreadsheet: Spreadsheet, cases: float | None, scale: int | None) -> Study:
    sheet, notices = spreadsheet.sheets[0], list(spreadsheet.notices)
    layout = guess(sheet)
    layout = replace(layout, columns=tuple(replace(column, scale=scale) for column in layout.columns))
    study = Reading(sheet, layout).study(base, cases)
    if spreadsheet.rivals:
        others = listing([f"“{name}”" for name in spreadsheet.rivals])
        notices.append(f"Only the sheet “{sheet.name}” was read, and not {others}. The window lets you choose.")
    return replace(study, notices=(*notices, *study.notices))


def _check(cases: float | None, scale: int | None) -> None:
    if cases is not None and not 0 <= cases <= MOST_CASES:
        cause = f"--cases must be 0 or more, and at most {MOST_CASES:.0e}, not {cases}."
        raise InputError(cause, "Give a count such as --cases 50.")
    if scale is not None and scale not in SCALES:
        raise InputError(f"--scale must be 1 or 100, not {scale}.", "Give 100 if 70 means 70%.")
