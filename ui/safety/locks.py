"""Locks that the operating system lifts when their process ends, however it ends. So none is ever stale."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from elicit.formats.atomic import is_leftover

from .disk import listed


class Lock:
    """Two locks on one file exclude each other, also within one process."""

    def __init__(self, path: Path, wait: bool = True) -> None:
        """Raises OSError if the file cannot be made, or if it is locked and there is to be no waiting."""
        self.path, self.file = path, path.open("a+b")
        try:
            _lock(self.file, wait)
        except (BlockingIOError, PermissionError):
            self.file.close()
            raise
        except OSError:
            pass  # on a drive that has no locks, work is better offered twice than never kept

    def release(self) -> None:
        self.file.close()

    def remove(self) -> None:
        self.release()
        with suppress(OSError):
            self.path.unlink()


def seize(path: Path) -> Lock | None:
    """The lock, unless someone has it."""
    try:
        return Lock(path, wait=False)
    except OSError:
        return None


def abandoned(folder: Path) -> Iterator[Lock]:
    """Seizes each of a folder's files that has content and no holder. Old empty ones are removed on the way."""
    for path in listed(folder):
        if lock := seize(path):
            if lock.file.seek(0, 2):
                yield lock
            elif is_leftover(path):  # a new one may be just about to be locked
                lock.remove()
            else:
                lock.release()


def _lock(file: BinaryIO, wait: bool) -> None:
    if sys.platform == "win32":
        import msvcrt

        file.seek(0)
        msvcrt.locking(file.fileno(), msvcrt.LK_LOCK if wait else msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
