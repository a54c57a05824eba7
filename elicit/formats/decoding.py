"""Turn a file's bytes into text, whatever saved them."""

import codecs
import re

from elicit.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp936", "cp949", "cp950"]
_SIGNS = "±¬‘’“”„«»–—×·÷…\u00a0"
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
        encoding = _code_page(data)
        text = data.decode(encoding, "replace")
        if any(not character.isascii() and character not in _SIGNS for character in text):
            notices.append(f"The file is not UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8.")
    if re.search("[\x00-\x08]", text):
        raise InputError(*_NOT_TEXT)
    return text, notices


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= len(data) / 8 or min(even, odd) > len(data) / 16:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _code_page(data: bytes) -> str:
    """Studies are too short and too full of signs for statistics alone, so look at the words first."""
    if b"\0" in data:
        raise InputError(*_NOT_TEXT)
    if re.search(rb"[\d%\]] ?\xf1 ?[\d.]", data):  # where ± stands, as the DOS console writes it
        return "cp850"
    signs = _SIGNS.encode("cp1252")
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", data) if not word.strip(signs).isascii()]
    letters = b"".join(word.strip(signs) for word in words)
    if sum(byte > 127 for byte in letters) <= 0.6 * len(letters):  # accents within Latin words
        for page in ("cp1252", "cp1250", "mac_roman"):
            if all(c.isalpha() or c in "’°€£" for c in letters.decode(page, "replace")):
                return page
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"
