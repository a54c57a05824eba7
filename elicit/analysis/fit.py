"""The most probable fit: one coherent distribution, from which any quantity can be read."""

from collections.abc import Collection

from elicit.samplers.chains import Draws
from elicit.samplers.sampler import Sampler
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Quantity, splits_of
from elicit.study.values import values_of


class Fit:
    """It starts from where the sampler's chains stand when it is made, and does not disturb them."""

    def __init__(self, sampler: Sampler) -> None:
        self.values: dict[Quantity, float] = {}
        self._sampler = sampler.branch("best")
        self._found: tuple[Draws, int] | None = None

    @property
    def beta(self) -> float:
        return self._sampler.beyond

    @property
    def found(self) -> bool:
        return self._found is not None

    def read(self, quantities: Collection[Quantity]) -> Work[None]:
        """Put these in `values`. The first call anneals."""
        draws, chain = found = self._found or (yield from self._sampler.best())
        wanted = [quantity for quantity in quantities if quantity not in self.values]
        shares = yield from self._sampler.readout.shares(draws, splits_of(wanted))
        self.values = self.values | {q: float(values_of(q, shares, (1, CHAINS))[0, chain]) for q in wanted}
        self._found = found
