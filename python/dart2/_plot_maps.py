"""Draws brain maps and arrays, with the statistic that was given in warm and cool colours."""

from typing import Any

import numpy as np

from ._arrays import Axis, Layout

# Cool for negative discoveries and warm for positive ones, brighter as they are stronger.
SHADES = ["#4fe3ff", "#1f3fc4", "#c9cdd3", "#c81e0f", "#ffdf2b"]
MOST_LABELS = 64


def brain(places: dict[str, Any], ax: Any) -> Any:
    from matplotlib import cm, colors

    name, shown = _shown(places)
    found = places["rejected"]
    sizes = np.abs(shown[found]) if found.any() else np.ones(1)
    edge = min(0.999, max(1e-3, sizes.min() / sizes.max())) / 2
    stops = list(zip([0, 0.5 - edge, 0.5 - 0.999 * edge, 0.5 + 0.999 * edge, 0.5 + edge, 1], SHADES[:3] + SHADES[2:]))
    palette = colors.LinearSegmentedColormap.from_list("", stops, 1024)
    scale = cm.ScalarMappable(colors.Normalize(-sizes.max(), sizes.max()), palette)
    shades = scale.to_rgba(np.where(found, shown, 0))[:, :3]
    points = np.column_stack([places[axis] for axis in "xyz"])
    sides = [side for side in (-1, 1) if np.any(places.get("part", 0) == side)]
    axes = _panels(ax, 2 * len(sides) or 3, 2 if sides else 3, (3.8, 2.8) if sides else (3, 3.2))
    views = [(side, is_lateral) for side in sides for is_lateral in (True, False)]
    for one, (side, is_lateral) in zip(axes, views):
        own = places["part"] == side
        _surface(one, points[own], shades[own], side if is_lateral else -side)
        one.set_title(f"{'Left' if side < 0 else 'Right'}, {'lateral' if is_lateral else 'medial'}", fontsize="medium")
    peak = points[np.nanargmax(np.where(found | ~found.any(), np.abs(shown), 0))]
    for one, axis in zip([] if sides else axes, [2] if ax else range(3)):
        _slice(one, points, shades, axis, peak[axis])
    if found.any():
        axes[0].figure.colorbar(scale, ax=axes, label=name, shrink=0.7)
    return axes[0]


def array(places: dict[str, Any], layout: Layout, ax: Any) -> Any:
    """With over two axes, each panel goes through the strongest test."""
    name, flat = _shown(places)
    shown, found = layout.shaped(flat), layout.shaped(places["rejected"])
    peak = np.unravel_index(np.nanargmax(np.where(found | ~found.any(), np.abs(shown), 0)), shown.shape)
    limit = np.nanquantile(np.abs(flat), 0.998)
    ordered = [k for k, axis in enumerate(layout.axes) if axis.edges is None] or [1]
    across = 1 if layout.is_of_links else max(ordered[::-1], key=lambda k: int(shown.shape[k]))
    downs = [k for k in range(shown.ndim) if k != across][:2]
    axes = _panels(ax, len(downs), len(downs), (6.4, 5.6))
    for one, down in zip(axes, downs):
        cut = tuple(slice(None) if k in (down, across) else step for k, step in enumerate(peak))
        values, marks = (whole[cut] if down < across else whole[cut].T for whole in (shown, found))
        is_named = layout.is_of_links or layout.axes[down].edges is not None
        image = one.imshow(
            values, "RdBu_r", vmin=-limit, vmax=limit, interpolation="nearest", origin="upper" if is_named else "lower",
            aspect="equal" if layout.is_of_links else "auto",
        )
        _outline(one, marks)
        _label(one.xaxis, layout.axes[across], 12 if layout.is_of_links else 6, layout.is_of_links)
        _label(one.yaxis, layout.axes[down], MOST_LABELS if is_named else 8, layout.is_of_links)
        fixed = [(axis, step) for k, (axis, step) in enumerate(zip(layout.axes, peak)) if k not in (down, across)]
        one.set_title(", ".join(f"{axis.name} = {_text(axis.labels[step])}" for axis, step in fixed), fontsize="medium")
    axes[0].figure.colorbar(image, ax=axes, label=f"{name}, with the discoveries outlined")
    return axes[0]


def _shown(places: dict[str, Any]) -> tuple[str, Any]:
    return next((name.removeprefix("shown "), values) for name, values in places.items() if name.startswith("shown "))


def _panels(ax: Any, count: int, columns: int, size: tuple[float, float]) -> list[Any]:
    from matplotlib import pyplot

    if ax:
        return [ax]
    rows = count // columns
    figure = pyplot.figure(figsize=(size[0] * columns + 0.8, size[1] * rows), layout="constrained")
    return list(figure.subplots(rows, columns, squeeze=False).flat)


def _slice(ax: Any, points: Any, shades: Any, axis: int, level: float) -> None:
    step = _spacing(points[:, axis])
    near = np.abs(points[:, axis] - level) <= step / 2
    plane = np.delete(points, axis, 1)
    steps = np.array([_spacing(values) for values in plane.T])
    cells = np.rint((plane - plane.min(0)) / steps).astype(int)
    picture = np.ones((*(cells.max(0) + 1)[::-1], 3))
    picture[cells[near, 1], cells[near, 0]] = shades[near]
    ax.imshow(picture, origin="lower", aspect=steps[1] / steps[0], interpolation="nearest")
    ax.set_title(f"{'xyz'[axis]} = {level:.0f} mm" + (", left on the left" if axis else ""), fontsize="medium")
    ax.set_axis_off()


def _spacing(values: Any) -> float:
    """An oblique grid has no steps along x, y and z, so it gets those of a usual voxel."""
    gaps = np.diff(np.unique(np.round(values, 2)))
    return float(np.median(gaps)) if len(gaps) and np.median(gaps) > 0.3 else 4.0


def _surface(ax: Any, points: Any, shades: Any, side: int) -> None:
    """The nearest vertices are drawn last, and lighter."""
    depth = side * points[:, 0]
    order = np.argsort(depth)
    light = 0.55 + 0.45 * (depth - depth.min()) / max(np.ptp(depth), 1e-9)
    size = np.clip(170_000 / len(points), 1, 60)
    ax.scatter(side * points[order, 1], points[order, 2], size, (shades * light[:, None])[order], lw=0, rasterized=True)
    ax.set_aspect("equal")
    ax.set_axis_off()


def _outline(ax: Any, marks: Any) -> None:
    padded = np.pad(marks, 1)
    rows, columns = np.nonzero(padded[1:, 1:-1] != padded[:-1, 1:-1])
    ax.hlines(rows - 0.5, columns - 0.5, columns + 0.5, "black", lw=0.7)
    rows, columns = np.nonzero(padded[1:-1, 1:] != padded[1:-1, :-1])
    ax.vlines(columns - 0.5, rows - 0.5, rows + 0.5, "black", lw=0.7)


def _label(side: Any, axis: Axis, most: int, is_of_links: bool) -> None:
    steps = range(0, len(axis.labels), -(-len(axis.labels) // most))
    side.set_ticks(steps, [_text(axis.labels[step]) for step in steps], fontsize=6 if len(steps) > 24 else None)
    side.set_label_text("node" if is_of_links else axis.name)


def _text(label: Any) -> str:
    return label if isinstance(label, str) else f"{label:.3g}"
