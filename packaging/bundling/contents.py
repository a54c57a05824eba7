"""What goes into the bundle, beyond and short of what PyInstaller finds by following imports."""

import re
import subprocess
import sys
from importlib.metadata import files
from pathlib import PurePath

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its name in the bundle, its source, and its kind."""

PACKAGES = ("elicit", "elicit_ui", "elicit_resources", "elicit_manual")
UNUSED_MODULES = [
    *("PIL", "pytest", "_pytest", "setuptools", "pkg_resources", "tkinter", "readline"),
    *("PySide6.QtNetwork", "PySide6.QtUiTools", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool"),
]
_UNUSED_FILES = re.compile(
    r"PySide6/(Qt/)?translations/"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc|pdf|tiff|webp|tvirtualkeyboard)[^/]*$"
    r"|/libqgtk3\."  # it would bring the whole of the build machine's GTK
)
_UNUSED_FONTS = re.compile(r"qtawesome/fonts/(?!materialdesignicons6)")
"""Windows keeps them, since `elicit_ui.widgets.glyphs` may have to let QtAwesome load them all there."""
_FROM_THE_SYSTEM = re.compile(r"lib(stdc\+\+|gcc_s|fontconfig|freetype|X11|X11-xcb)\.so")
"""Older copies than the system's would break its graphics drivers, or misread its settings."""


def own_modules() -> list[str]:
    """All of them, since many are imported by name."""
    sources = [file for file in files("elicit-desktop") or [] if file.suffix == ".py"]
    return [".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in sources]


def needed(entries: list[Entry]) -> list[Entry]:
    kept = [entry for entry in entries if not _is_unused(PurePath(entry[0]).as_posix())]
    if sys.platform != "linux":
        return kept
    spare = _unlinked_libraries(kept)
    return [entry for entry in kept if PurePath(entry[0]).name not in spare]


def _is_unused(name: str) -> bool:
    unused_font = sys.platform != "win32" and _UNUSED_FONTS.match(name)
    return bool(unused_font or _UNUSED_FILES.search(name) or _FROM_THE_SYSTEM.match(name))


def _unlinked_libraries(entries: list[Entry]) -> set[str]:
    """Those of the system and of Qt that only the files left out had asked for."""
    binaries = {name: source for name, source, kind in entries if kind in ("BINARY", "EXTENSION")}
    shared = [name for name in binaries if re.fullmatch(r"(PySide6/Qt/lib/)?lib(?!python)[^/]+", name)]
    spare = {PurePath(name).name: binaries.pop(name) for name in shared}
    wanted = list(binaries.values())
    while wanted:
        wanted = [spare.pop(name) for name in _linked(wanted) if name in spare]
    return set(spare)


def _linked(binaries: list[str]) -> set[str]:
    headers = subprocess.check_output(["objdump", "--private-headers", *binaries], text=True)
    return set(re.findall(r"^\s*NEEDED\s+(\S+)", headers, re.MULTILINE))
