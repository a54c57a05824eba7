"""Where the command begins: it opens the window, or hands its arguments on."""

import io
import os
import sys
from collections.abc import Callable
from pathlib import Path

SUBCOMMANDS = (
    "run",
    "why",
    "bounds",
    "what-if",
    "tornado",
    "ask",
    "panel",
    "report",
    "export",
    "questionnaire",
    "merge",
    "generate",
)
"""Each is the function `command` in the module of that name. A file of such a name is opened, unless it is “run”."""


def main(
    open_window: Callable[[Path | None], int] | None = None, start_pdf: Callable[[], object] | None = None
) -> None:
    """The window, and what gives `elicit report` its PDF writer, are handed in: the core knows nothing of Qt."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:]
    name = arguments[0] if arguments else ""
    if open_window and (not arguments or (len(arguments) == 1 and _is_plainly_a_file(name))):
        try:  # there is nothing to parse, so the window need not wait for Typer
            sys.exit(open_window(Path(name) if name else None))
        except KeyboardInterrupt:
            sys.exit(130)
    from elicit.cli import parsing

    if name == "run" or (name in SUBCOMMANDS and not Path(name).is_file()):
        parsing.run_subcommand(name, arguments[1:], start_pdf)
    else:
        parsing.run_window(arguments, open_window)


def _is_plainly_a_file(argument: str) -> bool:
    return argument != "run" and argument[:1] != "-" and os.access(argument, os.R_OK) and Path(argument).is_file()
