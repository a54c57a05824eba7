"""`elicit merge STUDY FILE… -o OUT`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from elicit.cli.inputs import explaining_lesson
from elicit.cli.options import Cases, File, Scale
from elicit.cli.output import check_output, write_output
from elicit.cli.running import refusing
from elicit.errors import InputError
from elicit.formats import files
from elicit.imports import loading


def command(
    file: File,
    others: Annotated[list[Path], typer.Argument(help="Spreadsheets, and questionnaires that have come back.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The study file to write. It may be the first.")],
    cases: Cases = None,
    scale: Scale = None,
) -> None:
    """Add judgments to a study. What it has already is not added again."""
    with refusing():
        if output.suffix.lower() != files.SUFFIX:
            raise InputError(f"The merged study is a {files.SUFFIX} file.", f"Give such as -o merged{files.SUFFIX}.")
        for other in others:
            check_output(output, other)
        with explaining_lesson(file):
            study, told = loading.load(file, cases, scale, alone=False), []
        for other in others:
            with explaining_lesson(other):
                merged = loading.merge(study, other, cases, scale)
            study = merged.study
            told.append((other, merged))
        write_output(output, files.encoded(study), others[0])
    for notice in study.notices:
        print(f"Warning: {file}: {notice}", file=sys.stderr)
    for other, merged in told:
        print(f"{other}: {merged.summary}")
        for notice in merged.notices:
            print(f"Warning: {other}: {notice}", file=sys.stderr)
