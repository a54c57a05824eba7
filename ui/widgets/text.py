"""Users' text, made fit for the place where Qt shows it."""

import html
import re


def plain_tooltip(text: str) -> str:
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def without_mnemonics(text: str) -> str:
    """For buttons, menus and tabs, which underline the letter after an ampersand."""
    return text.replace("&", "&&")


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def breakable(text: str) -> str:
    """Qt wraps only between words, and would cut off a very long name."""
    return re.sub(r"\S{24}(?=\S)", "\\g<0>\u200b", text)
