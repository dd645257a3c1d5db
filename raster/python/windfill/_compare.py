"""The four rules side by side, as a picture."""
import os
import struct
import zlib
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._arguments import AREA, MAX_CROSSINGS, NONZERO, TOLERANCE, grid_size, transform_of
from ._files import Drawing
from ._geometry import is_geometry
from ._masks import fit
from ._shapes import scene_of


def _png_chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))


class Comparison:
    """A picture that a notebook shows. `pixels` is RGBA, of shape (height, width, 4)."""

    def __init__(self, pixels: NDArray[numpy.uint8]) -> None:
        self.pixels = pixels

    def _repr_png_(self) -> bytes:
        height, width, _ = self.pixels.shape
        unfiltered_rows = b"".join(b"\0" + row.tobytes() for row in self.pixels)
        return (b"\x89PNG\r\n\x1a\n" + _png_chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
                + _png_chunk(b"IDAT", zlib.compress(unfiltered_rows)) + _png_chunk(b"IEND", b""))

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes a PNG."""
        content = self._repr_png_()
        with open(file, "wb") as stream:
            stream.write(content)


def compare(shape: Any, size: tuple[int, int] = (320, 320), transform: Any = None) -> Comparison:
    """A labelled panel of `size` for each rule. By default the shape is fitted, with y up for maps and geometries."""
    size = grid_size(size)
    if transform is None:
        transform = fit(shape, size, margin=min(size) / 20, y_up=True if is_geometry(shape) else None)
    options = (NONZERO, AREA, transform_of(transform), 0, 0, TOLERANCE, 1, MAX_CROSSINGS)
    # The shapes within a frame each have winding numbers of their own, so their sum would mislead.
    unnumbered = isinstance(shape, Drawing) and shape.frame is not None
    pixels, picture_size = _native.draw_rules(scene_of(shape, NONZERO), options, size, unnumbered)
    return Comparison(numpy.frombuffer(pixels, numpy.uint8).reshape(*picture_size, 4))
