"""The command line of `elicit [FILE]`, and the way to each subcommand's."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

import elicit

OpenWindow = Callable[[Path | None], int]


def run_subcommand(name: str, arguments: list[str], start_pdf: Callable[[], object] | None) -> None:
    command = import_module(f"elicit.cli.{name.replace('-', '_')}").command
    _app(command)(arguments, prog_name=f"elicit {name}", obj=start_pdf)


def run_window(arguments: list[str], open_window: OpenWindow | None) -> None:
    _app(_window_command(open_window))(arguments, prog_name="elicit")


def _app(command: Callable[..., None]) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.command(context_settings={"help_option_names": ["-h", "--help"]})(command)
    return app


def _window_command(open_window: OpenWindow | None) -> Callable[..., None]:
    def window(
        file: Annotated[Path | None, typer.Argument(help="A study or a lesson to open.")] = None,
        version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
    ) -> None:
        """Open the window. For results without one, see “elicit run --help”.

        The other subcommands are why, bounds, what-if, tornado, ask, panel, report, export, questionnaire, merge and
        generate.
        """
        if version:
            print(f"Elicit {elicit.__version__}")
        elif open_window is None:
            raise typer.BadParameter("Start the window with the command “elicit”, or use “run FILE”.")
        else:
            raise typer.Exit(open_window(file))

    return window
