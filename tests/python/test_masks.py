"""fill, winding, Path and compare. Expected values are areas, or come from Shapely and matplotlib."""
import io
import math
import pickle
import struct

import matplotlib.path
import numpy
import pytest
import shapely.geometry
from affine import Affine
from matplotlib.transforms import Affine2D
from PIL import Image

import windfill
from conftest import DEJAVU, INTER, ROOT, mask, write

SQUARE = [(1, 1), (3, 1), (3, 2.5), (1, 2.5)]
SQUARE_COVERAGE = numpy.array([[0, 0, 0, 0], [0, 1, 1, 0], [0, .5, .5, 0]])
STAR = numpy.array([(50 + 45 * math.sin(0.8 * math.pi * k), 50 - 45 * math.cos(0.8 * math.pi * k)) for k in range(5)])
CENTRES = numpy.stack(numpy.meshgrid(numpy.arange(100) + .5, numpy.arange(100) + .5), -1)


def area(shape, size=(100, 100), **options):
    return windfill.fill(shape, size, dtype="float64", **options).sum()


def box(x0, y0, x1, y1):
    return windfill.Path([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


class WithInterface:
    def __init__(self):
        self.__geo_interface__ = {"type": "Polygon", "coordinates": [SQUARE]}


@pytest.mark.parametrize("shape", [
    SQUARE, tuple(SQUARE), [SQUARE], [numpy.array(SQUARE)], numpy.array([SQUARE]), numpy.array(SQUARE)[:, None],
    numpy.array(SQUARE)[:, None].tolist(), (numpy.array(SQUARE)[:, None],), [[], SQUARE], numpy.asfortranarray(SQUARE),
    numpy.array(SQUARE)[::-1], numpy.repeat(SQUARE, 2, axis=1)[:, ::2], *(numpy.array(SQUARE, kind) for kind in ("f2", ">f8", "g", "O")),
    "M1 1H3V2.5H1z", matplotlib.path.Path(SQUARE), matplotlib.path.Path([*SQUARE, (math.nan, 0)], [1, 2, 2, 2, 79]),
    shapely.geometry.Polygon(SQUARE), shapely.geometry.Polygon([(*p, 7) for p in SQUARE]), WithInterface(), windfill.Path(SQUARE),
    {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[(*p, 7) for p in SQUARE]]]}},
    [shapely.geometry.box(1, 1, 2.3, 2.5), None, shapely.geometry.box(2.3, 1, 3, 2.5)],
    shapely.geometry.GeometryCollection([shapely.geometry.Point(0, 0), shapely.geometry.Polygon(SQUARE)]),
], ids=lambda shape: type(shape).__name__)
def test_every_kind_of_shape(shape):
    numpy.testing.assert_allclose(windfill.fill(shape, (3, 4), dtype="float32"), SQUARE_COVERAGE, atol=1e-5)


@pytest.mark.parametrize("kind", ["i1", "u1", "i2", "i4", "u8"])
def test_integer_vertices(kind):
    assert area(numpy.array([(0, 0), (10, 0), (0, 6)], kind)) == pytest.approx(30)


@pytest.mark.parametrize("empty", [[], "", numpy.empty((0, 2)), shapely.geometry.Polygon(), {"type": "Polygon", "coordinates": []}])
def test_empty_shapes_give_empty_masks(empty):
    assert not windfill.fill(empty, (2, 2)).any() and not windfill.fill(empty, (2, 2), mode="binary").any()
    assert not windfill.winding(empty, (2, 2)).any() and not windfill.contains(empty, (0, 0))
    assert windfill.Path(empty).bounds is None and windfill.compare(empty).pixels.size


def test_rules_and_winding_numbers_of_a_star():
    inner = 45 * math.cos(0.4 * math.pi) / math.cos(0.2 * math.pi)
    whole, pentagon = 5 * 45 * inner * math.sin(0.2 * math.pi), 2.5 * inner ** 2 * math.sin(0.4 * math.pi)
    areas = [area(STAR, rule=rule) for rule in ("evenodd", "nonzero", "positive", "negative")]
    assert areas == pytest.approx([whole - pentagon, whole, whole, 0], abs=0.01)
    numbers = windfill.winding(STAR, (100, 100))
    assert numbers[50, 50] == 2 and (windfill.winding(STAR[::-1], (100, 100)) == -numbers).all()
    odd = matplotlib.path.Path(STAR).contains_points(CENTRES.reshape(-1, 2)).reshape(100, 100)
    assert ((numbers % 2 == 1) == odd).all() and (windfill.contains(STAR, CENTRES, "evenodd") == odd).all()
    assert (windfill.fill(STAR, (100, 100), "evenodd", "binary") == 255 * odd).all()


