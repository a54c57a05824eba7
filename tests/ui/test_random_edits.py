"""A short form of `benchmarks/random_edits.py`, and proof that it notices a stale result."""

import importlib
from pathlib import Path

import pytest

from elicit import editing
from elicit_ui.sampling import live
from support import texts

START = texts.study("variable W: a, b, c", "link W -> A", "Ann: P(A) = 0.2 n=30", "Bo: P(B | A) = 0.7", "? P(A)")


@pytest.fixture
def bench(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    return importlib.import_module("random_edits")


def test_random_edits_during_sampling_give_no_error_and_no_stale_result(bench, window):
    window.document.open(START)
    audit = bench.Audit(window)
    audit.check_settled()
    bench.play(bench.User(window, seed=1), audit, steps=60, check_every=30)
    assert audit.faults == []
    assert audit.counts["checkpoints compared"] == 3
    assert min(audit.counts[gesture] for gesture in ("undo", "redo", "state", "slide", "snapshots")) > 0


def test_a_window_that_overlooks_an_edit_is_caught(bench, window, monkeypatch):
    monkeypatch.setattr(live, "essence", lambda study: None)
    window.document.open(START)
    audit = bench.Audit(window)
    audit.check_settled()
    assert audit.faults == []
    changed = editing.with_claim(START.statements[0], texts.claim("P(A) = 0.25 n=30"))
    window.document.edit("Change", editing.put_statement(START, changed))
    audit.check_settled()
    audit.check_step()
    assert any("stale histogram" in fault for fault in audit.faults)
    assert any("before an edit" in fault for fault in audit.faults)
    assert any("afresh" in fault for fault in audit.faults)
