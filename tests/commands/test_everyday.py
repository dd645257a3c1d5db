"""Sizes, batches, grids, GeoTIFF and point lookup. GDAL, through rasterio, is the reference for TIFF."""
import csv
import io
import json
import math
from pathlib import Path

import numpy
import pytest
import rasterio
import rasterio.features
from PIL import Image

from conftest import DEJAVU, ROOT, load, mask, windfill, write

WIDE = "<svg viewBox='0 0 40 20' width='40' height='20'><rect width='30' height='20'/></svg>"


def square(x, y, side):
    return {"type": "Polygon", "coordinates": [[[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]]}


def features(*pairs):
    return write("map.json", json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": geometry, "properties": {"v": value}} for geometry, value in pairs]}))


@pytest.mark.parametrize("size, shape", [("80x", (40, 80)), ("x80", (80, 160)), ("80", (40, 80))])
def test_a_free_side_keeps_the_aspect_ratio(size, shape):
    assert mask(write("a.svg", WIDE), "--size", size).shape == mask("-d", "M1 1H5V3H1Z", "--size", size).shape == shape


def test_margins_and_hints():
    picture = mask("-d", "M1 1H5V3H1Z", "--size", 28, "--margin", 4)
    assert picture.shape == (18, 28) and picture[4:14, 4:24].min() == 255 and picture.sum() == 255 * 200
    for words in [write("a.svg", WIDE)], ["-d", "M0 0H99V99Z"]:
        assert "--fit" in windfill("fill", *words, "--size", "9x9", "-o", "a.png").messages
    assert "did you mean" not in windfill("fill", "--padding", status=2).messages
    windfill("compare", "a.svg", "-o", "a.png")
    assert load("a.png").shape[1] > 2000


def test_folders_keep_their_layout_and_a_bad_file_spoils_no_other():
    for name in "in/a/x.svg", "in/b/x.svg", "in/bad.svg":
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        write(name, "<svg" if "bad" in name else WIDE)
    assert "bad.svg" in windfill("fill", "in", "-o", "out", status=1).messages
    windfill("fill", "in/a/x.svg", "in/b/x.svg", "-o", "more")
    assert all(load(f"{out}/{folder}/x.png").sum() == 255 * 600 for out in ("out", "more") for folder in "ab")
    images = [{"id": i, "file_name": f"data/{folder}/x.jpg", "width": 1, "height": 1} for i, folder in enumerate("ab")]
    windfill("label", write("c.json", json.dumps({"images": images})), "-o", "labels")
    assert Path("labels/a/x.png").exists() and Path("labels/b/x.png").exists()


@pytest.mark.parametrize("geometry, area", [("POINT(20 20)", 4 * math.pi), ("LINESTRING(10 10,30 10)", 80 + 4 * math.pi),
                                            ("POLYGON((10 10,30 10,30 30,10 30,10 10))", 304 + 4 * math.pi)])
def test_strokes_are_in_pixels(geometry, area):
    picture = mask(write("w", geometry), "--bounds", "0,0,40,40", "--size", "40x40", "--stroke", 4)
    assert picture.sum() / 255 == pytest.approx(area, abs=0.2)


def test_text_is_an_input():
    words = ["--font", DEJAVU, "--px", 40]
    picture = mask("--text", "Ho", *words)
    assert (picture == mask("Ho", *words, command="text")).all()
    facts = json.loads(windfill("info", "--text", "Ho", *words, "--json").stdout)
    assert facts["contours"] == 3 and not facts["rule_matters"] and facts["area"]["negative"] == pytest.approx(picture.sum() / 255, 0.01)


def test_info_on_a_map():
    facts = json.loads(windfill("info", features((square(0, 0, 2), 1), (square(1, 1, 2), 2)), "--json").stdout)
    assert facts == {"format": "GeoJSON", "bounds": [0, 0, 3, 3], "shapes": 2, "contours": 2, "vertices": 8, "properties": ["v"],
                     "area": {"evenodd": 6, "nonzero": 7, "positive": 7, "negative": 0}, "rule_matters": True}


@pytest.mark.parametrize("kind", ["png", "jpg", "tif"])
def test_like_a_plain_picture(kind):
    Image.new("RGB", (3, 2)).save(f"a.{kind}")
    assert mask(features((square(0, 0, 1), 1)), "--like", f"a.{kind}").tolist() == [[255, 0, 0], [0, 0, 0]]


@pytest.mark.parametrize("system", ["EPSG:32633", "+proj=laea +lat_0=12 +lon_0=7 +datum=WGS84"])
@pytest.mark.parametrize("grid, point", [((0.3, 0, 5e5, 0, -0.3, 4100090.1), "Area"), ((0.3, 0.1, 499990, 0.1, -0.3, 4100070), "Point")])
def test_a_geotiff_keeps_the_grid(system, grid, point):
    with rasterio.open("like.tif", "w", "GTiff", 300, 270, 1, system, rasterio.Affine(*grid), "uint8") as like:
        like.update_tags(AREA_OR_POINT=point)
    pairs = [(square(500010.01, 4100020.02, 40), -2.5), (square(500030.03, 4100030.04, 9), 0.1)]
    windfill("label", features(*pairs), "--burn", "v", "--nodata", -99, "--like", "like.tif", "-o", "a.tif")
    with rasterio.open("a.tif") as ours, rasterio.open("like.tif") as like:
        assert (ours.transform, ours.crs, ours.nodata, ours.block_shapes) == (like.transform, like.crs, -99, [(256, 256)])
        assert (ours.read(1) == rasterio.features.rasterize(pairs, like.shape, -99, transform=like.transform, dtype="float64")).all()
    messages = windfill("fill", features((square(15, 37, 1), 1)), "--like", "like.tif", "-o", "b.tif").messages
    assert "ogr2ogr -t_srs" in messages and "--fit" not in messages


@pytest.mark.parametrize("flags", [["--dtype", kind] for kind in ("uint8", "uint16", "int32", "float32", "float64")] + [["--color", "red"]])
def test_tiff_holds_every_sample(flags):
    words = [ROOT / "samples/fields.geojson", "--bounds", "500000,4100000,501000,4100600", "--resolution", 2, *flags]
    piped = windfill("fill", *words, "--crs", "EPSG:4326", "--format", "tif", "-o", "-").stdout
    with rasterio.open(write("a.tif", piped)) as ours:
        assert ours.crs.to_epsg() == 4326 and ours.transform == rasterio.Affine(2, 0, 500000, 0, -2, 4100600)
        assert (numpy.moveaxis(ours.read(), 0, 2).squeeze() == mask(*words)).all()


def lookup(points, *flags):
    return list(csv.reader(io.StringIO(windfill("query", "map.json", "--points", write("p", points), "--by", "v", *flags).stdout.decode())))


def test_lookup_keeps_the_rows():
    features((square(-4, 0, 8), "=low"), (square(1, 1, 1), -5))
    points = 'name,x,y,note\n"a, b",-1.50,1,@x\nc,1.5,1.5,\nd,9,9,no. # 2\n'
    assert lookup(points) == [["name", "x", "y", "note", "v"], ["a, b", "-1.50", "1", "'@x", "'=low"], ["c", "1.5", "1.5", "", "-5"],
                              ["d", "9", "9", "no. # 2", ""]]
    assert [row[-1] for row in lookup(points, "--all")] == ["v", "'=low", "'=low", "-5", ""]


def test_a_point_on_a_border_goes_as_in_label():
    features(*[(square(x + 0.5, y + 0.5, 1), 1 + x + 30 * y) for x in range(30) for y in range(30)])
    labels = mask("map.json", "--by", "v", "--bounds", "0,0,31,31", "--resolution", 1, command="label")
    found = lookup("".join(f"{x + 0.5},{30.5 - y}\n" for y in range(31) for x in range(31)), "--all")
    assert [int(row[-1] or 0) for row in found[1:]] == labels.ravel().tolist()
