"""Draws a result with Matplotlib."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _plot_maps
from ._arrays import Layout
from ._columns import Column, Numbers

BANDS = 30
KINDS = [("neither", "#c9cdd3"), ("by BH too", "#0072b2"), ("gained", "#d55e00"), ("lost", "#222222")]


@dataclass(frozen=True)
class Drawing:
    """What a plot needs beside the result."""

    covariates: dict[str, Column] = field(default_factory=dict)
    places: dict[str, Any] = field(default_factory=dict)
    layout: Layout | None = None


def draw(tests: dict[str, Any], drawing: Drawing, summary: dict[str, Any], ax: Any) -> Any:
    if "x" in drawing.places:
        return _plot_maps.brain(drawing.places, ax)
    if drawing.layout is not None and len(drawing.layout.axes) > 1 and len(drawing.places) > 1:
        return _plot_maps.array(drawing.places, drawing.layout, ax)
    name = _strongest(drawing.covariates, summary.get("covariates", []))
    column = drawing.covariates.get(name, np.arange(len(tests["p"]), dtype=float))
    threshold = summary["alpha"] * max(1, summary["bh_rejected"]) / max(1, summary["tested"])
    if not isinstance(column, list):
        return _along(tests, name, column, threshold, ax)

    # Each category's tests are spread over its own stretch.
    levels, codes = np.unique(column, return_inverse=True)
    first = _along(tests, name, codes + 0.7 * (np.arange(len(codes)) * 0.618 % 1 - 0.5), threshold, ax, codes)
    every = 1 + len(levels) // 12
    for one in [first] if ax else first.figure.axes:
        one.set_xticks(range(0, len(levels), every), levels[::every], rotation=45 if len(levels) > 5 else 0)
    return first


def _strongest(covariates: dict[str, Column], effects: list[dict[str, Any]]) -> str:
    """The covariate that mattered most. Failing that, the ordering, or the first of the rest."""
    mattered = [one for one in effects if one["mattered"] and one["name"] in covariates]
    if mattered:
        return str(max(mattered, key=lambda one: one.get("evidence") or 0)["name"])
    named = [one["name"] for one in effects]
    return min(covariates, key=lambda name: (name in named, isinstance(covariates[name], list)), default="test")


def _along(tests: dict[str, Any], name: str, place: Numbers, threshold: float, ax: Any, codes: Any = None) -> Any:
    from matplotlib import pyplot

    drawn = np.isfinite(place) & ~np.isnan(tests["p"])
    tests, place = {key: column[drawn] for key, column in tests.items()}, place[drawn]
    positive = place[place > 0]
    is_skewed = positive.size > 0 and place.min() >= 0 and positive.mean() > 2 * np.median(positive)
    place = np.maximum(place, positive.min()) if is_skewed else place

    weighted = tests.get("weight", np.zeros(len(place))) > 0
    count = 2 if weighted.any() else 1
    figure = ax.figure if ax else pyplot.figure(figsize=(4.8 * count, 4), layout="constrained")
    axes = [ax] if ax else figure.subplots(1, count, sharex=True, squeeze=False)[0]
    _evidence(axes[0], place, tests, -np.log10(threshold))
    if len(axes) > 1:
        _weights(axes[1], place[weighted], tests["weight"][weighted], None if codes is None else codes[drawn][weighted])
    for one in axes:
        one.set_xscale("log" if is_skewed else "linear")
        one.set_xlabel(name.replace("$", r"\$"))
        one.spines[["top", "right"]].set_visible(False)
    return axes[0]


def _evidence(ax: Any, place: Numbers, tests: dict[str, Any], threshold: float) -> None:
    """The gains lie near the threshold, so stronger evidence is drawn as triangles along the top."""
    top = 2 * threshold + 1
    evidence = -np.log10(np.maximum(tests["p"], 1e-300))
    kinds = np.where(tests["rejected"], np.where(tests["bh"], 1, 2), np.where(tests["bh"], 3, 0))
    for kind, (label, colour) in enumerate(KINDS):
        style = {"s": 4 if len(place) > 2000 else 14, "color": colour, "linewidths": 0, "rasterized": True}
        within, beyond = (kinds == kind) & (evidence <= top), (kinds == kind) & (evidence > top)
        ax.scatter(place[within], evidence[within], label=f"{np.sum(kinds == kind):,} {label}" if kind else "", **style)
        ax.scatter(place[beyond], np.full(beyond.sum(), top), marker="^", **style)
    ax.axhline(threshold, color="black", linestyle="--", linewidth=0.8)
    ax.set_ylabel(r"$-\log_{10} p$")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, frameon=False, markerscale=2, handletextpad=0)


def _weights(ax: Any, place: Numbers, weights: Numbers, codes: Any) -> None:
    bands = np.array_split(np.argsort(place), min(BANDS, len(place)))
    bands = bands if codes is None else [np.flatnonzero(codes == code) for code in np.unique(codes)]
    middles = [np.median(place[band]) for band in bands]
    low, median, high = np.transpose([np.quantile(weights[band], [0.1, 0.5, 0.9]) for band in bands])
    ax.fill_between(middles, low, high, color="#e4e6ea")
    ax.plot(middles, median, color="black")
    ax.axhline(1, color="black", linestyle="--", linewidth=0.8)
    ax.set(ylabel="weight", ylim=(0, None))
    ax.set_title("Median and middle 80%. BH is dashed", fontsize="medium")
