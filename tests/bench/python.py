"""python.py BUILD SHARED: the Python package against rasterio, OpenCV and matplotlib. One thread, best of several runs."""
import json
import sys
import timeit
from pathlib import Path

import cv2
import matplotlib.path
import numpy
import rasterio.features
import shapely.geometry
from affine import Affine

import windfill

DATA = Path(sys.argv[2]) / "data"


def race(job, peer, ours, theirs, repeat=9):
    results, best = [None, None], [float("inf")] * 2
    for _ in range(repeat):
        for side, call in enumerate((ours, theirs)):
            start = timeit.default_timer()
            results[side] = call()
            best[side] = min(best[side], timeit.default_timer() - start)
    note = "" if results[0] is None else f"; {numpy.count_nonzero(results[0] != results[1])} of {results[0].size} differ"
    print(f"| {job} | {1e3 * best[0]:.1f} ms | {best[0] / best[1]:.2g} of {peer}{note} |", flush=True)


def countries():
    mappings = [feature["geometry"] for feature in json.loads((DATA / "geo/ne_50m_admin_0_countries.geojson").read_text())["features"]]
    options = {"out_shape": (2048, 4096), "transform": Affine(360 / 4096, 0, -180, 0, -180 / 2048, 90)}
    for job, geometries, touched in (("Shapely geometries", list(map(shapely.geometry.shape, mappings)), False),
                                     ("GeoJSON mappings", mappings, False), ("mappings, all touched", mappings, True)):
        shapes = list(zip(geometries, range(1, 256)))
        race(f"50m countries from {job}", "rasterio", lambda: windfill.rasterize(shapes, all_touched=touched, **options),
             lambda: rasterio.features.rasterize(shapes, all_touched=touched, **options))


def footprints():
    corners = numpy.random.default_rng(1).uniform(0, 4096, (100000, 1, 2)) + [(0, 0), (6, 1), (5, 7), (-1, 6), (0, 0)]
    shapes = [({"type": "Polygon", "coordinates": [ring]}, number) for number, ring in enumerate(corners.tolist(), 1)]
    race("100,000 footprints from mappings", "rasterio", lambda: windfill.rasterize(shapes, (4096, 4096)),
         lambda: rasterio.features.rasterize(shapes, (4096, 4096)), 3)


def coco():
    annotations = json.loads((DATA / "coco/instances_val2017_50images.json").read_text())["annotations"]
    polygons = [numpy.reshape(ring, (-1, 2)) for one in annotations
                if isinstance(one["segmentation"], list) for ring in one["segmentation"]]
    rounded = [polygon.round().astype(numpy.int32) for polygon in polygons]

    def ours():
        for polygon in polygons:
            windfill.fill(polygon, (640, 640), mode="binary")

    def theirs():
        for polygon in rounded:
            cv2.fillPoly(numpy.zeros((640, 640), numpy.uint8), [polygon], 255)
    race(f"{len(polygons)} COCO polygons, each to a new mask", "OpenCV", ours, theirs, 40)


def coastline():
    features = json.loads((DATA / "geo/ne_50m_land.geojson").read_text())["features"]
    coast = numpy.array(max((one["geometry"]["coordinates"][0] for one in features if one["geometry"]["type"] == "Polygon"), key=len))
    points = numpy.random.default_rng(1).uniform(coast.min(0), coast.max(0), (1000000, 2))
    race(f"a million points in {len(coast)} vertices of coast", "matplotlib", lambda: windfill.contains(coast, points),
         lambda: matplotlib.path.Path(coast).contains_points(points), 1)


if DATA.exists():
    print("\nThe Python package\n\n| Job | windfill | |\n|---|---|---|")
    for part in countries, footprints, coco, coastline:
        part()
