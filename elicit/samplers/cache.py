"""Where compiled kernels are kept. This module does not import Numba, so asking is quick.

Any process may read, write or delete entries at any time. One that is damaged counts as missing.
"""

import hashlib
import os
import secrets
import shutil
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

KEPT_FOLDERS = 8
"""Those that were used last. Other installations may still need theirs."""
READING = "reading"
"""The kernels that read and diagnose draws are listed as a prior's are, so that a second process can compile them."""
_DIGITS = 16
_used: set[str] = set()


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:_DIGITS]


@cache
def folder() -> Path:
    """A new folder for each version of the sources, which the bundle has too."""
    here = Path(__file__).parent
    sources = [*sorted(here.rglob("[!.]*.py")), here.parent / "study" / "likelihood.py"]  # it has constants
    code = [version("numba"), *(digest(path.read_bytes()) for path in sources)]
    key = digest(ascii((code, sys.version)).encode())
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("elicit", appauthor=False)) / f"kernels-{key}"


def read(name: str) -> bytes | None:
    try:
        content = (folder() / name).read_bytes()
    except OSError:
        return None
    data = content[_DIGITS:]
    return data if content[:_DIGITS] == digest(data).encode() else None


def write(name: str, data: bytes) -> None:
    """Does nothing where it cannot."""
    temporary = folder() / f"{secrets.token_hex(4)}.tmp"
    with suppress(OSError):
        _make_folder()
        try:
            temporary.write_bytes(digest(data).encode() + data)
            temporary.replace(folder() / name)
        finally:
            temporary.unlink(missing_ok=True)


def note_use(name: str) -> None:
    """This process has needed the entry."""
    _used.add(name)
    with suppress(OSError):
        os.utime(folder())


def mark_filled(prior: str) -> None:
    """The entries that this process has used include all of this prior's own."""
    if not is_filled(prior):
        write(f"{prior}.list", "\n".join(sorted(_used)).encode())


def is_filled(prior: str = "graph") -> bool:
    """Whether this prior's own kernels are there. Every prior needs those of "graph" too."""
    names = (read(f"{prior}.list") or b"").decode().split()
    return bool(names) and all(map(read, names))


def set_progress(prior: str, done: float) -> None:
    write(f"{prior}.progress", str(done).encode())


def progress(prior: str) -> float:
    """How far another process has come with this prior's kernels, from 0 to 1."""
    return float(read(f"{prior}.progress") or 0)


def is_writable() -> bool:
    with suppress(OSError):
        _make_folder()
    return os.access(folder(), os.W_OK)


def _make_folder() -> None:
    if not folder().is_dir():
        folder().mkdir(parents=True, exist_ok=True)
        folders = folder().parent.glob("kernels-" + "[0-9a-f]" * _DIGITS)
        for old in sorted(folders, key=lambda path: path.stat().st_mtime, reverse=True)[KEPT_FOLDERS:]:
            shutil.rmtree(old, ignore_errors=True)
