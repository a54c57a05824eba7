"""What the report says, and its HTML."""

import re
from dataclasses import replace
from html.parser import HTMLParser
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import stats

import elicit
from elicit.analysis.summary import summarise
from elicit.exports.hiding import hide
from elicit.layout.boxes import Box
from elicit.report.axis import Axis
from elicit.report.compose import compose
from elicit.report.content import Card, Table, Text
from elicit.report.graph import graph
from elicit.report.material import Settings
from elicit.report.plots import histogram
from elicit.report.shapes import Label, Line, Rect
from elicit.report.svg import svg
from elicit.report.web import as_html
from elicit.samplers.work import finish
from support.texts import quantity, study

CLASH = "Ann: P(A) = 0.2 n=200", "Bob: P(A and B) = 0.6 n=50  # Seen it often", "Cy: P(A) = 0.22 n=200"


def report_on(own, title="A title", **settings):
    return finish(compose(own, Settings(title, "9.9", **{"ess": 400} | settings)))


class Page(HTMLParser):
    def __init__(self, report):
        super().__init__()
        self.source, self.tags, self.attributes, self._words = finish(as_html(report)).decode(), set(), [], []
        self.feed(self.source)
        self.text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self._words += [data] * (self.lasttag != "style")


def blocks(report, title, kind):
    (section,) = (section for section in report.sections if section.title == title)
    return [block for block in section.blocks if isinstance(block, kind)]


def cells(table):
    return [[" ".join(p.text for p in cell if isinstance(p, Text)) for cell in row.cells] for row in table.rows]


def test_a_finding_has_the_percentiles_of_the_known_posterior():
    report = report_on(study("Lab: P(A) = 30 of 100", "? P(not A)"), ess=4000)
    (card,) = blocks(report, "Findings", Card)
    exact = stats.beta(71, 31)
    expected = [*exact.ppf([0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95]), exact.mean()]
    assert list(map(float, cells(card.table)[0])) == pytest.approx(expected, abs=0.006)
    assert card.top[0].text == "The chance of “not A”" and not report.alert
    ((name, _, _, _, _, median, *_),) = cells(*blocks(report, "Each variable alone", Table))
    assert (name, float(median)) == ("A", pytest.approx(1 - exact.median(), abs=0.006))
    (diamond,) = (s for s in card.left[0].shapes if isinstance(s, Line) and s.fill == "stated")
    assert diamond.points[1].real == pytest.approx(9 + 0.7 * 282, abs=1)


def test_the_findings_are_also_given_without_the_flagged_statements():
    report = report_on(study("P(A) = 20 of 100", "P(A) = 22 of 100", "P(A) = 18 of 100", "P(A) = 17 of 20"), ess=4000)
    ((_, *both),) = cells(*blocks(report, "Conflicts", Table))
    reported, without = (text.split()[0] for text in both)
    for found, exact in ((reported, stats.beta(78, 244)), (without, stats.beta(61, 241))):
        assert float(found) == pytest.approx(exact.median(), abs=0.0005 + 4.5 * 1.25 * exact.std() / 4000**0.5)
    assert f"would be {without}, not {reported}." in Page(report).text


def test_the_first_page_says_whose_most_flags_are(monkeypatch):
    monkeypatch.setattr("elicit.report.material.MOST_EXPLAINED", 0)
    said = {"Ann": "0.2 n=99", "Bob": "0.2 n=99", "Cy": "0.2 n=99", "Di": "0.8 n=15"}
    own = study(*(f"{name}: P(V{i}) = {value}" for i in range(4) for name, value in said.items()))
    assert "And 1 more: see “Conflicts”. Of all 4, 4 come from Di." in Page(report_on(own)).text


def test_a_scale_of_years_has_no_commas():
    shapes = Axis(2010, 2020, 0, 300).shapes(0)
    assert [shape.text for shape in shapes if isinstance(shape, Label)] == [str(n) for n in range(2010, 2021, 2)]


