"""Fill the cache: `python -m elicit.samplers.precompile [PRIOR]`. The set-up script runs it, and so does the window.

With a prior, it compiles that one's own kernels. Without, it compiles all that are missing, side by side.
"""

import gc
import os
import subprocess
import sys
from contextlib import suppress

from elicit.samplers import cache

PRIORS = ("graph", "open", "paass")
ARGUMENTS = ["-P", "-m", "elicit.samplers.precompile"]
"""The bundle's program knows these too, and calls `fill`."""
_HALFWAY = 18
"""The compiled functions that count as half of what remains. How many there are in all is not known beforehand."""


def start(prior: str) -> subprocess.Popen[bytes] | None:
    """A process that compiles this prior's own kernels. None if they are there, or if no process can store them."""
    if not cache.is_filled(prior) and cache.is_writable():
        cache.set_progress(prior, 0)
        command, quiet = [sys.executable, *ARGUMENTS, prior], subprocess.DEVNULL
        with suppress(OSError):
            return subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    return None


def _fill_all() -> None:
    if processes := [process for prior in PRIORS if (process := start(prior))]:
        print("Compiling the sampler for this computer. This is done once, and takes up to a minute.", file=sys.stderr)
    for process in processes:
        process.wait()


def fill(prior: str) -> None:
    beside = start(cache.READING) if prior == "graph" else None  # if this one is killed, that one soon ends by itself
    gc.disable()  # the process is short, and frees little
    os.environ["NUMBA_DISABLE_ERROR_MESSAGE_HIGHLIGHTING"] = "1"  # typing makes many errors that nobody sees
    from numba.core import event

    from elicit.samplers.choice import load_own_kernels

    class Counter(event.Listener):  # type: ignore[misc]
        functions = 0

        def on_start(self, _: event.Event) -> None:
            pass

        def on_end(self, step: event.Event) -> None:
            if step.data["name"].startswith("native_lowering"):
                self.functions += 1
                cache.set_progress(prior, 1 - 0.5 ** (self.functions / _HALFWAY))

    with event.install_listener("numba:run_pass", Counter()):
        load_own_kernels(prior)
    if beside:
        beside.wait()
    cache.set_progress(prior, 1)
    gc.freeze()  # which spares a last collection


if __name__ == "__main__":
    if sys.argv[1:]:
        fill(sys.argv[1])
    else:
        _fill_all()
