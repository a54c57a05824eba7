"""Tell what a file holds by its content. Its suffix only decides whose complaint is shown.

A study opens without the readers of spreadsheets, which are slow to import.
"""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from elicit.errors import InputError, blaming
from elicit.formats import files
from elicit.formats.networks import kinds
from elicit.formats.sheets import workbooks
from elicit.study.model import Study

if TYPE_CHECKING:
    from elicit.imports.spreadsheets import Spreadsheet
    from elicit.questionnaire.copies import Copy

TABLE_SUFFIXES = (".csv", ".tsv", ".tab")


class Network(NamedTuple):
    data: bytes


Arrival: TypeAlias = "Study | Network | Spreadsheet | Copy"


def arrival(path: Path) -> Arrival:
    with blaming(path):
        data = files.content(path)
        if workbooks.is_workbook(data):
            from elicit.imports.spreadsheets import among

            return among(workbooks.read(data))
        if kinds.is_network(data, path):
            return Network(data)
        try:
            return files.parse(data, path)
        except InputError:
            from elicit.imports.spreadsheets import table_in

            if table := table_in(data, path.suffix.lower() in TABLE_SUFFIXES):
                return table
            raise
