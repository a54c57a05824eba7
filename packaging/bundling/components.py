"""Whose work each file of the bundle is, and where the build machine has its licence."""

import os
import platform
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from importlib.metadata import Distribution, distributions
from pathlib import Path

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_STANDARD_LIBRARY = Path(os.__file__).resolve().parent


@dataclass(frozen=True)
class Component:
    name: str
    version: str
    terms: str
    texts: tuple[tuple[str, Path], ...]
    """Each file of its licence, by the name that its copy gets."""


def owner(file: Path) -> Component:
    """One that is not known has no texts."""
    file = file.resolve()
    if package := _python_packages().get(file):
        return package
    beside_python = sys.platform != "linux" and file.is_relative_to(Path(sys.base_prefix).resolve())
    if beside_python or file.is_relative_to(_STANDARD_LIBRARY) or file.name.startswith("libpython"):
        return _python()
    return _debian_package(file) or _rpm_package(file) or Component(file.name, "", "", ())


@cache
def _python_packages() -> dict[Path, Component]:
    owners: dict[Path, Component] = {}
    for distribution in distributions():
        component = _python_package(distribution)
        owners |= {Path(file.locate()).resolve(): component for file in distribution.files or []}
    return owners


def _python_package(distribution: Distribution) -> Component:
    about = distribution.metadata
    stated = [*about.get_all("License-Expression", []), *about.get_all("License", [])]
    classified = [each.split(" :: ")[-1] for each in about.get_all("Classifier", []) if each.startswith("License")]
    terms = next((each for each in stated if 0 < len(each) < 80), ", ".join(classified))
    texts = [
        ("/".join(file.parts[1:]).removeprefix("licenses/"), Path(file.locate()))
        for file in distribution.files or []
        if _LICENCE_FILE.search("/".join(file.parts[1:])) and file.suffix not in (".py", ".pyc")
    ]
    return Component(distribution.name, distribution.version, terms, tuple(texts))


@cache
def _python() -> Component:
    places = [folder / "LICENSE.txt" for folder in (_STANDARD_LIBRARY, Path(sys.base_prefix))]
    return Component("Python", platform.python_version(), "PSF-2.0", _existing(places)[:1])


def _debian_package(file: Path) -> Component | None:
    """A package may list a file of /usr/lib under /lib. Its notice refers to full texts that are kept elsewhere."""
    found = _ask("dpkg-query", "--search", str(file), str(file).removeprefix("/usr"))
    if not found:
        return None
    package = found.partition(": ")[0]
    name = package.partition(":")[0]
    notice = Path("/usr/share/doc", name, "copyright")
    words = notice.read_text("utf-8", "replace") if notice.exists() else ""
    cited = sorted(set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", words)))
    version = _ask("dpkg-query", "--show", "--showformat=${Version}", package)
    return Component(name, version, "", _existing([notice, *map(Path, cited)]))


def _rpm_package(file: Path) -> Component | None:
    found = _ask("rpm", "--query", "--file", str(file), "--queryformat", r"%{NAME}\t%{EVR}\t%{LICENSE}\n")
    if "\t" not in found:
        return None
    name, version, terms = found.splitlines()[0].split("\t")
    texts = _ask("rpm", "--query", "--licensefiles", name).splitlines()
    return Component(name, version, terms, _existing([Path(text) for text in texts]))


def _existing(files: list[Path]) -> tuple[tuple[str, Path], ...]:
    return tuple((file.name, file) for file in files if file.is_file())


def _ask(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout if shutil.which(command[0]) else ""
