"""What a column's heading says about it."""

import re
from enum import Enum
from functools import lru_cache

from elicit.study.names import unaccented


class Role(Enum):
    """Each value is what messages and the preview call it."""

    IGNORED = "not used"
    EXPERT = "expert"
    STATEMENT = "statement"
    GIVEN = "condition"
    VALUE = "value"
    MARGIN = "±"
    DEVIATION = "standard deviation"
    CASES = "number of cases"
    LOW = "low"
    HIGH = "high"
    NOTE = "note"


MEASURED = (Role.VALUE, Role.MARGIN, Role.DEVIATION, Role.LOW, Role.HIGH)
"""The columns whose numbers are on the scale of the quantity."""
_HEADINGS = {
    Role.EXPERT: "expert, source, name, who, participant, respondent, assessor, rater, judge, forecaster, panelist, "
    "panellist, person, author, subject, experte, expertin, quelle, teilnehmer, nom, experto, fuente, nombre",
    Role.STATEMENT: "statement, question, quantity, event, claim, item, proposition, variable, outcome, expression, "
    "aussage, frage, ereignis, enonce, evenement, pregunta, enunciado, evento",
    Role.GIVEN: "given, condition, conditional on, bedingung, gegeben, sachant, condicion",
    Role.VALUE: "value, probability, prob, p, estimate, answer, response, judgment, judgement, chance, percent, "
    "percentage, best, guess, best guess, mean, median, mode, most likely, likely, central, point, p50, q50, 50%, "
    "50th, likelihood, wert, wahrscheinlichkeit, schatzung, antwort, valeur, probabilite, valor, probabilidad",
    Role.MARGIN: "±, plus minus, plus or minus, plusminus, pm, margin, margin error, moe, error, half width, "
    "halfwidth, h, tolerance, marge, margen",
    Role.DEVIATION: "sd, std, stdev, std dev, standard deviation, se, standard error, sigma, standardabweichung",
    Role.CASES: "n, cases, n cases, sample, sample size, equivalent sample size, effective sample size, ess, trials, "
    "observations, falle, fallzahl, cas, effectif, casos",
    Role.LOW: "low, lo, lower, lowest, min, minimum, from, p5, p05, q5, q05, 5%, 5th, unten, untergrenze, von, bas",
    Role.HIGH: "high, hi, upper, highest, max, maximum, to, p95, q95, 95%, 95th, oben, obergrenze, bis, haut",
    Role.NOTE: "note, comment, reason, rationale, remark, justification, explanation, why, reasoning, notiz, "
    "kommentar, bemerkung, begrundung, commentaire, remarque, nota, comentario",
    Role.IGNORED: "id, no, nr, #, number, row, index, line, date, time, timestamp, round, wave, year, age, email, "
    "weight, score, total, average, datum, runde",
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings.split(", ")}
_FILLERS = {"the", "of", "your", "name", "id", "number", "no", "text", "bound", "limit", "end", "plausible", "ci"}
_FILLERS |= {"value", "estimate", "probability", "percentile", "quantile", "in", "percent", "pct", "90%", "%"}
_SCALES = {100: re.compile(r"\b0 ?(?:-|–|\.\.|to) ?100\b|\bof 100\b"), 1: re.compile(r"\b0 ?(?:-|–|\.\.|to) ?1\b")}
_PERCENT = re.compile(r"(?<![\d ])%|(?<!\d) %|percent(?!ile)|\bpct\b|prozent|pour ?cent|por ?ciento", re.IGNORECASE)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """None for a heading that is not known."""
    text = unaccented(heading[:100].lower())
    text = re.sub(r"\+ ?/? ?[-−–]", "±", re.sub(r"\.\d+$", "", text))  # pandas numbers the headings that repeat
    if re.match(r"(?:p|prob|min|max) ?\((?!(?:in )?%\)|0 ?(?:-|–|\.\.|to) ?1(?:00)? ?%?\))", text):
        return None  # notation
    aside = " ".join(re.findall(r"[(\[](.*?)[)\]]", text))
    outside = re.sub(r"[(\[].*?[)\]]", " ", _SCALES[1].sub("", _SCALES[100].sub("", text)))
    return _known(outside) or (None if states_unit(aside) else _partner(_known(aside)))


def states_unit(heading: str) -> bool:
    return bool(scale_of(heading)) or says_percent(heading)


def scale_of(heading: str) -> int | None:
    """1 or 100, if it names the whole scale."""
    return next((scale for scale, pattern in _SCALES.items() if pattern.search(heading.lower())), None)


def says_percent(heading: str) -> bool:
    return bool(_PERCENT.search(heading))


def _known(text: str) -> Role | None:
    words = re.findall(r"\d+%|[^\W_]+|[±#%]", text)
    telling = [word for word in words if word not in _FILLERS]
    for key in map(" ".join, (words, telling, [] if telling else words[:1])):
        if role := _ROLES.get(key) or (_ROLES.get(key.removesuffix("s")) if len(key) > 3 else None):
            return role
    return Role.MARGIN if words[:1] == ["±"] else Role.VALUE if words == ["%"] else None


def _partner(role: Role | None) -> Role | None:
    """In `Reliability (n)` the brackets tell the role."""
    return role if role in (Role.MARGIN, Role.CASES, Role.DEVIATION) else None
