"""The `elicit` command. Qt is imported only once a window is wanted, so `elicit run` works without it."""

import os
import sys
from pathlib import Path


def main() -> None:
    from elicit.cli.app import main as command

    command(open_window)


def open_window(path: Path | None) -> int:
    """Show this study, or else the example, until the window closes. Returns the exit status."""
    from . import display

    if display.is_absent():
        print(display.NO_DISPLAY, file=sys.stderr)
        return 1
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        print(display.advice(str(error)), file=sys.stderr)
        return 1
    # QtAwesome and pyqtgraph would otherwise follow these to another Qt binding.
    os.environ |= {"QT_API": "pyside6", "PYQTGRAPH_QT_LIB": "PySide6"}
    from . import application

    return application.run(path)
