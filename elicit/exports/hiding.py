"""Hiding names in a document that leaves the room. It errs towards hiding too much, where the window would not."""

from dataclasses import dataclass, replace

from elicit.language.words import plural
from elicit.study.aliases import anonymous
from elicit.study.masks import Mask, mask_of, numbered
from elicit.study.model import Study
from elicit.study.name_parts import SOMEONE, stand_ins_for_parts, terms_of
from elicit.study.names import visible
from elicit.study.wording import Wording

IN_NOTES = "Names in notes are replaced too, but not nicknames, initials or telling remarks. Read the notes first."
_TELLING = "Some variables or states have an expert's name in their own, and keep it. Rename them to hide that too."


@dataclass(frozen=True)
class Hidden:
    """`study` gives the same results as the real one, so its variables keep their names.

    `in_prose` masks any free text. `in_variables` masks the names that stand within those of variables and states.
    """

    study: Study
    in_prose: Mask = str
    in_variables: Mask = str


def hide(study: Study) -> Hidden:
    shown = anonymous(study)
    real, aliases = ([*(e.name for e in s.experts), *(g.name for g in s.panel.groups)] for s in (study, shown))
    members = [member for group in study.panel.groups for member in group.members]
    terms = terms_of(study)
    whole = dict.fromkeys(members, SOMEONE) | dict(zip(real[::-1], aliases[::-1], strict=True))
    stand_ins = stand_ins_for_parts(whole, terms) | whole
    in_prose = mask_of(stand_ins, unsure=SOMEONE)
    return Hidden(_with_prose(shown, study, in_prose), in_prose, mask_of(numbered([*stand_ins], terms)))


def fit_to_share(real: Study) -> Study:
    """For a file that holds the study whole. Unlike a report, that has the record of interviews and every group."""
    hidden = hide(real)
    study, mask = hidden.study, hidden.in_prose
    experts = tuple(
        replace(expert, interview=tuple(replace(turn, reason=mask(turn.reason)) for turn in expert.interview))
        for expert in study.panel.experts
    )
    panel = replace(study.panel, experts=experts, groups=tuple(group for group in study.panel.groups if group.members))
    telling = any(hidden.in_variables(term) != term for term in terms_of(study))
    return replace(study, panel=panel, notices=(*study.notices, *[_TELLING] * telling))


def has_notes(study: Study) -> bool:
    return any(statement.note for statement in study.statements)


def still_names(shown: Study, real: Study) -> bool:
    """Whether a note of the window's anonymous study has a name that only `hide` would catch."""
    if not has_notes(shown):
        return False
    mask = hide(real).in_prose
    return any(mask(statement.note) != visible(statement.note) for statement in shown.statements)


def _with_prose(shown: Study, study: Study, mask: Mask) -> Study:
    pairs = zip(shown.statements, study.statements, strict=True)
    statements = tuple(replace(new, note=mask(old.note)) for new, old in pairs)
    phrases = frozenset(phrase._replace(text=mask(phrase.text)) for phrase in study.wording.phrases)
    wording, description = Wording(mask(study.wording.cases), phrases), mask(study.description)
    return replace(shown, statements=statements, description=description, wording=wording, notices=_withheld(study))


def _withheld(study: Study) -> tuple[str, ...]:
    """They can quote a row that was skipped, and so a name that the study does not know."""
    count = plural(len(study.notices), "remark")
    return (f"Reading the study gave {count}, not shown here because names are hidden.",) if study.notices else ()
