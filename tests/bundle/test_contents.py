"""What is in the bundle, and what it leaves to the system."""

import re
import subprocess
from importlib.metadata import files
from pathlib import Path

ROOT = Path(__file__).parents[2]
FROM_THE_SYSTEM = re.compile(
    r"ld-linux|lib(c|m|dl|rt|pthread|util|resolv|z|stdc\+\+|gcc_s|GL|EGL|fontconfig|freetype|X11|X11-xcb|xcb)\.so"
    r"|libwayland-"
)
"""As docs/installing.md lists them."""


def test_it_has_every_file_of_the_wheel(folder):
    own = [file for file in files("elicit-desktop") if re.fullmatch(r"elicit(_[a-z]+)?", file.parts[0])]
    assert {file.suffix for file in own} >= {".py", ".elicit", ".md", ".png", ".svg"}
    assert [file for file in own if file.suffix != ".pyc" and not (folder / "_internal" / file).is_file()] == []


def test_every_import_works_however_late(user):
    sources = [file for file in files("elicit-desktop") if file.suffix == ".py" and file.stem != "__main__"]
    assert len(sources) > 100
    user.probe("modules", *(".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in sources))


def test_it_needs_only_the_libraries_that_every_desktop_has(folder):
    binaries = [folder / "elicit", *(file for file in folder.rglob("*.so*") if re.search(r"\.so(\.\d+)*$", file.name))]
    headers = subprocess.check_output(["objdump", "--private-headers", *binaries], text=True)
    lacking = set(re.findall(r"NEEDED\s+(\S+)", headers)) - {file.name for file in binaries}
    assert "libc.so.6" in lacking
    assert {name for name in lacking if not FROM_THE_SYSTEM.match(name)} == set()


def test_what_is_bundled_has_its_licence_and_nothing_else_has(folder):
    licences = folder / "licences"
    listed = {each.name for each in licences.iterdir() if each.is_dir()}
    assert "NO LICENCE FOUND" not in (licences / "README.txt").read_text("utf-8")
    assert listed >= {"python", "pyinstaller", "numpy", "scipy", "numba", "llvmlite", "h5py", "pyqtgraph", "jinja2"}
    assert any("xcb" in name for name in listed)
    assert listed.isdisjoint({"pip", "pytest", "spdx", "setuptools"})
    assert "LESSER GENERAL PUBLIC" in (licences / "pyside6_essentials" / "LGPL-3.0.txt").read_text("utf-8")
    assert "Apache License" in (licences / "qtawesome" / "Apache-2.0.txt").read_text("utf-8")


def test_its_script_installs_the_command_and_the_icons(user):
    user.run(program="install", PATH="/usr/bin:/bin")
    assert user.run("--version", program=user.home / ".local/bin/elicit").startswith("Elicit ")
    assert (user.home / ".local/share/icons/hicolor/256x256/apps/elicit.png").read_bytes().startswith(b"\x89PNG")
