"""Checks of the arguments that several functions take, and their numbers in C."""
import math
import operator
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal

import numpy
from numpy.typing import NDArray

Rule = Literal["evenodd", "nonzero", "positive", "negative"]
Mode = Literal["area", "binary", "touched"]
Box = tuple[float, float, float, float]
# Maps (x, y) to (a x + c y + e, b x + d y + f), as in SVG.
Transform = tuple[float, float, float, float, float, float]

NO_RULE, EVENODD, NONZERO = -1, 0, 1
AREA, BINARY, TOUCHED = range(3)
UNION, INTERSECTION, DIFFERENCE = range(3)
RULES = {"evenodd": EVENODD, "nonzero": NONZERO, "positive": 2, "negative": 3}
MODES = {"area": AREA, "binary": BINARY, "touched": TOUCHED}
IDENTITY: Transform = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)
TOLERANCE = 0.02
MAX_CROSSINGS = 10_000_000
MAX_SIDE = 1 << 24
MAX_COORDINATE = 1e15


class ShapeWarning(UserWarning):
    """Some of the input does not show in the result."""


def warn(message: str) -> None:
    """Issues the warning at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ShapeWarning, stacklevel=level)


def about_shape(index: int, error: Exception) -> Exception:
    return (TypeError if isinstance(error, TypeError) else ValueError)(f"shape {index}: {error}")


def choice(what: str, name: str, choices: Mapping[str, int]) -> int:
    if not isinstance(name, str) or name not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}, not {name!r}")
    return choices[name]


def rule_number(rule: Rule | None, otherwise: int = NONZERO) -> int:
    return otherwise if rule is None else choice("rule", rule, RULES)


def grid_size(size: Any) -> tuple[int, int]:
    try:
        rows, columns = size
        height, width = operator.index(rows), operator.index(columns)
    except (TypeError, ValueError) as error:
        raise type(error)(f"the size must be two whole numbers, (height, width), not {size!r}") from None
    if not (0 < height <= MAX_SIDE and 0 < width <= MAX_SIDE):
        raise ValueError(f"height and width must be from 1 to {MAX_SIDE}, not {height} and {width}")
    return height, width


def thread_count(threads: int) -> int:
    if not 0 <= threads < 1 << 16:
        raise ValueError(f"threads must be a count, or 0 for all cores, not {threads}")
    return threads


def real_array(values: Any, what: str) -> NDArray[numpy.float64]:
    array = numpy.asarray(values)
    if array.dtype.kind not in "fiuO":
        raise TypeError(f"{what} must be real numbers, not {array.dtype}")
    return array.astype(numpy.float64, copy=False)


def is_affine(transform: object) -> bool:
    """Whether it is an Affine, as rasterio has them."""
    return hasattr(transform, "to_gdal")


def transform_of(transform: Any, *, six_are_rows: bool = False) -> Transform:
    """From an Affine, a matplotlib transform, a 2x3 or 3x3 matrix, or six numbers: SVG's, or with `six_are_rows` Affine's."""
    if transform is None:
        return IDENTITY
    if is_affine(transform):
        transform, six_are_rows = tuple(transform)[:6], True
    matrix = real_array(transform.get_matrix() if hasattr(transform, "get_matrix") else transform, "a transform")
    if matrix.shape == (6,):
        matrix = matrix.reshape(2, 3) if six_are_rows else matrix.reshape(3, 2).T
    elif matrix.shape in ((9,), (3, 3)) and matrix.ravel()[6:].tolist() == [0, 0, 1]:
        matrix = matrix.reshape(3, 3)[:2]
    if matrix.shape != (2, 3):
        raise ValueError("a transform must be six numbers, a 2x3 matrix, or a 3x3 matrix whose last row is 0, 0, 1")
    if not numpy.isfinite(matrix).all():
        raise ValueError("the transform is not finite")
    (a, c, e), (b, d, f) = matrix.tolist()
    return a, b, c, d, e, f


def inverse(transform: Transform) -> Transform:
    """Rounded as GDAL rounds it, so that a vertex falls in the same pixel."""
    a, b, c, d, e, f = transform
    determinant = a * d - b * c
    if determinant == 0 or not math.isfinite(1 / determinant):
        raise ValueError("the transform has no inverse")
    if b == 0 and c == 0:
        return 1 / a, 0.0, 0.0, 1 / d, -e / a, -f / d
    scale = 1 / determinant
    return d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale


def box_under(transform: Transform, box: Box) -> Box:
    a, b, c, d, e, f = transform
    corners = [(x, y) for x in box[::2] for y in box[1::2]]
    xs, ys = [a * x + c * y + e for x, y in corners], [b * x + d * y + f for x, y in corners]
    return min(xs), min(ys), max(xs), max(ys)


def check_output(out: object) -> None:
    if not isinstance(out, numpy.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")


@contextmanager
def packed(out: NDArray[Any], dtype: Any) -> Iterator[NDArray[Any]]:
    """The array as C can write to it: itself, or a copy that is copied back."""
    array = numpy.require(numpy.asarray(out), dtype, ["C", "A"])
    yield array
    if not numpy.may_share_memory(array, out):
        out[...] = array
