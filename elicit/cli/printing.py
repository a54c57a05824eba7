"""Tables and lines for a terminal, in which users' text stays text."""

from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text


def make_console() -> Console:
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 200
    return console


def make_table(words: list[str], numbers: list[str]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in words:
        table.add_column(heading, overflow="fold")
    for heading in numbers:
        table.add_column(heading, justify="right", overflow="fold")
    return table


def plain(text: str) -> Text:
    """A name cannot hold markup, or a control code for the terminal."""
    return Text(
        "".join(character if character >= " " and not "\x7f" <= character <= "\x9f" else " " for character in text)
    )


def print_lines(console: Console, lines: Iterable[str], warnings: Iterable[str] = ()) -> None:
    for line in lines:
        console.print(plain(line), soft_wrap=True)
    for warning in warnings:
        console.print(plain(f"Warning: {warning}"), style="yellow", soft_wrap=True)
