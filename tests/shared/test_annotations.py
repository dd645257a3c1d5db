"""Public COCO and LabelMe files against GDAL's centre sampling and a plain run-length decoder."""
import csv
import json
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
from rasterio import features

from conftest import SHARED, load, windfill


def exactly_inside(ring, x, y):
    """The even-odd rule by its definition, in rational arithmetic."""
    ring = [(Fraction(px), Fraction(py)) for px, py in ring]
    x, y = Fraction(x), Fraction(y)
    return sum((ay <= y) != (by <= y) and ax + (y - ay) * (bx - ax) / (by - ay) > x
               for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1])) % 2


def polygon_mask(points, shape):
    """GDAL's mask, with the centres that a slight shift would change decided exactly."""
    ring = numpy.array(points, float).reshape(-1, 2)
    closed = numpy.vstack([ring, ring[:1]])
    masks = numpy.array([features.rasterize([{"type": "Polygon", "coordinates": [(closed + shift).tolist()]}], shape)
                         for shift in [(1e-6, 1e-9), (-1e-6, -1e-9), (1e-6, -1e-9), (-1e-6, 1e-9)]]) > 0
    for row, column in numpy.argwhere(masks.any(axis=0) != masks.all(axis=0)):
        masks[0, row, column] = exactly_inside(ring.tolist(), column + 0.5, row + 0.5)
    return masks[0]


def expand(text):
    counts, digits = [], []
    for code in text.encode():
        digits.append((code - 48) % 32)
        if code - 48 < 32:
            value = sum(d * 32**i for i, d in enumerate(digits)) - (32 ** len(digits) if digits[-1] >= 16 else 0)
            counts.append(value + (counts[-2] if len(counts) > 2 else 0))
            digits = []
    return counts


def segmentation_mask(segmentation, shape):
    if isinstance(segmentation, list):
        return numpy.any([polygon_mask(ring, shape) for ring in segmentation], axis=0)
    counts = segmentation["counts"]
    counts = expand(counts) if isinstance(counts, str) else counts
    return numpy.repeat(numpy.arange(len(counts)) % 2, counts).reshape(shape[::-1]).T > 0


@pytest.mark.parametrize("file", sorted((SHARED / "data/coco").glob("*.json")), ids=lambda file: file.stem)
def test_coco(file):
    windfill("label", file, "-o", "out")
    document = json.loads(file.read_text())
    for image in document["images"]:
        wanted = numpy.zeros((image["height"], image["width"]), int)
        for annotation in document["annotations"]:
            if annotation["image_id"] == image["id"]:
                covered = segmentation_mask(annotation["segmentation"], wanted.shape)
                wanted[covered] = annotation["category_id"]
        assert (load(Path("out", image["file_name"]).with_suffix(".png")) == wanted).all()


@pytest.mark.parametrize("file", sorted((SHARED / "data/labelme").glob("*.json")), ids=lambda file: file.stem)
def test_labelme(file):
    windfill("label", file, "-o", "out", "--strict")
    document = json.loads(file.read_text())
    labels = load(Path("out", document["imagePath"]).with_suffix(".png"))
    values = {row["name"]: int(row["value"]) for row in csv.DictReader(Path("out/labels.csv").read_text().splitlines())}
    assert set(numpy.unique(labels)) == {0} | {values[shape["label"]] for shape in document["shapes"]}
    if all(shape["shape_type"] == "polygon" for shape in document["shapes"]):
        wanted = numpy.zeros((document["imageHeight"], document["imageWidth"]), int)
        for shape in document["shapes"]:
            wanted[polygon_mask(shape["points"], wanted.shape)] = values[shape["label"]]
        assert (labels == wanted).all()
