"""Make, find and recover copies of unsaved work."""

import pytest

from elicit import editing
from elicit.formats import files
from elicit_ui import preferences
from elicit_ui.safety.copies import Copy
from elicit_ui.safety.origin import Origin
from support.statements import words_in


@pytest.fixture(name="quiet")
def quiet_window(open_window, monkeypatch):
    """Opens windows that do not sample."""
    monkeypatch.setattr("elicit_ui.sampling.worker.Worker.submit", lambda *_: None)
    return open_window


def edit(window):
    study = window.document.study
    window.document.edit("Add", editing.add_variable(study, editing.unused_name(study), (0, 0)))
    return window.document.study


def kept():
    """The studies in all recovery copies, whoever holds them."""
    return [files.load(path) for path in sorted(preferences.recovery_folder().glob("*/study.elicit"))]


def left_copy(study, origin=None):
    copy = Copy.new(preferences.recovery_folder(), origin or Origin())
    copy.write(study)
    copy.release()
    return copy


def offer_rows(dialog):
    items = map(dialog.list.topLevelItem, range(dialog.list.topLevelItemCount()))
    return [[item.text(column) for column in range(3)] for item in items]


def recover(*expected):
    """Take the offer, having checked what it says of the first copy."""

    def answer(dialog):
        words = " ".join([*offer_rows(dialog)[0], words_in(dialog)]).replace("\u200b", "")
        for part in expected:
            assert part in words
        dialog.recover.click()

    return answer
