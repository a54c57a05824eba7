"""Where the bundle's program begins."""

import locale
import os
import sys

from elicit.samplers import precompile
from elicit_ui import launch


def main() -> None:
    _restore_environment()
    if sys.platform == "linux" and locale.setlocale(locale.LC_CTYPE) == "C":
        os.environ["LC_CTYPE"] = "C.UTF-8"  # as the interpreter would have done, and Qt expects
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # on Windows, a program without a console has neither
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
    if sys.argv[1:-1] == precompile.ARGUMENTS:  # this program stands in for the interpreter
        precompile.fill(sys.argv[-1])
    else:
        launch.main()


def _restore_environment() -> None:
    """A browser or viewer that Elicit opens must not load the bundle's libraries.

    This process no longer needs the variables: the loader has read its own, and Qt finds its plugins by a qt.conf.
    """
    for name in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):
        os.environ.pop(name, None)
    if (original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None)) is not None:
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # so the processes that compile set theirs up again


if __name__ == "__main__":
    main()
