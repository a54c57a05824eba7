"""The numbers in exported tables, draws and networks, and `elicit export`."""

import csv
import io
import math
import sys
from dataclasses import replace
from types import SimpleNamespace

import h5netcdf
import numpy as np
import openpyxl
import pytest
from scipy.stats import beta

import elicit
from elicit.analysis.run import Run
from elicit.cli.app import main
from elicit.exports import network_check, sampling
from elicit.exports.exported import Setup
from elicit.exports.identifiers import Identifiers
from elicit.exports.network import reconciled
from elicit.exports.network_shape import parents_of
from elicit.formats.networks.model import Network, Node, Row
from elicit.samplers.work import finish
from elicit.study.expressions import Is, Probability
from elicit.study.interview import Turn
from elicit.study.panel import Expert

STUDY = """# Registry against the rest.
Registry: P(A) = 30 of 100  # =HYPERLINK("x") unlike Survey
Survey: P(B | A) = 45 of 50
Survey: P(B | not A) = 5 of 50
Survey: P(C) in [0.2, 0.4]
? P(A) / P(not A)
? P(B | A and not A)
"""
SETUP = Setup("test")


@pytest.fixture
def export(monkeypatch, capsys, tmp_path):
    """Gives the exit status, what was written, and standard error."""

    def run(name, *options, study=STUDY):
        source, output = tmp_path / "study.txt", tmp_path / name
        source.write_text(study, encoding="utf-8")
        monkeypatch.setattr(sys, "argv", ["elicit", "export", str(source), "-o", str(output), *options])
        with pytest.raises(SystemExit) as exit:
            main()
        assert source.read_text(encoding="utf-8") == study
        return exit.value.code, output.read_bytes() if output.is_file() else None, capsys.readouterr().err

    return run


@pytest.fixture
def time_runs_out(monkeypatch):
    """A clock on which every step of the sampler takes a second."""
    steps, step = [], Run.step
    monkeypatch.setattr(Run, "step", lambda run: steps.append(step(run)))
    monkeypatch.setattr("elicit.analysis.run.time", SimpleNamespace(perf_counter=lambda: len(steps)))