@pytest.mark.parametrize("rule", [None, "nonzero", "evenodd"])
def test_holes_are_holes_whichever_way_they_run(rule):
    shell, hole = [(0, 0), (9, 0), (9, 9), (0, 9)], [(1, 1), (4, 1), (4, 4), (1, 4)]
    for rings in ([shell, hole], [shell, hole[::-1]], [shell[::-1], hole]):
        assert area({"type": "Polygon", "coordinates": rings}, rule=rule) == pytest.approx(72)


def test_big_endian_wkb_with_z_and_m():
    class Geometry:
        __geo_interface__, is_empty = None, False
        wkb = struct.pack(">BIII16d", 0, 3003, 1, 4, *(number for p in SQUARE for number in (*p, 5, 6)))
    assert area(Geometry()) == pytest.approx(3)


def test_types_and_outputs():
    assert windfill.fill(SQUARE, (3, 4)).tolist() == numpy.round(255 * SQUARE_COVERAGE + .01).tolist()
    assert windfill.fill(SQUARE, (3, 4), dtype=bool).view("u1").tolist() == (SQUARE_COVERAGE == 1).tolist()
    assert windfill.fill(SQUARE, (3, 4), mode="touched", dtype=bool).tolist() == (SQUARE_COVERAGE > 0).tolist()
    for kind, full in (("u1", 255), ("f4", 1), (">f4", 1), ("f8", 1)):
        image = numpy.full((3, 4, 2), 9, kind)
        for out in (image[..., 0], image[..., 0].copy()):
            assert windfill.fill(SQUARE, out=out, mode="touched") is out and (out == full * (SQUARE_COVERAGE > 0)).all()
        assert (image[..., 1] == 9).all()


@pytest.mark.parametrize("shift", [-200, -60.3, 0, 70.5, 200])
def test_binary_masks_at_the_border(shift):
    inside = windfill.contains(STAR + shift, CENTRES)
    assert (windfill.fill(STAR + shift, (100, 100), dtype=bool) == inside).all()
    assert (windfill.fill(STAR + shift, (100, 100), mode="binary") == 255 * inside).all()


@pytest.mark.parametrize("transform", [(2, 0, 1, 3, 5, 7), [[2, 1, 5], [0, 3, 7]], numpy.array([[2, 1, 5], [0, 3, 7], [0, 0, 1]]),
                                       Affine(2, 1, 5, 0, 3, 7), Affine2D.from_values(2, 0, 1, 3, 5, 7)])
def test_transforms_lead_from_the_shape_to_pixels(transform):
    moved = [(2 * x + y + 5, 3 * y + 7) for x, y in SQUARE]
    assert (windfill.fill(SQUARE, (20, 20), transform=transform) == windfill.fill(moved, (20, 20))).all()
    assert windfill.Path(SQUARE).transform(transform).bounds == (8, 10, 13.5, 14.5)


def test_a_rasters_transform_the_wrong_way_round_is_pointed_out():
    field, affine = shapely.geometry.box(5e5, 4e6, 5e5 + 20, 4e6 + 20), Affine(10, 0, 5e5, 0, -10, 4e6 + 40)
    with pytest.warns(windfill.ShapeWarning, match="~transform") as caught:
        windfill.fill(field, (4, 4), transform=affine)
    assert caught[0].filename == __file__
    assert area(field, (4, 4), transform=~affine) == pytest.approx(4)


def test_fit():
    assert windfill.fit(SQUARE, (10, 6), margin=1) == pytest.approx((2, 0, 0, 2, -1, 1.5))


def test_paths_are_stroked_and_combined():
    a, b = box(10, 10, 30.5, 30), box(20, 20, 40, 40)
    assert [area(a | b), area(a & b), area(a - b)] == pytest.approx([705, 105, 305])
    assert area(a.difference(b, box(0, 0, 15, 99))) == pytest.approx(205)
    assert area(windfill.Path([SQUARE, SQUARE], "evenodd") | b) == pytest.approx(400)
    assert area(b.stroke(2)) == pytest.approx(160) and b.stroke(2).bounds == pytest.approx((19, 19, 41, 41))
    line = [(10, 10), (50, 10), (50, 20)]
    for path in (windfill.Path(line, closed=False), windfill.Path(shapely.geometry.LineString(line))):
        assert area(path.stroke(2, cap="square")) == pytest.approx(104)
        assert area(path.stroke(2, dashes=[3, 4])) == pytest.approx(44)
    assert area(windfill.Path(shapely.geometry.Point(50, 50)).stroke(40, cap="round")) == pytest.approx(400 * math.pi, rel=2e-3)
    assert area(matplotlib.path.Path.circle((50, 50), 20)) == pytest.approx(400 * math.pi, rel=1e-3)
    with pytest.raises(ValueError, match="stroke its members"):
        (a - b).stroke()
    with pytest.warns(windfill.ShapeWarning, match="no area"):
        assert area(shapely.geometry.LineString(line)) == 0


