"""Spreadsheets give the same statements as the text that says the same. All numbers here are invented."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import elicit
from elicit import InputError
from elicit.imports import loading
from support import strategies
from support.weather import DATA, needs_weather, weather_text
from support.workbooks import ods, xlsx

SAME = "Clinic: P(Rain) = 0.7\nLab: P(Wet | Rain) = 0.125\nLab: P(Wet and Rain) = 0.4"
CLEAN = "expert,statement,value\nClinic,P(Rain),0.7\nLab,P(Wet | Rain),0.125\nLab,P(Wet and Rain),0.4\n"
SEMICOLONS = CLEAN.replace(",", ";")


def said(study):
    return [(s.source, s.claim, s.note) for s in study.statements]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        SEMICOLONS,
        SEMICOLONS.replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        CLEAN.replace(",", ", "),
        CLEAN.replace("\n", ",,\r\n") + ",,,,\r\n",
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n   \n"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-8-sig"),
        "sep=;\n" + SEMICOLONS,
        f"```csv\n{CLEAN}```\n",
        "Judgments, 2024\n\n" + CLEAN,
        "Source:,A survey\nRows:,3\nDate,2024-01-02\n\n" + CLEAN,
        "Who,What,How much\n" + CLEAN,
        CLEAN + "Total,,1.225\n",
        CLEAN.replace("Lab,P(Wet |", "expert,statement,value\nLab,P(Wet |"),
        CLEAN.replace("expert,statement,value", "EXPERT NAME , Question ,Probability"),
        CLEAN.replace("expert,statement,value", "Fachmann,Größe,Zahl"),
        CLEAN.replace("value\n", "value\n(name),(text),(0-1)\n"),
        CLEAN.partition("\n")[2],
        CLEAN.replace("0.7", "70%"),
        CLEAN.replace("0.7", "7E-01").replace("0.4", "０．４"),
        CLEAN.replace("0.7", "70").replace("0.125", '"12,5"').replace("0.4", "40 %"),
        CLEAN.replace("Wet and Rain", "Wet, Rain"),
        "who,question,value\nClinic,The chance of Rain,about 0.7\nLab,Probability of Wet given Rain,0.125\n"
        "Lab,How likely is it that Wet and Rain?,0.4",
        "name,age,How likely is Rain?,P(Wet | Rain),P(Wet and Rain)\nClinic,40,0.7\nLab,50,,0.125,0.4",
        CLEAN.replace("(", "（").replace(")", "）"),
        "name,P（Rain）,P（Wet | Rain）,P(Wet and Rain)\nClinic,0.7\nLab,,0.125,0.4",
        CLEAN.replace("Lab,P(Wet and", "Lab,P(Snow),n/a\nLab,P(Snow),\nLab,P(Wet and"),
        "value,id,statement,expert\n.7,1,P(Rain),Clinic\n.125,2,P(Wet | Rain),Lab\n.4,3,P(Wet and Rain),Lab",
        "expert,event,given,p\nClinic,Rain,,0.7\nLab,Wet,Rain,0.125\nLab,Wet and Rain,,0.4",
        "expert,statement\nClinic,P(Rain) = 0.7\nLab,P(Wet | Rain) = 0.125\nLab,P(Wet and Rain) = 40%",
        "statement\n" + SAME.replace(".", ","),
        "expert,P(Rain),P(Wet | Rain),P(Wet and Rain)\nClinic,70,,\nLab,,12.5,40",
        "Time;Name;Age;P(Rain) (%);P(Wet | Rain) %;P(Wet, Rain)\n1.2.2024;Clinic;44;70;;\n2.2.2024;Lab;51;-;12,5;40",
        ",Rain?,Wet given Rain,Wet and Rain\nClinic,0.7,,\nLab,,0.125,0.4\nMean,0.7,0.125,0.4",
        "question,Clinic,Lab\nP(Rain),70,\nP(Wet | Rain),,12.5\nP(Wet and Rain),,40",
    ],
)
def test_a_sheet_as_people_save_it_says_what_the_text_says(load, content):
    assert said(load(content)) == said(elicit.parse(SAME))


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("statement,value,±\nP(A),70,10", "P(A) = 0.7 ± 0.1"),
        ("statement,value,+/-\nP(A),0.7,0.1", "P(A) = 0.7 ± 0.1"),
        ("statement,value,plus_minus\nP(A),70%,10", "P(A) = 0.7 ± 0.1"),
        ("statement,value,margin\nP(A),70%,0.1", "P(A) = 0.7 ± 0.1"),
        ("statement,value,margin\nP(A),2,0.5", "P(A) = 0.02 ± 0.005"),
        ("statement,value,sd\nP(A),0.7,0.1", "P(A) = 0.7 ± 0.1645"),
        ('statement,value,Sample size\nP(A),70,"1,200"', "P(A) = 0.7 n=1200"),
        ("statement,value,reliability\nP(A),70,n=50\nP(B),20,±5", "P(A) = 0.7 n=50\nP(B) = 0.2 ± 0.05"),
        ("statement,low,best,high\nP(A),60,70,80\nP(B),0,1,4", "P(A) = 0.7 ± 0.1\nP(B) = 0.01 ± 0.02"),
        ("statement,5%,50%,95%\nP(A),0.6,0.7,0.8", "P(A) = 0.7 ± 0.1"),
        ("statement,lower bound,upper bound\nP(A),20,30\nP(B),,5", "P(A) in [0.2, 0.3]\nP(B) <= 0.05"),
        ("statement,value,n,±\nP(A),0.7,50,\nP(B),0.2,,0.1\nP(C),0.5", "P(A)=0.7 n=50\nP(B)=0.2 ± 0.1\nP(C)=0.5"),
        ("statement,n\nP(A) = 0.7,50", "P(A) = 0.7 n=50"),
        (
            "statement;value\nP(A);70 ± 10\nP(B);35 of 50\nP(C);20–30\nP(D);1/4\nP(E);70 (60-80)\nP(F);>90",
            "P(A) = .7 ± .1\nP(B) = 35 of 50\nP(C) in [.2, .3]\nP(D) = .25\nP(E) = .7 ± .1\nP(F) >= .9",
        ),
        ("statement,value,±\nP(A),70,10\nP(A) - P(B),1,5", "P(A) = 0.7 ± 0.1\nP(A) - P(B) = 0.01 ± 0.05"),
        ("statement,value,low,high\nP(A)/P(B),3,1.5,6\nP(A),.7,.6,.8", "P(A)/P(B) = 3 within x2\nP(A) = .7 ± .1"),
        (
            "variable Dose: 0 .. 40\nstatement,value,±\nE(Dose),13.6,1\nP(Dose > 10),0.7,0.1",
            "variable Dose: 0 .. 40\nE(Dose) = 13.6 ± 1\nP(Dose > 10) = 0.7 ± 0.1",
        ),
        (
            "statement,value\nvariable Sky: sun, rain, snow\nlink Sky -> A\nP(Sky),[0.5, 0.3, 0.2]\n? P(A)\nalways A",
            "variable Sky: sun, rain, snow\nlink Sky -> A\nP(Sky) = [0.5, 0.3, 0.2]\n? P(A)\nalways A",
        ),
        ("statement,value\nHeavy rain?,0.3\nLink failure,0.1", 'P("Heavy rain") = 0.3\nP("Link failure") = 0.1'),
        ("expert,P(A),P(B),n\nX,70,20,50", "X: P(A) = 0.7 n=50\nX: P(B) = 0.2 n=50"),
        ("expert,P(A),±,P(B),±\nX,70,10,20,5", "X: P(A) = 0.7 ± 0.1\nX: P(B) = 0.2 ± 0.05"),
        ("expert,P(A),P(B),P(B) n,P(A) ±\nX,70,20,50,10", "X: P(A) = 0.7 ± 0.1\nX: P(B) = 0.2 n=50"),
        ("expert,P(A) low,P(A),P(A) high,P(B)\nX,60,70,80,20", "X: P(A) = 0.7 ± 0.1\nX: P(B) = 0.2"),
        ("expert,P(A) low,P(A) high,P(B) low,P(B) high\nX,60,80,5,9", "X: P(A) in [.6, .8]\nX: P(B) in [.05, .09]"),
        ("name,Rain,Rain low,Rain high,Tide low\nX,70,60,80,20", 'X: P(Rain) = .7 ± .1\nX: P("Tide low") = .2'),
        ("expert,P(A),,,P(B),,\n,low,best,high,low,best,high\nX,6,7,8,1,3,5", "X: P(A)=.07 ± .01\nX: P(B)=.03 ± .02"),
        ("expert,P(A),P(B)\nX,70,1\nY,60,0", "X: P(A) = 0.7\nX: P(B) = 0.01\nY: P(A) = 0.6\nY: P(B) = 0"),
        (
            "expert,statement,value\nX,P(A),.7\n,P(B),.2\nY,P(A),.6\n,P(B),.1",
            "X:P(A)=.7\nX:P(B)=.2\nY:P(A)=.6\nY:P(B)=.1",
        ),
        ("expert,statement,value,note\nX,P(A),0.7,Wet, and cold", "X: P(A) = 0.7 # Wet, and cold"),
        ('expert,statement,value,note\n"a: #1",P(A),0.7,"=1+1\n<b>"', '"a: #1": P(A) = 0.7 # =1+1 <b>'),
        ("statement,value (0-100)\nP(A),0.5", "P(A) = 0.005"),
    ],
)
def test_reliabilities_and_layouts(load, content, text):
    study, expected = load(content), elicit.parse(text)
    assert said(study) == said(expected)
    assert (study.variables, study.links, study.queries) == (expected.variables, expected.links, expected.queries)


@pytest.mark.parametrize(
    "content",
    [
        "statement,value\nP(A),1\nP(B),0",
        "statement,value\nP(A),0.7\nP(B),0.2\nP(C),7",
        "statement,value (%)\nP(A),0.7",
        "statement,value,±\nP(A),70,0.1",
    ],
)
def test_an_unclear_scale_is_asked_for(load, content):
    with pytest.raises(InputError, match="from 0 to 1 or from 0 to 100"):
        load(content)
    assert load(content, scale=100).statements[0].claim.value in (0.01, 0.007, 0.7)


def test_the_scale_is_for_the_whole_column_and_is_said(load):
    study = load("statement,value\nP(A),70\nP(B),1\nP(C),0.5\nP(D),20")
    assert [s.claim.value for s in study.statements] == [0.7, 0.01, 0.005, 0.2]
    assert study.notices == (
        "Column B (“value”) was read on the scale from 0 to 100.",
        "Line 4: a number below 1 was read as a percentage too, so 0.5 means 0.5%.",
    )


def test_a_title_describes_a_new_study_and_no_other(load, tmp_path):
    assert load("Levee workshop\n\nexpert,statement,value\nLab,P(A),0.7").description == "Levee workshop"
    assert loading.merge(elicit.parse("P(B) = 0.2"), tmp_path / "judgments.csv").study.description == ""


def test_what_is_passed_over_is_said(load):
    notices = " ".join(load("id,statement,value\n1,P(A),0.7\n2,P(B),\nTotal,,0.7").notices)
    assert all(words in notices for words in ("Not used: column A (“id”)", "Line 3: an empty", "Line 4: a row of"))


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (CLEAN.replace("0.125", "#DIV/0!"), 3, "is not a number"),
        (CLEAN.replace("0.125", "about half"), 3, "is not a number"),
        (CLEAN.replace("0.125", "2024-01-03"), 3, "is a date"),
        (CLEAN.replace("0.125", "0,125"), 3, "has no heading"),
        (CLEAN.replace("0.125", "-0.1"), 3, "between 0 and 1"),
        (CLEAN.replace("Lab,P(Wet |", '"Lab,P(Wet |'), 3, "quotation mark"),
        (CLEAN.replace("P(Wet | Rain)", ""), 3, "no question"),
        (CLEAN.replace("P(Wet | Rain)", "Q(Wet)"), 3, "not a quantity"),
        (CLEAN.replace("P(Wet | Rain)", "P(Sky = red)"), 3, "variable Sky"),
        ("statement,value\nP(A),70\nP(B),170", 3, "from 0 to 100"),
        ("statement,value,low,high\nP(A),50,60,80", 2, "leaves out the value"),
        ("statement,value,low,high\nP(A),50,40,", 2, "needs a value, a low and a high"),
        ("statement,value,n,±\nP(A),70,50,10", 2, "given twice"),
        ("P(A),0.7,0.1\nP(B),0.2,0.1", None, "which column holds the values"),
        ("expert,statement,value\n", None, "no judgments"),
        ("expert,value\nLab,0.7", 2, "no question"),
        ("colour,shape\nred,round", None, "No column holds"),
    ],
)
def test_a_fault_gets_its_line_and_cause(load, content, line, words):
    with pytest.raises(InputError, match=words) as caught:
        load(content)
    assert caught.value.line == line
    assert "judgments.csv" in str(caught.value)


def test_all_faulty_rows_are_listed_in_order(load):
    with pytest.raises(InputError) as caught:
        load("statement,value\nP(A or),0.1\nP(B),x\nP(C),0.2\nP(D and),0.3")
    assert [error.line for error in (caught.value, *caught.value.more)] == [2, 3, 5]


def test_cases_go_only_to_numbers_that_state_no_reliability(load):
    study = load("statement,value,n\nP(A),0.7,\nP(B),0.2,5\nP(C) = 0.5,,", cases=80)
    assert [(s.text, s.claim.cases, s.line) for s in study.statements] == [
        ("P(A) = 0.7 n=80", 80, 2),
        ("P(B) = 0.2 n=5", 5, 3),
        ("P(C) = 0.5 n=80", 80, 4),
    ]


def test_content_and_not_the_suffix_tells_a_table_from_a_text_study(load):
    assert load(SAME, "study.csv") == elicit.parse(SAME)
    assert said(load(CLEAN, "export.txt")) == said(elicit.parse(SAME))
    with pytest.raises(InputError, match="Expected") as caught:
        load("variable Sky: sun, rain\nP(A, B) = 0,7\nP(Sky) = [0.2, 0.8]\nP(A or) = 0,2", "study.txt")
    assert caught.value.line == 4


def test_merging_adds_only_what_is_new_and_keeps_repeats(tmp_path):
    (path := tmp_path / "more.csv").write_text(
        "expert,statement,value\nlab,P(Sky = sun),70\nLab,P(Sky = sun),70\n? P(A)"
    )
    study = elicit.parse("variable Sky: sun, rain\nLab: P(Sky = sun) = 0.7")
    once = loading.merge(study, path)
    twice = loading.merge(once.study, path)
    assert (once.added, once.known, twice.added, twice.known) == (1, 1, 0, 2)
    assert twice.study == once.study
    assert [s.line for s in once.study.statements] == [2, None]


@needs_weather
def test_the_weather_judgments_open_as_they_are():
    study = elicit.load(DATA)
    assert study == elicit.parse(weather_text())
    assert [s.line for s in study.statements] == list(range(2, 3542))


@settings(strategies.repeatable, max_examples=60)
@given(
    st.lists(
        st.tuples(st.sampled_from(["Lab", "Dr. Ö", 'a, "b"; c', "@Ward"]), st.integers(2, 99)), min_size=2, max_size=6
    ),
    st.sampled_from(["long", "wide", "by expert"]),
    st.sampled_from([",", ";", "\t", xlsx, ods]),
    st.sampled_from(["0.{:02}", "0,{:02}", "{}", "{}%", "{} %"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([[], [["Round one"], []]]),
)
def test_any_layout_and_way_of_saving_gives_the_same_judgments(tmp_path_factory, told, form, saved, look, code, title):
    questions = [f"P(V{index} | A, B)" for index in range(len(told))]
    experts = list(dict.fromkeys(expert for expert, _ in told))
    cells = {(expert, q): look.format(value) for (expert, value), q in zip(told, questions, strict=True)}
    rows = (
        title
        + {
            "long": [["Expert", "Question", "Value"], *([*key, cell] for key, cell in cells.items())],
            "wide": [["Expert", *questions], *([e, *(cells.get((e, q)) for q in questions)] for e in experts)],
            "by expert": [["Question", *experts], *([q, *(cells.get((e, q)) for e in experts)] for q in questions)],
        }[form]
    )
    if isinstance(saved, str):
        csv.writer(buffer := io.StringIO(), delimiter=saved).writerows(rows)
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(buffer.getvalue().encode(code) if isinstance(saved, str) else saved(sheet=rows))
    found = {s.claim.quantity: (s.source, round(100 * s.claim.value)) for s in elicit.load(path).statements}
    if form == "by expert" and not experts[1:]:
        told = [("", value) for _, value in told]  # a lone column of values is not taken for a name
    assert found == {elicit.parse(f"? {q}").queries[0].quantity: said for q, said in zip(questions, told, strict=True)}


def test_merging_names_the_new_variables(tmp_path):
    (path := tmp_path / "a.csv").write_text("question,value\nChance of a complaint,0.2\nIs it late?,0.3")
    merged = loading.merge(elicit.parse("link Late -> Complaint"), path)
    assert merged.notices[0] == "New variables, which the study does not have yet: “Is it late”."
