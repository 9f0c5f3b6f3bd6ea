"""Several results at once."""

import nibabel
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import dart2

GENES = [f"g{k}" for k in range(1500)]
EFFECTS = np.r_[np.tile([1.0, -1.0], 150), np.zeros(1200)]


def test_a_dict_of_cell_types_borrows_within_subjects():
    random = np.random.default_rng(1)
    donors = random.normal(size=(1500, 16))
    ill = np.arange(16) % 2 == 1
    values = {kind: 0.5 * donors + random.normal(size=(1500, 16)) + 1.4 * np.outer(EFFECTS, ill) for kind in "BTM"}
    tests = {kind: stats.ttest_ind(one[:, ill], one[:, ~ill], axis=1) for kind, one in values.items()}
    tables = {kind: pd.DataFrame({"pvalue": p, "t": t}, index=GENES) for kind, (t, p) in tests.items()}
    tables["T"] = tables["T"][::-1][:1400]
    data = pd.DataFrame(np.hstack(list(values.values())), GENES, [f"{kind}{k}" for kind in "BTM" for k in range(16)])
    design = pd.DataFrame({"kind": np.repeat(list("BTM"), 16), "donor": [*range(16)] * 3, "ill": [*ill] * 3})

    given = dict(by="kind", data=data, design=design.set_index(data.columns), subject="donor")
    result = dart2.weighted_bh(tables, **given)
    related = [(one["name"], one["matched"], one["overlap"], one["mattered"]) for one in result.summary["related"]]
    assert related == [("B", 1500, "subjects", True), ("M", 1500, "subjects", True), ("T", 1400, "subjects", True)]
    assert result.p["T"].equals(tables["T"].pvalue)
    assert result.rejected.sum() > 1.3 * dart2.weighted_bh(tables, borrow=False, **given).rejected.sum()


def test_related_tables_and_annotations_are_joined_by_id():
    random = np.random.default_rng(2)
    own, other = (pd.DataFrame({"z": random.normal(size=1500) + 2.5 * EFFECTS, "x": 1.0}, GENES) for _ in range(2))
    given = dict(z="z", tail="both", independent=True)
    result = dart2.dart2(own, related={"earlier": other[::-1][:1400]}, no_overlap=True, **given)
    assert result.summary["related"] == [{"name": "earlier", "matched": 1400, "overlap": "none", "mattered": True}]

    size = abs(EFFECTS) + random.random(1500)
    notes = pd.DataFrame({"gene": GENES, "size": size})[::-1]
    joined = dart2.weighted_bh(own, covariates=["x", "size"], annotations=notes, **given)
    assert joined.q.equals(dart2.weighted_bh(own.assign(size=size), covariates=["x", "size"], **given).q)
    with pytest.raises(dart2.InputError, match="matched by id"):
        dart2.weighted_bh(random.random(1500), related=other)


def test_a_map_borrows_from_another():
    random = np.random.default_rng(3)
    signal = 2.5 * (random.random((16, 16, 16)) < 0.15)
    own, other = (nibabel.Nifti1Image(random.normal(size=signal.shape) + signal, np.eye(4)) for _ in range(2))
    result = dart2.weighted_bh(z=own, tail="both", related=other, no_overlap=True)
    assert result.summary["rejected"] > 1.3 * result.summary["bh_rejected"]
