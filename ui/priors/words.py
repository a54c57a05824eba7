"""The priors in plain words."""

from typing import Literal, NamedTuple

from elicit.language.notation import number_text
from elicit.language.words import plural
from elicit.study.model import Prior

WHAT = (
    "The prior is what is taken for granted before any statement. It matters little where the statements settle a "
    "question, and decides the answer where they do not."
)
YOUR_OWN = (
    "You can add a prior of your own: tick “Assumption” on a statement, or type it after the word “assume”. It is then "
    "taken as given, under any of these, and is never flagged."
)


class Words(NamedTuple):
    name: str
    assumes: str
    misleads: str

    @property
    def explanation(self) -> str:
        return f"{self.assumes} {self.misleads}"


PRIORS = {
    "graph": Words(
        "Missing links mean independence",
        "Variables bear on each other only along the links, drawn or implied. The usual choice.",
        "It misleads when a real link is missing: results then look surer than they are.",
    ),
    "open": Words(
        "Assume no independence",
        "Any combination of states may be common or rare, and links are ignored.",
        "It misleads when you do know that things are unrelated: what nobody stated stays very wide.",
    ),
    "paass": Words(
        "Paaß 1990",
        "The paper’s own: a sample of equal worlds, in which variables start out independent. Links are ignored.",
        "It misleads by pulling stated dependence towards none, and cannot hold a chance below one world’s share.",
    ),
    "worlds": Words(
        "Weighted worlds",
        "The graph has too many links to be solved, so a weighted sample of possible worlds stands in for it, and the "
        "links are ignored.",
        "It cannot hold very rare chances. To use the graph, draw fewer links and choose Graph > Use drawn links only.",
    ),
}
CHOICES: tuple[Literal["graph", "open", "paass"], ...] = ("graph", "open", "paass")


def settings_words(used: str, prior: Prior) -> str:
    weighted = f", weighted for {prior.weighted}" if prior.weighted else ""
    return {
        "open": f"strength {number_text(prior.strength)}",
        "paass": plural(prior.worlds, "world") + weighted,
        "worlds": "graph too dense",
    }.get(used, "")
