"""Looks up a call's column names in its DataFrame, and finds which column names the tests."""

from typing import Any

from ._conditions import InputError
from ._options import COLUMNS, STATISTICS

P_NAMES = ["p", "pvalue", "pval", "pvalues", "pvals"]
ID_NAMES = ["id", "snp", "variantid", "rsid", "markername", "gene", "geneid", "feature", "featureid", "otu", "otuid"]
ID_NAMES += ["asv", "asvid", "taxon", "probe", "probeid", "hypo", "name", "names"]
RANKS = ["domain", "kingdom", "phylum", "class", "order", "family", "genus", "species"]
RANKS += ["taxon", "taxonomy", "lineage", "cladename"]


def with_columns(options: dict[str, Any], table: Any) -> dict[str, Any]:
    """The options, with the table's columns in place of their names."""
    options = dict(options)
    if not any(name in options for name in STATISTICS):
        found = [name for name in table.columns if _bare(name) in P_NAMES]
        if len(found) != 1:
            raise InputError(f"Name the column of raw p-values with `p`. The columns are {list(table.columns)}.")
        options["p"] = found[0]

    used: list[str] = []
    for argument in [*STATISTICS, *COLUMNS, "id"]:
        if (names := _names(options.get(argument), table)) is not None:
            if absent := [name for name in names if name not in table.columns]:
                raise InputError(f"`{argument}` names {absent[0]!r}, which is not in the table.")
            options[argument] = table[names] if argument in COLUMNS else table[names[0]]
            used += names
    if "id" not in options and (ids := _id_column(table, options, used)) is not None:
        options["id"] = table[ids]
    return options


def taxonomy(table: Any) -> dict[str, Any]:
    """The columns by which clades are named."""
    return {name: table[name] for name in table.columns if _bare(name) in RANKS and table[name].dtype.kind == "O"}


def _bare(name: object) -> str:
    return "".join(filter(str.isalnum, str(name))).lower()


def _names(value: object, table: Any) -> list[str] | None:
    if isinstance(value, str):
        return [value] if value in table.columns else value.split(",")
    is_short = isinstance(value, (list, tuple)) and 0 < len(value) != len(table)
    return list(value) if isinstance(value, (list, tuple)) and is_short and isinstance(value[0], str) else None


def _id_column(table: Any, options: dict[str, Any], used: list[str]) -> Any:
    """The column that matches a matrix's labels, unless the index does. Failing that, one with a well-known name."""
    matrices = [options[name] for name in ("data", "nulls", "distances") if hasattr(options.get(name), "columns")]
    axes = [axis for matrix in matrices for axis in matrix.axes if type(axis).__name__ != "RangeIndex"]
    labels = {str(label) for axis in axes for label in axis}

    def share(values: Any) -> float:
        return len(labels.intersection(map(str, values))) / len(table) if labels and values.dtype.kind != "f" else 0

    shares = {name: share(table[name]) for name in table.columns if name not in used}
    most = max(shares.values(), default=0)
    if most > max(0.5, share(table.index)):
        best = [name for name in shares if shares[name] == most]
        if any(not table[name].equals(table[best[0]]) for name in best):
            raise InputError(f"Several columns could be the ids: {best}. Name one with `id`.")
        return best[0]
    if table.index.dtype.kind != "i" or share(table.index) > 0.5:
        return None
    return next((name for known in ID_NAMES for name in shares if _bare(name) == known), None)
