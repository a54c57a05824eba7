"""Ctrl+C in the terminal, closing the terminal, or a request to terminate, ends the event loop."""

import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QSocketNotifier


@contextmanager
def ending_on_interrupt() -> Iterator[None]:
    """Python's handlers do not run while Qt waits, so the signal's number comes through a socket that Qt watches."""
    reader, writer = socket.socketpair()
    writer.setblocking(False)

    def end() -> None:
        QCoreApplication.exit(128 + reader.recv(1)[0])

    notifier = QSocketNotifier(reader.fileno(), QSocketNotifier.Type.Read)
    notifier.activated.connect(end)
    wakeup = signal.set_wakeup_fd(writer.fileno())
    handlers = {number: signal.signal(number, lambda *_: None) for number in _signals()}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        signal.set_wakeup_fd(wakeup)
        notifier.setEnabled(False)
        reader.close()
        writer.close()


def _signals() -> Iterator[signal.Signals]:
    yield from (signal.SIGINT, signal.SIGTERM)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
        yield signal.SIGHUP
