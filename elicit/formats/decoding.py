"""Turn a file's bytes into text, whatever saved them."""

import codecs
import re

from elicit.errors import InputError
from elicit.formats.code_pages import SIGNS, guess_code_page

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = ("This is not a text file or a study.", "Open a .elicit study, or a plain text file of statements.")


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding had to be guessed."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    notices = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            cause = "The file is damaged or cut short: it is not valid Unicode."
            raise InputError(cause, "Save it again as UTF-8, or use a backup.", line=line) from None
        if b"\0" in data:
            raise InputError(*_NOT_TEXT) from None
        encoding = guess_code_page(data)
        text = data.decode(encoding, "replace")
        if any(not character.isascii() and character not in SIGNS for character in text):
            notices.append(f"The file is not UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8.")
    if re.search("[\x00-\x08]", text):
        raise InputError(*_NOT_TEXT)
    return text.removesuffix("\x1a"), notices  # DOS ends a file so


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= len(data) / 8 or min(even, odd) > len(data) / 16:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"