def test_a_conflict_is_told_with_its_cause_and_marked_in_the_list():
    report = report_on(study(*CLASH))
    text, rows = Page(report).text, blocks(report, "The statements", Table)[0].rows
    assert "Bob says 0.6; the others imply" in text and "a conjunction above its part" in text
    assert "Note: Seen it often" in text and rows[1].flagged and "Elicit 9.9" in text


def test_every_kind_of_statement_is_listed_with_what_became_of_it():
    own = study(
        "variable W: sun, rain\nvariable Year: 1990 .. 2030\nlink A -> B -> A\nexpert Quiet weight 0",
        "expert Lab weight 0.5\ngroup Team: Lab, Quiet correlation 0.6",
        "Lab: P(W) = [0.6, 0.4] n=50\nLab: E(Year) = 2014 ± 4\nLab: P(A) / P(B) = 2 within x2\nP(C) = 0.4 doubt 5%",
        "P(D) in [0.2, 0.6]\nP(A) > P(B) sure 80%\nP(D) >= 0.8 says no 0.9/0.2\nmass W {sun}: 0.3, {sun, rain}: 0.7",
        "always F implies G\nassume P(F) = 0.2 ± 0.1\nQuiet: P(C) = 0.99\nLab: P(C) = 0.01",
        "? P(G | F)\n? P(C | F and not G)\n? P(A) > P(B)\n? E(Year)",
    )
    own = replace(own, statements=(*own.statements[:-1], replace(own.statements[-1], included=False)))
    report = report_on(own, ess=100)
    on, off = map(cells, blocks(report, "The statements", Table))
    assert [row[0] for row in on if row[0]] == [str(number) for number in range(1, 12)]
    assert on[1][2:5] == ["Chance of sun", "", "0.6 0.48 to 0.7"] and "muted" in on[-1][2]
    assert [(row[0], row[4].split()[0]) for row in off] == [("12", "0.01")]
    experts, groups = map(cells, blocks(report, "The sources", Table))
    assert experts == [["Lab", "4", "1", "0", "0.5", "0%"], ["Quiet", "1", "0", "0", "muted", "0%"]]
    assert groups == [["Team", "Lab and Quiet", "0.6"]]
    assert re.fullmatch(r"201[345](\.\d)?", cells(blocks(report, "Findings", Card)[-1].table)[0][-1])
    text = Page(report).text
    for words in ("It can only be 1.", "Undefined:", "The chance that it holds", "by default doubt 5%", "no. 9 and 10"):
        assert words in text


@pytest.mark.parametrize(("prior", "words"), [("open 3", "as much as 3 cases"), ("paass 20", "20 possible worlds")])
def test_the_prior_is_explained_with_its_settings(prior, words):
    text = Page(report_on(study(f"prior {prior}", "P(A) = 0.5 n=5"), ess=50)).text
    assert words in text and "ignores links" in text and "asks no question" in text


def test_an_empty_study_says_so():
    report = report_on(study(""), title=" ")
    assert report.title == "Report" and not report.alert and "The study is empty" in Page(report).text


def test_a_run_that_was_cut_short_says_so_first_and_claims_no_result():
    report = report_on(study(*CLASH), max_seconds=1e-9)
    text = Page(report).text
    assert "NOT SETTLED" in report.alert and report.opening[0].top[0].text.startswith("These results are not settled")
    assert "conflicts are not known" in text and "No conflict" not in text and "not reached" in text


def test_many_flags_are_grouped_and_many_queries_tabled():
    said = (f"S{n}: P(A) = {0.1 + 0.8 * (n % 2):.1f} n=200" for n in range(24))
    report = report_on(study(*said, *(f"? P(A) * {n}" for n in range(1, 14))), ess=100)
    assert "24 of 24 statements are flagged" in Page(report).text
    assert len(blocks(report, "Conflicts", Card)) == 5 and len(blocks(report, "Findings", Table)[0].rows) == 13


