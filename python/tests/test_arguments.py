"""No argument is passed over, and no type of column is misread."""

import inspect

import nibabel
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import dart2

pytestmark = pytest.mark.filterwarnings("ignore::dart2.Dart2Warning")
RANDOM = np.random.default_rng(5)
GENES = [f"g{k}" for k in range(300)]
SHEET = pd.DataFrame({"group": ["a", "b"] * 6, "day": np.repeat([1, 2, 4], 4)}, [f"s{k}" for k in range(12)])
IS_B = (SHEET.group == "b").to_numpy()
DATA = pd.DataFrame(RANDOM.normal(size=(300, 12)) + 2 * np.outer(np.arange(300) < 60, IS_B), GENES, SHEET.index)
P = pd.Series(stats.ttest_ind(DATA.loc[:, IS_B], DATA.loc[:, ~IS_B], axis=1).pvalue, GENES)
TABLE = pd.DataFrame({"pvalue": P, "rank": np.arange(300)})
OBJECTS = {
    "array": (P.to_numpy(), {}), "series": (P, {}), "table": (TABLE, {}), "several": ({"a": TABLE, "b": TABLE}, {}),
    "image": (nibabel.Nifti1Image(RANDOM.normal(size=(6, 6, 6)), np.eye(4)), {"stat": "z"}),
}

# Debian's pandas has no Arrow. The check of current Python and pandas does.
ARROW = [] if not hasattr(pd, "ArrowDtype") or pd.__version__ < "3" else ["string[pyarrow]", "large_string[pyarrow]"]


@pytest.mark.parametrize("kind", OBJECTS)
def test_no_argument_is_passed_over(kind):
    tests, given = OBJECTS[kind]
    assert dart2.weighted_bh(tests, **given).summary["tested"] > 0
    for name in set(inspect.signature(dart2.weighted_bh).parameters) - {"tests"}:
        with pytest.raises((dart2.InputError, TypeError), match=".") as refusal:
            dart2.weighted_bh(tests, **{**given, name: [1, 2] if name == "by" else "no/such thing"})
            pytest.fail(f"`{name}` was passed over.")
        assert refusal.type is dart2.InputError or "given twice" in str(refusal.value), name


def q_with(**given):
    return dart2.weighted_bh(P, **{"order": np.arange(300), "data": DATA, "design": SHEET[["group"]], **given}).q


def test_a_masked_value_is_missing():
    hidden = RANDOM.random(DATA.shape) < 0.03
    wanted = q_with(data=np.where(hidden, np.nan, DATA), design=IS_B)
    assert q_with(data=np.ma.array(np.where(hidden, 1e6, DATA), mask=hidden), design=IS_B).equals(wanted)
    assert q_with(data=DATA.mask(hidden).astype("Float64")).equals(wanted)


@pytest.mark.parametrize("kind", ["object", "category", "string", *ARROW])
def test_a_design_and_a_taxonomy_may_have_any_type_of_text(kind):
    group = SHEET.group.astype(kind)
    assert all(q_with(design=design).equals(q_with()) for design in (group, group.values, group.to_frame()))
    table = TABLE.assign(family=["F"] * 300, genus=[f"G{k // 60}" for k in range(300)]).astype({"genus": kind})
    newick = "(" + ",".join("(" + ",".join(GENES[k:k + 60]) + ")" for k in range(0, 300, 60)) + ");"
    assert dart2.weighted_bh(table, newick=newick, regions=True).regions[0]["name"] == "G0"


@pytest.mark.parametrize("kind", ["Int64", "Float64", *(["int64[pyarrow]", "date32[pyarrow]"] if ARROW else [])])
def test_numbers_and_dates_may_be_nullable(kind):
    plain = pd.Series(np.arange(300.0), GENES).where(lambda ranks: ranks != 7)
    typed = (pd.to_datetime(plain, unit="D").dt.date if "date" in kind else plain).astype(kind)
    assert q_with(order=typed).equals(q_with(order=plain))
    assert q_with(order=typed.array).equals(q_with(order=plain))


def test_a_covariate_may_cover_some_of_the_tests():
    some = TABLE["rank"].iloc[:250][::-1]
    assert q_with(order=None, covariates=some).equals(q_with(order=None, covariates=some.reindex(GENES)))
    with pytest.raises(dart2.InputError, match="does not match"):
        q_with(order=None, covariates=some.add_prefix("x"))


def test_a_formula_is_the_design():
    result = dart2.weighted_bh(P, order=range(300), data=DATA, design="~ C(day) + group", samples=SHEET)
    assert [(term["name"], len(term["levels"])) for term in result.summary["dependence"]["terms"]] == [
        ("day", 3), ("group", 2)
    ]
    assert q_with(design="~ 0 + group", samples=SHEET).equals(q_with())
    for given in (dict(design="~ group"), dict(design="~ log(day)", samples=SHEET), dict(samples=SHEET)):
        with pytest.raises(dart2.InputError, match="`samples`"):
            q_with(**given)


def test_edges_may_be_two_rows_or_any_two_columns():
    ends = np.array([GENES[:-1], GENES[1:]])
    wanted = q_with(order=None, graph=ends.T)
    assert q_with(order=None, graph=ends).equals(wanted)
    assert q_with(order=None, graph=pd.DataFrame({"n": range(299), "a": ends[0], "w": 2, "b": ends[1]})).equals(wanted)
    numbered = dart2.weighted_bh(P.to_numpy(), graph=np.array([range(299), range(1, 300)]))
    assert "300 of the 300 tested ids have an edge" in numbered.text
