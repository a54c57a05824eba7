"""The lines `expert`, `group` and `doubt`, as people type them."""

import re

import pytest

from elicit.errors import InputError
from elicit.evidence.sources import with_source
from elicit.formats import text
from elicit.study.panel import Expert, Group, Panel

SOURCES = ("Clinic", "Lab", "St. Mary’s", '"Lab, north"', "Expert 2", "R and D", "Mass screening")
SAID = "".join(f"{source}: P(A) = 0.7\n" for source in SOURCES)


def panel_of(lines):
    return text.read(SAID + lines).panel


@pytest.mark.parametrize(
    "line",
    [
        "expert Clinic weight 0.5",
        "  EXPERT clinic Weight 0,5",
        "expert Clinic: weight 0.5",
        "expert Clinic, weight=50%",
        "expert Clinic weight: 1/2",
        "expert Clinic (weight .5)",
        "expert Clinic has weight ½.",
        "expert “Clinic” weight 0.5 # why: few cases",
        "expert\tClinic\tweight\t0.5;;;",
        "expert Clinic;weight 0.5",
    ],
)
def test_a_weight(line):
    assert panel_of(line) == Panel((Expert("Clinic", 0.5),))


@pytest.mark.parametrize(
    ("lines", "expert"),
    [
        ("expert Clinic is muted", Expert("Clinic", muted=True)),
        ("expert Clinic muted, weight 2 and doubt 10%", Expert("Clinic", 2, True, 0.1)),
        ("expert Clinic weight 2\nexpert clinic doubt 0", Expert("Clinic", 2, doubt=0)),
        ("expert St. Mary's weight 2", Expert("St. Mary’s", 2)),
        ("expert Lab, north weight 2", Expert("Lab, north", 2)),
        ("Expert 2: weight 0", Expert("Expert 2", 0)),
        ("expert Expert 2 weight 0", Expert("Expert 2", 0)),
        ("expert Night ward;;;", Expert("Night ward")),
        ('expert "Clinic 2"', Expert("Clinic 2")),
    ],
)
def test_names_and_settings(lines, expert):
    assert panel_of(lines).experts == (expert,)


@pytest.mark.parametrize(
    ("rest", "members"),
    [
        ("Clinic, Lab correlation 0.6", ("Clinic", "Lab")),
        ("clinic and LAB (correlation 60%)", ("Clinic", "Lab")),
        ("Clinic; Lab; Clinic, correlation 0,6;;", ("Clinic", "Lab")),
        ("Clinic, Lab with correlation = .6 # why: one register", ("Clinic", "Lab")),
        ("Clinic, Lab, and Expert 2: correlation 0.6", ("Clinic", "Lab", "Expert 2")),
        ("R and D, Lab correlation 0.6", ("R and D", "Lab")),
        ("“Lab, north” and Lab correlation 0.6", ("Lab, north", "Lab")),
        ("Lab & “Lab, north” correlation 0.6", ("Lab", "Lab, north")),
        ("Mass screening, Lab correlation 0.6", ("Mass screening", "Lab")),
    ],
)
def test_a_group(rest, members):
    assert panel_of(f"group The team: {rest}") == Panel(groups=(Group("The team", members, 0.6),))


@pytest.mark.parametrize("ending", ["doubt 5%", "Doubt: 5 %", "doubt=0,05", "doubt 5", "doubt 1 in 20", "doubt 5%;;"])
def test_doubt_for_all_and_for_one(ending):
    assert panel_of(ending) == Panel(doubt=0.05)
    assert text.read(f"P(A) = 0.7 {ending}").statements[0].doubt == 0.05


