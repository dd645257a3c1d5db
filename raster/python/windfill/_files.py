"""Drawings from files, and text from fonts."""
import math
import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any, BinaryIO

from . import _native
from ._arguments import NO_RULE, Box, warn
from ._path import Path, path_of


class Drawing(Path):
    """What `read` gives: a path in the file's own coordinates, which knows its place on a canvas."""

    frame: Box | None
    """The viewport of an SVG file or the extent of an annotated image, as (x0, y0, x1, y1)."""
    size: tuple[int, int] | None
    """The frame's own (height, width) in pixels."""
    y_up: bool
    """True for a map."""

    def __init__(self, content: bytes, source: str, element: str | None, ink: bool) -> None:
        for message in self._read((content, source, element, ink)):
            warn(message)

    def _read(self, reading: tuple[bytes, str, str | None, bool]) -> list[str]:
        messages: list[str] = []
        self._scene, frame, (height, width), self.y_up = _native.read_drawing(*reading, False, messages)
        self._reading, self._is_cut = reading, False
        self.frame = frame if frame[0] < frame[2] and frame[1] < frame[3] else None
        self.size = (max(1, math.ceil(height - 1e-6)), max(1, math.ceil(width - 1e-6))) if self.frame else None
        return messages

    @cached_property
    def _scene_without_rules(self) -> "_native.Scene":
        return _native.read_drawing(*self._reading, True, [])[0]

    def _scene_under(self, rule: int) -> "_native.Scene":
        return self._scene if rule == NO_RULE else self._scene_without_rules

    def __getstate__(self) -> tuple[Any, ...]:
        return self._reading

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._read((state[0], state[1], state[2], state[3]))


def read(file: str | os.PathLike[str] | BinaryIO, *, id: str | None = None, ink: bool = False) -> Drawing:
    """Reads an SVG file, path data, a vertex list, GeoJSON, WKT, COCO or LabelMe. The content tells the format.

    `id` picks one SVG element or one COCO image. With `ink` an SVG file gives its darkness on white, not its alpha.
    """
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return read(stream, id=id, ink=ink)
    if not hasattr(file, "read"):
        raise TypeError(f"the file must be a name or an open file, not {type(file).__name__}")
    content: bytes | str = file.read()
    source = str(getattr(file, "name", "the file")).encode(errors="replace").decode()
    return Drawing(content.encode() if isinstance(content, str) else content, source, None if id is None else str(id), ink)


def text(string: str, font: str | os.PathLike[str] | None = None, px: float = 64, *,
         origin: tuple[float, float] | None = None, variations: Mapping[str, float] | None = None, face: int = 0) -> Path:
    """The shaped, unhinted outlines of text, `px` units to the em, with y down.

    `font` is a file or a name such as "Noto Sans:bold"; the default is the system's sans-serif. The first baseline starts
    at `origin`, (0, px) by default. `variations` sets axes, as in {"wght": 700}. `face` picks a font of a collection.
    """
    if not 0 < px < math.inf:
        raise ValueError(f"px must be finite and above 0, not {px}")
    name = None if font is None else os.fsencode(font)
    if face < 0 or (name and b"\0" in name):
        raise ValueError(f"there is no face {face} of {font!r}")
    messages: list[str] = []
    scene = _native.set_text(string, name, face, px, (0, px) if origin is None else origin, tuple((variations or {}).items()), messages)
    for message in messages:
        warn(message)
    return path_of(scene)
