"""Labels as lazy Dask arrays, for grids beyond one machine. Workers need windfill installed."""
import bisect
import hashlib
import itertools
import pickle
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy
from numpy.typing import DTypeLike, NDArray

from ._arguments import Box, grid_size
from ._burning import Burner, Piece, take_apart
from ._path import Path
from ._rasterize import MergeAlg, burner_for, typed_values

try:
    import dask.array
except ImportError as error:
    raise ImportError("windfill.dask needs Dask: pip install 'dask[array]'") from error

__all__ = ["rasterize"]

# A piece with more vertices that meets several chunks is stored once in the graph, not in each task.
_MOST_COPIED_VERTICES = 256


@dataclass(frozen=True)
class _Shared:
    """Keeps Dask from looking into a piece."""

    piece: Piece


@dataclass(frozen=True)
class _Chunk:
    burner: Burner
    corner: tuple[int, int]
    size: tuple[int, int]
    background: NDArray[Any]
    pieces: list[Piece | None]  # None for one that is shared
    indices: list[int]
    values: NDArray[Any]

    def __call__(self, *shared: _Shared) -> NDArray[Any]:
        waiting = iter(shared)
        labels = numpy.full(self.size, self.background[0])
        pieces = [next(waiting).piece if piece is None else piece for piece in self.pieces]
        self.burner.burn(pieces, self.indices, self.values, labels, self.corner)
        return labels


def _as_arrays(piece: Piece) -> Piece:
    """A copy, since the work is done later, and one that is small in a pickle."""
    if isinstance(piece, Path):
        return piece
    return piece[0], [numpy.array(ring[:, :2] if isinstance(ring, numpy.ndarray) else [tuple(vertex)[:2] for vertex in ring],
                                  numpy.float64).reshape(-1, 2) for ring in piece[1] if len(ring)]


def _chunks_met(low: float, high: float, edges: Sequence[int]) -> range:
    """Along one axis. A pixel of margin allows for rounding and for lines."""
    return range(max(bisect.bisect_right(edges, low - 1) - 1, 0), min(bisect.bisect_right(edges, high + 1), len(edges) - 1))


def _places(box: Box | None, tops: Sequence[int], lefts: Sequence[int]) -> list[tuple[int, int]]:
    return list(itertools.product(_chunks_met(box[1], box[3], tops), _chunks_met(box[0], box[2], lefts))) if box else []


def _is_large(piece: Piece) -> bool:
    return isinstance(piece, Path) or sum(map(len, piece[1])) > _MOST_COPIED_VERTICES


def rasterize(shapes: Any, out_shape: tuple[int, int], fill: float = 0, transform: Any = None, all_touched: bool = False,
              merge_alg: Any = MergeAlg.replace, default_value: float = 1, dtype: DTypeLike = None, *,
              chunks: Any = "auto", skip_invalid: bool = True) -> "dask.array.Array":
    """What windfill.rasterize gives, as a lazy array. Each task carries only the polygons and lines whose boxes meet its chunk.

    The shapes are read and checked at once. `chunks` is as for any Dask array.
    """
    size = grid_size(out_shape)
    taken = take_apart(shapes, default_value, fill, skip_invalid)
    burner = burner_for(taken, transform, all_touched, merge_alg)
    values, background = typed_values(taken, fill, dtype)
    boxes = burner.reaches(taken.pieces, taken.indices)
    pieces = [_as_arrays(piece) for piece in taken.pieces]
    heights, widths = dask.array.core.normalize_chunks(chunks, size, dtype=values.dtype)
    tops, lefts = [0, *itertools.accumulate(heights)], [0, *itertools.accumulate(widths)]
    name = "rasterize-" + hashlib.sha256(pickle.dumps((burner, pieces, values, background, tops, lefts))).hexdigest()[:32]

    graph: dict[Any, Any] = {}
    members: dict[tuple[int, int], list[int]] = defaultdict(list)
    keys: dict[int, tuple[str, int]] = {}
    for number, box in enumerate(boxes):
        places = _places(box, tops, lefts)
        if len(places) > 1 and _is_large(pieces[number]):
            keys[number] = ("shape-" + name, number)
            graph[keys[number]] = _Shared(pieces[number])
        for place in places:
            members[place].append(number)
    for row, column in itertools.product(range(len(heights)), range(len(widths))):
        numbers = members[row, column]
        chunk = _Chunk(burner, (tops[row], lefts[column]), (heights[row], widths[column]), background,
                       [None if number in keys else pieces[number] for number in numbers],
                       [taken.indices[number] for number in numbers], values[numbers])
        graph[name, row, column] = (chunk, *(keys[number] for number in numbers if number in keys))
    return dask.array.Array(graph, name, (heights, widths), meta=numpy.empty((0, 0), values.dtype))
