"""The fitted distributions of a variable, for the record and for each bootstrap resample of its years."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from wavecf.climate.weighting.bootstrap import fit_each
from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats
from wavecf.models.distributions import Measured

FEWEST_SAMPLES = 10
Fitted = TypeVar("Fitted")


def fit_distributions(
    fit: Callable[[Floats, Floats], Fitted], replicates: Sequence[Measured], *, samples: int
) -> list[Fitted | None]:
    """`fit` of each replicate's values that are not calm, and of their times. The record has `samples` of those.

    A resample with no fit has None. If the record itself has none, NoFitError says why.
    """
    if samples < FEWEST_SAMPLES:
        raise NoFitError(f"it needs {FEWEST_SAMPLES} samples that are not calm, and has {samples}")

    def fit_one(measured: Measured) -> Fitted:
        moving = measured.without_calms()
        if len(moving.values) < 3:
            raise NoFitError(
                "all the values are equal" if len(moving.values) == 1 else "there are only two distinct values"
            )
        return fit(moving.values, moving.weights)

    return fit_each(fit_one, replicates)