def test_a_long_chain_of_unions():
    path = windfill.Path([])
    for k in range(1100):
        path |= box(k / 20, 0, k / 20 + 1, 1)
    assert area(path) == pytest.approx(55.95)


def test_pickles():
    arc = windfill.Path("M10 50A40 30 20 0 1 90 50Q50 60 50 90C30 80 20 70 10 50")
    for path in ((arc.stroke(3, dashes=[5, 2], cap="round") | windfill.Path(STAR, "evenodd")) - box(0, 0, 30, 50),
                 windfill.read(ROOT / "samples/icon.svg"), windfill.Path([])):
        copy = pickle.loads(pickle.dumps(path))
        assert type(copy) is type(path) and (windfill.fill(copy, (99, 99)) == windfill.fill(path, (99, 99))).all()
        assert b"windfill._" not in pickle.dumps(path)


def test_the_first_pickle_format_stays_readable_and_damage_is_refused():
    numbers = [1, 0, 1, 0, 1, -1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 4, 0, 1, 0, 3, 5, -1, 2]
    path = windfill.Path([])
    path.__setstate__((1, numpy.array(numbers, "<f8").tobytes(), False))
    assert area(path) == pytest.approx(6)
    for length in range(1, len(numbers)):
        with pytest.raises(ValueError):
            path.__setstate__((1, numpy.array(numbers[:length], "<f8").tobytes(), False))


def test_drawings_are_placed_as_the_command_places_them():
    for name in ("icon.svg", "fields.geojson", "four-rules.path"):
        for rule in (None, "negative"):
            wanted = mask(ROOT / "samples" / name, "--size", "90x60", *(["--rule", rule] if rule else []))
            assert (windfill.fill(windfill.read(ROOT / "samples" / name), (60, 90), rule) == wanted).all()
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4" viewBox="0 0 4 2"><rect width="1" height="2" fill="#000"/></svg>'
    drawing = windfill.read(io.BytesIO(svg))
    assert (drawing.frame, drawing.size) == ((0, 0, 4, 2), (4, 8)) and windfill.fill(drawing).tolist() == [[255] * 2 + [0] * 6] * 4


def test_problems_of_files_name_their_place():
    with pytest.raises(ValueError, match=r"bad\.path:2:\d+: "):
        windfill.read(write("bad.path", "M0 0\nL1 x"))
    with pytest.raises(FileNotFoundError):
        windfill.read("missing.svg")
    with pytest.warns(windfill.ShapeWarning, match=r"odd\.svg:1:.*image"):
        windfill.read(write("odd.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"><image width="2" height="2"/></svg>'))


def test_text():
    # DejaVu Sans draws its I from x = 201 to 403 and 1493 high, in an em of 2048.
    letter = windfill.text("I", DEJAVU, px=2048)
    assert letter.bounds == pytest.approx((201, 2048 - 1493, 403, 2048), abs=0.01)
    assert windfill.text("I", "DejaVu Sans", px=2048).bounds == letter.bounds
    thin, bold = (area(windfill.text("I", INTER, variations={"wght": weight})) for weight in (100, 900))
    assert bold > 4 * thin > 0
    with pytest.raises(OSError, match="missing.ttf"):
        windfill.text("I", "missing.ttf")
    with pytest.raises(ValueError, match="wdth"):
        windfill.text("I", INTER, variations={"wdth": 1})


def test_compare_is_a_png_for_notebooks():
    figure = windfill.compare(STAR)
    figure.save("rules.png")
    for file in ("rules.png", io.BytesIO(figure._repr_png_())):
        assert (numpy.array(Image.open(file)) == figure.pixels).all()
    assert figure.pixels.shape[1] >= 4 * 320 and figure.pixels.std() > 10


def test_index():
    index = windfill.Index([box(0, 0, 2, 2), None, shapely.geometry.box(2, 0, 4, 2), "M3 1H9V9H3z", []])
    assert len(index) == 5 and index.locate([(1, 1), (2, 1), (3.5, 1.5), (1, 5), (4, 0)]).tolist() == [0, 2, 3, -1, -1]
    assert pickle.loads(pickle.dumps(index)).locate([(2, 1), (3.5, 1.5)]).tolist() == [2, 3]
    assert index.locate(numpy.empty((0, 2))).shape == (0,) and index.locate((1, 1)) == 0
    assert windfill.Index([STAR], "evenodd").locate([(50, 50), (50, 15)]).tolist() == [-1, 0]
    small_disc = "M-.01 0A.01 .01 0 0 1 .01 0A.01 .01 0 0 1 -.01 0"
    assert windfill.contains(small_disc, [(.00704, .00704), (.0071, .0071)]).tolist() == [True, False]
