"""The `elicit` command. Qt is imported only for a window or a PDF, so `elicit run` works without it."""

import gc
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from elicit.report.compose import Render


def main() -> None:
    from elicit.cli import haste
    from elicit.cli.app import main as command

    haste.prepare()
    command(open_window, start_pdf)


def open_window(path: Path | None) -> int:
    """Show this study, or else the start page, until the window closes. Returns the exit status."""
    from .process import display, tuning

    if display.is_absent():
        print(display.NO_DISPLAY, file=sys.stderr)
        return 1
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        print(display.advice(str(error)), file=sys.stderr)
        return 1
    tuning.tune()
    gc.disable()  # imports make little garbage, and then the window collects its own
    # QtAwesome and pyqtgraph would otherwise follow these to another Qt binding.
    os.environ |= {"QT_API": "pyside6", "PYQTGRAPH_QT_LIB": "PySide6"}
    from .sampling import compiling

    compiling.begin()
    from .process import application

    return application.run(path)


def start_pdf() -> "Render":
    """For a process that has no window. Raises InputError if Qt cannot draw here."""
    from elicit.errors import InputError

    try:
        from .report import pdf
    except ImportError as error:
        fix = "Install Qt’s system libraries, which “elicit” alone lists, or write the report as .html."
        raise InputError(f"A PDF needs Qt, which did not load: {error}.", fix) from None
    pdf.start_without_window()
    return pdf.as_pdf
