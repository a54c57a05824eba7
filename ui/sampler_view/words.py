"""The sampler's moves in plain words."""

import math
from collections.abc import Sequence

from elicit.analysis.proposals import Change, Ground, Proposal, Reaction, Shortfall, Value
from elicit.language.words import listing, number_words, plural
from elicit.study.model import Prior

from ..priors.words import PRIORS, settings_words
from ..widgets.text import shortened

_LONGEST_NAME, _MOST_LISTED = 24, 4
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SAME = 1e-9
_VERDICTS = {
    Ground.VOID: "– No move: the sample stays, and counts once more.",
    Ground.IMPOSSIBLE: "✗ Rejected: the sample stays, and counts once more.",
    Ground.ESCAPE: "✓ Accepted, as is every move towards a possible sample.",
}


def beta_text(beta: float) -> str:
    return f"β = {number_words(beta)}"


def beta_meaning(beta: float) -> str:
    if beta in (0, 1):
        return "in full, the posterior" if beta else "none, only the prior"
    return "in part" if beta < 1 else "extra, towards the best fit"


def value_text(value: Value) -> str:
    if isinstance(value, str):
        return shortened(value, _LONGEST_NAME)
    return number_words(value) if math.isfinite(value) else "none"


def told_apart(old: float, new: float) -> tuple[str, str]:
    """With a few more digits, if a small change needs them."""
    pairs = [(value_text(old), value_text(new)), *((f"{old:.{n}g}", f"{new:.{n}g}") for n in (4, 5))]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def factor_text(log: float, digits: int = 3) -> str:
    """Of a factor that may be too large or too small for a floating-point number."""
    if abs(log) > 9:
        power, rest = divmod(log / math.log(10), 1)
        return f"{min(10**rest, 9.9):.1f}·10{str(int(power)).translate(_RAISED)}"
    return number_words(math.exp(log)) if digits == 3 else f"{math.exp(log):.{digits}g}"


def ratio_text(proposal: Proposal) -> str:
    if proposal.ground is Ground.RATIO:
        return factor_text(proposal.log_ratio)
    return {Ground.VOID: "", Ground.IMPOSSIBLE: "0", Ground.ESCAPE: "∞"}[proposal.ground]


def outcome(proposal: Proposal) -> tuple[str, str]:
    """A word, and the name of its colour."""
    if proposal.ground is Ground.VOID:
        return "– no move", "faint"
    return ("✓ accepted", "good") if proposal.accepted else ("✗ rejected", "flag")


def change_sentence(proposal: Proposal) -> str:
    name, changes = value_text(proposal.variable), proposal.changes
    if not changes:
        return _shortfall_sentence(name, proposal.shortfall) if proposal.shortfall else f"Leave {name} as it is."
    groups = _grouped(changes)
    if len(groups) > 2:
        return f"Give {name} new values in {_worlds([change.world for change in changes])}."
    parts = [f"from {old} to {new} in {_worlds(worlds)}" for (old, new), worlds in groups.items()]
    return f"Change {name} {', and '.join(parts)}."


def change_brief(proposal: Proposal) -> str:
    name, groups = value_text(proposal.variable), list(_grouped(proposal.changes))
    if not groups:
        return name
    arrow = "→" if len(groups) == 1 else "⇄" if groups == [groups[0], groups[0][::-1]] else ""
    what = f"{groups[0][0]} {arrow} {groups[0][1]}" if arrow else "new values"
    return f"{name}: {what}" + (f" in {len(proposal.changes)} worlds" if proposal.changes[1:] else "")


def liking(log_factor: float) -> tuple[str, str]:
    """Words, and the name of their colour."""
    if math.isnan(log_factor):
        return "rules out both", "flag"
    if math.isinf(log_factor):
        return ("▲ now possible", "good") if log_factor > 0 else ("▼ rules it out", "flag")
    if abs(log_factor) < _SAME:
        return "the same ×1", "faint"
    factor = factor_text(log_factor)
    return (f"▲ better ×{factor}", "good") if log_factor > 0 else (f"▼ worse ×{factor}", "flag")


