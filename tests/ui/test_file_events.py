"""The event by which macOS hands a file to the application."""

from support import processes
from support.processes import finish, linux_only

start = processes.start
SEND = """
from PySide6.QtGui import QFileOpenEvent, QGuiApplication
QGuiApplication.sendEvent(QGuiApplication.instance(), QFileOpenEvent({!r}))
QTimer.singleShot(0, window.close)
"""


@linux_only
def test_the_window_opens_the_file(start, tmp_path):
    (path := tmp_path / "from the Finder.txt").write_text("P(A) = 0.5\n")
    status, out, _ = finish(start(SEND.format(str(path))))
    assert status == 0
    assert out.startswith("from the Finder")