def test_warnings_cite_the_numbers_of_the_report():
    text = Page(report_on(study("links drawn", "", "P(B | A) = 0.5"))).text
    assert "Statement 1 needs the link" in text and "Line 3" not in text


def test_the_seed_gives_the_numbers_whatever_edits_left_in_the_ids():
    own = study(*CLASH)
    edited = replace(own, statements=tuple(replace(s, id=50 - 7 * s.id, line=None) for s in own.statements))
    first, again, other = (report_on(s, seed=seed).sections[:-1] for s, seed in ((own, 3), (edited, 3), (own, 4)))
    assert first == again != other


def test_users_text_stays_text_and_nothing_is_fetched():
    evil = "<script>x</script><img src=x>&amp;{{ 7*7 }}"
    own = study(f'"{evil}": P("{evil}") = 0.5  # {evil}', f'? P("{evil}")')
    page = Page(report_on(replace(own, description=f"{evil}\x00\ud800"), title=f"</title>{evil}"))
    assert not page.tags & {"script", "img", "link"} and page.text.count(evil) > 6 and "url(" not in page.source
    assert all(name != "src" and (name != "href" or value.startswith("#")) for name, value in page.attributes)
    drawn = ElementTree.fromstring(svg(graph(own))).iter("{http://www.w3.org/2000/svg}text")
    assert evil.replace(" ", "") in "".join(each.text for each in drawn).replace(" ", "")


def test_no_name_is_left_where_names_are_hidden():
    own = study(
        'links drawn\ngroup Nordics: "Dr. María González", Петров correlation 0.5',
        '"Dr. María González": P("Petra is right" | A) = 0.9 n=99  # As Maria told Петрову and the NORDICS',
        'Петров: P("Petra is right") = 0.1 n=99  # 王伟认为 so',
        '王伟: P(A) = 0.1\n"Petra Zorn": P(A) = 0.1 # see zorn_notes.txt',
    )
    own = replace(own, description="By Gonzalez.", notices=("Row 4 (Ottokar) was skipped.",))
    shown, hidden = (Page(report_on(own, "Zorn’s view", hide_names=hiding)) for hiding in (False, True))
    for name in ("Maria", "María", "Gonz", "Петров", "王伟", "Nordics", "Petra", "Zorn", "Ottokar"):
        assert name in shown.source and name.casefold() not in hidden.source.casefold()
    assert "[name 1] is right" in hidden.text and "Group 1" in hidden.text and "from 4 sources" in hidden.text


def test_hiding_changes_no_number_and_does_not_tell_who_spoke_first():
    own = study(*(f"{name}: P(A) = 0.{n} n=5" for n, name in enumerate(["Ann", "Bob", "Cy", "Di", "Ed"], 3)))
    shown, hidden = (report_on(own, hide_names=hiding) for hiding in (False, True))
    assert blocks(shown, "Findings", Card) == blocks(hidden, "Findings", Card)
    assert [row[:2] for row in cells(*blocks(hidden, "The statements", Table))] == [
        [str(n), f"Expert {n}"] for n in range(1, 6)
    ]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Okafor's figure, says DANIEL; muller agrees", "{0}'s figure, says {2}; [name] agrees"),
        ("ann okafor and Muller", "{0} and {1}"),
        ("Ann and Daniela will ask Annette", "[name] and [name] [name] ask Annette"),
    ],
)
def test_a_name_in_a_note_becomes_its_alias_only_where_it_is_surely_that_expert(note, expected):
    names = ("Ann Okafor", "Ann Müller", "Daniel Will")
    hidden = hide(study(*(f'"{name}": P(A) = 0.1  # {note}' for name in names))).study
    assert hidden.statements[0].note == expected.format(*(statement.source for statement in hidden.statements))


