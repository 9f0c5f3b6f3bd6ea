"""A random term is used or refused."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import dart2

SHEET = pd.DataFrame(
    {"cond": ["a", "b"] * 24, "person": np.repeat(list("stuvwxyz"), 6), "group": np.repeat(["g", "h"], 24)},
    [f"s{k}" for k in range(48)],
).assign(trial=list(range(6)) * 8)
DATA = pd.DataFrame(np.random.default_rng(1).normal(size=(40, 48)), [f"g{k}" for k in range(40)], SHEET.index)


def run(design: str, **options: Any) -> Any:
    return dart2.dart2(data=DATA, design=design, samples=SHEET, method="bh", **options)


@pytest.mark.parametrize("random", ["1 | person", "cond | person", "1 + C(cond) || `person`"])
def test_the_tested_slope_gives_the_paired_test_of_means(random: str) -> None:
    means = DATA.to_numpy().reshape(40, 8, 3, 2).mean(axis=2)
    wanted = stats.ttest_rel(means[..., 1], means[..., 0], axis=1).pvalue
    assert np.allclose(run(f"~ cond + ({random})", tested="cond").columns["p"], wanted, rtol=1e-4)


@pytest.mark.parametrize(
    "design, options",
    [
        ("~ cond + (cond | person)", {"p": np.linspace(0.01, 1, 40)}),
        ("~ cond + trial + (trial | person)", {"tested": "cond"}),
        ("~ group + (group | person)", {"tested": "group"}),
        ("~ cond + (1 | person) + (1 | trial)", {"tested": "cond"}),
        ("~ cond + (1 | group/person)", {"tested": "cond"}),
        ("~ cond + ar1(cond | person)", {"tested": "cond"}),
        ("~ cond * (1 | person)", {"tested": "cond"}),
    ],
)
def test_any_other_is_refused(design: str, options: dict[str, Any]) -> None:
    with pytest.raises(dart2.InputError, match="random slope|A formula may have|no column 'group/person'"):
        run(design, **options)