def ratio_sentence(proposal: Proposal, reactions: Sequence[Reaction]) -> str:
    """How the statements' factors, β and the prior make the kernel's ratio."""
    if proposal.ground is not Ground.RATIO:
        return {
            Ground.VOID: "There is nothing to judge.",
            Ground.IMPOSSIBLE: "A statement rules out the proposed sample, so the ratio is 0.",
            Ground.ESCAPE: "A statement ruled out the sample as it was, and less is wrong with the proposed one.",
        }[proposal.ground]
    tempered, ratio = [each for each in reactions if each.tempered], ratio_text(proposal)
    if any(not math.isfinite(each.log_factor) for each in reactions if proposal.beta or not each.tempered):
        return f"Both samples are ruled out, so the factors that are not 0 decide. The ratio is {ratio}."
    fixed = proposal.log_prior + sum(each.log_factor for each in reactions if not each.tempered)
    prior = f" The prior gives ×{factor_text(fixed)}." if abs(fixed) > _SAME else ""
    return f"{_tempering(proposal, tempered, proposal.log_ratio - fixed)}{prior} The ratio is {ratio}."


def verdict_sentence(proposal: Proposal) -> str:
    if proposal.ground is not Ground.RATIO:
        return _VERDICTS[proposal.ground]
    if proposal.drawn is None:
        return "✓ Accepted: a ratio of 1 or more needs no random number."
    log = math.log(proposal.drawn)
    digits = next((n for n in range(3, 17) if factor_text(log, n) != factor_text(proposal.log_ratio, n)), 3)
    drawn, ratio = factor_text(log, digits), factor_text(proposal.log_ratio, digits)
    if proposal.accepted:
        return f"✓ Accepted: the random number {drawn} is below {ratio}."
    return f"✗ Rejected: the random number {drawn} is not below {ratio}. The sample stays, and counts once more."


def prior_sentence(worlds: int, used: str, prior: Prior) -> tuple[str, bool]:
    """And whether the main window, which has `used` this prior, shows another distribution."""
    own = f"“{PRIORS['paass'].name}” with {plural(worlds, 'world')}"
    if used == "paass" and (prior.worlds, prior.weighted) == (worlds, None):
        return f"The prior is {own}, as in the main window. At β = 1 the histograms come to agree.", False
    other = f"it with {settings_words(used, prior)}" if used == "paass" else f"“{PRIORS[used].name}”"
    return f"Another prior: this is {own}. The main window uses {other}, so its histograms differ.", True


def _tempering(proposal: Proposal, tempered: Sequence[Reaction], result: float) -> str:
    if not tempered:
        return f"No statement weighs {value_text(proposal.variable)}."
    if not proposal.beta:
        return "At β = 0 the statements count for nothing: ×1."
    how = "Softened for doubt at" if any(each.softened for each in tempered) else "Raised to the power"
    together = factor_text(sum(each.log_factor for each in tempered))
    return f"Together they give ×{together}. {how} {beta_text(proposal.beta)}, that is ×{factor_text(result)}."


def _grouped(changes: Sequence[Change]) -> dict[tuple[str, str], list[int]]:
    groups: dict[tuple[str, str], list[int]] = {}
    for world, old, new in changes:
        groups.setdefault((value_text(old), value_text(new)), []).append(world)
    return groups


def _worlds(worlds: Sequence[int]) -> str:
    if len(worlds) > _MOST_LISTED:
        return plural(len(worlds), "world")
    return f"world{'s' * (len(worlds) > 1)} {listing([str(world + 1) for world in worlds])}"


def _shortfall_sentence(name: str, shortfall: Shortfall) -> str:
    state, wanted, present = shortfall
    where = value_text(state) if isinstance(state, str) else f"from {value_text(state[0])} to {value_text(state[1])}"
    there = "there is none" if not present else "there is only 1" if present == 1 else f"there are only {present}"
    return f"Change {plural(wanted, 'world')} in which {name} is {where}; but {there}."
