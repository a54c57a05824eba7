"""`elicit questionnaire FILE -o OUT.xlsx`."""

from pathlib import Path
from typing import Annotated

import typer

from elicit.cli.options import File, opened
from elicit.cli.output import write_output
from elicit.cli.running import refusing
from elicit.errors import InputError
from elicit.language.words import plural
from elicit.questionnaire import choosing, writing
from elicit.study.names import tidy


def command(
    file: File,
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write, ending in .xlsx.")],
    expert: Annotated[str, typer.Option(help="Who it is for. What they have answered is left out.")] = "",
    questions: Annotated[int, typer.Option(help="The most questions to ask.")] = choosing.USUAL_LENGTH,
) -> None:
    """Write a study's open questions as a workbook, for an expert to fill in without Elicit."""
    with refusing():
        if output.suffix.lower() != ".xlsx":
            raise InputError("A questionnaire is an Excel workbook.", "Give such as -o questions.xlsx.")
        study = opened(file)
        chosen = choosing.chosen(study, tidy(expert), questions)
        write_output(output, writing.write(study, chosen, tidy(expert)), file)
    print(f"Wrote {plural(len(chosen), 'question')} to {output}.")
