"""What a call returns, in the form of its input."""

import csv
import html
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from . import _plot
from ._arrays import Layout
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
    _drawing: _plot.Drawing = field(default_factory=_plot.Drawing, repr=False)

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
        """The columns as a pandas DataFrame. For an image or an array it has a row for each test, with its place."""
        import pandas

        return pandas.DataFrame(self._by_test() if is_image(self.rejected) or self._drawing.layout else self.columns)

    def plot(self, ax: Any = None) -> Any:
        """Draws the result with Matplotlib, and returns the first axes.

        A brain map is drawn as a brain, and an array over two of its axes. Otherwise it draws the p-values near the
        threshold along the covariate that mattered most, or the ordering, and beside them the weights, unless `ax` is
        given.
        """
        return _plot.draw(self._by_test(), self._drawing, self.summary, ax)

    def _by_test(self) -> dict[str, Any]:
        if layout := self._drawing.layout:
            names = ("from", "to") if layout.is_of_links else [axis.name for axis in layout.axes]
            places = [np.asarray(axis.labels)[steps] for axis, steps in zip(layout.axes, layout.cells)]
            return {**dict(zip(names, places)), **{name: array[layout.cells] for name, array in self.columns.items()}}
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


def shaped_like(
    values: Any, columns: dict[str, Numbers], layout: Layout | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The result's own columns, and those that are only for drawing it."""
    drawing: dict[str, Any] = {name[1:]: columns.pop(name) for name in list(columns) if name.startswith(".")}
    voxels = columns.pop("voxel", None)
    arrays = {name: column == 1 if name in ("rejected", "bh") else column for name, column in columns.items()}
    drawing["rejected"] = arrays["rejected"]
    if layout is not None:
        arrays = {name: layout.shaped(array) for name, array in arrays.items()}
    elif voxels is not None:
        arrays = {name: _image(values, voxels, array) for name, array in arrays.items()}
    elif "places" in drawing:
        arrays = _at_every_vertex(arrays, int(drawing["places"][0]))
    elif hasattr(values, "iloc"):
        arrays = {name: type(values)(array, index=values.index, name=name) for name, array in arrays.items()}
    return arrays, drawing


def _at_every_vertex(arrays: dict[str, Any], count: int) -> dict[str, Any]:
    whole = {name: np.full(count, False if array.dtype == bool else np.nan) for name, array in arrays.items()}
    for name, array in arrays.items():
        whole[name][arrays["place"].astype(int)] = array
    return {**whole, "place": np.arange(count, dtype=float)}


def read_regions(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8", newline="") as file:
        return [{name: _cell(name, cell) for name, cell in row.items()} for row in csv.DictReader(file, delimiter="\t")]


def _cell(name: str, cell: str) -> object:
    if name in ("peak", "name", "chromosome", "sensors", "nodes"):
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
