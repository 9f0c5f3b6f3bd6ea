"""The signatures, and what a result says of itself."""

import inspect
import re

import numpy as np
import pandas as pd
from scipy import stats

import dart2
from dart2._options import taking


def test_the_signatures_and_the_docstring_name_every_option_of_the_command():
    options = set(taking("statistic", "column", "columns", "file", "switch", "value"))
    everything = options | {"tests", "table", "samples", "axes", "report", "regions", "progress"}
    assert set(inspect.signature(dart2.dart2).parameters) == everything
    assert set(inspect.signature(dart2.weighted_bh).parameters) == everything - {"method"}
    headings = re.findall(r"^([a-z_0-9, ]+)\n    ", inspect.getdoc(dart2.dart2), re.MULTILINE)
    assert set(", ".join(headings).split(", ")) == everything


def test_the_tables_own_effects_and_adjusted_p_values_are_counted():
    z = np.random.default_rng(1).normal(size=600) + np.r_[np.tile([4, 4, -4], 30), np.zeros(510)]
    genes = pd.DataFrame({"P.Value": 2 * stats.norm.sf(abs(z)), "logFC": z, "rank": np.arange(600)})
    genes["padj"] = np.minimum(1, 600 * genes["P.Value"])
    result = dart2.dart2(genes, covariates="rank", independent=True, local_fdr=True)
    assert result.summary["own_rejected"] == (genes.padj <= 0.05).sum()
    assert result.summary["up"] == (result.rejected & (z > 0)).sum()
    assert result.summary["down"] == (result.rejected & (z < 0)).sum()
    assert result.local_fdr[result.rejected].mean() < 0.1
    assert f"This gave {result.rejected.sum()} discoveries" in result.methods
    assert any("Benjamini" in reference for reference in result.references)

    # The p-values may come in another order than the table's rows.
    turned = dart2.weighted_bh(p=genes["P.Value"][::-1], table=genes, covariates="rank", independent=True)
    assert turned.summary["up"] == (turned.rejected & (genes.logFC > 0)).sum()
    assert dart2.weighted_bh(genes, effect=-z).summary["down"] > 50
