"""Arrays, connectomes and subjects' files."""

import nibabel
import numpy as np
import pandas as pd
import pytest
from scipy import sparse, stats

import dart2

RANDOM = np.random.default_rng(8)
RING = sparse.csr_matrix(np.roll(np.eye(12), 1, 1))
TIMES = np.linspace(-0.1, 0.39, 50)
EEG = RANDOM.normal(size=(16, 12, 50))
EEG[:, 2:7, 20:35] += 0.7
T = stats.ttest_1samp(EEG, 0).statistic
GIVEN = dict(t=T, df=15, tail="both")


def test_an_array_comes_back_in_its_shape_whichever_way_it_was_given():
    result = dart2.weighted_bh(**GIVEN, data=EEG, axes={"sensor": RING, "time": TIMES}, regions=True)
    assert result.rejected.shape == T.shape and result.rejected[2:7, 20:35].sum() > 1.5 * result.bh.sum()
    assert np.allclose(result.p, stats.ttest_1samp(EEG, 0).pvalue)
    largest = result.regions[0]
    assert set(largest["sensors"].split("; ")) >= set("23456") and largest["sign"] == "+"
    assert 0.07 < largest["time_start"] < 0.12 and 0.22 < largest["time_end"] < 0.27

    turned = dart2.weighted_bh(**{**GIVEN, "t": T.T}, data=EEG.T, axes=[TIMES, RING.toarray()])
    assert np.array_equal(turned.q.T, result.q)
    fitted = dart2.weighted_bh(data=EEG, tested="mean", axes=[RING, TIMES])
    assert np.allclose(fitted.t, T, atol=1e-5) and np.array_equal(fitted.rejected, result.rejected)
    assert list(result.to_frame().columns[:2]) == ["sensor", "time"]

    ax = result.plot()
    assert np.allclose(ax.images[0].get_array(), T) and ax.get_xlabel() == "time"


def test_a_long_table_gives_the_same():
    long = pd.DataFrame(EEG.reshape(16, -1).T).add_prefix("s").assign(site=np.repeat(list("abcdefghijkl"), 50))
    long["time"] = np.tile(TIMES, 12)
    named = pd.DataFrame(RING.toarray(), list("abcdefghijkl"), list("abcdefghijkl"))
    result = dart2.weighted_bh(data=long, tested="mean", along="time", graph=named)
    assert np.array_equal(result.q, dart2.weighted_bh(data=EEG, tested="mean", axes=[named, TIMES]).q.ravel())


@pytest.mark.parametrize("wrong, cause", [
    (dict(axes=[TIMES, RING]), "12 steps on 'axis 0'"),
    (dict(axes={"sensor": RING, "time": TIMES[1:]}), "50 steps on 'time'"),
    (dict(axes=[RING]), "1 entries"),
    (dict(axes={"sensor": RING, "time": TIMES}, data=EEG[:, :, 1:]), "'time' has 50 steps"),
    (dict(axes=[RING, None], covariates=T[1:]), "`covariates` has the shape"),
    (dict(pairs=True), "square"),
])
def test_a_shape_that_does_not_fit_is_refused_by_its_axis(wrong, cause):
    with pytest.raises(dart2.InputError, match=cause):
        dart2.weighted_bh(**GIVEN, **wrong)


def test_a_connectome_is_a_symmetric_matrix():
    links = RANDOM.normal(size=(20, 40, 40))
    links[:, :12, :12] += 0.45
    links = links + links.transpose(0, 2, 1)
    result = dart2.weighted_bh(data=links, tested="mean", pairs=True, regions=True)
    assert np.array_equal(result.rejected, result.rejected.T) and np.isnan(result.p.diagonal()).all()
    assert result.rejected[:12, :12].sum() > 1.3 * result.bh[:12, :12].sum()
    assert set(result.regions[0]["nodes"].split("; ")) >= set(map(str, range(12)))
    assert result.plot().images[0].get_array().shape == (40, 40)
    with pytest.raises(dart2.InputError, match="symmetric"):
        dart2.weighted_bh(RANDOM.random((9, 9)), pairs=True)


def test_subjects_files_go_by_name_and_are_drawn_as_a_brain(tmp_path):
    values = RANDOM.normal(size=(12, 8, 8, 8))
    values[6:, :4] += 2
    paths = [tmp_path / f"sub-{k + 1}.nii" for k in range(12)]
    for path, volume in zip(paths, values):
        nibabel.Nifti1Image(volume, 2 * np.eye(4) - np.diag([0, 0, 0, 1])).to_filename(path)
    design = pd.DataFrame({"group": ["a"] * 6 + ["b"] * 6}, [path.stem for path in paths])
    atlas = nibabel.Nifti1Image(np.repeat([1.0, 2.0], 256).reshape(8, 8, 8), np.diag([2, 2, 2, 1]))
    result = dart2.weighted_bh(data=sorted(paths), design=design, tested="group", atlas=[atlas, ["front", "back"]])
    assert np.allclose(result.t.get_fdata(), stats.ttest_ind(values[6:], values[:6]).statistic, atol=1e-4)
    assert result.summary["atlas"][0]["name"] == "front"
    assert [ax.get_title()[0] for ax in result.plot().figure.axes[:3]] == ["x", "y", "z"]


def test_a_plot_draws_the_covariate_that_mattered():
    kinds = np.repeat(["quiet", "busy"], [2400, 600])
    z = RANDOM.normal(size=3000) + 2.5 * (kinds == "busy")
    for useful in (kinds, (kinds == "busy") + RANDOM.random(3000)):
        covariates = {"noise": RANDOM.random(3000), "useful": useful}
        result = dart2.weighted_bh(z=z, tail="both", covariates=covariates, independent=True)
        assert result.plot().get_xlabel() == "useful"
