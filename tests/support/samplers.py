from elicit.analysis.preparation import Prepared
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import finish


def sampler_for(study, seed=0):
    return finish(Prepared.of(study).sampler(study, seed, Schedule()))


def make_every_graph_too_dense(monkeypatch):
    monkeypatch.setattr("elicit.samplers.tables.layout.MOST_ENTRIES", 0)
