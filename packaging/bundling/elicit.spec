# PyInstaller's recipe for Linux, Windows and macOS. make.py runs it. Only Linux is tested.
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

import contents
import icon
import licences
import macos

here, work = Path(SPECPATH), Path(workpath)
found = Analysis(
    [str(here / "entry.py"), str(here / "probe.py")],
    hiddenimports=contents.own_modules(),
    datas=[*(file for package in contents.PACKAGES for file in collect_data_files(package)), *copy_metadata("numba")],
    excludes=contents.UNUSED_MODULES,
    # The kernels' cache goes by their sources and Numba's version, and a crash report quotes lines.
    module_collection_mode=dict.fromkeys(contents.PACKAGES, "pyz+py"),
)
files = contents.needed(found.binaries + found.datas)
licences.gather(files + found.pure + found.scripts, work)
modules = PYZ(found.pure)
picture = None if sys.platform == "linux" else str(icon.as_png(work / "elicit.png"))  # made .ico or .icns by Pillow


def program(name, script, console):
    scripts = [each for each in found.scripts if each[0] not in {"entry", "probe"} - {script}]
    return EXE(modules, scripts, name=name, console=console, icon=picture, exclude_binaries=True, upx=False)


programs = [program("elicit", "entry", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("elicitw", "entry", console=False))
if sys.platform == "linux":
    program("elicit-probe", "probe", console=True)  # it stays in the working folder
folder = COLLECT(*programs, files, name="elicit", upx=False)

if sys.platform == "darwin":
    app = BUNDLE(folder, name="Elicit.app", icon=picture, bundle_identifier=macos.IDENTIFIER, info_plist=macos.INFO)
    shutil.rmtree(folder.name)  # the application has a copy of it all
    shutil.move(app.name, Path(folder.name, "Elicit.app"))
shutil.copytree(work / "licences", Path(folder.name, "licences"))