def records(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def network_of(lines):
    found = finish(reconciled(elicit.parse(lines), SETUP)).network
    return {node.name: node for node in found.nodes}, " ".join(found.notices)


def test_the_table_has_the_stated_beside_the_known_posterior(export):
    code, data, err = export("a.csv")
    rows = {(row["kind"], row["quantity"]): row for row in records(data)}
    stated, exact = rows["statement", "P(A)"], beta(31, 71)
    assert (code, stated["source"], stated["stated"], stated["settled"]) == (0, "Registry", "0.3", "TRUE")
    for level in (5, 50, 95):
        error = math.sqrt(level * (100 - level) / 4000) / 100 / exact.pdf(exact.ppf(level / 100))
        assert float(stated[f"p{level}"]) == pytest.approx(exact.ppf(level / 100), abs=4 * error)
    assert rows["variable", "P(A)"]["mean"] == stated["mean"]
    assert stated["note"].startswith("'=HYPERLINK")
    assert [rows["statement", "P(C)"][key] for key in ("stated", "stated_low", "stated_high")] == ["", "0.2", "0.4"]
    assert rows["query", "P(B | A and not A)"]["mean"] == ""
    assert "is undefined" in rows["warning", ""]["note"] in err


def test_the_workbook_has_the_same_numbers_as_numbers(export):
    book = openpyxl.load_workbook(io.BytesIO(export("a.XLSX")[1]))
    titles, first, _ = book["Queries"].values
    expected = records(export("a.csv")[1])[0]
    assert book.sheetnames == ["Queries", "Variables", "Statements", "About"]
    assert first[1:-1] == pytest.approx([float(expected[title]) for title in titles[1:-1]], rel=1e-15)
    assert first[-1] is True


def test_draws_are_joint_and_keep_their_chains_apart_in_both_forms(export):
    options = ("--ess", "200", "--seed", "3", "--query", "P(A)÷P(not A)", "--query", "-P(B)")
    rows = records(export("a.csv", "--draws", *options)[1])
    with h5netcdf.File(io.BytesIO(export("a.nc", *options)[1])) as file:
        posterior = file["posterior"]
        series = {name: variable[...] for name, variable in posterior.variables.items()}
        assert posterior["P(A)"].dimensions == ("chain", "draw")
        assert (posterior.attrs["settled"], posterior.attrs["seed"]) == (1, "3")
    assert series["P(A)"].shape == (16, len(series["draw"]))
    np.testing.assert_allclose(series["P(A) ÷ P(not A)"], series["P(A)"] / (1 - series["P(A)"]))
    np.testing.assert_array_equal(series["q -P(B)"], -series["P(B)"])
    assert np.isnan(series["P(B | A and not A)"]).all()
    assert len(rows) == series["P(A)"].size
    assert all(float(row["P(A)"]) == series["P(A)"][int(row["chain"]), int(row["draw"])] for row in rows)
    assert rows[0]["P(B | A and not A)"] == ""


def test_a_run_that_keeps_few_draws_says_what_they_are_worth(export, monkeypatch):
    monkeypatch.setattr("elicit.analysis.record._KEPT_BYTES", 1)
    assert "too large to keep every draw" in export("a.nc", "--ess", "10000", study="P(A) = 0.3")[2]


@pytest.mark.parametrize("name", ["a.csv", "a.bif", "a.xdsl", "a.nc"])
def test_unsettled_results_are_marked_in_the_file(export, time_runs_out, name):
    code, data, err = export(name, "--ess", "1000000", "--max-seconds", "150", study="P(A) = 0.3")
    assert code == 0
    assert b"NOT SETTLED" in data
    assert "NOT SETTLED" in err


def test_with_no_result_in_time_nothing_is_written(export, time_runs_out):
    assert export("a.csv", "--max-seconds", "1")[:2] == (3, None)


@pytest.mark.parametrize("name", ["a.csv", "a.txt", "a.elicit", "a.xdsl", "a.svg"])
def test_hidden_names_are_in_no_file(export, name):
    code, data, err = export(name, "--hide-names", "--ess", "100", study=f"{STUDY}expert Survey weight 0.5")
    assert code == 0
    assert not any(name in data.decode() + err for name in ("Registry", "Survey"))


def test_hidden_names_leave_the_record_of_interviews_too(export, tmp_path):
    study = elicit.parse(STUDY)
    expert = Expert("Survey", interview=(Turn(Probability(Is("A")), None, "Ask Registry."),))
    elicit.save(replace(study, panel=study.panel.with_expert(expert)), tmp_path / "full.elicit")
    export("a.elicit", "--hide-names", study=(tmp_path / "full.elicit").read_text(encoding="utf-8"))
    assert elicit.load(tmp_path / "a.elicit").panel.experts[0].interview[0].reason.startswith("Ask Expert ")


def test_a_name_within_a_variable_is_kept_with_a_warning(export):
    assert "have an expert's name" in export("a.txt", "--hide-names", study="Smith: P(SmithIsRight) = 0.7")[2]


def test_any_file_becomes_a_study_file(export, tmp_path):
    assert export("a.elicit")[0] == 0
    assert elicit.load(tmp_path / "a.elicit") == elicit.parse(STUDY)


@pytest.mark.parametrize(
    ("arguments", "study", "words"),
    [
        (["a.doc"], STUDY, "End it in .xlsx, .csv, .nc, .bif, .xdsl, .txt, .elicit or .svg."),
        (["a.xlsx", "--draws"], STUDY, "End it in .csv or .nc."),
        (["nowhere/a.csv"], STUDY, "There is no folder"),
        (["a.csv"], "", "no variables"),
        (["a.bif", "--prior", "open"], STUDY, "Choose the prior “graph”"),
        (["a.bif"], "link A -> B -> C -> A", "A -> B -> C -> A"),
        (["a.xdsl"], "P(B | A) = 0.9\nP(C | B) = 0.9\nP(A | C) = 0.9", "Statements imply"),
        (["a.bif"], "".join(f"link A{n} -> B\n" for n in range(15)), "more than 20,000 numbers"),
    ],
)
def test_what_cannot_be_exported_is_refused_with_a_fix(export, arguments, study, words):
    code, data, err = export(*arguments, study=study)
    assert (code, data) == (2, None)
    assert words in err
    assert "Fix:" in err


def test_neither_the_input_nor_a_folder_is_replaced(export, tmp_path):
    (tmp_path / "link.txt").symlink_to(tmp_path / "study.txt")
    (tmp_path / "folder.txt").mkdir()
    for name, words in (("study.txt", "being read"), ("link.txt", "being read"), ("folder.txt", "cannot be written")):
        code, _, err = export(name)
        assert (code, words in err) == (2, True)


def test_the_tables_are_the_posterior_means_and_give_them_again_when_imported(export, tmp_path):
    nodes, notices = network_of(STUDY)
    assert (nodes["B"].parents, notices) == (("A",), "")
    for name, key, hits, misses in (("A", (), 31, 71), ("B", ("true",), 46, 6), ("B", ("false",), 6, 46)):
        row, exact = nodes[name].rows[key].probabilities, beta(hits, misses)
        assert row[0] == pytest.approx(exact.mean(), abs=4 * exact.std() / math.sqrt(4000))
        assert math.fsum(row) == 1
    export("a.bif")
    (query,) = elicit.run(elicit.load(tmp_path / "a.bif", cases=1e6), queries="P(B)").to_dict()["queries"]
    a, (b_if, b_unless) = nodes["A"].rows[()].probabilities[0], (r.probabilities[0] for r in nodes["B"].rows.values())
    assert query["mean"] == pytest.approx(a * b_if + (1 - a) * b_unless, abs=query["sd"])


def test_a_rule_gets_the_links_that_make_the_network_exact():
    """In each single draw, the product of the conditionals is the joint. With the drawn links alone it is not."""
    study = elicit.parse("link Z -> A -> C\nlink B -> C -> D\nalways A implies C\n? P(Z and A and B and C and D)")
    parents, joint = parents_of(study), study.queries[0].quantity
    drawn = {name: [link.parent for link in study.links if link.child == name] for name in parents}

    def factors(graph):
        lines = (f"? P({name}{' | ' * bool(own)}{', '.join(own)})" for name, own in graph.items())
        return [query.quantity for query in elicit.parse("\n".join(lines)).queries]

    run = finish(sampling.sampled_in_time(study, Setup("test", ess=100), [joint]))
    values = finish(run.read([joint, *factors(parents), *factors(drawn)]))
    np.testing.assert_allclose(math.prod(values[each] for each in factors(parents)), values[joint])
    assert not np.allclose(math.prod(values[each] for each in factors(drawn)), values[joint], rtol=0.01)
    assert parents["D"] == ("C",)


def test_a_rule_leaves_exact_zeros_and_an_impossible_row_is_uniform():
    nodes, notices = network_of("link A -> B -> C\nlink A -> C\nalways A implies B")
    assert nodes["B"].rows["true",].probabilities == (1, 0)
    assert nodes["C"].rows["true", "false"].probabilities == (0.5, 0.5)
    assert "also has" not in notices
    assert "also has A -> B." in network_of("link A -> C\nlink B -> C\nalways A implies C")[1]


def test_numbers_become_the_intervals_between_their_thresholds():
    nodes, notices = network_of("variable X: 0 .. 40\nvariable Y: -1 .. 1\nP(S | X > 10) = 900 of 1000\n? P(X >= 0)")
    assert nodes["X"].states == ("from 0 to 10", "from 10 to 40")
    assert nodes["S"].rows["from 10 to 40",].probabilities[0] == pytest.approx(901 / 1002, abs=4 * 0.0095 / 4000**0.5)
    assert nodes["Y"].rows[()].probabilities == pytest.approx([0.25] * 4, abs=4 * 0.194 / 4000**0.5)
    assert notices.endswith("The network has intervals in place of the numbers of X and Y.")


def test_mean_tables_that_lose_a_hidden_cause_get_a_warning():
    _, notices = network_of("link H -> A\nlink H -> B\nP(A | B) = 90 of 100\nP(A | not B) = 10 of 100")
    assert "The network gives P(A | " in notices


def test_the_check_of_a_network_does_exact_inference():
    rows = {("true",): Row((0.9, 0.1)), ("false",): Row((0.2, 0.8))}
    nodes = [Node("A", ("true", "false"), (), {(): Row((0.25, 0.75))}), Node("B", ("true", "false"), ("A",), rows)]
    study = elicit.parse("variable B\nlink A -> B\n? P(A | B)")
    assert finish(network_check.values_in(nodes, study))[study.queries[0].quantity] == pytest.approx(0.6)


def test_identifiers_are_legal_and_apart_and_plain_names_stay():
    states = ("<5", ">5", "-1", "1", "雨", "雪", "a b", "a_b", "Größe", "table")
    ids = Identifiers.of(Network((Node("Type", states),)))
    assert ids.nodes == {"Type": "Node_Type"}
    expected = "lt_5 gt_5 minus_1 State_1 State State_2 a_b_2 a_b Grosse State_table"
    assert " ".join(ids.states["Type"].values()) == expected
