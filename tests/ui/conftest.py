import gc
import os
import threading
import weakref

import pytest
import shiboken6
from PySide6.QtCore import QCoreApplication, QEvent, QSettings, QThread, QTimer

from elicit_ui.process import tuning

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
tuning.tune()


@pytest.fixture(autouse=True)
def private_settings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("settings")
    for format in (QSettings.Format.IniFormat, QSettings.Format.NativeFormat):  # Qt's file dialog uses the second
        QSettings.setPath(format, QSettings.Scope.UserScope, str(folder))
    return folder


@pytest.fixture(autouse=True)
def no_collection_on_other_threads():
    """As in the application: a collection on the sampling thread would destroy Qt objects there."""
    gc.disable()
    yield
    gc.enable()


@pytest.fixture(autouse=True)
def running(monkeypatch):
    """Lists the timers and threads that the test has started and not stopped. At its end there must be none."""
    before, made = set(threading.enumerate()), weakref.WeakSet()
    for kind in (QTimer, QThread):

        def recorded(self, *args, original=kind.__init__, **options):
            original(self, *args, **options)
            made.add(self)

        monkeypatch.setattr(kind, "__init__", recorded)

    def running():
        alive = filter(shiboken6.isValid, made)
        busy = [each for each in alive if (each.isActive() if isinstance(each, QTimer) else each.isRunning())]
        started = set(threading.enumerate()) - before
        return [*busy, *(thread for thread in started if not thread.name.startswith("elicit-chains"))]  # an idle pool

    yield running
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not running(), "the test left a timer or a thread running"


@pytest.fixture
def document(qapp):
    from elicit_ui.document import Document

    return Document()


@pytest.fixture
def live(document):
    from elicit_ui.sampling.live import Live

    live = Live(document)
    yield live
    live.close()


@pytest.fixture
def open_window(qtbot):
    """Opens the real main window, as often as it is called."""
    from elicit_ui import theme
    from elicit_ui.window import SIZE, MainWindow

    windows = []

    def open_window():
        windows.append(window := MainWindow())
        window.showNormal()
        window.resize(SIZE)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        return window

    yield open_window
    for window in windows:
        window.shut_down()
        window.deleteLater()
    theme.apply("light")


@pytest.fixture
def window(open_window):
    return open_window()
