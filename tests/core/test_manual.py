"""Runs the examples of the README and the manual, and looks up what they name.

What needs the window is in ui/test_manual_in_window.py, and the language's tables are in test_reference_pages.py.
"""

import csv
import importlib
import json
import math
import re
import shlex
import sys
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest

import elicit
from elicit import evidence
from elicit.cli.app import SUBCOMMANDS
from elicit.evidence import reading
from elicit.formats import networks
from elicit.formats.networks import kinds
from elicit.lessons.reading import read_lesson
from elicit_ui.manual.pages import read_page
from support.manual import PAGES, ROOT, blocks, code, prose, rows, section, table
from support.texts import claim, refusal

COMMAND, FILES, ARCHITECTURE = (PAGES[f"docs/{name}.md"] for name in ("command", "files", "architecture"))
STUDY = blocks(PAGES["docs/tutorial.md"], "text")[-1]
IN_THE_BUNDLE = {"elicit/install": "packaging/bundling/linux/install"}
WITH_EVERY_KEY = """
variable W: a, b, c
variable Cause: x, y
Depot: P(W) = [0.6, 0.2, 0.2] n=50
Depot: P(W = a) = 0.2 n=50
Lab: P(W = a) = 0.55 n=50
Lab: P(A) = 0.2 n=50 doubt 5%
Lab: mass Cause {x}: 0.3, {x, y}: 0.7 n=20
? P(W = a)
"""


def every(kind):
    found = [(name, number, block) for name, page in PAGES.items() for number, block in enumerate(blocks(page, kind))]
    return [pytest.param(block, id=f"{name}-{number}") for name, number, block in found]


def write_table(path, heading):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(table(FILES, heading))


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """The working folder has the files that the examples name."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "study.txt").write_text(STUDY, encoding="utf-8")
    write_table(tmp_path / "judgments.csv", "expert")
    return tmp_path


def test_every_block_is_of_a_kind_that_is_run():
    found = {kind for page in PAGES.values() for kind in re.findall(r"(?ms)^ *```(\w*)\n.*?^ *```", page)}
    assert found == {"text", "sh", "python", "console", "json", "toml", "tiny"}


@pytest.mark.parametrize("text", every("text"))
def test_a_study_opens_without_warnings_and_settles(text):
    study = elicit.parse(text)
    assert study.notices == ()
    assert elicit.run(study, ess=200).to_dict()["converged"]


@pytest.mark.parametrize("text", every("toml"))
def test_a_lesson_opens(text, tmp_path):
    (path := tmp_path / "lesson.toml").write_text(text, encoding="utf-8")
    assert len(read_lesson(path).steps) == text.count("[[step]]")


def test_the_readme_has_the_tutorials_study_and_its_culprit():
    assert blocks(PAGES["README.md"], "text") == [STUDY]
    first = min(elicit.run(elicit.parse(STUDY)).to_dict()["statements"], key=lambda statement: statement["rank"])
    assert (first["expert"], first["flagged"]) == ("Clinic", True)


@pytest.mark.parametrize("script", every("sh"))
def test_shell_commands(script, command, desk):
    for line in script.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if installer := arguments[0] if program == "bash" else IN_THE_BUNDLE.get(program):
            assert (ROOT / installer).is_file()  # it is run by the tests of packaging
            continue
        assert program == "elicit"
        status, out, errors = command(*arguments)
        assert status == 0, errors
        assert Path(arguments[arguments.index("-o") + 1]).stat().st_size if "-o" in arguments else out


def test_python_prints_what_is_shown(desk, capsys):
    assert [name for name, page in PAGES.items() if blocks(page, "python")] == [
        "docs/architecture.md",
        "docs/command.md",
    ]
    exec(*blocks(COMMAND, "python"), {})
    assert [capsys.readouterr().out] == blocks(COMMAND, "console")
    assert elicit.load("screening.elicit") == elicit.parse(STUDY)


def test_the_python_names():
    named = {re.match(r"\w+", name)[0] for name in code(*(row[0] for row in rows(COMMAND, "Name")))}
    assert named == set(elicit.__all__)


def test_the_options_are_those_of_the_commands(command):
    def options(text):
        return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text)) - {"--help"}

    offered = {name: options(command(name, "--help")[1]) for name in SUBCOMMANDS}
    assert options(COMMAND) == {"--version"}.union(*offered.values())
    for name in ("run", "generate"):
        assert options(section(COMMAND, f"`elicit {name}`")) == offered[name]
    for name, _, listed in rows(COMMAND, "Command"):
        assert options(listed) | {"--output"} == offered[name.strip("`").split()[1]]


def keys_in(data):
    if isinstance(data, dict):
        return {key for key in data if not key.isdigit()}.union(*map(keys_in, data.values()))
    return set().union(*map(keys_in, data)) if isinstance(data, list) else set()


@pytest.mark.parametrize("line", ["run --best", "why", "bounds", "what-if --mute Lab", "tornado", "ask", "panel"])
def test_the_json_has_the_keys_that_are_listed(line, command, desk):
    name, *options = line.split()
    (desk / "study.txt").write_text(WITH_EVERY_KEY, encoding="utf-8")
    found = keys_in(json.loads(command(name, "study.txt", "--json", *options)[1]))
    text = section(COMMAND, f"`elicit {name}`")
    tables = re.findall(r"(?m)^\| (Key.*?) \|", text)
    assert set(code(*(row[0] for heading in tables for row in rows(text, heading)))) <= found
    common = section(COMMAND, "The analyses") + section(COMMAND, "`elicit bounds`") * (name == "why")
    assert found <= {"warnings", *code(prose(text), prose(common) * (name != "run"))}


def test_the_spreadsheets(desk):
    write_table(desk / "wide.csv", "name")
    long, wide = ([each.claim for each in elicit.load(name).statements] for name in ("judgments.csv", "wide.csv"))
    assert [(each.value, round(each.cases)) for each in long] == [(0.7, 55), (0.4, 50)]
    assert [(each.value, round(each.cases)) for each in wide] == [(0.7, 55), (0.7, 50)]


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    page = ROOT / name
    for link in [*read_page(page).links, *re.findall(r"!\[.*?\]\((.*?)\)", PAGES[name])]:
        if link.startswith("https://"):
            continue
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.is_file() and target.parent == ROOT / "docs", link  # the viewer has only that folder
        assert not anchor or anchor in [each.anchor for each in read_page(target).sections], link


def test_the_contents_list_every_page():
    contents = read_page(ROOT / "docs/README.md").links
    assert {f"docs/{link}" for link in contents} == PAGES.keys() - {"README.md", "docs/README.md"}


@pytest.mark.parametrize("name", PAGES)
def test_the_paths_that_are_named_exist(name):
    named = " ".join(code(prose(PAGES[name])))
    paths = re.findall(r"(?<![\w/.~])(?:elicit|ui|tests|benchmarks|packaging|resources|docs|\.ci)/[\w./-]*", named)
    if name == "docs/installing.md":  # there, elicit/ is the bundle's folder
        paths = [path for path in paths if not path.startswith("elicit/")]
    to_be_written = re.findall(r"Save (?:it|its reader) as `(.*?)`", prose(PAGES[name]))
    assert [path for path in paths if not (ROOT / path).exists()] == to_be_written


def test_the_architecture_names_every_part():
    for folder, heading in (("elicit", "Part"), ("ui", "In `ui/`")):
        packages = {path.parent.name for path in ROOT.glob(f"{folder}/*/__init__.py")}
        named = set(code(*(row[0] for row in rows(ARCHITECTURE, heading))))
        assert named - {"api", "errors"} == packages - {"widgets"}


@pytest.fixture
def add_module(tmp_path, monkeypatch):
    """Saves a recipe's code under the name that it gives, in a further folder of that package."""
    added = []

    def add(recipe, package):
        (path,) = re.findall(r"Save (?:it|its reader) as `(.*?)`", prose(recipe))
        assert (ROOT / path).parent.samefile(str(files(package)))
        (tmp_path / Path(path).name).write_text(*blocks(recipe, "python"), encoding="utf-8")
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(tmp_path)])
        added.append(importlib.import_module(f"{package.__name__}.{Path(path).stem}"))
        return added[-1]

    yield add
    for module in added:
        del sys.modules[module.__name__]


