"""The bundle's folder `licences`, gathered from what is really in the bundle."""

import shutil
import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from components import Component, owner
from contents import Entry

_HERE = Path(__file__).resolve().parent
_LACKING = {
    "pyside6_essentials": ["LGPL-3.0", "GPL-3.0", "ICU"],
    "shiboken6": ["LGPL-3.0", "GPL-3.0"],
    "qtawesome": ["Apache-2.0", *["OFL-1.1", "CC-BY-4.0"] * (sys.platform == "win32")],
}
"""Texts that these wheels leave out. QtAwesome's are those of its fonts."""


def gather(entries: list[Entry], work: Path) -> None:
    """Writes it in PyInstaller's working folder, whose own files are made of Python's and Elicit's."""
    sources = {Path(source).resolve() for _, source, kind in entries if kind != "SYMLINK" and Path(source).is_file()}
    owners = {owner(file) for file in sources if not (file.is_relative_to(work.resolve()) or file.parent == _HERE)}
    components = sorted((_completed(each) for each in owners if each.name != "elicit-desktop"), key=_folder)
    shutil.rmtree(folder := work / "licences", ignore_errors=True)
    for component in components:
        if not component.texts:
            print(f"Warning: no licence was found for {component.name}.", file=sys.stderr)
        for name, text in component.texts:
            (copy := folder / _folder(component) / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(text, copy)
    preface = (_HERE / "licences.txt").read_text(encoding="utf-8")
    (folder / "README.txt").write_text("\n".join([preface, *map(_row, components), ""]), encoding="utf-8")


def _completed(component: Component) -> Component:
    names = [f"{name}.txt" for name in _LACKING.get(_folder(component), [])]
    return replace(component, texts=(*component.texts, *((n, Path(str(files("spdx")), "data", n)) for n in names)))


def _folder(component: Component) -> str:
    return component.name.lower()


def _row(component: Component) -> str:
    terms = (component.terms or "see its folder") if component.texts else "NO LICENCE FOUND"
    return f"{_folder(component):<28} {component.version:<24} {terms}"
