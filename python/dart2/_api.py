"""The two functions."""

import json
import shutil
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

from . import _call, _columns, _engine, _table
from ._conditions import AssumedIndependentWarning, Dart2Warning, InputError, NoGuaranteeWarning
from ._request import Request
from ._result import Diagnostic, Result, read_regions, shaped_like


def dart2(tests: Any = None, /, **options: Any) -> Result:
    """Runs DART2, or another `method`, on p-values and side information.

    `tests` is the p-values, as an array, a list, a Series, a nibabel image or its path. Or it is a DataFrame, whose
    columns the other arguments may then name, as in `p="pvalue"`. Give `z`, `t` (with `df`), `neg_log10_p`, `log10_p`
    or `ln_p` in place of `p` if you have those. The other arguments are the command's options, with
    underscores:

    - Side information, one of: `order`; `coords`, `position` (chromosome and position) or `groups`, each a table, a
      dict, a matrix or a list of columns; `newick`, as text or a path; `distances`, square or from SciPy's `pdist`;
      `graph`, a table of edges or an adjacency matrix, as MNE gives; `surface`, the mesh or two of a GIFTI, MGH or
      CIFTI map. Its results have a row for each tested vertex, whose index in the map is `place`.
    - Correlation: `data`, the matrix that was tested, dense or sparse and either way round, or a list of images or
      paths; with `design`, a column or a table of its samples. Or `nulls`, `reach`, `correlated=True` or
      `independent=True`.
    - `id` names the tests, which by default the index or a DataFrame's id column does. Labelled matrices and trees are
      matched by it, and anything else by position.
    - `alpha`, `tail`, `by`, `total_tests`, `threads` and the rest are as in `dart2 test --help`. An image takes `stat`,
      `mask` and `underlay`.
    - `report` is a path for the HTML report. `regions=True` adds the loci, clusters or clades.
    - `progress` shows what a long run is doing. By default it does so in a terminal or a notebook.

    Bad input raises `InputError`, and each warning is a `Dart2Warning`.

    Sixteen neighbours, each too weak for Benjamini-Hochberg, are found together:

    >>> import numpy as np
    >>> p = np.random.default_rng(1).uniform(0.001, 1, 500)
    >>> p[:16] = np.linspace(0.005, 0.02, 16)
    >>> result = dart2(p, order=range(500), independent=True)
    >>> int(result.bh.sum()), int(result.rejected[:16].sum())
    (0, 16)
    """
    return _analyse("dart2", tests, options)


def weighted_bh(tests: Any = None, /, **options: Any) -> Result:
    """Runs Benjamini-Hochberg with weights learnt from the side information, and gives `weight` and `q`.

    It takes the arguments of `dart2`, and also `covariates`: columns of numbers or categories, alone or with any other
    side information, and `folds`. For independent tests its false discovery rate is proved to hold.

    >>> import numpy as np
    >>> random = np.random.default_rng(1)
    >>> depth = random.random(5000)
    >>> z = random.normal(size=5000) + 2.5 * (random.random(5000) < 0.4 * depth**3)
    >>> result = weighted_bh(z=z, tail="upper", covariates={"depth": depth}, independent=True)
    >>> bool(result.rejected.sum() > 1.3 * result.bh.sum())
    True
    """
    if "method" in options:
        raise InputError("`weighted_bh` has no `method`. Use `dart2` to choose one.")
    return _analyse("weighted_bh", tests, options)


def _analyse(function: str, tests: Any, given: dict[str, Any]) -> Result:
    is_table = hasattr(tests, "columns") and hasattr(tests, "iloc")
    first = "table" if is_table else "p"
    if tests is not None and first in given:
        raise TypeError(f"`{first}` was given twice.")
    options = {name: value for name, value in {first: tests, **given}.items() if value is not None}
    call = _call.as_typed(sys._getframe(2), function, options) if "report" in options else ""
    if function == "weighted_bh":
        options["method"] = "weighted"
    table = options.pop("table", None)
    options = options if table is None else _table.with_columns(options, table)
    has_clades = table is not None and any(name in options for name in ("newick", "distances", "tree"))
    progress = options.pop("progress", "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty()))
    report = options.pop("report", None)
    wants_regions = options.pop("regions", False)
    if report is not None and not Path(report).absolute().parent.is_dir():
        raise InputError(f"`report` is in no folder that exists: {report}")

    # Everything is written here first, so that an interrupt leaves nothing behind.
    with tempfile.TemporaryDirectory(prefix="dart2-") as name:
        folder = Path(name)
        request = Request(options, folder, _table.taxonomy(table) if has_clades else {})
        arguments = [*request.write(), "--out", "result.d2c", "--json", "summary.json"]
        arguments += ["--report", "report.html"] if report is not None else []
        arguments += ["--regions", "regions.tsv"] if wants_regions else []
        lines = _engine.run(arguments, folder, _call.title(request.values), call, progress)
        summary = json.loads((folder / "summary.json").read_bytes())
        result = Result(
            shaped_like(request.values, _columns.read(folder / "result.d2c")),
            summary,
            [Diagnostic(d["code"], d["level"], d["message"], d["voids_guarantee"]) for d in summary["diagnostics"]],
            read_regions(folder / "regions.tsv") if wants_regions else None,
            "\n".join(lines),
            request.along,
        )
        if report is not None:
            shutil.copyfile(folder / "report.html", report)

    for diagnostic in result.diagnostics:
        if diagnostic.level == "warning":
            warnings.warn(_warning(diagnostic), stacklevel=3)
    return result


def _warning(diagnostic: Diagnostic) -> Dart2Warning:
    usual = NoGuaranteeWarning if diagnostic.voids_guarantee else Dart2Warning
    warning = (AssumedIndependentWarning if diagnostic.code == "assumed-independent" else usual)(diagnostic.message)
    warning.code = diagnostic.code
    return warning
