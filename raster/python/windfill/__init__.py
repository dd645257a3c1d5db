"""Exact masks, labels and point in polygon under four winding rules. NumPy in, NumPy out.

Pixel (x, y) is the square from (x, y) to (x + 1, y + 1), and is element [y, x] of an array.
"""
from . import _native
from ._arguments import Mode, Rule, ShapeWarning
from ._compare import Comparison, compare
from ._files import Drawing, read, text
from ._masks import fill, fit, winding
from ._path import Path
from ._queries import Index, contains
from ._rasterize import MergeAlg, coverage, geometry_mask, rasterize

__version__ = _native.VERSION
__all__ = ["Comparison", "Drawing", "Index", "MergeAlg", "Mode", "Path", "Rule", "ShapeWarning", "compare", "contains", "coverage",
           "fill", "fit", "geometry_mask", "rasterize", "read", "text", "winding"]

# Pickles name their classes by module, so the private layout must not show there.
for _class in (Comparison, Drawing, Index, MergeAlg, Path, ShapeWarning):
    _class.__module__ = __name__
