"""Opening files however they were saved, and saving without ever losing the old one."""

import codecs
import errno
import os
import stat
import subprocess
import sys

import pytest

from elicit.formats import files, native, text
from elicit.formats.atomic import write_atomically
from elicit.formats.files import load
from support.texts import refusal

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and special files")


def sample(cause, effect):
    return f'link {cause} -> {effect}\nP({effect} | "{cause}") = 0.8 ± 0.1\n'


@pytest.fixture
def path(tmp_path):
    return tmp_path / "study.txt"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_in_any_form(path, encoding, ending):
    content = sample("雨", "Verspätung")
    for form in (content, native.write(text.read(content))):
        path.write_bytes(form.replace("\n", ending).encode(encoding))
        assert (load(path), load(path).notices) == (text.read(content), ())


def test_line_numbers_survive_windows_line_endings(path):
    path.write_bytes(codecs.BOM_UTF16_BE + "# A\r\n\r\nP(A) = 0.5\r\n\x1a".encode("utf-16-be"))
    assert load(path).statements[0].line == 3


@pytest.mark.parametrize(
    ("page", "cause", "effect"),
    [
        ("cp1252", "Größe", "Verspätung"),
        ("cp1252", "été", "É"),
        ("cp1250", "Śnieg", "Opóźnienie"),
        ("cp1250", "Déšť", "Zpoždění"),
        ("cp1251", "Снег", "Опоздание"),
        ("cp1253", "Βροχή", "Καθυστέρηση"),
        ("cp1256", "مطر", "تأخير"),
        ("cp874", "ฝนตก", "มาสาย"),
        ("cp932", "インフルエンザ", "検査"),
        ("gbk", "下雨", "迟到"),
        ("cp949", "감기", "지각"),
        ("cp950", "下雨", "遲到"),
        ("cp850", "Größe", "Verspätung"),
    ],
)
def test_a_code_page_is_guessed_and_named(path, page, cause, effect):
    content = sample(cause, effect).replace("±", "+-") if page == "cp874" else sample(cause, effect)
    path.write_bytes(content.encode(page))
    study = load(path)
    assert study.links == ((cause, effect),)
    assert [page in notice for notice in study.notices] == [True]


def test_the_system_s_own_code_page_breaks_ties(path, monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1254")
    path.write_bytes(sample("Yağmur", "Gecikme").encode("cp1254"))
    assert load(path).links == (("Yağmur", "Gecikme"),)


def test_signs_alone_need_no_warning_about_the_code_page(path):
    path.write_bytes("P(¬“Heavy rain”) = 0.7 ± 0.1".encode("cp1252"))
    assert (load(path).statements[0].text, load(path).notices) == ("P(¬“Heavy rain”) = 0.7 ± 0.1", ())


def test_an_error_mentions_a_guessed_code_page(path):
    path.write_bytes("P(Größe) = 2".encode("cp1252"))
    assert "read as cp1252" in refusal(load, path).fix


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04\x14\x00\x06\x00\x08\x00\xff", "not a text file"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        (bytes(100), "not a text file"),
        (b"{\\rtf1\\ansi P(A) = 0.7}", "formatted document"),
        ("P(A) = 0.7".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text_is_refused(path, data, cause):
    path.write_bytes(data)
    error = refusal(load, path)
    assert cause in error.cause
    assert str(error).startswith(str(path))


def test_missing_empty_and_oversized_files(path, monkeypatch):
    assert "cannot be opened" in refusal(load, path).cause
    assert "cannot be opened" in refusal(load, path.parent).cause
    path.write_text("")
    assert load(path).notices == ("The file is empty.",)
    path.write_text("# eleven...")
    monkeypatch.setattr(files, "LARGEST_FILE", 10)
    assert "larger than" in refusal(load, path).cause


def test_reading_text_does_not_wait_for_slow_imports():
    code = "import sys, elicit.formats.files; print(*{'scipy.optimize', 'pydantic'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b""


@pytest.mark.parametrize("step", ["os.fsync", "pathlib.Path.replace"])
@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_save_leaves_the_old_file_and_nothing_else(path, monkeypatch, step, failure):
    def fail(*_):
        raise failure

    path.write_bytes(b"old")
    monkeypatch.setattr(step, fail)
    with pytest.raises(type(failure)):
        write_atomically(path, b"new")
    assert [(file, file.read_bytes()) for file in path.parent.iterdir()] == [(path, b"old")]


def test_a_read_only_file_is_not_replaced(path, monkeypatch):
    path.write_bytes(b"old")
    monkeypatch.setattr("os.access", lambda *_: False)  # permissions alone would not stop root
    with pytest.raises(PermissionError, match="read-only"):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old"


def test_a_missing_folder_is_an_error(path):
    with pytest.raises(FileNotFoundError):
        write_atomically(path / "study.elicit", b"new")


@posix
def test_saving_keeps_permissions_and_symbolic_links(path):
    path.write_bytes(b"old")
    path.chmod(0o600)
    link = path.with_name("link")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert (link.is_symlink(), path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (True, b"new", 0o600)


@posix
def test_a_special_file_is_not_replaced(path):
    os.mkfifo(path)
    with pytest.raises(OSError, match="ordinary file"):
        write_atomically(path, b"new")
    assert path.is_fifo()
