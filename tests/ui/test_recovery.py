"""Autosave and the offer of recovery, in the real window. `test_recovery_kills.py` has the real deaths."""

import errno
import math
import os
import stat
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit import editing
from elicit.formats import files
from elicit.study.model import Study
from elicit_ui import bundled, preferences
from elicit_ui.safety import copies, writer
from elicit_ui.safety.copies import Copy
from elicit_ui.safety.origin import Origin
from support import texts
from support.dialogs import answering, click, escape, name_file
from support.main_window import press, type_line
from support.safety import edit, kept, left_copy, offer_rows, quiet_window, recover

quiet = quiet_window
TRAIN = texts.study("link Snow -> Late", "Depot: P(Late | Snow) = 0.83 n=40")


@pytest.fixture
def path(tmp_path):
    files.save(TRAIN, path := tmp_path / "train.elicit")
    return path


class Paper:
    """A copy that notes what is written to it, and on which thread."""

    def __init__(self):
        self.written, self.threads = [], set()

    def write(self, study):
        self.threads.add(threading.current_thread())
        self.written.append(study)


def test_a_large_study_has_the_writer_import_what_its_first_write_needs(qtbot, quiet, monkeypatch):
    threads = []
    monkeypatch.setattr(writer, "import_module", lambda name: threads.append(threading.current_thread().name))
    window = quiet()
    monkeypatch.setattr(type(window.document.study), "is_large", True)
    window.files.new()
    qtbot.waitUntil(lambda: threads == ["autosave"])
    assert kept() == []


def test_edits_never_put_off_a_write(qtbot):
    """So an edit waits for DELAY or the write in progress, and then for its own: 2 s allow 1 s for each write."""
    assert writer.DELAY <= 1
    now, paper = [0.0], Paper()
    subject = writer.Writer(lambda: None, lambda: now[0])
    for first in (0, 10):
        for step in range(5):
            now[0] = first + step * writer.DELAY / 5
            subject.write(paper, first + step)
            assert subject.due == first + writer.DELAY
        now[0] = first + writer.DELAY
        qtbot.waitUntil(lambda first=first: paper.written[-1:] == [first + 4], timeout=30_000)
    assert subject.due == math.inf
    subject.close()
    assert paper.written == [4, 14]
    assert threading.main_thread() not in paper.threads


def test_a_frozen_window_does_not_hold_up_the_copy(quiet, monkeypatch):
    window, written, write, seen = quiet(), threading.Event(), Copy.write, []
    monkeypatch.setattr(Copy, "write", lambda *arguments: (write(*arguments), written.set()))
    window.document.changed.connect(lambda: seen.append(written.wait(30) and kept()))
    study = edit(window)
    assert seen == [[study]]


def test_only_unsaved_work_has_a_copy(quiet, path):
    window = quiet()
    window.files.open(path)
    assert (window.autosave.flush(), preferences.recovery_folder().exists()) == ("", False)
    for ending in (window.document.history.undo, window.files.save, window.files.new, window.close):
        study = edit(window)
        assert "next start" in window.autosave.flush()
        assert kept() == [study]
        with answering(*[click("Don’t save")] * (ending in (window.files.new, window.close))):
            ending()
        assert window.autosave.flush() == ""
        assert list(preferences.recovery_folder().iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="the user's profile is private there")
def test_copies_are_private():
    copy = left_copy(TRAIN)
    assert [stat.S_IMODE(folder.stat().st_mode) for folder in copy.path.parents[:2]] == [0o700, 0o700]


def test_recovered_work_is_unsaved_knows_its_file_and_keeps_its_copy(quiet, path):
    first, window = quiet(), quiet()
    first.files.open(path)
    study = edit(first)
    first.autosave.flush()
    window.recovery["recover"].trigger()
    assert "no unsaved work" in window.status.currentMessage()
    first.shut_down()
    with answering(recover("train.elicit", "3 variables, 1 statement", str(path))):
        window.recovery["recover"].trigger()
    assert (window.document.study, window.windowHandle().title()) == (study, "train.elicit* – Elicit")
    later = edit(window)
    window.autosave.flush()
    assert kept() == [later]
    window.document.history.undo()
    window.autosave.flush()
    assert (kept(), copies.left_behind(preferences.recovery_folder()), files.load(path)) == ([study], [], TRAIN)
    with answering():
        press(window, "Ctrl+S")
    window.autosave.flush()
    assert (files.load(path), kept()) == (study, [])


@pytest.mark.parametrize(
    ("name", "title", "offered"),
    [
        (None, "Untitled", "Untitled.elicit"),
        (bundled.examples()[0], "Late train (example)", "late-train.elicit"),
        ("panel.csv", "panel.csv", "panel.elicit"),
    ],
)
def test_recovered_work_without_a_study_file_asks_for_a_name(quiet, tmp_path, name, title, offered):
    left_copy(TRAIN, Origin.of(tmp_path / name) if name else Origin())
    window = quiet()
    with answering(recover(title), name_file(tmp_path / "new", offered=offered)):
        window.recovery.offer()
        window.files.save()
    assert files.load(tmp_path / "new.elicit") == TRAIN


