"""What the answer to a question really does: it is simulated, added to the study, and sampled anew."""

from dataclasses import replace

import numpy as np

from elicit import editing
from elicit.evidence.reliability import Z
from elicit.evidence.spans import range_of
from elicit.investigation.jobs import sampled
from elicit.samplers.work import finish
from elicit.study.expressions import Mean
from elicit.study.links import all_links
from elicit.study.model import Statement


def narrowing_by_adding(study, question, answerer, answers, ess=500):
    """Of the first query, with its standard error. The truths are evenly spread draws of the model with an answer."""
    target, rng = study.queries[0].quantity, np.random.default_rng(0)

    def answered(value):
        return editing.put_statement(study, Statement(answerer.claim(question, value), "", id=-1))

    def summary(study, quantity, seed, ess):
        return finish(sampled(study, [quantity], seed, ess)).snapshot(last=True).summaries[quantity]

    before = summary(study, target, 1, 16_000)
    unheard = answered(range_of(question).low)
    links = replace(study, links=all_links(unheard), drawn_links_only=True)
    truths = np.quantile(summary(links, question, 2, 4000).sample, (np.arange(answers) + 0.5) / answers)
    if isinstance(question, Mean):
        values = rng.normal(truths, answerer.margin(question) / Z).clip(*range_of(question))
    else:
        blunders = rng.integers(0, answerer.cases + 1, answers)
        honest = rng.binomial(answerer.cases, truths)
        values = np.where(rng.random(answers) < answerer.doubt, blunders, honest) / answerer.cases
    left = np.array([summary(answered(float(v)), target, 3 + i, ess).sd ** 2 for i, v in enumerate(values)])
    share = np.sqrt(left.mean()) / before.sd
    return 1 - share, share * np.hypot(left.std() / left.mean() / np.sqrt(answers) / 2, 1 / np.sqrt(2 * before.ess))
