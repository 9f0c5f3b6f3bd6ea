"""The two functions. packaging/signatures writes their signatures, and the help under "Other Parameters"."""

import json
import shutil
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

from . import _arrays, _call, _columns, _engine, _foreign, _formula, _objects, _several, _table
from ._conditions import AssumedIndependentWarning, Dart2Warning, InputError, NoGuaranteeWarning
from ._options import is_keyed
from ._plot import Drawing
from ._request import Request, is_on
from ._result import Diagnostic, Result, read_regions, shaped_like


def dart2(
    tests: Any = None, /, *,
    p: Any = None, neg_log10_p: Any = None, log10_p: Any = None, ln_p: Any = None, z: Any = None, t: Any = None,
    df: Any = None, tail: str | None = None, id: Any = None, stat: str | None = None, mask: Any = None,
    volume: Any = None, annotations: Any = None, total_tests: float | None = None, order: Any = None,
    position: Any = None, coords: Any = None, distances: Any = None, newick: Any = None, groups: Any = None,
    graph: Any = None, pairs: Any = None, tree: Any = None, along: Any = None, surface: Any = None,
    covariates: Any = None, folds: Any = None, effect: Any = None, by: Any = None, borrow: bool | None = None,
    related: Any = None, no_overlap: bool | None = None, layers: int | None = None, children: int | None = None,
    max_distance: Any = None, method: str | None = None, alpha: float | None = None, local_fdr: bool | None = None,
    refine: str | None = None, layer_level: str | None = None, floor: str | None = None, seed: int | None = None,
    data: Any = None, layer: str | None = None, tested: str | None = None, design: Any = None, terms: Any = None,
    factors: Any = None, numbers: Any = None, subject: str | None = None, nulls: Any = None, draws: int | None = None,
    reach: float | str | None = None, correlated: bool | None = None, independent: bool | None = None,
    underlay: Any = None, atlas: Any = None, threads: int | None = None, table: Any = None, axes: Any = None,
    samples: Any = None, report: str | Path | None = None, regions: bool | None = None, progress: bool | None = None,
) -> Result:
    """Runs DART2, or another `method`, on p-values and side information.

    Labelled matrices and trees are matched to the tests by id, and anything else by position. Bad input raises
    `InputError`, and each warning is a `Dart2Warning`.

    Parameters
    ----------
    tests
        The p-values, as an array, a list, a Series, a nibabel image or its path. Or a DataFrame, whose columns the
        other arguments may then name, as in `p="pvalue"`. Or a dict of DataFrames, such as one for each
        contrast: `by` then says what its keys are values of, and the result is indexed by them too. A table of polars
        or Arrow serves wherever a DataFrame does. An AnnData object brings its `var` as the table and itself as
        `data`, and PyDESeq2's `DeseqStats` its p-values, mean counts, counts and design.
    p, table
        The raw p-values and the DataFrame, where they are given by name.
    id
        Names the tests. By default the names or the index of `p` do, or else the column of `table` that matches the
        labels of your matrix or tree, or else a column such as `gene`. Position is the last resort.
    newick, distances, tree
        Side information: a phylogeny, as Newick text or a path; distances, square or from SciPy's `pdist`; or the
        path of a saved tree.
    graph
        Side information: a table of edges, or an adjacency matrix.
    surface
        The mesh, or the left and right ones, of a GIFTI, MGH or CIFTI map. The result then has a value for
        every vertex.
    stat, mask, volume, underlay
        For a brain map: what it holds ("z", "t", "f", "p", "1-p" or "neg-log10-p"); an image that is not zero where
        it is to be tested; which volume of a 4-D image, from 1, or
        the name of a map; and an anatomical image for the report.
    data
        The matrix that was tested, dense or sparse and either way round, an AnnData object, or a list of images or
        paths. The result then allows for the real correlation between the tests.
    layer
        The layer of an AnnData object or an .h5ad file to use as `data`. The default is its `X`.
    design
        The model of `data`: a column or a table of its samples, or a formula such as "~ cell + dex".
    samples
        The table of the samples, in which a formula for `design` is looked up. The default is AnnData's `obs`.
    nulls
        Your own null statistics, with a column for each permutation.
    borrow
        Whether each value of `by` borrows strength from the others. Each keeps a false discovery rate of its own.
        Several results that are given together do so by default.
    annotations
        A second table, or its path, which is joined by id. Its columns can then be named like those of `table`.
    related
        Other results to borrow strength from: a DataFrame, a map or a path, or a list or dict of those.
    along, pairs
        Side information, in columns: axes such as time, at each point of which the ids of `graph` come again; or the
        two nodes of each link. `pairs=True` takes a symmetric matrix of statistics.
    axes
        For an array of statistics, a list or dict with an entry for each axis: None for plain steps, its coordinates,
        or an adjacency matrix. `data` has one more axis, first or last. The result has the array's shape.
    atlas
        Names the clusters of a brain map: an image of labels and the path or list of their names, or a surface's
        labels.
    report
        A path for the HTML report.
    regions
        Whether to group the discoveries into loci, clusters or clades.
    progress
        Whether to show what a long run is doing. By default it does so in a terminal or a notebook.

    Other Parameters
    ----------------
    neg_log10_p
        Minus log10 of the p-values.
    log10_p
        Log10 of the p-values, which is negative.
    ln_p
        The natural log of the p-values.
    z
        z statistics.
    t
        t statistics; needs `df`.
    df
        Degrees of freedom: one for t, two for F.
    tail
        Which z or t values are evidence. Default: upper. With `data`, upper or lower marks p-values as one-sided. One
        of "upper", "lower", "both".
    total_tests
        How many tests were run, if the table holds only the smallest p-values. For bh and by.
    order
        Side information: an ordering.
    position
        Side information: genome positions, in two columns or one like chr2:900.
    coords
        Side information: coordinates.
    groups
        Side information: nested groups, coarsest first, or a lineage.
    covariates
        Columns of numbers or categories, alone or with any other side information. They select the weighted method.
    folds
        Splits the tests into parts, each of which gets its weights from the others. Default: by id, or by chromosome.
    effect
        A signed effect or statistic, such as a log fold change. A well-known column is found without this.
    by
        A separate analysis for each value of these columns, such as each contrast.
    no_overlap
        What is borrowed from shares no samples or individuals with these tests. Without it, that is found or estimated.
    layers
        Layers of the tree. Default: from the number of tests, or all that are given.
    children
        The most children of a node. Default: 2.
    max_distance
        The largest diameter of a new node on layers 2, 3 and so on. Default: chosen from the data.
    method
        Default: dart2, or weighted with `covariates`, `borrow` or `related`. fdrl is FDR_L II. One of "dart2",
        "weighted", "dart", "bh", "by", "adapt", "fdrl", "fdrl1".
    alpha
        The target false discovery rate. Default: 0.05.
    local_fdr
        Add the column local_fdr, an estimate of each test's own chance of being false.
    refine
        DART2's refining rule. Default: auto, which is robust unless that looks too liberal, and then strict. One of
        "auto", "naive", "robust", "strict".
    layer_level
        DART2's level on higher layers: alpha over the largest node's size (default), or alpha. One of "scaled",
        "alpha".
    floor
        What to do with a threshold below 1/(m log m). Default: off. One of "off", "reject-none", "fallback".
    seed
        The seed of the null draws, of FDR_L II and of the report's shuffles. Default: 1.
    tested
        Computes the ordinary t or F test of this term of `design`, or of the mean, from `data`. No input is then
        needed.
    terms
        The columns of `design` to use, with a:b for an interaction. Default: all. Without `design`, those of an .h5ad
        file's obs.
    factors
        Terms that are labels, though they look like numbers, such as patients 1 to 6.
    numbers
        Terms that are numbers, though they look like labels, such as doses.
    subject
        The column of `design` that names each sample's donor, animal or patient. Repeated measures are then paired or
        averaged.
    draws
        How many sets of null statistics to draw, for DART2's calibration. Default: 200, or all in `nulls`.
    reach
        Tests more than this far apart are independent. Without it, `position` has its own allowance for linkage.
    correlated
        The tests may be correlated, and there is no matrix. For `covariates`, DART2 and DART. The default for images.
    independent
        The tests are known to be independent.
    threads
        Threads to use. It changes no result. Default: every core.

    Examples
    --------
    Sixteen neighbours, each too weak for Benjamini-Hochberg, are found together:

    >>> import numpy as np
    >>> p = np.random.default_rng(1).uniform(0.001, 1, 500)
    >>> p[:16] = np.linspace(0.005, 0.02, 16)
    >>> result = dart2(p, order=range(500), independent=True)
    >>> int(result.bh.sum()), int(result.rejected[:16].sum())
    (0, 16)
    """
    return _analyse("dart2", dict(locals()))


