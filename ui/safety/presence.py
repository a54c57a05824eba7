"""Which of this user's windows have a file open. Nothing is put beside the file, whose folder may be read-only."""

import hashlib
import os
import secrets
from contextlib import suppress
from pathlib import Path

from .disk import listed, private_folder, real_name
from .locks import Lock, abandoned, seize


class Presence:
    """A window holds a lock that is named after its file."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._token = folder, secrets.token_hex(8)
        self._lock: Lock | None = None

    def move_to(self, path: Path | None) -> None:
        own = self._folder / f"{_key(path)}.{self._token}" if path else None
        if self._lock and self._lock.path == own:
            return
        if self._lock:
            self._lock.remove()
            self._lock = None
        if own:
            for stray in abandoned(self._folder):
                stray.remove()
            with suppress(OSError):  # a change to the file is still noticed
                private_folder(self._folder)
                self._lock = Lock(own)

    def others_at(self, path: Path) -> set[Path]:
        """One entry for each other window that has this file open."""
        key = _key(path)
        locks = (lock for lock in listed(self._folder) if lock.stem == key and lock.suffix != f".{self._token}")
        return set(filter(_is_held, locks))


def _is_held(path: Path) -> bool:
    if lock := seize(path):
        lock.release()
    return lock is None


def _key(path: Path) -> str:
    return hashlib.sha256(os.fsencode(real_name(path))).hexdigest()[:32]
