"""Natural Earth against GDAL and against the shoelace formula."""
import json

import numpy
import pytest
from rasterio import features, transform

from conftest import SHARED, load, mask, windfill

FILES = sorted((SHARED / "data/geo").glob("*.geojson"))
WORLD = ["--bounds", "-180,-90,180,90", "--resolution", 0.25]
PLACE = transform.from_origin(-180, 90, 0.25, 0.25)


def geometries(file):
    document = json.loads(file.read_text())
    return [feature.get("geometry", feature) for feature in document.get("features", [document])]


def ring_area(ring):
    x, y = numpy.array(ring).T
    return abs(numpy.dot(x, numpy.roll(y, 1)) - numpy.dot(y, numpy.roll(x, 1))) / 2


def area(geometry):
    polygons = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    return sum(ring_area(rings[0]) - sum(map(ring_area, rings[1:])) for rings in polygons)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_binary_masks_equal_gdal_apart_from_ties(file):
    theirs = features.rasterize(geometries(file), (720, 1440), transform=PLACE)
    differing = numpy.argwhere((mask(file, *WORLD, "--mode", "binary") > 0) != (theirs > 0))
    for row, column in differing:
        centre = f"{-180 + (column + 0.5) / 4},{90 - (row + 0.5) / 4}"
        assert windfill("query", file, "--point", centre).stdout.split()[1].split(b",")[4] == b"1"


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_shares_add_up_to_the_area(file):
    covered = mask(file, *WORLD, "--dtype", "float32").sum() / 16
    assert covered == pytest.approx(sum(map(area, geometries(file))), rel=1e-6)


@pytest.mark.parametrize("name", ["ne_50m_admin_0_countries", "ne_110m_admin_0_countries"])
def test_inland_borders_leave_no_seam(name):
    sahara_to_congo = ["--bounds", "12,-2,28,28", "--size", "400x750"]
    assert mask(SHARED / f"data/geo/{name}.geojson", *sahara_to_congo, "--dtype", "float32").min() > 1 - 1e-5


def test_labels_equal_gdal():
    file = SHARED / "data/geo/ne_50m_admin_0_countries.geojson"
    values = [f["properties"]["MAPCOLOR9"] for f in json.loads(file.read_text())["features"]]
    windfill("label", file, "--by", "MAPCOLOR9", *WORLD, "-o", "labels.png")
    theirs = features.rasterize(zip(geometries(file), values), (720, 1440), transform=PLACE)
    assert (load("labels.png") == theirs).all()