def weighted_bh(
    tests: Any = None, /, *,
    p: Any = None, neg_log10_p: Any = None, log10_p: Any = None, ln_p: Any = None, z: Any = None, t: Any = None,
    df: Any = None, tail: str | None = None, id: Any = None, stat: str | None = None, mask: Any = None,
    volume: Any = None, annotations: Any = None, total_tests: float | None = None, order: Any = None,
    position: Any = None, coords: Any = None, distances: Any = None, newick: Any = None, groups: Any = None,
    graph: Any = None, pairs: Any = None, tree: Any = None, along: Any = None, surface: Any = None,
    covariates: Any = None, folds: Any = None, effect: Any = None, by: Any = None, borrow: bool | None = None,
    related: Any = None, no_overlap: bool | None = None, layers: int | None = None, children: int | None = None,
    max_distance: Any = None, alpha: float | None = None, local_fdr: bool | None = None, refine: str | None = None,
    layer_level: str | None = None, floor: str | None = None, seed: int | None = None, data: Any = None,
    layer: str | None = None, tested: str | None = None, design: Any = None, terms: Any = None, factors: Any = None,
    numbers: Any = None, subject: str | None = None, nulls: Any = None, draws: int | None = None,
    reach: float | str | None = None, correlated: bool | None = None, independent: bool | None = None,
    underlay: Any = None, atlas: Any = None, threads: int | None = None, table: Any = None, axes: Any = None,
    samples: Any = None, report: str | Path | None = None, regions: bool | None = None, progress: bool | None = None,
) -> Result:
    """Runs Benjamini-Hochberg with weights that are estimated from the side information, and gives `weight` and `q`.

    Each parameter is as in `dart2`. For independent tests its false discovery rate is proved to hold. With no side
    information it is Benjamini-Hochberg with an estimated share of nulls.

    >>> import numpy as np
    >>> random = np.random.default_rng(1)
    >>> depth = random.random(5000)
    >>> z = random.normal(size=5000) + 2.5 * (random.random(5000) < 0.4 * depth**3)
    >>> result = weighted_bh(z=z, tail="upper", covariates={"depth": depth}, independent=True)
    >>> bool(result.rejected.sum() > 1.3 * result.bh.sum())
    True
    """
    return _analyse("weighted_bh", dict(locals()))


