from dataclasses import replace

import pytest

from elicit import editing
from elicit.editing import experts
from elicit.errors import InputError
from elicit.formats import native, text
from elicit.study.aliases import Aliases, anonymous, masked, restored
from elicit.study.interview import Turn
from elicit.study.panel import Expert, Group, Panel
from elicit.study.voices import voices

STUDY = text.read("""# The clinic and the Team disagree.
Clinic: P(A) = 0.7  # as Lab said
clinic: P(B) = 0.2
Lab: P(A) = 0.6
Survey: P(B | A) = 0.1
P(A) = 0.5
expert Lab weight 0.5
group Team: Clinic, Lab correlation 0.6
""")


def sources(study):
    return [statement.source for statement in study.statements]


def interviewed(study, name, statement):
    turns = (Turn(study.statement(statement).claim.quantity),)
    return replace(study, panel=study.panel.with_expert(replace(study.panel.expert(name), interview=turns)))


def test_statements_groups_and_settings_follow_a_new_name():
    study = experts.rename(experts.rename(STUDY, "CLINIC", " Night  ward"), "Lab", "LAB")
    assert sources(study) == ["Night ward", "Night ward", "LAB", "Survey", ""]
    assert study.panel.groups == (Group("Team", ("Night ward", "LAB"), 0.6),)
    assert voices(study) == voices(STUDY)


def test_two_experts_are_merged_only_on_purpose():
    study = interviewed(interviewed(STUDY, "Lab", 3), "Clinic", 2)
    with pytest.raises(InputError, match="already an expert called Lab"):
        experts.rename(study, "Clinic", "lab")
    merged = experts.rename(study, "Clinic", "lab", merge=True)
    assert sources(merged) == ["Lab", "Lab", "Lab", "Survey", ""]
    turns = study.panel.expert("Lab").interview + study.panel.expert("Clinic").interview
    assert merged.panel.experts == (Expert("Lab", 0.5, interview=turns),)
    assert merged.panel.groups[0].members == ("Lab",)


def test_a_merge_keeps_the_interview_of_the_one_who_goes():
    study = interviewed(STUDY, "Clinic", 2)
    merged = experts.rename(study, "Clinic", "Survey", merge=True)
    assert merged.panel.expert("Survey").interview == study.panel.expert("Clinic").interview


def test_an_expert_takes_their_statements_along_and_the_last_member_their_group():
    study = experts.remove(STUDY, "clinic")
    assert (sources(study), study.panel.groups[0].members) == (["Lab", "Survey", ""], ("Lab",))
    assert experts.remove(study, "Lab").panel == Panel()


def test_settings_keep_each_other_and_the_interview():
    study = changed = interviewed(STUDY, "Clinic", 1)
    edits = (experts.set_weight, experts.set_muted, experts.set_doubt)
    for edit, value in zip(edits, (2, True, 0.1), strict=True):
        changed = edit(changed, "clinic", value)
    assert changed.panel.expert("Clinic") == Expert("Clinic", 2, True, 0.1, study.panel.expert("Clinic").interview)
    for edit, value in zip(edits, (1, False, None), strict=True):
        changed = edit(changed, "Clinic", value)
    assert changed == study
    assert experts.set_weight(experts.set_weight(STUDY, "Survey", 3), "Survey", 1) == STUDY