def test_hiding_spares_what_only_looks_like_a_name():
    hidden = hide(study('A: P(A) = 0.1\n"1": P(Weather) = 0.1\n"Weather Service": P(A) = 0.1\nLab: P(A) = 0.1'))
    text = "a label of 0.1 or 1.5 on the Weather"
    assert hidden.in_prose(text) == text and hidden.in_variables("A and Weather") == "A and Weather"


@pytest.mark.parametrize(("centre", "spread"), [(0.5, 0.1), (1e-7, 1e-8), (0.99999, 1e-6), (0.3, 0), (0, 0), (1, 0)])
def test_a_histogram_stands_where_its_scale_says(centre, spread):
    summary = summarise(np.random.default_rng(0).normal(centre, spread, (100, 16)), diagnosed=False)
    shapes = histogram(quantity("P(A)"), summary).shapes
    values = [float(shape.text) for shape in shapes if isinstance(shape, Label)]
    ticks = [s.points[0].real for s in shapes if isinstance(s, Line) and s.points[1] - s.points[0] == 3j]
    (median,) = (s.points[0].real for s in shapes if isinstance(s, Line) and s.stroke == "text")
    scale = (ticks[-1] - ticks[0]) / (values[-1] - values[0])
    assert median == pytest.approx(ticks[0] + scale * (summary.percentiles[50] - values[0]), abs=0.1)
    assert 0 <= values[0] < values[-1] <= 1


@pytest.mark.parametrize("place", [None, (0.0, 0.0)])
def test_a_large_graph_has_every_variable_and_link_within_its_bounds(place):
    own = elicit.generate(statements=1, queries=0)
    drawing = graph(replace(own, variables=tuple(replace(v, position=place) for v in own.variables)))
    rects = [shape for shape in drawing.shapes if isinstance(shape, Rect)]
    boxes = [Box(r.left + r.width / 2, r.top + r.height / 2, r.width, r.height) for r in rects]
    heads = [shape.points[0] for shape in drawing.shapes if isinstance(shape, Line) and shape.fill]
    named = dict(zip((shape.text for shape in drawing.shapes if isinstance(shape, Label)), boxes, strict=True))
    assert named.keys() == own.states.keys() and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(named[link.child].holds(head, 6) for link, head in zip(own.links, heads, strict=True))
    assert all(0 <= r.left <= drawing.width - r.width and 0 <= r.top <= drawing.height - r.height for r in rects)


@pytest.fixture
def command(command, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my_study.html").write_text("Ann: P(A) = 0.3", encoding="utf-8")

    def run(*arguments):
        code, _, error = command("report", "my_study.html", *arguments)
        return code, error

    return run


def test_the_command_writes_a_report_that_names_its_options(command, tmp_path):
    assert command("-o", "out.HTML", "--seed", "7", "--ess", "200", "--query", "odds(A)", "--hide-names") == (0, "")
    page = (tmp_path / "out.HTML").read_text(encoding="utf-8")
    assert "<title>My study</title>" in page and "Ann" not in page
    assert "--seed 7 --ess 200 --query &#39;odds(A)&#39;" in page
    code, error = command("-o", "out.html", "--max-seconds", "1e-9", "--title", "Mine")
    assert code == 0 and "did not settle" in error and "<title>Mine" in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "my_study.html"], "being read"),
        (["-o", "out.docx"], "HTML or as PDF"),
        (["-o", "nowhere/out.html"], "no folder"),
        (["-o", "folder.html"], "cannot be written"),
        (["-o", "out.html", "--ess", "0"], "effective draws"),
    ],
)
def test_the_command_refuses_with_a_cause_and_a_fix(command, tmp_path, arguments, cause):
    (tmp_path / "folder.html").mkdir()
    code, error = command(*arguments)
    assert code == 2 and cause in error and "Fix:" in error
    assert (tmp_path / "my_study.html").read_text() == "Ann: P(A) = 0.3" and len(list(tmp_path.iterdir())) == 2