def _analyse(function: str, arguments: dict[str, Any]) -> Result:
    tests = arguments.pop("tests")
    tests = _foreign.converted(tests, "table")
    given = {name: _foreign.converted(value, name) for name, value in arguments.items() if value is not None}
    is_table = _several.is_table(tests) and given.get("pairs") is not True
    first = "table" if is_table or _several.is_several(tests) or _objects.is_study(tests) else "p"
    if tests is not None and first in given:
        raise TypeError(f"`{first}` was given twice.")
    options = {name: value for name, value in {first: tests, **given}.items() if value is not None}
    call = _call.as_typed(sys._getframe(2), function, options) if "report" in options else ""
    if function == "weighted_bh":
        options["method"] = "weighted"
    options = _formula.with_terms(_objects.unpacked(options))
    options, layout = _arrays.flattened(options) if _arrays.is_array(options) else (options, None)
    if options.get("pairs") is False:
        del options["pairs"]
    table = options.pop("table", options.get("data") if _has_own_columns(options) else None)
    if _several.is_several(table):
        table, options = _several.stacked(table, options)
    elif table is not None and not _several.is_table(table):
        raise InputError(f"`table` must be a DataFrame, and not a {type(table).__name__}.")
    options, companions = (options, {}) if table is None else _table.with_columns(options, table)
    progress = options.pop("progress", "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty()))
    report = options.pop("report", None)
    wants_regions = is_on(options.pop("regions", False), "regions")
    if report is not None and not Path(report).absolute().parent.is_dir():
        raise InputError(f"`report` is in no folder that exists: {report}")

    # Everything is written here first, so that an interrupt leaves nothing behind.
    with tempfile.TemporaryDirectory(prefix="dart2-") as name:
        folder = Path(name)
        request = Request(options, folder, companions)
        words = ["test", *request.write(), "--out", "result.d2c", "--json", "summary.json"]
        words += ["--report", "report.html"] if report is not None else []
        words += ["--regions", "regions.tsv"] if wants_regions else []
        _engine.run(words, folder, _call.title(request.values), call, is_on(progress, "progress"))
        summary = json.loads((folder / "summary.json").read_bytes())
        columns, drawing = shaped_like(request.values, _columns.read(folder / "result.d2c"), layout)
        result = Result(
            columns,
            summary,
            [Diagnostic(d["code"], d["level"], d["message"], d["voids_guarantee"]) for d in summary["diagnostics"]],
            read_regions(folder / "regions.tsv") if wants_regions else None,
            "\n".join([summary["text"], *[f"Note: {note}" for note in summary["notes"]]]),
            Drawing(request.drawn, drawing, layout),
        )
        if report is not None:
            shutil.copyfile(folder / "report.html", report)

    for diagnostic in result.diagnostics:
        if diagnostic.level == "warning":
            warnings.warn(_warning(diagnostic), stacklevel=3)
    return result


def _has_own_columns(options: dict[str, Any]) -> bool:
    """With no statistic, the matrix's own columns may say which cell each row is."""
    return "tested" in options and _several.is_table(options.get("data")) and is_keyed(options)


def _warning(diagnostic: Diagnostic) -> Dart2Warning:
    usual = NoGuaranteeWarning if diagnostic.voids_guarantee else Dart2Warning
    warning = (AssumedIndependentWarning if diagnostic.code == "assumed-independent" else usual)(diagnostic.message)
    warning.code = diagnostic.code
    return warning