def test_a_group_is_changed_in_its_place():
    study = experts.put_group(STUDY, Group(experts.unused_group_name(STUDY), ("survey", "Lab", "LAB"), 1))
    study = experts.put_group(study, Group("Staff", ("Lab",), 0), old="Team")
    assert study.panel.groups == (Group("Staff", ("Lab",), 0), Group("Team 2", ("Survey", "Lab"), 1))
    assert experts.remove_group(study, "staff").panel.groups == study.panel.groups[1:]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda: experts.add(STUDY, "lab"), "already an expert called Lab"),
        (lambda: experts.rename(STUDY, "Lab", " "), "cannot be empty"),
        (lambda: experts.set_weight(experts.add(STUDY, "Ward"), "Ward", 2), "“Ward” has made no statement"),
        (lambda: experts.set_weight(STUDY, "Labb", 2), "“Labb” has made no statement"),
        (lambda: experts.put_group(STUDY, Group("G", ("Lab", "Ward"), 1)), "names “Ward”, who is not an expert"),
        (lambda: experts.put_group(STUDY, Group("team", ("Lab",), 1)), "already a group called Team"),
        (lambda: experts.put_group(STUDY, Group("G", (), 1)), "no members"),
        (lambda: experts.doubted(text.read("always A").statements[0], 0.1), "rule cannot be doubted"),
    ],
)
def test_a_bad_edit_says_why(edit, message):
    with pytest.raises(InputError, match=message):
        edit()


def test_a_member_outlives_their_last_statement_and_the_file_still_opens():
    for study in (
        editing.remove(interviewed(STUDY, "Lab", 3), ["A", "B"]),
        editing.remove_statement(editing.remove_statement(editing.remove_statement(STUDY, 1), 2), 3),
    ):
        assert {"Clinic", "Lab"} <= {expert.name for expert in study.experts}
        assert native.read(native.write(study)) == study


def test_an_anonymous_study_holds_no_name_and_weighs_the_same():
    shown = anonymous(STUDY)
    written = native.write(shown).lower()
    assert not any(name in written for name in ("clinic", "lab", "survey", "team"))
    assert voices(shown) == voices(STUDY)
    assert masked("Lab’s label, in Team", STUDY, shown) == f"{shown.statement(3).source}’s label, in Group 1"


def test_lone_first_names_and_surnames_are_hidden_and_come_back_as_they_were_after_an_edit():
    note = "Okafor will ask Will about Weather, as Ann said"
    others = '"Ann Lee": P(A) = 0.1\n"Will Ng": P(A) = 0.2\n"Weather Service": P(Weather) = 0.2'
    study = text.read(f'"Ann Okafor": P(A) = 0.3 # {note}\n{others}')
    shown = anonymous(study)
    seen, will = shown.statement(1), shown.statement(3).source
    assert seen.note == f"{seen.source} will ask {will} about Weather, as [name] said"

    def after_typing(typed):
        return restored(editing.put_statement(shown, replace(seen, note=typed)), study, shown).statement(1).note

    assert after_typing(f"Then {seen.note}.") == f"Then {note}."
    assert after_typing(f"{seen.note} to {will}") == "Okafor will ask Will Ng about Weather, as Ann said to Will Ng"


def test_aliases_stay_while_others_come_and_go():
    memory = Aliases()
    first = memory.anonymous(STUDY)
    for name in ("Clinic", "Lab", "Survey"):
        later = memory.anonymous(text.read("Ward: P(A) = 0.1", experts.remove(STUDY, name)))
        assert later.statements[-1].source == "Expert 4"
        assert all(s.source == first.statement(s.id).source for s in later.statements[:-1])


def test_an_alias_is_never_somebody_elses_name():
    assert sorted(sources(anonymous(text.read("Expert 1: P(A) = 0.1\nLab: P(A) = 0.2")))) == ["Source 1", "Source 2"]


def test_an_edit_of_the_anonymous_study_is_made_with_the_real_names():
    shown = anonymous(STUDY)
    lines = "{0}: P(B) = 0.3 # as {1}\nWard: P(B) = 0.4\nexpert {1} muted\ngroup {2}: {0}, {1} correlation 1"
    edited = text.read(lines.format(shown.statement(3).source, shown.statement(4).source, "Group 1"), shown)
    assert restored(edited, STUDY, shown) == text.read(lines.format("Lab", "Survey", "Team"), STUDY)
    with pytest.raises(InputError, match="Nobody has the alias “Expert 9”"):
        restored(text.read("Expert 9: P(A) = 0.1", shown), STUDY, shown)
