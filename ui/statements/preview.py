"""What an edit would do to the study, in plain words, before it is made."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from elicit import editing
from elicit.errors import InputError
from elicit.evidence.reading import read_statement
from elicit.formats import text as text_format
from elicit.language.scope import Scope
from elicit.language.words import amount_words, brief_listing, listing, plural, quantity_words, range_words
from elicit.study.aliases import restored
from elicit.study.expressions import is_comparison, splits_of
from elicit.study.model import Link, Prior, Query, Statement, Study, Variable
from elicit.study.space import Space

from ..experts.words import change_words, doubt_words

_MOST_NAMED = 6
_MOST_WARNINGS = 3


@dataclass(frozen=True)
class Preview:
    """`study` is the study as it would be, and `label` names the step for the undo history."""

    study: Study
    label: str
    meaning: str
    new_variables: str
    warnings: tuple[str, ...]

    @property
    def words(self) -> tuple[str, str, tuple[str, ...]]:
        return self.meaning, self.new_variables, self.warnings

    def for_study(self, study: Study, shown: Study) -> "Preview":
        """It was made from `shown`, which has aliases while names are hidden. They must not get into the study."""
        return replace(self, study=restored(self.study, study, shown))


def of_lines(study: Study, text: str) -> Preview:
    """Add any lines of the language."""
    try:
        read = text_format.read(text, base=study)
    except InputError as error:
        raise (error if len(text.splitlines()) > 1 else error.at(None)) from None
    after = replace(read, queries=study.queries, notices=study.notices)
    for query in read.queries[len(study.queries) :]:
        after = editing.pin(after, query)
    statements = after.statements[len(study.statements) :]
    links, queries = after.links[len(study.links) :], after.queries[len(study.queries) :]
    variables = after.variables[len(study.variables) :]
    meanings = [*map(_statement_words, statements), *map(_query_words, queries)]
    if links:
        meanings.append(_link_words(links))
    if after.drawn_links_only != study.drawn_links_only:
        meanings.append("Use only the drawn links." if after.drawn_links_only else "Add links that statements imply.")
    if after.prior != study.prior:
        meanings.append(_prior_words(after.prior))
    meanings += change_words(study.panel, after.panel)
    counts = {"statement": len(statements), "pinned question": len(queries), "link": len(links)}
    added = listing([plural(count, noun) for noun, count in counts.items() if count])
    settings = meanings[len(statements) + len(queries) + bool(links) :]
    meaning = " ".join([f"Add {added}.", *settings] if len(meanings) - len(settings) > 1 else meanings)
    if after == study:
        meaning = "This adds nothing that the study does not have."
    setting = _setting_label(study, after)
    label = f"Add {added or plural(len(variables), 'variable')}" if added or variables else setting
    warnings = tuple(islice(chain(read.notices, _doubts(after, statements)), _MOST_WARNINGS))
    return Preview(after, label.replace("Add 1 ", "Add a "), meaning, _variable_words(variables), warnings)


def of_notation(study: Study, old: Statement, text: str) -> Preview:
    """Retype one statement. Its source, note and doubt stay unless the text gives others; an assumption stays one."""
    scope = Scope(study.variables)
    new = read_statement(text, scope)
    changed = replace(old, claim=new.claim, text=new.text, source=new.source or old.source, note=new.note or old.note)
    doubt = old.doubt if new.doubt is None else new.doubt
    return of_statement(study, replace(changed, assumed=new.assumed or old.assumed, doubt=doubt), scope)


def of_statement(study: Study, statement: Statement, scope: Scope) -> Preview:
    """Add or replace one statement, whose names were resolved in `scope`."""
    if statement.is_rule:
        statement = replace(statement, doubt=None)
    after = editing.put_statement(study, statement, scope.fresh)
    warnings = tuple(dict.fromkeys([*scope.notices, *scope.typo_warnings().values(), *_doubts(after, [statement])]))
    label = "Change a statement" if study.has_statement(statement.id) else "Add a statement"
    return Preview(after, label, _statement_words(statement), _variable_words(scope.fresh), warnings)


def _statement_words(statement: Statement) -> str:
    source = f"{statement.source}: " if statement.source else ""
    claim, prior = statement.claim, " It is part of the prior." * statement.in_prior
    label = claim.reliability_label()
    sureness = "It has no exceptions." if claim.firmness is None else f"How sure: {label.removesuffix(' sure')}."
    doubt = "" if statement.doubt is None else f" {doubt_words('It', statement.doubt)}"
    return f"{source}{claim.sentence()}\n{sureness}{prior}{doubt}"


def _setting_label(before: Study, after: Study) -> str:
    changes = {
        "the prior": after.prior != before.prior,
        "an expert": after.panel.experts != before.panel.experts,
        "a group": after.panel.groups != before.panel.groups,
        "the doubt": after.panel.doubt != before.panel.doubt,
    }
    return f"Change {next((what for what, changed in changes.items() if changed), 'implied links')}"


def _prior_words(prior: Prior) -> str:
    if prior.name == "paass":
        weighted = f", weighted by {prior.weighted}" if prior.weighted else ""
        return f"Use the prior “Paaß 1990”, with {plural(prior.worlds, 'world')}{weighted}."
    if prior.name == "open":
        return f"Use the prior “Assume no independence”, with the strength {amount_words(prior.strength)}."
    return "Use the prior “Missing links mean independence”."


def _query_words(query: Query) -> str:
    opening = "how likely is it that" if is_comparison(query.quantity) else "what is"
    return f"Pin the question: {opening} {quantity_words(query.quantity)}?"


def _link_words(links: Sequence[Link]) -> str:
    return f"Draw {'a link' if len(links) == 1 else 'links'} {_some([f'from {a} to {b}' for a, b in links])}."


def _variable_words(variables: Sequence[Variable]) -> str:
    named = [f"{v.name} ({_values_words(v)})" for v in variables]
    return f"New variable{'s' if len(named) > 1 else ''}: {_some(named)}." if named else ""


def _values_words(variable: Variable) -> str:
    if variable.range:
        return f"a number {range_words(*variable.range)}"
    return "true or false" if variable.is_boolean else _some(variable.states, "or")


def _some(items: Sequence[str], last: str = "and") -> str:
    return brief_listing(items, _MOST_NAMED, 1, last)


def _doubts(study: Study, statements: Sequence[Statement]) -> Iterator[str]:
    """Warnings about statements that can be read but are probably not what was meant."""
    alike = {(statement.source, statement.variables) for statement in statements}
    copies = Counter((each.source, each.claim) for each in study.included if (each.source, each.variables) in alike)
    space = Space(study)
    for new in statements:
        if new.claim.firmness is not None and not all(
            any(space.cubes(split)) for split in splits_of(new.claim.quantities)
        ):
            yield f"The condition cannot happen, so this says nothing: {new.claim.sentence()}"
        if copies[new.source, new.claim] > 1 and new.claim.firmness is not None:
            yield f"The study already has this from the same source, so it would count twice: {new.claim.sentence()}"
