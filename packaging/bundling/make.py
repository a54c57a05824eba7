"""Build dist/elicit and its archive. It needs Elicit installed with the extra `bundle`, and not as editable."""

import platform
import shutil
import sys
import tarfile
from pathlib import Path

import icon
import PyInstaller.__main__

from elicit import __version__
from elicit_ui.bundled import ICON

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FOLDER = ROOT / "dist" / "elicit"
_SYSTEMS = {"darwin": "macos", "win32": "windows"}


def freeze() -> None:
    places = ["--distpath", str(FOLDER.parent), "--workpath", str(ROOT / "build" / "pyinstaller")]
    PyInstaller.__main__.run([str(HERE / "elicit.spec"), "--noconfirm", "--clean", "--log-level", "WARN", *places])


def add_desktop_files() -> None:
    shutil.copytree(HERE / "linux", FOLDER, dirs_exist_ok=True)
    shutil.copy(ICON, FOLDER / "desktop")
    icon.as_png(FOLDER / "desktop" / "elicit.png", 256)


def archive() -> Path:
    """Tar keeps links and the right to run."""
    name = f"elicit-{__version__}-{_SYSTEMS.get(sys.platform, sys.platform)}-{platform.machine().lower()}"
    if sys.platform == "win32":
        return Path(shutil.make_archive(str(FOLDER.with_name(name)), "zip", FOLDER.parent, FOLDER.name))
    with tarfile.open(path := FOLDER.with_name(f"{name}.tar.gz"), "w:gz", compresslevel=6) as tar:
        tar.add(FOLDER, FOLDER.name, filter=_without_owner)
    return path


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def main() -> None:
    print("Building the bundle. This takes a few minutes.", file=sys.stderr)
    freeze()
    if sys.platform == "linux":
        add_desktop_files()
    size = sum(file.lstat().st_size for file in FOLDER.rglob("*"))
    packed = archive()
    print(f"{FOLDER}: {size / 1e6:.0f} MB\n{packed}: {packed.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
