"""The readable form of many flags, for `elicit run` and `elicit panel`."""

from rich.console import Console

from elicit.analysis.snapshot import Snapshot
from elicit.cli.printing import print_lines
from elicit.investigation.flag_story import Story
from elicit.language.words import plural

_MOST_GROUPS = 12


def print_story(console: Console, told: Story, snapshot: Snapshot) -> None:
    lines = [told.headline, told.advice]
    for heading, groups in (("By quantity:", told.by_quantity), ("By expert:", told.by_expert)):
        lines += ["", heading]
        for group in groups[:_MOST_GROUPS]:
            reconciled = snapshot.summaries.get(group.topic.quantity) if group.topic else None
            title = group.topic.text if group.topic else group.title
            lines.append(f"  {title}: {group.count_text}. {group.lean(reconciled)}")
        if rest := groups[_MOST_GROUPS:]:
            lines.append(f"  And {len(rest):,} more, with {plural(sum(len(group.ids) for group in rest), 'flag')}.")
    print_lines(console, [*lines, ""])
