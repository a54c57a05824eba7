"""Guess the legacy code page of a file that is not Unicode.

Studies are too short and too full of signs for statistics alone. So each page is first judged by how odd the text
looks in it, and statistics only break ties.
"""

import codecs
import locale
import re
import unicodedata
from contextlib import suppress
from itertools import pairwise

SIGNS = "±¬‘’“”„«»–—×·÷…½¼¾°€£\u00a0\u3000→≥≤≠∧∨∩∪（）「」，、。：？＝％"
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
_ALPHABETS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874")
_COMMON_CHARACTERS = {"cp932": b"\x81\x98", "gbk": b"\xa1\xd7", "cp949": b"\xa1\xc8", "cp950": b"\xa1\xc6"}
"""For each two-byte page, the range of lead bytes of its everyday characters."""
_PAGES = (*_LATIN, *_ALPHABETS, *_COMMON_CHARACTERS, "cp850", "mac-roman")  # the likelier first
_SAMPLE = 20_000


def guess_code_page(data: bytes) -> str:
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    scores = {page: _oddness(sample, page) for page in _PAGES}
    best = [page for page, score in scores.items() if score == min(scores.values())]
    if (own := codecs.lookup(locale.getencoding()).name) in best:
        return own
    return best[0] if len(best) == 1 or best[0] in _LATIN else _most_like_a_language(sample, best)


def _oddness(sample: bytes, page: str) -> int:
    text = sample.decode(page, "replace")
    characters = sum(_is_odd(character, page) for character in text if not character.isascii())
    neighbours = sum(_clash(a, b) for a, b in pairwise(text) if (a + b).isalpha() and not (a + b).isascii())
    accents = len(re.findall(r"[À-ž]{3}", text))
    margins = len(re.findall(r"[\d%\]]\s*±", text))
    return characters + neighbours + accents + 3 * (text.count("\ufffd") - margins)


def _is_odd(character: str, page: str) -> bool:
    if character in SIGNS:
        return False
    if page in _COMMON_CHARACTERS:
        first, last = _COMMON_CHARACTERS[page]
        with suppress(UnicodeEncodeError, ValueError):
            lead, trail = character.encode(page)
            return not (first <= lead <= last and character.isalpha() and (trail >= 0xA1 or page in ("cp932", "cp950")))
        return True
    return unicodedata.category(character) not in ("Lu", "Ll", "Lo", "Mn") or character in "ƒªºµ"


def _clash(a: str, b: str) -> bool:
    """A capital within a word, or a Latin letter beside one of another alphabet."""
    wide = "W" in map(unicodedata.east_asian_width, a + b)
    return (a.islower() and b.isupper()) or (not wide and (a < "\u0250") != (b < "\u0250"))


def _most_like_a_language(sample: bytes, pages: list[str]) -> str:
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=pages).best()
    return codecs.lookup(match.encoding).name if match and match.coherence else pages[0]