@pytest.mark.parametrize("form", ["{} doubt 5%", "Lab: {}, doubt 5% # hm", "assume {} (doubt 5%)."])
@pytest.mark.parametrize(
    "claim",
    [
        "P(A | doubt) = 35 of 50",
        "P(A) = [0.3, 0.7] n=20",
        "P(A) in [0.2, 0.3] sure 90%",
        "P(A) > P(doubt)",
        "P(A) >= 0.8 says yes 0.9/0.2",
        "P(A) / P(B) = 3 within x2",
        "mass A {true}: 0.3, {true, false}: 0.7",
    ],
)
def test_every_kind_can_be_doubted_and_reads_back(form, claim):
    (statement,) = text.read(form.format(claim)).statements
    assert (statement.text, statement.claim, statement.doubt) == (claim, text.read(claim).statements[0].claim, 0.05)
    assert text.read(with_source(statement)).statements[0].full_text == statement.full_text


def test_the_panel_may_stand_above_the_statements():
    lines = "group Team: Clinic, Ward correlation 1\nexpert Ward\nexpert Clinic weight 2\n"
    assert text.read(lines + SAID).panel == panel_of(lines)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("expert Clinik weight 0.5", "“Clinik” has made no statement.*Did you mean “Clinic”"),
        ("expert Ward\nexpert Ward weight 0.5", "“Ward” has made no statement"),
        ("expert Clinic weight -1", "between 0 and 100"),
        ("expert Clinic 0.5", "needs “weight”"),
        ("expert Clinic 2", "needs “weight”"),
        ("expert Clinic wieght 2", "needs “weight”"),
        ("expert Clinic weight half", "needs “weight”"),
        ("Clinic: weight 0.5", "starts with “expert”"),
        ("Clinic weight 0.5", "starts with “expert”"),
        ("mute Clinic", "starts with “expert”"),
        ("group Team: Clinic, Ward correlation 0.6", "names “Ward”, who is not an expert"),
        ("group Team: Clinic, Lab correlation 1.5", "between 0 and 1, and 1.5 does not"),
        ("group Team: Clinic, Lab correlation -0.2", "between 0 and 1, and -0.2 does not"),
        ("group Team: Clinic, Lab", "Expected “correlation”"),
        ("group Team: Clinic, Lab 0.6", "needs the word “correlation”"),
        ("group: Clinic, Lab correlation 0.6", "a name and a colon"),
        ("doubt 100%", "under 100%"),
        ("doubt 3/2", "under 100%"),
        ("dout 5%", "Did you mean “doubt”"),
        ("P(A) = 0.7 doubt 5% n=50", "end a statement"),
        ("always A implies B doubt 5%", "A rule cannot be doubted"),
    ],
)
def test_a_fault_is_named_with_its_line(line, message):
    with pytest.raises(InputError) as caught:
        panel_of(line)
    assert caught.value.line == len((SAID + line).splitlines())
    assert re.search(message, f"{caught.value.cause} {caught.value.fix}")


@pytest.mark.parametrize("source", ["expert Smith", "expert", "group 2", "group", "doubt", "expert weight 2"])
@pytest.mark.parametrize(
    "claim", ["P(A) = 0.7", "0.2 < P(A) < 0.4", "always weight", "mass correlation {true}: 0.3, {true, false}: 0.7"]
)
def test_a_source_may_start_with_a_keyword(source, claim):
    study = text.read(f"{source}: {claim}")
    assert [(statement.source, statement.text) for statement in study.statements] == [(source, claim)]
    assert study.panel == Panel()


@pytest.mark.parametrize(
    "lines",
    [
        "variable doubt: 1, 2\nalways A or doubt = 1",
        "variable doubt: 1, 2\nP(A) > P (doubt = 1)",
        "variable doubt: 1, 2\nmass doubt {1}: 0.3, {1, 2}: 0.7",
        'variable "doubt 1": a, b\nmass doubt 1 {a}: 0.3, {a, b}: 0.7',
        "variable doubt-1: a, b\nmass doubt-1 {a}: 0.3, {a, b}: 0.7",
        "variable weight: 0 .. 9\nlink expert -> group -> weight\nalways¬muted",
    ],
)
def test_a_variable_may_be_called_by_a_keyword(lines):
    study = text.read(lines)
    assert [(statement.text, statement.doubt) for statement in study.statements] == [(lines.splitlines()[-1], None)]
