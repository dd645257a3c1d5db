"""rasterize and geometry_mask against rasterio, and coverage against Shapely."""
import geopandas
import numpy
import pytest
import rasterio.enums
import rasterio.features
from affine import Affine
from shapely.geometry import GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon, box, mapping

import windfill
from geometries import GRID, SIZE, random_shapes


@pytest.mark.parametrize("all_touched", [False, True])
@pytest.mark.parametrize("kind", ["polygon", "line", "point", "mixed"])
@pytest.mark.parametrize("grid", [GRID, GRID * Affine.rotation(20)], ids=["upright", "turned"])
def test_random_shapes_equal_rasterios(kind, all_touched, grid):
    shapes = random_shapes(kind, grid)
    wanted = rasterio.features.rasterize(shapes, SIZE, fill=-3, transform=grid, all_touched=all_touched)
    for given in (shapes, ((mapping(shape), value) for shape, value in shapes)):
        labels = windfill.rasterize(given, SIZE, fill=-3, transform=grid, all_touched=all_touched)
        assert labels.dtype == wanted.dtype and (labels == wanted).all() and (labels != -3).any()


@pytest.mark.parametrize("dtype", ["uint8", "int16", "int32", "float32", "float64"])
def test_adding_equals_rasterios(dtype):
    overlapping = MultiPolygon([box(5e5, 4e6 - 99, 5e5 + 99, 4e6), box(5e5 + 52, 4e6 - 202, 5e5 + 202, 4e6 - 52)])
    shapes = [*random_shapes("polygon", GRID), *random_shapes("point", GRID), (overlapping, 2), (MultiPoint([GRID * (3.5, 3.5)] * 2), 5)]
    options = {"transform": GRID, "merge_alg": rasterio.enums.MergeAlg.add, "fill": 4, "dtype": dtype}
    assert (windfill.rasterize(shapes, SIZE, **options) == rasterio.features.rasterize(shapes, SIZE, **options)).all()


@pytest.mark.parametrize("all_touched", [False, True])
@pytest.mark.parametrize("shape", [
    box(2.2, 2.2, 2.2 + 1e-5, 2.2 + 1e-5), Polygon([(1.5, 1.2), (6.3, 4.7), (1.5, 1.2), (1.5, 1.2)]),
    box(1, 2, 4, 5), Point(2, 3), Point(8, 8),
    LineString([(1, 1), (6, 1), (6, 5)]), LineString([(0, 0), (5, 5)]), LineString([(1.5, 1.5), (1.5, 1.5)]),
    LineString([(-1e5, 3.3), (1e5, 3.4)]),
    MultiLineString([[(.5, .5), (4.5, 2.6)], [(7.5, 7.5), (5.4, 3.5)]]),
    GeometryCollection([box(.7, .7, 3.3, 3.3), box(2.2, 2.2, 4.4, 4.4)]),
], ids=lambda shape: shape.wkt[:40])
def test_special_cases_equal_rasterios(shape, all_touched):
    wanted = rasterio.features.rasterize([shape], (8, 8), all_touched=all_touched)
    assert windfill.rasterize([shape], (8, 8), all_touched=all_touched).tolist() == wanted.tolist()


@pytest.mark.parametrize("values, fill", [([1], 0), ([256], 0), ([70000], 0), ([-1], 0), ([1], -40000), ([2 ** 40], 0), ([1.5], 0),
                                          ([1e300], 0), ([1], 0.5), ([numpy.int64(3), None], 7), ([numpy.array(300)], 0)])
def test_types_are_chosen_as_by_rasterio(values, fill):
    shapes = [(box(k, 0, k + 1, 1), value) for k, value in enumerate(values)]
    labels, wanted = windfill.rasterize(shapes, (1, 3), fill), rasterio.features.rasterize(shapes, (1, 3), fill)
    assert labels.dtype == wanted.dtype and labels.tolist() == wanted.tolist()


def test_outputs_defaults_and_masks():
    shapes = [box(1, 0, 3, 1)]
    out = numpy.full((4, 2), 9, "int16").T
    assert windfill.rasterize(shapes, out=out, fill=5, default_value=-2) is out and out.tolist() == [[9, -2, -2, 9], [9] * 4]
    windfill.rasterize(shapes, out=out, merge_alg="add")
    assert out[0].tolist() == [9, -1, -1, 9]
    assert windfill.rasterize([(shapes[0], 2 ** 63 + 1)], (1, 2)).tolist() == [[0, 2 ** 63 + 1]]
    assert windfill.rasterize(shapes, (1, 4), numpy.nan, masked=True).mask.tolist() == [[True, False, False, True]]
    assert windfill.rasterize([], (1, 2), 3).tolist() == [[3, 3]]
    for invert in (False, True):
        arguments = (shapes, (2, 4), Affine.identity(), False, invert)
        ours = windfill.geometry_mask(*arguments)
        assert ours.dtype == bool and (ours == rasterio.features.geometry_mask(*arguments)).all()


def test_frames_collections_and_other_shapes():
    frame = geopandas.GeoDataFrame({"class": [4, 6]}, geometry=[box(0, 0, 1, 1), box(2, 0, 3, 1)])
    assert windfill.rasterize(zip(frame.geometry, frame["class"]), (1, 3)).tolist() == [[4, 0, 6]]
    for shapes in (frame, frame.geometry, frame.__geo_interface__, frame.unary_union):
        assert windfill.rasterize(shapes, (1, 3)).tolist() == [[1, 0, 1]]
        assert windfill.fill(shapes, (1, 3)).tolist() == [[255, 0, 255]]
    assert windfill.Index(frame).locate([(2.5, .5)]).tolist() == [1]
    shapes = [(numpy.array([(0, 0), (1, 0), (1, 1), (0, 1)]), 2), (windfill.Path("M1 0H5V1H1z") - "M1.2 -1H4V2H1.2z", 3),
              (Point(3.5, .5), 4)]
    assert windfill.rasterize(shapes, (1, 6)).tolist() == [[2, 0, 0, 4, 3, 0]]
    assert windfill.rasterize(shapes, (1, 6), all_touched=True).tolist() == [[2, 3, 0, 4, 3, 0]]


def test_empty_shapes_are_named():
    with pytest.warns(windfill.ShapeWarning) as caught:
        assert windfill.rasterize([None, box(0, 0, 1, 1), (Polygon(), 2)], (1, 2)).tolist() == [[1, 0]]
    assert [str(warning.message)[:7] for warning in caught] == ["shape 0", "shape 2"]
    with pytest.raises(ValueError, match="shape 0: it is empty"):
        windfill.rasterize([Polygon()], (1, 2), skip_invalid=False)


def test_coverage_is_each_cells_exact_fraction():
    shapes = [Point(GRID * (4.2, 3.3)).buffer(31).difference(Point(GRID * (4, 3)).buffer(9)), Point(GRID * (7, 5)).buffer(22)]
    union = shapes[0].union(shapes[1])
    wanted = [[union.intersection(box(*GRID * (x, y + 1), *GRID * (x + 1, y))).area / 100 for x in range(10)] for y in range(8)]
    numpy.testing.assert_allclose(windfill.coverage(shapes, (8, 10), GRID), wanted, atol=1e-5)
