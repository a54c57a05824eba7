import sys

import pytest

import elicit
from elicit.cli.app import main


@pytest.fixture
def command(monkeypatch, capsys):
    """Runs `elicit` in this process, and gives its exit status, output and errors."""

    def run(*arguments, open_window=None):
        monkeypatch.setattr(sys, "argv", ["elicit", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit:
            main(open_window)
        return exit.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def command_on(command, tmp_path):
    """Runs a subcommand on a study with this text, which it has to leave as it is."""

    def run(name, text, *options):
        (path := tmp_path / "study.txt").write_text(text, encoding="utf-8")
        outcome = command(name, path, *options)
        assert path.read_text(encoding="utf-8") == text
        return outcome

    return run


@pytest.fixture
def load(tmp_path):
    """Opens text or bytes as a file of this name."""

    def load(content, name="judgments.csv", **options):
        (path := tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return elicit.load(path, **options)

    return load
