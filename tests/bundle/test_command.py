"""The bundle's sub-commands, and the libraries that only some of them load."""

import json
import re
from importlib.metadata import version

import h5py
import openpyxl
import pytest

from elicit.cli.app import SUBCOMMANDS

STUDY = "link A -> B\nLab: P(A) = 35 of 50\nLab: P(B | A) = 8 of 10\nClinic: P(B | not A) = 1 of 10\n? P(A)\n"
CLASH = "Lab: P(A) = 90 of 100\nClinic: P(A) = 88 of 100\nDepot: P(A) = 10 of 100\n? P(A)\n"
ANALYSES = {"why": [], "bounds": [], "what-if": ["--mute", "Depot"], "tornado": [], "ask": [], "panel": []}


@pytest.fixture
def user(user):
    del user.environment["DISPLAY"]
    (user.home / "a study.txt").write_text(STUDY)
    return user


def results(user, *arguments):
    return json.loads(user.run("run", *arguments, "--json", "--seed", "1"))


def assert_mean(query, expected):
    assert query["mean"] == pytest.approx(expected, abs=5 * query["sd"] / query["ess"] ** 0.5)


def test_the_version_and_every_sub_command_s_help(user):
    assert user.run("--version") == f"Elicit {version('elicit-desktop')}\n"
    for name in SUBCOMMANDS:
        assert f"elicit {name}" in user.run(name, "--help")


def test_it_gives_the_known_posterior(user):
    assert_mean(results(user, "a study.txt")["queries"][0], 36 / 52)
    assert "P(A)" in user.run("run", "a study.txt")


@pytest.mark.parametrize("prior", ["open", "paass"])
def test_the_other_priors_sample(user, prior):
    [query] = results(user, "a study.txt", "--prior", prior)["queries"]
    assert abs(query["mean"] - 35 / 50) < query["sd"] < 0.1


@pytest.mark.parametrize("name", ANALYSES)
def test_each_analysis_answers(user, name):
    (user.home / "clash.txt").write_text(CLASH)
    assert ("P(A)" if name != "panel" else "Depot") in user.run(name, "clash.txt", *ANALYSES[name])


def test_it_writes_a_report_of_an_example(user):
    for name in ("report.html", "report.pdf"):
        user.run("report", user.example("late-train"), "-o", name)
    page, pdf = (user.home / "report.html").read_text("utf-8"), (user.home / "report.pdf").read_bytes()
    assert "P(Late" in page
    assert "<svg" in page
    assert pdf.startswith(b"%PDF")
    assert b"/FontFile" in pdf
    assert len(re.findall(rb"/Type /Page\b", pdf)) > 1


def test_it_exports_a_workbook_and_netcdf(user):
    for name in ("results.xlsx", "draws.nc"):
        user.run("export", "a study.txt", "-o", name)
    assert any("P(A)" in row for sheet in openpyxl.load_workbook(user.home / "results.xlsx") for row in sheet.values)
    with h5py.File(user.home / "draws.nc") as draws:
        assert draws["posterior"]["P(A)"][:].mean() == pytest.approx(36 / 52, abs=0.01)


@pytest.mark.parametrize("name", ["network.bif", "network.xdsl"])
def test_it_reads_the_networks_that_it_writes(user, name):
    user.run("export", "a study.txt", "-o", name)
    assert len(results(user, name, "--cases", "100")["statements"]) == 3


def test_it_writes_a_questionnaire_and_merges_a_workbook_and_an_old_csv(user):
    user.run("questionnaire", "a study.txt", "-o", "questions.xlsx", "--expert", "Depot", "--questions", "3")
    assert openpyxl.load_workbook(user.home / "questions.xlsx").sheetnames
    book = openpyxl.Workbook()
    for row in (("Expert", "Statement"), ("Depot", "P(A) = 5 of 10")):
        book.active.append(row)
    book.save(user.home / "judgments.xlsx")
    (user.home / "old.csv").write_text("Expert,Statement\nBüro Süd,P(A) = 4 of 10\n", encoding="cp1252")
    user.run("merge", "a study.txt", "judgments.xlsx", "old.csv", "-o", "merged.elicit")
    assert "Büro Süd" in (user.home / "merged.elicit").read_text("utf-8")
    assert_mean(results(user, "merged.elicit")["queries"][0], 45 / 72)


def test_it_generates_a_study(user):
    text = user.run("generate", "--variables", "4", "--statements", "9", "--queries", "2")
    (user.home / "random.txt").write_text(text, encoding="utf-8")
    assert len(results(user, "random.txt")["statements"]) == 9
