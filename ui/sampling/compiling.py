"""Kernels are compiled in other processes, which can be stopped at any moment and take no interpreter lock."""

import subprocess
import threading

from elicit.samplers import cache, precompile

_begun: dict[str, subprocess.Popen[bytes] | None] = {}


def begin() -> None:
    """Start on the kernels that every study needs, while the window is still loading. The next Compiler takes over."""
    _begun["graph"] = precompile.start("graph")


class Compiler:
    """Any thread may ask. Each prior has a process of its own, which goes on if that prior is no longer wanted."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._processes = _begun.copy()
        _begun.clear()

    def ready(self, prior: str) -> bool:
        """If not, ask again soon. Where no process can compile the kernels, the first run that needs them does."""
        needed = {"graph", prior}
        with self._lock:
            self._processes |= {each: precompile.start(each) for each in needed - self._processes.keys()}
            return needed.isdisjoint(self._at_work())

    @property
    def progress(self) -> float:
        """Of the slowest process, from 0 to 1."""
        with self._lock:
            return min(map(cache.progress, self._at_work()), default=1.0)

    def close(self) -> None:
        """Call it once no thread will ask again."""
        for process in filter(None, self._processes.values()):
            process.kill()
            process.wait()

    def _at_work(self) -> list[str]:
        return [prior for prior, process in self._processes.items() if process and process.poll() is None]
