"""polars, Arrow, AnnData and PyDESeq2. `.ci/current` installs the first three, which Debian lacks."""

import subprocess
import sys
import types

import anndata
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from scipy import sparse, stats

import dart2
from dart2._engine import EXECUTABLE

RANDOM = np.random.default_rng(5)
GENES = [f"g{k}" for k in range(1200)]
SAMPLES = pd.DataFrame({"arm": ["a", "b"] * 6, "age": RANDOM.random(12)}, [f"s{k}" for k in range(12)])
VALUES = RANDOM.normal(size=(1200, 12)) + 2.5 * np.outer(np.arange(1200) < 150, SAMPLES.arm == "b")
TESTS = stats.ttest_ind(VALUES[:, 1::2], VALUES[:, ::2], axis=1)
TABLE = pd.DataFrame({"gene": GENES, "pvalue": TESTS.pvalue, "rank": np.arange(1200), "kind": ["x", "y", None] * 400})
DATA = pd.DataFrame(VALUES, GENES, SAMPLES.index)
EXPECTED = dart2.weighted_bh(TABLE, covariates="rank", data=DATA, design=SAMPLES[["arm"]]).q.to_numpy()
MAKERS = [pl.from_pandas, lambda table: pl.from_pandas(table).lazy(), pa.Table.from_pandas]


@pytest.mark.parametrize("make", MAKERS)
def test_their_tables_serve_wherever_a_dataframe_does(make):
    data = make(DATA[::-1].reset_index(names="name"))
    samples = make(SAMPLES[::-1].reset_index(names="sample"))
    result = dart2.weighted_bh(make(TABLE), covariates="rank", data=data, design="~ arm", samples=samples)
    assert isinstance(result.q, np.ndarray)
    assert np.array_equal(result.q, EXPECTED)

    holed = TABLE.assign(pvalue=TABLE.pvalue.where(TABLE["rank"] != 7), kind=TABLE.kind.astype("category"))
    given = dict(covariates=["rank", "kind"], independent=True)
    assert np.array_equal(dart2.weighted_bh(make(holed), **given).q, dart2.weighted_bh(holed, **given).q, True)
    several = dict(covariates="rank", independent=True, borrow=False)
    ours = dart2.weighted_bh({"a": make(TABLE), "b": make(holed)}, **several)
    assert np.array_equal(ours.q, dart2.weighted_bh({"a": TABLE, "b": holed}, **several).q, True)


@pytest.mark.parametrize("make", [pl.Series, pa.array, lambda values: pa.chunked_array([values[:9], values[9:]])])
def test_their_columns_serve_wherever_an_array_does(make):
    p = [None, *TESTS.pvalue[1:].tolist()]
    q = dart2.dart2(make(p), method="bh").q
    assert np.isnan(q[0])
    assert np.allclose(q[1:], stats.false_discovery_control(p[1:]))


def test_polars_needs_no_pandas():
    program = "import sys; sys.modules['pandas'] = None; import polars, dart2; "
    program += "assert list(dart2.dart2(polars.DataFrame({'p': [0.001, 0.9]}), method='bh').rejected) == [True, False]"
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_matrix])
def test_anndata_brings_its_matrix_and_its_samples(form):
    study = anndata.AnnData(form(RANDOM.normal(size=(12, 1200))), SAMPLES, TABLE.set_index("gene"))
    study.layers["tested"] = form(VALUES.T)
    given = dict(design="~ arm", layer="tested")
    assert np.array_equal(dart2.weighted_bh(study, covariates="rank", **given).q, EXPECTED)
    assert np.array_equal(dart2.weighted_bh(TABLE, covariates="rank", data=study, **given).q, EXPECTED)
    assert np.array_equal(dart2.weighted_bh(TESTS.pvalue, covariates=range(1200), data=study, **given).q, EXPECTED)
    assert np.allclose(dart2.weighted_bh(data=study, tested="arm", **given).p, TESTS.pvalue)
    assert study.obs.dtypes.equals(SAMPLES.dtypes)
    with pytest.raises(dart2.InputError, match="no layer 'counts'"):
        dart2.weighted_bh(study, layer="counts")


def test_pydeseq2_brings_its_counts_and_design():
    """With a stand-in that has the documented attributes of a DeseqStats."""
    dds = anndata.AnnData(VALUES.T, SAMPLES, pd.DataFrame(index=GENES))
    dds.obsm["design_matrix"] = pd.DataFrame({"Intercept": 1.0, "arm[T.b]": 1.0 * (SAMPLES.arm == "b")})
    fitted = types.SimpleNamespace(dds=dds, contrast=["arm", "b", "a"])
    with pytest.raises(dart2.InputError, match="summary"):
        dart2.weighted_bh(fitted)
    fitted.results_df = pd.DataFrame({"baseMean": np.arange(1200), "pvalue": TESTS.pvalue}, GENES)
    assert np.allclose(dart2.weighted_bh(fitted).q, EXPECTED)
    assert np.allclose(dart2.weighted_bh(fitted, design="~ arm").q, EXPECTED)


@pytest.mark.parametrize("codec", ["none", "snappy", "gzip", "zstd", "lz4", "brotli"])
@pytest.mark.parametrize("version", ["1.0", "2.0"])
def test_parquet_keeps_every_column_and_type(tmp_path, codec, version):
    table = TABLE.assign(
        pvalue=TABLE.pvalue.where(TABLE["rank"] != 7), kind=TABLE.kind.astype("category"), nested=[[1, 2], None] * 600,
        day=pd.date_range("2020-01-01", periods=1200, tz="UTC"), big=pd.array([2**62 + 1, None] * 600, "Int64"),
    ).set_index("gene")
    table.to_parquet(tmp_path / "in.parquet", compression=codec, row_group_size=500, data_page_version=version)
    subprocess.run([EXECUTABLE, "test", "in.parquet", "--method=bh", "--out=out.parquet"], cwd=tmp_path, check=True)
    before, after = pq.read_table(tmp_path / "in.parquet"), pq.read_table(tmp_path / "out.parquet")
    assert after.select(before.column_names).equals(before)
    result = pd.read_parquet(tmp_path / "out.parquet")
    assert list(result.index) == GENES
    assert np.allclose(result.q.dropna(), stats.false_discovery_control(table.pvalue.dropna()))
    assert pl.read_parquet(tmp_path / "out.parquet")["rejected"].sum() == (result.q <= 0.05).sum()
