import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import elicit

STUDY = """variable Weather: sun, rain, snow
link Weather -> Late

Office: P(Weather) = [0.6, 0.3, 0.1] n=30
P(Late) = 0.2
[bold]Clinic: P(Late and Weather = snow) = 0.55 ± 0.1
? P(Weather = snow | Late)
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "study.txt").write_text(STUDY, encoding="utf-8")
    return tmp_path / "study.txt"


def test_json_has_the_agreed_shape(command, path):
    code, out, _ = command("run", path, "--json", "--ess", 9000, "--query", "P(Late)", "--query", "? odds(Late)")
    data = json.loads(out, parse_constant=pytest.fail)
    assert (code, data["prior"], data["converged"], data["warnings"]) == (0, "graph", True, [])
    assert [query["text"] for query in data["queries"]] == ["P(Weather = snow | Late)", "P(Late)", "odds(Late)"]
    for query in data["queries"]:
        assert query.keys() == {"text", "mean", "sd", "ess", "rhat", "percentiles"}
        assert list(query["percentiles"]) == ["5", "10", "25", "50", "75", "90", "95"]
        assert query["ess"] >= 9000
        assert query["rhat"] <= 1.01
    row, plain, clash = data["statements"]
    assert plain.keys() == {"line", "expert", "text", "mean", "percentiles", "shift", "surprise", "rank", "flagged"}
    assert [(s["line"], s["expert"]) for s in data["statements"]] == [(4, "Office"), (5, None), (6, "[bold]Clinic")]
    assert (clash["rank"], clash["flagged"]) == (1, True)
    assert [entry["state"] for entry in row["entries"]] == ["sun", "rain", "snow"]
    assert row["shift"] == row["entries"][2]["shift"] > 0 > clash["shift"]


def test_the_same_seed_gives_the_same_output_in_another_process_and_through_the_api(path):
    def output(seed, hash_seed):
        arguments = [sys.executable, "-m", "elicit", "run", path, "--json", "--seed", str(seed)]
        done = subprocess.run(
            arguments, capture_output=True, check=True, env=os.environ | {"PYTHONHASHSEED": hash_seed}
        )
        return json.loads(done.stdout) | {"seconds": 0}

    first = output(5, "1")
    assert first == output(5, "2") == elicit.run(elicit.load(path), seed=5).to_dict() | {"seconds": 0}
    assert first != output(6, "1")


def test_run_never_imports_qt(path):
    script = (
        "import atexit, sys; from elicit_ui.launch import main; atexit.register(lambda: print(*sys.modules)); main()"
    )
    done = subprocess.run([sys.executable, "-c", script, "run", path], capture_output=True, encoding="utf-8")
    assert done.returncode == 0
    assert "numba" in done.stdout
    assert not re.search("PySide|shiboken|pyqtgraph", done.stdout)


def test_the_tables_name_the_conflict_and_keep_text_as_text(command, path):
    code, out, _ = command("run", path)
    assert code == 0
    assert re.search(r"1 +6 +\[bold\]Clinic: .* FLAGGED", out)
    assert re.search(r"\[bold\]Clinic says 0.55; the others imply 0\.\d+ to 0\.\d+\.", out)
    assert "Settled after" in out


def test_a_console_without_unicode_still_gets_the_tables(path):
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run([sys.executable, "-m", "elicit", "run", path], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"FLAGGED" in done.stdout


def test_running_out_of_time_is_a_result_that_says_so(command, path):
    code, out, _ = command("run", path, "--json", "--ess", 10**7, "--max-seconds", 0.2)
    assert (code, json.loads(out)["converged"]) == (0, False)
    assert "NOT SETTLED" in command("run", path, "--max-seconds", 1e-9)[1]


def test_a_query_about_an_unknown_name_gets_a_warning(command, path):
    (warning,) = json.loads(command("run", path, "--json", "--query", "P(Lait)")[1])["warnings"]
    assert "“Lait”" in warning


@pytest.mark.parametrize(
    ("line", "options", "expected"),
    [
        ("P(Late) = 1.2", [], "line 8: A probability lies between 0 and 1"),
        ("P(Weather = snoe) = 0.2", [], "Did you mean snow?"),
        ("", ["--query", "P(Late"], "--query: Expected “)”"),
        ("", ["--ess", 0], "effective draws"),
        ("", ["--max-seconds", "nan"], "time allowed"),
        ("", ["--prior", "flat"], "graph"),
        ("", ["--cases", -1], "--cases"),
    ],
)
def test_bad_input_exits_2_with_cause_and_fix(command, path, line, options, expected):
    path.write_text(STUDY + line, encoding="utf-8")
    code, out, err = command("run", path, *options)
    assert (code, out) == (2, "")
    assert all(part in err for part in (expected, "Fix: "))
    assert (str(path) in err) == bool(line)


def test_a_missing_file_exits_2(command, tmp_path):
    code, _, err = command("run", tmp_path / "gone.txt")
    assert code == 2
    assert "gone.txt" in err


def test_without_run_the_window_opens(command, path):
    opened = []
    assert command(path, open_window=lambda file: opened.append(file) or 0)[0] == 0
    assert command(open_window=lambda file: opened.append(file) or 0)[0] == 0
    assert opened == [path, None]


def test_the_public_api_is_small_and_round_trips(tmp_path):
    assert elicit.__all__ == ["InputError", "Result", "Study", "generate", "load", "parse", "run", "save"]
    elicit.save(elicit.parse(STUDY), str(tmp_path / "study.elicit"))
    assert elicit.load(str(tmp_path / "study.elicit")) == elicit.parse(STUDY)


def test_the_prior_option_replaces_the_files(command, tmp_path):
    (path := tmp_path / "study.txt").write_text("prior open\nP(Rare) = 0.001\n? P(Rare)")
    assert json.loads(command("run", path, "--json")[1])["prior"] == "open"
    assert json.loads(command("run", path, "--json", "--prior", "graph")[1])["prior"] == "graph"
    assert "under the prior “paass 50 weighted Rare”" in command("run", path, "--prior", "paass 50 weighted rare")[1]


def test_the_best_fit_stands_beside_what_was_stated(command, tmp_path):
    (path := tmp_path / "study.txt").write_text("P(A) = 2 of 10\nP(A) = 22 of 30\nP(B) = 0.3\n? P(A and B)")
    assert "best" not in json.loads(command("run", path, "--json")[1])["queries"][0]
    data = json.loads(command("run", path, "--json", "--best")[1])
    found = [item["best"] for item in data["statements"] + data["queries"]]
    assert found == pytest.approx([0.6, 0.6, 0.3, 0.18], abs=1e-4)
    assert re.search(r"Best fit.*P\(A\) = 2 of 10 +0\.6 ", command("run", path, "--best")[1], re.DOTALL)


def test_every_possible_world_can_be_asked_for(command, path):
    own, *worlds = json.loads(command("run", path, "--json", "--worlds")[1])["queries"]
    assert (own["text"], len(worlds)) == ("P(Weather = snow | Late)", 6)
    assert sum(world["mean"] for world in worlds) == pytest.approx(1)


def test_masses_report_belief_and_plausibility_and_steps_no_shift(command, tmp_path):
    (path := tmp_path / "study.txt").write_text("mass A {true}: 0.3, {true, false}: 0.7\nP(B) > 0.5")
    masses, bound = json.loads(command("run", path, "--json")[1])["statements"]
    assert [(e["state"], e["belief"], e["plausibility"]) for e in masses["entries"]] == [
        ("true", 0.3, 1),
        ("false", 0, 0.7),
    ]
    assert (masses["shift"], bound["shift"]) == (None, None)


@pytest.mark.parametrize(
    ("option", "value"), [("--anneal-from", 0), ("--anneal-from", "nan"), ("--anneal-to", 0.5), ("--anneal-steps", 0)]
)
def test_a_bad_schedule_is_refused(command, path, option, value):
    code, out, error = command("run", path, option, value)
    assert (code, out) == (2, "")
    assert "nnealing" in error


def test_clashing_hard_limits_are_bad_input(command, tmp_path):
    (path := tmp_path / "study.txt").write_text("P(A) > 0.6 sure 100%\nP(B) = 0.5\nP(A) < 0.4 sure 100%")
    code, _, error = command("run", path)
    assert code == 2
    assert "line 1 (P(A) > 0.6 sure 100%) and line 3" in error


def test_a_generated_study_reads_back(command):
    code, out, _ = command("generate", "--seed", 4, "--variables", 8, "--statements", 30, "--queries", 5, "--no-graph")
    study = elicit.parse(out)
    assert (code, len(study.statements), len(study.queries), study.links) == (0, 30, 5, ())
    assert study == elicit.generate(seed=4, variables=8, statements=30, queries=5, graph=False)
    assert command("generate", "--variables", 0)[0] == 2


def test_a_file_called_generate_still_opens(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("generate").touch()
    opened = []
    assert command("generate", open_window=lambda path: opened.append(path) or 0)[0] == 0
    assert opened == [Path("generate")]


@pytest.mark.parametrize("name", ["week 1.toml", "week 1.toml.txt"])
def test_a_lesson_is_called_one_and_sent_to_the_window(command, path, name):
    content = 'format = 1\ntitle = "Coin"\nstudy = "P(Heads) = 0.5"\n[[step]]\nsay = "Look."\n'
    (lesson := path.with_name(name)).write_text(content, "utf-16")
    for arguments in (
        ("run", lesson),
        ("questionnaire", lesson, "-o", path.with_suffix(".xlsx")),
        ("merge", lesson, path, "-o", path.with_suffix(".elicit")),
        ("merge", path, lesson, "-o", path.with_suffix(".elicit")),
    ):
        code, out, error = command(*arguments)
        assert (code, out) == (2, "")
        assert "This is a lesson" in error and f"elicit '{lesson}'" in error
    lesson.unlink()
    assert "no such file" in command("run", lesson)[2]
