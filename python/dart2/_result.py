"""What a call returns, in the form of its input."""

import csv
import html
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from . import _plot
from ._columns import Numbers
from ._images import is_image


@dataclass(frozen=True)
class Diagnostic:
    """A note or a warning. `code` is stable."""

    code: str
    level: str
    message: str
    voids_guarantee: bool


@dataclass(frozen=True, eq=False)
class Result:
    """The decisions, and what they rest on.

    Each column is an array, a Series with the input's index, or an image, as the input was. A column is also an
    attribute: `rejected` and `bh` (Benjamini-Hochberg's decisions) are False where nothing was tested, and the
    method's own, such as `q`, `weight` or `layer`, are NaN there.
    """

    columns: dict[str, Any] = field(repr=False)
    summary: dict[str, Any] = field(repr=False)
    """The JSON summary."""
    diagnostics: list[Diagnostic] = field(repr=False)
    regions: list[dict[str, Any]] | None = field(repr=False)
    """A row for each locus, cluster or clade, if `regions=True` asked for them."""
    text: str
    _along: tuple[str, Numbers] | None = field(default=None, repr=False)

    @property
    def rejected(self) -> Any:
        """Whether each test is a discovery."""
        return self.columns["rejected"]

    @property
    def guarantee(self) -> str:
        """What may be claimed, or why nothing may."""
        return str(self.summary["guarantee"])

    @property
    def methods(self) -> str:
        """A paragraph for a paper's methods section. `references` lists what it cites."""
        return str(self.summary["methods_paragraph"])

    @property
    def references(self) -> list[str]:
        """The works that `methods` cites."""
        return list(self.summary["references"])

    def to_frame(self) -> Any:
        """The columns as a pandas DataFrame. For an image it has a row for each tested voxel, with its place."""
        import pandas

        return pandas.DataFrame(self._by_test() if is_image(self.rejected) else self.columns)

    def plot(self, ax: Any = None) -> Any:
        """Draws the p-values near the threshold along the ordering or the first numeric covariate, with Matplotlib.

        The weights are drawn beside them, unless `ax` is given. Returns the axes of the p-values.
        """
        tests = self._by_test()
        usual = ("z (mm)", tests["z"]) if "z" in tests else ("test", np.arange(len(tests["p"]), dtype=float))
        threshold = self.summary["alpha"] * max(1, self.summary["bh_rejected"]) / max(1, self.summary["tested"])
        return _plot.draw(tests, self._along or usual, threshold, ax)

    def _by_test(self) -> dict[str, Any]:
        if not is_image(self.rejected):
            return {name: np.asarray(column) for name, column in self.columns.items()}
        volumes = {name: np.asanyarray(image.dataobj) for name, image in self.columns.items()}
        tested = np.nonzero(~np.isnan(volumes["p"]))
        millimetres = self.rejected.affine[:3] @ np.vstack([*tested, np.ones(len(tested[0]))])
        values = {name: volume[tested] for name, volume in volumes.items()}
        decisions = {name: values[name] == 1 for name in ("rejected", "bh")}
        return {**dict(zip("ijkxyz", [*tested, *millimetres])), **values, **decisions}

    def _repr_html_(self) -> str:
        warnings = [f"Warning: {one.message}" for one in self.diagnostics if one.level == "warning"]
        headline, _, rest = html.escape(self.text).partition("\n")
        bold = "".join(f"<p><b>{html.escape(warning)}</b></p>" for warning in warnings)
        return f'<p><b>{headline}</b></p><pre style="white-space: pre-wrap">{rest}</pre>{bold}'

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("columns", {}):
            raise AttributeError(f"This result has no column {name!r}.")
        return self.columns[name]

    def __repr__(self) -> str:
        return self.text


def shaped_like(values: Any, columns: dict[str, Numbers]) -> dict[str, Any]:
    voxels = columns.pop("voxel", None)
    arrays = {name: column == 1 if name in ("rejected", "bh") else column for name, column in columns.items()}
    if voxels is not None:
        return {name: _image(values, voxels, array) for name, array in arrays.items()}
    if hasattr(values, "iloc"):
        return {name: type(values)(array, index=values.index, name=name) for name, array in arrays.items()}
    return arrays


def read_regions(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8", newline="") as file:
        return [{name: _cell(name, cell) for name, cell in row.items()} for row in csv.DictReader(file, delimiter="\t")]


def _cell(name: str, cell: str) -> object:
    if name in ("peak", "name", "chromosome"):
        return cell
    for parse in (int, float):
        try:
            return parse(cell)
        except ValueError:
            pass
    return {"TRUE": True, "FALSE": False, "NA": None}.get(cell, cell)


def _image(source: Any, voxels: Numbers, array: Any) -> Any:
    import nibabel

    shape = source.shape[:3]
    volume = np.zeros(np.prod(shape), np.uint8) if array.dtype == bool else np.full(np.prod(shape), np.nan)
    volume[voxels.astype(int)] = array
    kind = type(source) if isinstance(source, nibabel.Nifti1Image) else nibabel.Nifti1Image
    return kind(volume.reshape(shape, order="F"), source.affine)
