"""Which rows the conflicts panel lists: all by rank, or many flags in groups that open."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from elicit.analysis.wording import cause_sentence, overview, rival_sets, tie_sentence
from elicit.investigation.flag_groups import MANY, Verdicts, flagged
from elicit.investigation.flag_story import Story, is_widespread, story
from elicit.investigation.topics import Topic, topics
from elicit.study.model import Study

from .ranking import Advice, Entry, Heading, More, Row

BY_QUANTITY, BY_EXPERT, BY_RANK = GROUPINGS = ("By quantity", "By expert", "By rank")
_REST = "Not flagged"
_PAGE, _LONG_PAGE = 40, 500
"""Rows are measured all at once, so a long list comes a page at a time. A flagged row takes far longer to measure."""


class Outline:
    """`mask` takes real names out of a sentence while they are hidden. `story` is None unless flags are many."""

    def __init__(self, mask: Callable[[str], str]) -> None:
        self.story: Story | None = None
        self.headline = ""
        self.chosen: str | None = None
        self._mask = mask
        self._study, self._all_topics = Study(), list[Topic]()
        self._verdicts: Verdicts = {}
        self._ties: dict[int, list[int]] = {}
        self._pages: dict[tuple[str, str], int] = {}

    @property
    def grouping(self) -> str:
        if not self.story:
            return BY_RANK
        return self.chosen or (BY_EXPERT if self.story.lies_with_expert else BY_QUANTITY)

    def forget(self) -> None:
        self.chosen = None
        self._pages.clear()

    def take(self, study: Study, verdicts: Verdicts) -> None:
        """`study` has the statements as they were weighed."""
        if study is not self._study:
            self._all_topics = []
        self._study, self._verdicts, self.story = study, verdicts, None
        # A tie is told just above its first statement: at the top it would seem to cover a clear culprit too.
        self._ties = {group[0]: group for group in rival_sets(verdicts)}
        if sum(verdicts[id].surprise is not None for id in flagged(verdicts)) >= MANY:
            self.story = story(study, verdicts, self._topics())
        self.headline = self.story.headline if self.story else overview(study, verdicts)[0]

    def press(self, row: Heading | More) -> None:
        """Open or close a group, or list a further page."""
        key = self.grouping, row.title
        self._pages[key] = self._pages.get(key, 1) + 1 if isinstance(row, More) else int(not row.open)

    def rows(self) -> list[Row]:
        verdicts, told = self._verdicts, self.story
        order = sorted(verdicts, key=lambda id: verdicts[id].rank)
        rows: list[Row] = [Advice(told.advice, told.weight_factor, told.wants_doubt)] if told else []
        if not told or self.grouping == BY_RANK:
            return [*rows, *self._listed("", order, self._pages.get((BY_RANK, ""), 1))]
        rest = [id for id in order if not verdicts[id].flagged]
        groups = told.by_expert if self.grouping == BY_EXPERT else told.by_quantity
        sections = [(Heading(group.title, group.count_text, group), group.ids) for group in groups]
        for heading, ids in [*sections, *[(Heading(_REST, f"{len(rest):,}"), rest)] * bool(rest)]:
            pages = self._pages.get((self.grouping, heading.title), 0)
            rows += [replace(heading, open=bool(pages)), *(self._listed(heading.title, ids, pages) if pages else ())]
        return rows

    def _topics(self) -> list[Topic]:
        if not is_widespread(len(flags := set(flagged(self._verdicts))), len(self._verdicts)):
            return topics(self._study, flags)
        self._all_topics = self._all_topics or topics(self._study)
        return self._all_topics

    def _listed(self, title: str, ids: Sequence[int], pages: int) -> Iterator[Row]:
        study, verdicts = self._study, self._verdicts
        count = pages * (_PAGE if self.story else _LONG_PAGE)
        for id in ids[:count]:
            if id in self._ties:
                yield tie_sentence(study, verdicts, self._ties[id])
            verdict = verdicts[id]
            verdict = replace(verdict, remark=self._mask(verdict.remark)) if verdict.remark else verdict
            yield Entry(study.statement(id), verdict, cause_sentence(study, verdicts, id))
        if len(ids) > count:
            yield More(title, len(ids) - count)
