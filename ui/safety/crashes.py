"""A crash in native code leaves no time for a dialog. It leaves a log, which the next start shows."""

import faulthandler
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from .disk import private_folder
from .error_report import ErrorReport
from .locks import Lock, abandoned

_LONGEST = 100_000


@contextmanager
def logging_crashes(folder: Path) -> Iterator[None]:
    with ExitStack() as afterwards:
        with suppress(OSError):
            log = Lock(private_folder(folder) / f"{secrets.token_hex(8)}.log")
            afterwards.callback(log.remove)
            faulthandler.enable(log.file)
            afterwards.callback(faulthandler.disable)
        yield


def report_crashes(folder: Path, window: QWidget) -> None:
    """Each once."""
    if reports := [_taken(log) for log in abandoned(folder)]:
        dialog = ErrorReport("Elicit crashed when it last ran.", window)
        dialog.finished.connect(dialog.deleteLater)
        dialog.add("\n".join(reports), "This report shows what it was doing. It will not be shown again.")


def _taken(log: Lock) -> str:
    log.file.seek(0)
    report = log.file.read(_LONGEST).decode(errors="replace")
    log.remove()
    return report
