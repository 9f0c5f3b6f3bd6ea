"""Run against the installed package. The oracle is the command line, on text files."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import nibabel
import numpy as np
import pandas as pd
import pytest
from scipy import sparse, spatial, stats

import dart2
from dart2._engine import EXECUTABLE

pytestmark = pytest.mark.filterwarnings("ignore::dart2.AssumedIndependentWarning")
ODD_IDS = ["a b", "ü,ß", 'say "hi"', "x|y", "NA", "=1", "中", "t\tb", "two\nlines", "1e5"]


@pytest.fixture(name="genes")
def made_up_genes():
    random = np.random.default_rng(1)
    count = 400
    matrix = random.normal(size=(count, 12))
    matrix[:60, ::2] += 2
    ids = ODD_IDS + [f"g{i}" for i in range(count - len(ODD_IDS))]
    p = stats.ttest_ind(matrix[:, ::2].T, matrix[:, 1::2].T).pvalue
    p[77] = np.nan
    rank = np.arange(count)
    kind = [f"k{i // 50}" for i in rank]
    table = pd.DataFrame({"p": p, "x": rank // 3, "y": random.random(count), "kind": kind}, ids)
    return table, pd.DataFrame(matrix, ids, [f"s{j}" for j in range(12)])


def tool(folder, table, *options):
    table.to_csv(folder / "in.csv", index_label="id")
    run = subprocess.run([EXECUTABLE, "test", "in.csv", *options], cwd=folder, capture_output=True, check=True)
    return pd.read_csv(io.BytesIO(run.stdout), sep="\t", float_precision="round_trip")


def assert_same(result, expected):
    assert list(result.rejected) == list(expected.rejected.eq(True))
    assert sum(result.rejected) > sum(result.bh)
    for name in {"q", "weight", "threshold", "layer"} & set(expected):
        np.testing.assert_array_equal(result.columns[name], expected[name])


@pytest.mark.parametrize("method", ["dart2", "weighted"])
@pytest.mark.parametrize("side", [("order", "x"), ("coords", "x,y"), ("groups", "kind")])
def test_results_are_the_tools(genes, tmp_path, method, side):
    table = genes[0]
    result = dart2.dart2(table.p, method=method, **{side[0]: table[side[1].split(",")].iloc[::-1]})
    assert_same(result, tool(tmp_path, table, "--method", method, "--" + side[0], side[1]))
    assert result.rejected.index.equals(table.index)


def test_covariates_and_a_matrix_either_way_round(genes, tmp_path):
    table, matrix = genes
    design = pd.DataFrame({"group": ["a", "b"] * 6}, matrix.columns)
    matrix.to_csv(tmp_path / "m.csv")
    design.to_csv(tmp_path / "d.csv", index_label="sample")
    options = "--method weighted --covariates x,kind --data m.csv --design d.csv".split()
    expected = tool(tmp_path, table, *options)
    for data, samples in [(matrix, design), (matrix.T, design.iloc[::-1]), (matrix.to_numpy().T, list(design.group))]:
        assert_same(dart2.weighted_bh(table.p, covariates=table[["x", "kind"]], data=data, design=samples), expected)


def test_newick_and_scipy_distances_agree():
    p = [0.02, 0.5, 0.02, 0.6, 0.9, 0.3]
    newick = "((0:1,2:1):4,(1:1,3:1):4,(4:1,5:1):4);"
    distances = spatial.distance.pdist([[0], [10], [1], [11], [20], [21]])
    for side in [{"newick": newick}, {"distances": distances}, {"distances": spatial.distance.squareform(distances)}]:
        assert list(dart2.dart2(p, layers=2, **side).rejected) == [True, False, True, False, False, False]


def test_an_image_gives_an_image(tmp_path):
    z = np.random.default_rng(1).normal(size=(9, 8, 7))
    z[1:4, 2:4, 3:5] = -6
    image = nibabel.Nifti1Image(z, np.diag([2, 2, 3, 1]))
    result = dart2.dart2(image, stat="z", tail="both", method="bh", regions=True, report=tmp_path / "r.html")
    p = 2 * stats.norm.sf(abs(z))
    ordered = np.sort(p, axis=None)
    np.testing.assert_array_equal(
        result.rejected.get_fdata(), p <= ordered[ordered <= 0.05 * np.arange(1, p.size + 1) / p.size].max()
    )
    np.testing.assert_array_equal(result.rejected.affine, image.affine)
    assert (result.regions[0]["size_mm3"], result.regions[0]["sign"]) == (144, "-")
    assert "Slices" in (tmp_path / "r.html").read_text("utf-8")


def test_warnings_have_classes_and_errors_name_arguments(genes):
    table = genes[0]
    with pytest.warns(dart2.AssumedIndependentWarning, match="`independent=True`"):
        dart2.weighted_bh(table.p, order=table.x)
    with pytest.warns(dart2.NoGuaranteeWarning, match="`total_tests`") as caught:
        assert dart2.dart2(np.linspace(0.001, 0.05, 99), method="bh").guarantee.startswith("No guarantee")
    assert caught[0].message.code == "filtered"
    for message, options in [
        ("`alpha` takes", {"order": table.x, "alpha": 2}),
        ("`order` has 2 values", {"order": [1, 2]}),
        ("`order", {}),
        ("`data` has the shape", {"order": table.x, "data": np.ones((3, 9))}),
    ]:
        with pytest.raises(dart2.InputError, match=message) as error:
            dart2.dart2(table.p, **options)
        assert "--" not in str(error.value)
    with pytest.raises(ValueError, match="row 2, column 'p'"):
        dart2.dart2([0.1, 7], order=[1, 2])


def weigh(table):
    return dart2.weighted_bh(table.p, order=table.x, independent=True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork.")
def test_forks_threads_and_a_comma_locale(genes, monkeypatch):
    expected = weigh(genes[0]).to_frame()
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    with multiprocessing.get_context("fork").Pool(2) as processes, ThreadPoolExecutor(3) as threads:
        for result in [*processes.map(weigh, [genes[0]] * 2), *threads.map(weigh, [genes[0]] * 3)]:
            pd.testing.assert_frame_equal(result.to_frame(), expected, check_exact=True)


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a named pipe.")
def test_an_interrupt_ends_the_child_and_leaves_no_files(tmp_path):
    """Nobody writes to the pipe, so the child waits there."""
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "temp").mkdir()
    script = "import signal, dart2; signal.signal(2, signal.default_int_handler); dart2.dart2([0.1], newick='pipe')"
    host = subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, env={**os.environ, "TMPDIR": "temp"})
    with open(tmp_path / "pipe", "wb", buffering=0) as pipe:
        time.sleep(0.2)
        host.send_signal(signal.SIGINT)
        assert host.wait(60) != 0
        with pytest.raises(BrokenPipeError):
            pipe.write(b"(")
    assert not list((tmp_path / "temp").glob("dart2*"))


def test_a_whole_table_is_matched_by_its_id_column(genes):
    table, matrix = genes
    given = {"data": matrix, "design": ["a", "b"] * 6}
    expected = dart2.weighted_bh(table.p, covariates=table[["x", "kind"]], **given)
    ranked = table.sort_values("p").reset_index()
    result = dart2.weighted_bh(ranked, covariates=["x", "kind"], **given)
    np.testing.assert_array_equal(result.q.set_axis(ranked["index"])[table.index], expected.q)
    with pytest.warns(dart2.Dart2Warning, match="do not follow"):
        dart2.weighted_bh(ranked.p, covariates=ranked.x, **given)
    for data in (sparse.csr_matrix(matrix.T), matrix.reset_index()):
        assert dart2.weighted_bh(table, p="p", covariates="x,kind", **{**given, "data": data}).q.equals(expected.q)


def test_odd_names_and_dates_are_columns(genes):
    table = genes[0].rename(columns={"x": "--alpha=0.5", "y": "a,b"})
    table["day"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(genes[0].x, "D")
    result = dart2.weighted_bh(table, covariates=["--alpha=0.5", "a,b"], independent=True)
    assert [one["name"] for one in result.summary["covariates"]] == ["--alpha=0.5", "a,b"]
    assert dart2.weighted_bh(table, order="day").q.equals(dart2.weighted_bh(table, order="--alpha=0.5").q)


def test_a_result_shows_itself(genes, tmp_path):
    table = genes[0].assign(Genus="Blautia")
    between = spatial.distance.pdist(table[["x"]])
    result = dart2.weighted_bh(table, distances=between, alpha=0.1, regions=True, report=tmp_path / "r.html")
    assert "dart2.weighted_bh(table, distances=between, alpha=0.1," in (tmp_path / "r.html").read_text("utf-8")
    assert result.regions[0]["name"] == "Blautia"
    assert f"<b>{result.rejected.sum()} discoveries" in result._repr_html_()
    assert result.summary["version"] == dart2.__version__
    labels = [text.get_text() for text in result.plot().get_legend().get_texts()]
    assert f"{result.summary['gained']} gained" in labels


def test_images_come_as_paths_and_lists(tmp_path):
    subjects = np.random.default_rng(1).normal(size=(9, 8, 7, 12))
    subjects[1:5, 2:6, 3:6] += 1.2
    affine = np.diag([2, 2, 3, 1])
    nibabel.save(nibabel.Nifti1Image(stats.ttest_1samp(subjects, 0, axis=3).statistic, affine), tmp_path / "t.nii")
    series = [nibabel.Nifti1Image(subjects[..., k], affine) for k in range(12)]
    nibabel.save(series[0], tmp_path / "first.nii.gz")
    given = {"t": tmp_path / "t.nii", "df": 11, "tail": "both"}
    frame = dart2.weighted_bh(data=[tmp_path / "first.nii.gz", *series[1:]], **given).to_frame()
    pd.testing.assert_frame_equal(frame, dart2.weighted_bh(data=nibabel.concat_images(series), **given).to_frame())
    assert len(frame) == 9 * 8 * 7 and list(frame.z) == list(3 * frame.k) and frame.rejected.sum() > frame.bh.sum()


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a named pipe.")
def test_a_long_run_shows_progress(tmp_path, capsys):
    os.mkfifo(tmp_path / "pipe")
    with ThreadPoolExecutor() as threads:
        threads.submit(lambda: (time.sleep(4), (tmp_path / "pipe").write_text("(0,1);")))
        dart2.dart2([0.1, 0.2], newick=tmp_path / "pipe", progress=True)
    assert "\rReading (" in capsys.readouterr().err


def test_a_graph_is_edges_or_an_adjacency_matrix(genes):
    p = genes[0].p
    expected = dart2.weighted_bh(p, graph=pd.DataFrame({"a": p.index[1:], "b": p.index[:-1]}))
    assert expected.rejected.sum() > expected.bh.sum()
    assert dart2.weighted_bh(p, graph=sparse.eye(400, k=1, format="csr")).q.equals(expected.q)


@pytest.mark.parametrize("ending", ["func.gii", "mgz", "dscalar.nii", "dtseries.nii"])
def test_nibabel_reads_a_surfaces_result_back(tmp_path, ending):
    points = np.array([(-30, y, z) for y in range(20) for z in range(20)], np.float32)
    triangles = spatial.Delaunay(points[:, 1:]).simplices.astype(np.int32)
    nibabel.freesurfer.write_geometry(tmp_path / "lh.white", points, triangles)
    z = np.random.default_rng(1).normal(size=400).astype(np.float32)
    z[:60] += 6
    voxels = nibabel.cifti2.BrainModelAxis.from_mask(np.ones((5, 4, 5)), "thalamus_left", np.diag([2, 2, 2, 1]))
    models = nibabel.cifti2.BrainModelAxis.from_surface(np.arange(300), 400, "cortex_left") + voxels
    image = {
        "gii": nibabel.GiftiImage(darrays=[nibabel.gifti.GiftiDataArray(z)]),
        "mgz": nibabel.MGHImage(z.reshape(-1, 1, 1), np.eye(4)),
        "nii": nibabel.Cifti2Image(z[None], (nibabel.cifti2.ScalarAxis(["z"]), models)),
    }[ending[-3:]]
    if ending.endswith("nii"):
        image.nifti_header.set_intent("ConnDenseScalar")
    nibabel.save(image, tmp_path / f"z.{ending.replace('dtseries', 'dscalar')}")
    options = f"--stat z --method bh --surface lh.white --out found.{ending}".split()
    subprocess.run([EXECUTABLE, "test", *tmp_path.glob("z.*"), *options], cwd=tmp_path, check=True)

    found = nibabel.load(tmp_path / f"found.{ending}")
    expected = dart2.dart2(z=z, tail="upper", method="bh").rejected
    values = found.agg_data() if ending.endswith("gii") else found.get_fdata().ravel()
    np.testing.assert_array_equal(values, z * expected)
    assert not ending.endswith("nii") or found.header.get_axis(1) == models
    np.testing.assert_array_equal(dart2.dart2(z=image, surface=tmp_path / "lh.white", method="bh").rejected, expected)