def test_the_recipe_for_a_kind_of_statement(add_module, monkeypatch, tmp_path):
    loose = add_module(section(ARCHITECTURE, "Add a kind of statement"), evidence)
    monkeypatch.setattr(reading, "KINDS", (loose.read, *reading.KINDS))
    study = elicit.parse("P(A) = 0.3 loosely 0.1\nP(A) = 18 of 20\n? P(A)")
    elicit.save(study, tmp_path / "loose.elicit")
    assert elicit.load(tmp_path / "loose.elicit") == study
    assert claim(study.statements[0].claim.notation()) == study.statements[0].claim
    assert "above 0" in refusal(elicit.parse, "P(A) = 0.3 loosely 0").cause

    x = np.linspace(0, 1, 20_001)
    exact = np.average(x, weights=10 ** (-abs(x - 0.3) / 0.1) * x**18 * (1 - x) ** 2)
    data = elicit.run(study).to_dict()
    (query,) = data["queries"]
    assert query["mean"] == pytest.approx(exact, abs=4 * query["sd"] / math.sqrt(query["ess"]))
    assert data["statements"][0]["flagged"]


def test_the_recipe_for_a_format(add_module, monkeypatch, tmp_path):
    recipe = section(ARCHITECTURE, "Add a format")
    add_module(recipe, networks)
    (entry,) = (each for each in code(prose(recipe)) if each.startswith("Format("))
    monkeypatch.setattr(kinds, "FORMATS", (*kinds.FORMATS, eval(entry, vars(kinds))))
    (text,) = blocks(recipe, "tiny")
    (path := tmp_path / "train.tiny").write_text(text, encoding="utf-8")
    (query,) = elicit.run(elicit.load(path, cases=1e6), queries=["P(Late = yes)"]).to_dict()["queries"]
    assert query["mean"] == pytest.approx(0.2 * 0.7 + 0.8 * 0.1, abs=query["sd"])
    path.write_text(text.replace("0.9", "0.5"), encoding="utf-8")
    assert refusal(elicit.load, path).line == 3
