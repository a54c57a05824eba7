"""The manual's Markdown files, as HTML and as sections of plain text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

CONTENTS = "README.md"
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Section:
    """A heading, and the text up to the next one."""

    page: str
    anchor: str
    level: int
    title: str
    text: str
    links: tuple[str, ...]

    @property
    def address(self) -> str:
        return self.page if self.level == 1 else f"{self.page}#{self.anchor}"


@dataclass(frozen=True)
class Page:
    html: str
    sections: tuple[Section, ...]

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(link for section in self.sections for link in section.links)

    @property
    def title(self) -> str:
        return self.sections[0].title


def folder() -> Path:
    return Path(str(files("elicit_manual")))


def read_manual(place: Path) -> dict[str, Page]:
    """The pages by their files' names, in the order of the contents."""
    contents = read_page(place / CONTENTS)
    return {CONTENTS: contents} | {name: read_page(place / name) for name in contents.links}


def read_page(path: Path) -> Page:
    tokens = MARKDOWN.parse(path.read_text(encoding="utf-8-sig"))
    sections = tuple(_sections(path.name, tokens))
    return Page(_html(tokens, sections), sections)


def _sections(page: str, tokens: Sequence[Token]) -> Iterator[Section]:
    starts = [index for index, token in enumerate(tokens) if token.type == "heading_open"]
    stems: list[str] = []
    for start, end in pairwise([*starts, len(tokens)]):
        title = _plain(tokens[start + 1])
        stem = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")  # as GitHub does, so one link serves both
        anchor = f"{stem}-{stems.count(stem)}" if stem in stems else stem
        stems.append(stem)
        text = " ".join(word for token in tokens[start + 2 : end] for word in _plain(token).split())
        links = tuple(str(part.attrs["href"]) for part in _parts(tokens[start:end]) if part.type == "link_open")
        yield Section(page, anchor, int(tokens[start].tag[1]), title, text, links)


def _parts(tokens: Sequence[Token]) -> Iterator[Token]:
    return (part for token in tokens for part in token.children or ())


def _plain(token: Token) -> str:
    if token.children is None:
        return token.content
    return "".join(" " if part.type == "softbreak" else part.content for part in token.children if part.type != "image")


def _html(tokens: Sequence[Token], sections: Sequence[Section]) -> str:
    """In the part of HTML that Qt knows: only a named `a` is an anchor, and only a table's cell has padding."""
    anchors = (escape(section.anchor) for section in sections)
    html: str = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    html = re.sub(r"<h\d>", lambda tag: f'{tag[0]}<a name="{next(anchors)}"></a>', html)
    html = html.replace("<p><img", '<p class="picture"><img')
    html = html.replace("<table>", '<table class="grid" width="99%" cellspacing="0">')  # 100% rounds to too wide
    box = r'<table width="99%" cellspacing="0"><tr><td class="code"><pre>\1</pre></td></tr></table>'
    return re.sub(r"(?s)<pre><code[^>]*>(.*?)\n?</code></pre>", box, html)
