"""Recovery copies on disk. Each is a folder with a study file, a note of its origin, and its window's lock."""

from __future__ import annotations

import json
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from elicit.formats import files
from elicit.formats.atomic import is_leftover, write_atomically
from elicit.study.model import Study

from .disk import content, listed, private_folder
from .locks import Lock, seize
from .origin import Origin

_STUDY, _ORIGIN, _LOCK = f"study{files.SUFFIX}", "origin.json", "lock"


class Copy:
    """One stretch of unsaved work. Its origin never changes, so its two files cannot get out of step."""

    def __init__(self, folder: Path, origin: Origin, lock: Lock | None = None) -> None:
        self.origin, self.path = origin, folder / _STUDY
        self._folder, self._lock = folder, lock

    @staticmethod
    def new(home: Path, origin: Origin) -> Copy:
        """Nothing is on disk until `write`."""
        return Copy(home / secrets.token_hex(8), origin)

    def write(self, study: Study) -> None:
        """Raises OSError, and leaves what was written before."""
        if not self.path.exists():
            self._found()
        files.save(study, self.path)

    def release(self) -> None:
        """Leave it to be offered."""
        if self._lock:
            self._lock.release()

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink()  # while it is locked, or another window could offer it
        self.release()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _found(self) -> None:
        self.release()
        private_folder(self._folder.parent)
        self._lock = Lock(private_folder(self._folder) / _LOCK)
        note = {"path": str(self.origin.path or ""), "fingerprint": self.origin.fingerprint}
        write_atomically(self._folder / _ORIGIN, json.dumps(note).encode())


def left_behind(home: Path) -> list[Copy]:
    """The copies that no window holds. The caller now does, until it releases or discards each."""
    return [copy for folder in listed(home) if (copy := _seized(folder))]


def _seized(folder: Path) -> Copy | None:
    begun = (folder / _STUDY) in listed(folder) or is_leftover(folder)  # or else its window may be about to lock it
    if not (begun and (lock := seize(folder / _LOCK))):
        return None
    copy = Copy(folder, _origin_in(folder), lock)
    if copy.path.exists() and not _was_saved(copy):
        return copy
    copy.discard()
    return None


def _was_saved(copy: Copy) -> bool:
    """The window may have been killed between saving and removing its copy."""
    own = copy.origin.own_file
    return own is not None and b"" != content(own) == content(copy.path)


def _origin_in(folder: Path) -> Origin:
    """With a damaged note, the study is offered as an untitled one."""
    with suppress(ValueError):
        match json.loads(content(folder / _ORIGIN)):
            case {"path": str(path), "fingerprint": str(fingerprint)} if path and "\0" not in path:
                return Origin(Path(path), fingerprint)
    return Origin()
