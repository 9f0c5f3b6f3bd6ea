"""AnnData and PyDESeq2's results, as tables and matrices. Neither library is imported."""

import os
import sys
from pathlib import Path
from typing import Any

from ._conditions import InputError
from ._options import taking

SIDE = ("order", "coords", "position", "groups", "covariates", "newick", "distances", "tree", "graph")


def is_anndata(value: object) -> bool:
    return hasattr(value, "obs") and hasattr(value, "var") and hasattr(value, "layers")


def has_own_samples(data: object) -> bool:
    return is_anndata(data) or (isinstance(data, (str, os.PathLike)) and str(data).endswith((".h5ad", ".biom")))


def is_study(value: object) -> bool:
    return is_anndata(value) or (hasattr(value, "dds") and hasattr(value, "contrast"))


def unpacked(options: dict[str, Any]) -> dict[str, Any]:
    """The options, with an object's own table, matrix and design wherever none was given."""
    study: Any = options.get("table")
    if is_anndata(study):
        options = {"data": study, **options, "table": study.var}
    elif is_study(study):
        options = _of_pydeseq2(study, options)
    data: Any = options.get("data")
    if not is_anndata(data) or "id" in options or "table" in options:
        return options
    values = next((options[name] for name in taking("statistic") if name in options), None)
    if values is None:
        return {**options, "table": data.var} if "tested" in options else options
    if hasattr(values, "iloc") and values.index.dtype.kind != "i":
        return options
    if len(values) != len(data.var):
        raise InputError(f"`data` has {len(data.var)} variables, and there are {len(values)} tests. Give `id`.")
    return {**options, "id": data.var.index}


def write(path: Path, data: Any, layer: str | None) -> None:
    """Only what is read, and from copies of the tables, since writing turns their text into categories."""
    anndata: Any = sys.modules["anndata"]
    layers = [name for name in data.layers if name is not None]
    if layer not in (None, "X", *layers):
        raise InputError(f"`data` has no layer {layer!r}. Its layers are {layers}.")
    values = data.layers[layer] if layer in layers else data.X
    if values is None:
        raise InputError(f"`data` has no X. Give `layer` one of {layers}.")
    values = values.to_memory() if hasattr(values, "to_memory") else values[:] if data.isbacked else values
    anndata.AnnData(values, _with_plain_text(data.obs), _with_plain_text(data.var[[]])).write_h5ad(path)


def _with_plain_text(table: Any) -> Any:
    """AnnData writes pandas' own type of text only if told to."""
    texts = [name for name, kind in table.dtypes.items() if kind.kind in "OUT"]
    plain = table.assign(**{name: table[name].astype(object).map(str, "ignore").astype("category") for name in texts})
    for name in texts:
        plain[name] = plain[name].cat.rename_categories(plain[name].cat.categories.astype(object))
    return plain.set_axis(table.index.astype(object))


def _of_pydeseq2(stats: Any, options: dict[str, Any]) -> dict[str, Any]:
    if not hasattr(stats, "results_df"):
        raise InputError("This DeseqStats has no results yet. Call its `summary()` first.")
    own: dict[str, Any] = {"data": stats.dds.to_df().T}
    if "design" not in options and "samples" not in options and "terms" not in options:
        own["design"] = stats.dds.obsm["design_matrix"]
        if options.get("subject") in stats.dds.obs.columns:
            own["design"] = own["design"].assign(**{options["subject"]: stats.dds.obs[options["subject"]]})
    elif "design" not in options or str(options["design"]).lstrip().startswith("~"):
        own["samples"] = stats.dds.obs
    if not any(name in options for name in SIDE):
        own["covariates" if options.get("method") == "weighted" else "order"] = "baseMean"
    if not any(name in options for name in taking("statistic")):
        own["p"] = "pvalue"
    return {**own, **options, "table": stats.results_df}
