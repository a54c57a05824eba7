"""Kernels are compiled in another process, which can be stopped at any moment and takes no interpreter lock."""

import subprocess
import sys
import threading
from contextlib import suppress

from elicit.samplers import cache


class Compiler:
    """Any thread may ask. One process runs at a time, and goes on if its prior is no longer wanted."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._dealt_with: set[str] = set()
        self._running: tuple[str, subprocess.Popen[bytes]] | None = None

    def ready(self, prior: str) -> bool:
        """If not, ask again soon. Where no process can compile the kernels, the first run that needs them does."""
        with self._lock:
            if self._running and self._running[1].poll() is not None:
                self._running = None
            if prior not in self._dealt_with:
                if not cache.is_filled(prior):
                    if self._running:
                        return False
                    self._start(prior)
                self._dealt_with.add(prior)
            return not (self._running and self._running[0] == prior)

    def close(self) -> None:
        """Call it once no thread will ask again."""
        if self._running:
            self._running[1].kill()
            self._running[1].wait()

    def _start(self, prior: str) -> None:
        if cache.is_writable() and not getattr(sys, "frozen", False):
            command, quiet = [sys.executable, "-P", "-m", cache.__name__, prior], subprocess.DEVNULL
            with suppress(OSError):
                self._running = prior, subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
