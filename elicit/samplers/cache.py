"""Where compiled kernels are kept. This module does not import Numba, so asking is quick.

Run as a program, it compiles those of the prior that its argument names. The window does that on first use,
because a process can be stopped at any moment and never competes for the interpreter lock.
"""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

_SOURCES = ("*.py", "tables/*.py", "worlds/*.py")


@cache
def folder() -> Path:
    """A new folder for each version of the sources: Numba itself misses changes to helpers in other files."""
    sources = sorted(path for pattern in _SOURCES for path in Path(__file__).parent.glob(pattern))
    stamps = [(str(path), path.stat().st_mtime_ns) for path in sources]
    key = hashlib.blake2b(ascii((stamps, sys.version, version("numba"))).encode(), digest_size=8).hexdigest()
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("elicit", appauthor=False)) / f"kernels-{key}"


def is_filled(prior: str = "graph") -> bool:
    """Whether the kernels that this prior needs are there."""
    with suppress(OSError):
        kernels = ["advance", *{"paass": ["advance_equal"], "open": ["advance_weighted"]}.get(prior, [])]
        return all(any(folder().glob(f"*/*.{name}-*.nbc")) for name in kernels)
    return False


def is_writable() -> bool:
    with suppress(OSError):
        folder().mkdir(parents=True, exist_ok=True)
    return os.access(folder(), os.W_OK)


if __name__ == "__main__":
    from elicit.samplers.choice import load_kernels

    load_kernels(*sys.argv[1:2])
