import os
import threading

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def no_leaked_threads():
    before = set(threading.enumerate())
    yield
    assert not set(threading.enumerate()) - before


@pytest.fixture
def document(qapp):
    from elicit_ui.document import Document

    return Document()


@pytest.fixture
def live(document):
    from elicit_ui.live import Live

    live = Live(document)
    yield live
    live.close()
