"""Random geometries on a grid in metres."""
import numpy
from affine import Affine
from shapely.geometry import LineString, Point, Polygon

SIZE = (90, 120)
GRID = Affine(10, 0, 5e5, 0, -10, 4e6)


def random_shapes(kind, grid, count=60):
    """(geometry, value) pairs, some of them partly outside. No edge is within 0.1 pixels of upright, which GDAL would straighten."""
    random, shapes = numpy.random.default_rng(5), []
    while len(shapes) < count:
        pixels = random.uniform(-10, 120, 2) + random.uniform(-20, 20, (9, 2))
        if numpy.abs(pixels[:, None] - pixels)[numpy.triu_indices(9, 1)].min() < 0.1:
            continue
        points = [grid * tuple(pixel) for pixel in pixels]
        choices = {"polygon": Polygon(points[:6], [points[6:]]), "line": LineString(points[:4]), "point": Point(points[0])}
        shapes.append((choices.get(kind, list(choices.values())[len(shapes) % 3]), len(shapes) + 1))
    return shapes