def test_recovered_work_does_not_silently_replace_a_newer_file(quiet, path):
    left_copy(editing.add_variable(TRAIN, "Old"), Origin.of(path))
    files.save(newer := editing.add_variable(TRAIN, "New"), path)
    window = quiet()
    with answering(recover("has changed"), click("Cancel", "changed on disk")):
        window.recovery.offer()
        window.files.save()
    assert files.load(path) == newer


def test_several_copies_are_offered_and_go_only_when_discarded(quiet):
    studies = {name: editing.add_variable(Study(), name) for name in "ABC"}
    for age, (name, study) in enumerate(studies.items()):
        os.utime(left_copy(study, Origin(bundled.ICON.with_name(name))).path, (0, 1_700_000_000 - 86_400 * age))
    window = quiet()

    def discard_the_first(dialog):
        assert [row[0] for row in offer_rows(dialog)] == ["A", "B", "C"]
        assert offer_rows(dialog)[0][1].startswith("2023-11-1")
        for answer in ("Cancel", "Discard"):
            confirm = click(answer, "“A”", "cannot be undone")
            QTimer.singleShot(0, lambda confirm=confirm: confirm(QApplication.activeModalWidget()))
            dialog.discard.click()
            assert len(offer_rows(dialog)) == (3 if answer == "Cancel" else 2)
        dialog.later.click()

    with answering(discard_the_first):
        window.recovery.offer()
    unsaved = edit(window)
    with answering(recover("B"), click("Cancel", "Save the changes")):
        window.recovery.offer()
    assert window.document.study == unsaved
    with answering(recover("B"), click("Don’t save")):
        window.recovery.offer()
    assert (window.document.study, "There is more" in window.status.currentMessage()) == (studies["B"], True)
    window.autosave.flush()
    assert sorted(study.variables[0].name for study in kept()) == ["B", "C"]
    with answering(lambda dialog: escape(dialog) if [row[0] for row in offer_rows(dialog)] == ["C"] else None):
        assert window.recovery.offer()


@pytest.mark.parametrize("damage", [b"", b'{"format": "elicit-st', b"\0" * 300])
def test_a_damaged_copy_gets_a_message_and_is_kept(quiet, damage):
    (copy := left_copy(TRAIN)).path.write_bytes(damage)
    window = quiet()
    with answering(recover("damaged"), click("OK", "cannot be opened", "kept", str(copy.path))):
        window.recovery.offer()
    assert (copy.path.read_bytes(), window.document.study) == (damage, Study())


@pytest.mark.parametrize("note", [b"", b"[]", b'{"path": 3}', b"\xff\xfe\xfd"])
def test_a_copy_whose_origin_is_damaged_is_offered_as_untitled(path, note):
    left_copy(Study(), Origin.of(path)).path.with_name("origin.json").write_bytes(note)
    (copy,) = copies.left_behind(preferences.recovery_folder())
    copy.release()
    assert copy.origin == Origin()


def test_copies_that_hold_nothing_new_are_cleared_away(path):
    home = preferences.recovery_folder()
    left_copy(TRAIN, Origin.of(path))
    for name in ("old", "being made"):
        (home / name).mkdir()
    os.utime(home / "old", (0, 0))
    assert (copies.left_behind(home), list(home.iterdir())) == ([], [home / "being made"])


def test_answers_in_an_interview_are_kept_and_cannot_be_reloaded_away(qtbot, quiet, path):
    window = quiet()
    window.files.open(path)
    window.document.interview_wanted.emit("Driver")
    window.interview.preparation.start.click()
    press(window, "Return")
    type_line(window, "90")
    type_line(window, "4")
    qtbot.waitUntil(lambda: kept() == [window.document.study], timeout=30_000)
    assert window.document.study.statements_by("Driver")
    files.save(Study(), path)
    with answering(lambda box: escape(box) if "Reload" not in str([b.text() for b in box.buttons()]) else None):
        press(window, "Ctrl+S")


def test_a_failing_autosave_is_told_once_and_tried_again(qtbot, quiet, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    window = quiet()
    monkeypatch.setattr(writer, "RETRY", 0.05)
    for answers in ([click("OK", "Autosave has failed", "no space left")], []):
        before = kept()
        with monkeypatch.context() as patch, answering(*answers):
            patch.setattr(os, "fsync", full)
            study = edit(window)
            assert "no space left" in window.autosave.flush()
            qtbot.waitUntil(window.status.unprotected.isVisible)
            QTest.qWait(20)
            assert kept() == before
        qtbot.waitUntil(window.status.unprotected.isHidden, timeout=30_000)
        assert kept() == [study]
