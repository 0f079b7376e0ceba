"""Drawing. Matplotlib is imported only when something is drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import FloatArray
from ._open_map import Info
from ._source import Frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WALL_COLOUR = "#39424e"
_GAP = np.full((1, 2), np.nan)


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("drawing needs Matplotlib: pip install matplotlib") from error
    return pyplot.gca()


def draw_paths(
    paths: Iterable[tuple[FloatArray, Sequence[tuple[int, int]]]],
    ax: Axes | None,
    style: dict[str, Any],
) -> Axes:
    """Each path is its points and its links."""
    ax = _axes(ax)
    walks, links = [_GAP], []
    for points, steps in paths:
        for walk in np.split(points, [point + 1 for point, _ in steps]):
            walks += [walk, _GAP]
        for point, _ in steps:
            links += [points[point : point + 2], _GAP]
    (line,) = ax.plot(*np.concatenate(walks).T, **style)
    if links:
        (dotted,) = ax.plot(*np.concatenate(links).T, color=line.get_color())
        dotted.update_from(line)
        dotted.set(linestyle=":", label="_links")
    return ax


def draw_walls(
    sees: Callable[[FloatArray, FloatArray], NDArray[np.bool_]],
    info: Info,
    frame: Frame,
    resolution: int,
    ax: Axes | None,
) -> Axes:
    """`sees` is in tiles. A pixel is dark if a diagonal of it is cut, so lines show too."""
    ax = _axes(ax)
    from matplotlib.colors import ListedColormap
    from matplotlib.transforms import Affine2D

    longest = max(info.width, info.height)
    scale = min(resolution // longest, 256) or resolution / longest
    columns, rows = (max(1, round(side * scale)) for side in (info.width, info.height))
    left, right = info.min_x, info.min_x + info.width
    top, bottom = info.min_y, info.min_y + info.height
    xs, ys = np.linspace(left, right, columns + 1), np.linspace(top, bottom, rows + 1)
    near = np.dstack(np.meshgrid(xs[:-1], ys[:-1])).reshape(-1, 2)
    if scale < 1:
        near = np.floor(near)  # One tile stands for its pixel, or all of a maze would be dark.
    side = 1 / max(scale, 1)
    free = sees(near, near + side)
    free &= sees(near + (side, 0), near + (0, side))

    to_units = Affine2D.from_values(*frame.x_step, *frame.y_step, *frame.origin)
    ax.imshow(
        free.reshape(rows, columns),
        cmap=ListedColormap([_WALL_COLOUR, "white"]),
        vmin=0,
        vmax=1,
        origin="upper",
        extent=(left, right, bottom, top),
        transform=to_units + ax.transData,
    )
    corners = to_units.transform([(x, y) for x in (left, right) for y in (top, bottom)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    y_up = np.linalg.det([frame.x_step, frame.y_step]) < 0
    ax.set_xlim(low[0], high[0])
    ax.set_ylim((low[1], high[1]) if y_up else (high[1], low[1]))
    return ax
