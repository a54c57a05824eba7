"""Reading a teacher's file, and telling when a step is done."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

import elicit
from elicit import editing
from elicit.errors import InputError
from elicit.formats import text
from elicit.lessons.listing import lessons_in
from elicit.lessons.mentions import query_in, statement_in
from elicit.lessons.reading import read_lesson
from elicit.lessons.tasks import Scene

ROOT = Path(__file__).parents[2]
EXAMPLE = re.search(r"```toml\n(.*?)```", (ROOT / "docs/lessons.md").read_text("utf-8"), re.S)[1]
HEAD = EXAMPLE[: EXAMPLE.index("[[step]]")]
PLAIN_STEP = '[[step]]\nsay = "Look."\nexplain = "So."\n'


@pytest.fixture
def read(tmp_path):
    def read(content):
        (path := tmp_path / "lesson.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_lesson(path)

    return read


@pytest.fixture
def step_with(read):
    return lambda task: read(f'{HEAD}{PLAIN_STEP}do = "Do."\n{task}').steps[0]


def restated(study, id, line):
    return editing.put_statement(study, editing.with_claim(study.statement(id), statement_in(line, study).claim))


def test_the_manual_s_example_is_a_lesson(read):
    first, second, third = (lesson := read(EXAMPLE)).steps
    assert (lesson.title, second.prediction.answers) == ("Wet grass", ("Rain", "Dew"))
    assert second.before == first.after
    assert [query.text for query in first.after.queries] == ["P(Rain | Wet)"]
    assert second.after.statements[2].claim.value == 0.05
    assert (third.task, third.prediction.right) == (None, "It falls")


def test_the_manual_lists_the_bundled_lessons_in_their_order():
    titles = [listing.title for listing in lessons_in(ROOT / "resources/lessons")]
    assert titles == re.findall(r"^\| (.*?) \|", (ROOT / "docs/teaching.md").read_text("utf-8"), re.M)[1:9]


def curly(content):
    return re.sub(r'(?<=[ \[])"', "“", content).replace('"', "”")


@pytest.mark.parametrize(
    "saved",
    [
        EXAMPLE.encode("utf-8-sig"),
        EXAMPLE.encode("utf-16"),
        EXAMPLE.encode("cp1252"),
        EXAMPLE.replace("\n", "\r\n"),
        EXAMPLE.replace("\n", "\r"),
        EXAMPLE.replace(' = "', '\xa0= "'),
        curly(EXAMPLE),
    ],
    ids=["bom", "utf-16", "cp1252", "crlf", "cr", "no-break space", "curly quotes"],
)
def test_a_file_as_people_save_it_gives_the_same_lesson(read, saved):
    assert read(saved) == read(EXAMPLE)


def test_the_study_may_be_a_file_beside_the_lesson(read, tmp_path):
    elicit.save(study := elicit.parse("P(A) = 0.3"), tmp_path / "mine.elicit")
    start = 'format = 1\ntitle = "T"\nsummary = "S"\nstudy_file = "{}"\n' + PLAIN_STEP
    assert read(start.format("mine.elicit")).steps[0].before == study
    for name, cause in (("gone.elicit", "“gone.elicit”: The file cannot be opened"), ("../mine.elicit", "beside")):
        with pytest.raises(InputError, match=cause):
            read(start.format(name))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "has format 2, and this Elicit reads format 1"),
        ("format = 1", "", "does not give the format"),
        ('title = "Wet grass"', "title = 5", "“title” has to be text"),
        ("title", "titel", "Did you mean “title”"),
        ("= 0.2 n=100", "= 20", "The study, line 3: A probability lies between 0 and 1"),
        ('to 0.05."', "to 0.05.", "line 21: Step 2: This cannot be read as a lesson"),
        ('explain = "Rain now', 'explian = "Rain now', "Step 2: The key “explian”"),
        ("{P(Rain | Wet)}", "{P(Rain | Wett)}", "Step 2, in “explain”: The study has no variable called “Wett”"),
        ("{P(Rain | Wet)}", "{P(Rain | Wet)", "Step 2, in “explain”: A “{” has no partner"),
        ("{P(Rain | Wet)}", "{surprise Gardner}", "Did you mean “Gardener”"),
        ("{P(Rain | Wet)}", "{range P(Rain) > 0.5}", "has no range"),
        ('ask = "P(Rain | Wet)"', "", "Step 1: “do” needs a task"),
        ('ask = "P(Rain | Wet)"', 'ask = "P(Wet)"\nprior = "open"', "Step 1: “ask” and “prior” are two tasks"),
        ('ask = "P(Rain | Wet)"', 'link = "Rain -> Wet"', "Step 1, in “link”: This is already so"),
        ('ask = "P(Rain | Wet)"', 'link = "Rain -> Snow"', "not one link between two variables"),
        ('ask = "P(Rain | Wet)"', 'switch_on = "Almanac"', "already switched on"),
        ('ask = "P(Rain | Wet)"', 'select = "P(Wet) = 0.5"', "has no statement “P(Wet) = 0.5”"),
        ('predict = "P(Rain | Wet)"', 'predict = "odds(Rain)"', "Step 1, in “predict”: “odds(Rain)” is not a prob"),
        ('do = "Drag', '# "Drag', "Step 2: “do” is missing"),
        ('= 0.05"', '= 0.3 n=120"', "Step 2, in “change”: This is already so"),
        ('change = "Neighbour', 'change = "Almanac', "no such statement to change"),
        ('["Dew", "P(not Rain | Wet)"]', '"Dew"', "Step 2, in “choices”: There have to be 2 to 6 answers"),
        ("P(not Rain | Wet)", "P(Rain | Wet)", "the same figure"),
        ('[[step]]\nsay = "Suppose', 'say = "Suppose', "Step 1: This key comes a second time"),
        ("[[step]]", "[step]", "in double brackets"),
        ("It rains", "It \\(rains", "A backslash"),
        ("It rains", "It rains {P(Rain)}", "Step 1, in “say”: The figure {P(Rain)} would not be filled in"),
        ('right = "It falls"', 'right = "It falls"\nshow = "grpah"', "Step 3: “show” names a panel, and “grpah”"),
        ('right = "It falls"', "", "Step 3, in “choices”: Nothing says which answer is right"),
        ('right = "It falls"', 'right = "It fals"', "Did you mean “It falls”"),
        ('"It rises"', '"It falls"', "Two answers are the same"),
        ('choices = ["It', '# ["It', "Step 3: “right” needs answers"),
        ('do = "Drag', 'right = "Rain"\ndo = "Drag', "Both the figures and “right”"),
        (EXAMPLE[len(HEAD) :], "", "has no steps"),
    ],
)
def test_a_mistake_is_named_with_its_step(read, old, new, message):
    assert old in EXAMPLE
    with pytest.raises(InputError) as caught:
        read(EXAMPLE.replace(old, new))
    assert message in str(caught.value)
    assert "lesson.toml" in str(caught.value)


def test_the_histogram_that_a_step_is_about_goes_first(read):
    pinned = HEAD.replace("link Rain", "? P(Rain)\n? P(Wet)\nlink Rain")
    steps = ('explain = "{P(Wet)}"', "", 'predict = "P(Rain)"\nexplain = "{P(Wet)}"')
    lesson = read(pinned + "".join(f'[[step]]\nsay = "Look."\n{step}\n' for step in steps))
    assert [step.before.queries[0].text for step in lesson.steps] == ["P(Wet)", "P(Wet)", "P(Rain)"]


def test_a_lesson_needs_no_summary_and_a_step_only_its_words(read):
    lesson = read('format = 1\ntitle = "T"\nstudy = "variable X"\n[[step]]\nsay = """\nOne\n{a, b}.\n\nTwo.\n"""')
    assert (lesson.summary, lesson.steps[0].say, lesson.steps[0].explain) == ("", "One {a, b}.\nTwo.", ())


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ('change = "Almanac: P(Rain) = 0.6"', 'change = "Almanac: P(Rain) = 0.6 n=100"'),
        ('link = "link Wet -> Rain"', 'link = "Wet -> Rain"'),
        ('prior = "prior open"', 'prior = "open"'),
    ],
)
def test_a_task_may_be_written_as_a_teacher_would(step_with, written, meant):
    assert step_with(written).after == step_with(meant).after


def test_braces_may_be_doubled_and_a_figure_may_hold_a_set(read):
    start = 'format = 1\ntitle = "T"\nsummary = "S"\nstudy = "variable X: a, b, c"\n'
    (step,) = read(start + PLAIN_STEP.replace("So.", "{{a, b}} has {P(X in {a, b})}")).steps
    assert "".join(step.explain[:-1]) == "{a, b} has "
    assert step.quantities == (query_in("P(X in {a, b})", step.before).quantity,)


@pytest.mark.parametrize(
    ("numbers", "met", "nudge"),
    [
        ("0.2 n=100", False, ""),
        ("0.2 n=400", False, "further right"),
        ("0.2 n=500", True, ""),
        ("0.2 n=2000", True, ""),
        ("0.2 n=2500", False, "further left"),
        ("0.25 n=1000", False, "about 0.2"),
    ],
)
def test_a_reliability_counts_within_a_factor_of_two(step_with, numbers, met, nudge):
    step = step_with('change = "Almanac: P(Rain) = 0.2 n=1000"')
    scene = Scene(restated(step.before, 1, f"P(Rain) = {numbers}"))
    assert (step.is_met(scene), step.has_strayed(scene.study)) == (met, False)
    assert nudge in step.task.nudge(scene)
    assert bool(nudge) == bool(step.task.nudge(scene))


@pytest.mark.parametrize(
    ("typed", "met", "strayed"),
    [
        ("Me: P(Wet and Rain) = 0.3 ± 0.1", True, False),
        ("P(Rain and Wet) = 18 of 60", True, False),
        ("P(Rain and Wet) = 0.5 ± 0.1", False, False),
        ("P(Rain or Wet) = 0.3 ± 0.1", False, True),
        ("assume P(Rain and Wet) = 0.3 ± 0.1", False, True),
        ("P(Rain and Wet) = 0.3 ± 0.1\nP(Rain and Wet) = 0.3 ± 0.1", False, True),
    ],
)
def test_an_added_statement_counts_however_it_is_put(step_with, typed, met, strayed):
    step = step_with('add = "Lab: P(Rain and Wet) = 0.3 ± 0.1"')
    study = text.read(typed, step.before)
    assert (step.is_met(Scene(study)), step.has_strayed(study)) == (met, strayed)


def test_deleting_is_as_good_as_switching_off_but_only_of_that_statement(step_with):
    step = step_with('switch_off = "Gardener"')
    assert step.is_met(Scene(editing.remove_statement(step.before, 2)))
    assert not step.is_met(Scene(editing.remove_statement(step.after, 1)))


def test_no_bundled_step_is_met_at_its_start_or_by_a_study_that_differs_otherwise():
    for listing in lessons_in(ROOT / "resources/lessons"):
        for step in (step for step in read_lesson(listing.path).steps if step.task):
            selected = getattr(step.task, "statement", None)
            done = Scene(
                editing.move_variables(step.after, {next(iter(step.after.states)): (5, 5)}),
                (),
                selected and selected.id,
            )
            assert not step.is_met(Scene(step.before))
            assert step.is_met(done)
            for name in step.after.states:
                assert not step.is_met(replace(done, study=editing.remove(step.after, [name])))
