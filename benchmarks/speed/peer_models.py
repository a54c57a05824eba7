"""A study of counts on true/false variables, as a skilled user would write it in PyMC or NumPyro.

It shares no arithmetic with Elicit: the joint distribution is one vector over all the worlds, and an event is a mask.
Each sampler is compiled off the clock, shows no progress, and keeps neither warm-up nor derived quantities.
"""

import logging
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from elicit import Study
from elicit.study.expressions import And, Event, Is, Not, Probability
from elicit.study.likelihood import Counts
from elicit.study.links import all_links
from elicit.study.values import Floats

CHAINS, WARM_UP = 4, 400
Sample = Callable[[int], Floats]
"""From a seed to each row's chance, shaped (chains, draws, rows)."""


class Tables:
    def __init__(self, study: Study) -> None:
        names = [variable.name for variable in study.variables]
        self._holds = dict(zip(names, np.array(list(product([False, True], repeat=len(names)))).T, strict=True))
        self.rows, rows = 0, []
        for name in names:
            parents = [parent for parent, child in all_links(study) if child == name]
            rows.append(self.rows + sum(self._holds[parent] << bit for bit, parent in enumerate(parents)))
            self.rows += 2 ** len(parents)
        self._factors = np.zeros((2 ** len(names), 2 * self.rows))
        for name, row in zip(names, rows, strict=True):
            self._factors[np.arange(len(self._factors)), row + self.rows * ~self._holds[name]] = 1
        terms = [statement.claim.likelihood for statement in study.included]
        counted = [term for term in terms if isinstance(term, Counts)]
        assert counted == terms
        weights: dict[bytes, float] = {}
        for term in counted:
            for cell, count in zip((*term.split.cells, None), (*term.counts, -term.cases), strict=True):
                mask = self._mask(cell, term.split.given).tobytes()
                weights[mask] = weights.get(mask, 0.0) + count
        self._masks = np.array([np.frombuffer(mask, bool) for mask in weights], float)
        self._weights = np.array(list(weights.values()))

    def log_likelihood(self, xp: Any, chances: Any, indexed: bool) -> Any:
        """`xp` is the peer's own NumPy. The joint needs no renormalising, since each statement is a ratio.

        PyTensor is faster if the factors are `indexed`, and JAX with a matrix.
        """
        logs, places = xp.concatenate([xp.log(chances), xp.log1p(-chances)]), np.nonzero(self._factors)[1]
        joint = logs[places.reshape(len(self._factors), -1)].sum(axis=1) if indexed else xp.dot(self._factors, logs)
        return xp.dot(self._weights, xp.log(xp.dot(self._masks, xp.exp(joint))))

    def values(self, query: Probability, chances: Floats) -> Floats:
        joint = np.exp(np.log(np.concatenate([chances, 1 - chances], axis=-1)) @ self._factors.T)
        shares: Floats = joint @ self._mask(query.event, query.given) / (joint @ self._mask(query.given))
        return shares

    def _mask(self, *events: Event | None) -> np.ndarray:
        mask = np.ones(len(self._factors), bool)
        for event in filter(None, events):
            match event:
                case Is(name, (state,)):
                    mask &= self._holds[name] == (state == "true")
                case Not(inner):
                    mask &= ~self._mask(inner)
                case And(parts):
                    mask &= self._mask(*parts)
                case _:
                    raise NotImplementedError(event)
        return mask


def with_nutpie(tables: Tables, draws: int) -> dict[str, Sample]:
    """Numba is the back end that nutpie advises for small models."""
    import nutpie
    import pymc
    import pytensor.tensor

    logging.getLogger("pymc").setLevel(logging.ERROR)
    with pymc.Model(check_bounds=False) as model:
        chances = pymc.Uniform("chances", shape=tables.rows)
        pymc.Potential("counts", tables.log_likelihood(pytensor.tensor, chances, indexed=True))
    compiled = nutpie.compile_pymc_model(model, backend="numba", var_names=["chances"])

    def sample(low_rank: bool, seed: int) -> Floats:
        effort = {"draws": draws, "tune": WARM_UP, "chains": CHAINS, "cores": 1, "seed": seed + 1}
        quiet = {"progress_bar": False, "save_warmup": False}
        trace = nutpie.sample(compiled, **effort, **quiet, low_rank_modified_mass_matrix=low_rank)
        return np.asarray(trace.posterior["chances"])

    return {"diagonal metric": partial(sample, False), "low-rank metric": partial(sample, True)}


def with_numpyro(tables: Tables, draws: int) -> dict[str, Sample]:
    """The whole run is one compiled function, in JAX's usual single precision."""
    import jax
    import numpyro
    from numpyro.infer import MCMC, NUTS

    def model() -> None:
        chances = numpyro.sample("chances", numpyro.distributions.Uniform().expand([tables.rows]))
        numpyro.factor("counts", tables.log_likelihood(jax.numpy, chances, indexed=False))

    def compiled(dense: bool) -> Sample:
        def chain(key: Any) -> Any:
            run = MCMC(NUTS(model, dense_mass=dense), num_warmup=WARM_UP, num_samples=draws, progress_bar=False)
            run.run(key)
            return run.get_samples()["chances"]

        ready = jax.jit(chain).lower(jax.random.key(0)).compile()
        return lambda seed: np.array([ready(key) for key in jax.random.split(jax.random.key(seed), CHAINS)], float)

    return {"diagonal metric": compiled(False), "dense metric": compiled(True)}
