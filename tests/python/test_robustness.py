"""Bad input, threads, Ctrl+C and leaks."""
import ctypes
import gc
import math
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import matplotlib.path
import numpy
import pytest

import windfill
from conftest import DEJAVU, ROOT

TRIANGLE = [(0, 0), (4, 0), (0, 4)]
GOOD = {"type": "Polygon", "coordinates": [TRIANGLE]}
ENDLESS = {"type": "GeometryCollection", "geometries": []}
ENDLESS["geometries"].append(ENDLESS)
BAD_SHAPES = [
    (5, "not int"), (object(), "not object"), (b"M0 0", "not bytes"), ([1, 2, 3, 4, 5, 6], "reshape"), ([[1, 2, 3, 4, 5, 6]], "reshape"),
    (numpy.zeros((4, 3)), r"\(4, 3\)"), (numpy.zeros((4, 2), complex), "complex"),
    ([(0, 0), (1, math.nan), (2, 2)], "vertex 1 is not finite"),
    ([TRIANGLE, [(0, 0), (1, math.inf)]], "contour 1: vertex 1"), ([TRIANGLE, [(0, 0), (1,)]], "contour 1"), ([("a", "b")], "contour 0"),
    ("M0 0 L1", "path data:1:"), ("M0 0\0L1 1", "null"), ({}, "needs 'type'"), ({"type": "Circle"}, "'Circle'"), (ENDLESS, "nest"),
    ({"type": "Polygon"}, "needs 'coordinates'"), ({"type": "Polygon", "coordinates": TRIANGLE}, "vertex 0 is not a pair"),
    ({"type": "Polygon", "coordinates": [[(0, 0), (1, None)]]}, "vertex 1 is not a pair"),
    ({"type": "Polygon", "coordinates": 3}, "Polygon"),
    ({"type": "Polygon", "coordinates": {"a": 1}}, "Polygon"), (matplotlib.path.Path(TRIANGLE, [1, 2, 4]), "code of vertex 2"),
]


@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
@pytest.mark.parametrize("shape, cause", BAD_SHAPES, ids=[cause for _, cause in BAD_SHAPES])
def test_a_bad_shape_is_named_with_its_cause(shape, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        windfill.fill(shape, (4, 4))
    for call in (windfill.Index, lambda shapes: windfill.coverage(shapes, (4, 4)),
                 lambda shapes: windfill.rasterize([(one, 1) for one in shapes], (4, 4))):
        with pytest.raises((TypeError, ValueError), match="shape 1: .*" + cause):
            call([GOOD, shape])


@pytest.mark.parametrize("options, cause", [
    ({"size": (0, 4)}, "from 1 to"), ({"size": (1 << 40, 1)}, "from 1 to"), ({"size": (2.5, 4)}, "whole numbers"),
    ({"size": None}, "height"),
    ({"size": (4, 4, 3)}, "height, width"), ({"rule": "odd"}, "evenodd, nonzero"), ({"mode": 1}, "area, binary"),
    ({"dtype": "i4"}, "uint8"),
    ({"transform": (1, 2)}, "six numbers"), ({"transform": numpy.ones((3, 3))}, "last row"), ({"transform": [math.nan] * 6}, "not finite"),
    ({"transform": (1e20, 0, 0, 1, 0, 0)}, "1e15"), ({"out": [[0]]}, "NumPy"), ({"out": numpy.zeros((2, 2), "u1")}, r"\(2, 2\)"),
    ({"out": numpy.broadcast_to(numpy.uint8(0), (4, 4))}, "read-only"), ({"tolerance": 0}, "tolerance"), ({"threads": -1}, "threads"),
], ids=str)
def test_bad_arguments_of_fill(options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        windfill.fill(TRIANGLE, **{"size": (4, 4), **options})


@pytest.mark.parametrize("shape, options, cause", [
    ((GOOD, 256), {"dtype": "u1"}, "shape 1: the value 256 cannot"), ((GOOD, 1.5), {"dtype": "i4"}, "shape 1: the value 1.5"),
    ((GOOD, math.nan), {"dtype": "i4"}, "shape 1"), ((GOOD, "road"), {}, "shape 1: its value"),
    (GOOD, {"fill": -1, "dtype": "u1"}, "fill -1"),
    (GOOD, {"fill": "x"}, "fill"), (GOOD, {"transform": [0] * 6}, "inverse"), (GOOD, {"transform": (5e5, 10, 0, 4e6, 0, -10)}, "from_gdal"),
    (GOOD, {"merge_alg": "max"}, "replace, add"), (GOOD, {"dtype": complex}, "complex"), (GOOD, {"out_shape": None}, "out_shape"),
    ({"type": "Polygon", "coordinates": [[(0, 0), (1e30, 0), (0, 1)]]}, {}, "shape 1: .*away"),
    ({"type": "Point", "coordinates": (1e300, 0)}, {}, "shape 1: .*1e15"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_arguments_of_rasterize(shape, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        windfill.rasterize([GOOD, shape], **{"out_shape": (4, 4), **options})


def test_bad_points():
    with pytest.raises(ValueError, match="point 1 is not finite"):
        windfill.contains(TRIANGLE, [(0, 0), (math.nan, 0)])
    with pytest.raises(ValueError, match=r"\(2, 3\)"):
        windfill.contains(TRIANGLE, numpy.zeros((2, 3)))


def test_a_list_that_shrinks_while_it_is_read():
    class Clearing:
        def __float__(self):
            ring.clear()
            return 1.0
    ring = [[Clearing(), 0.0], [1.0, 2.0], [3.0, 0.0]]
    with pytest.raises(ValueError, match="vertex 1"):
        windfill.rasterize([{"type": "Polygon", "coordinates": [ring]}], (4, 4))


def test_threads_share_paths_and_indexes():
    random = numpy.random.default_rng(1)
    path, points = windfill.Path([windfill.Path(ring) for ring in random.uniform(0, 200, (80, 5, 2))]), random.uniform(0, 200, (5000, 2))
    index = windfill.Index([path])

    def work(k):
        return windfill.fill(path, (200, 200), "evenodd", threads=k % 3).tobytes(), index.locate(points).tobytes()
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(work, range(48))) == {work(1)}


def test_other_threads_run_during_a_fill():
    out = numpy.full((6000, 6000), 7, "u1")
    tangle = numpy.random.default_rng(1).uniform(0, 6000, (20000, 2))
    filling = threading.Thread(target=windfill.fill, args=(tangle,), kwargs={"mode": "binary", "out": out})
    filling.start()
    saw_it_half_done = False
    while filling.is_alive() and not saw_it_half_done:
        saw_it_half_done = out[0, 0] != 7 and out[-1, -1] == 7
    filling.join()
    assert saw_it_half_done


@pytest.mark.parametrize("call", ["fill(tangle, size, mode='binary', threads=2)", "winding(tangle, size)",
                                  "fill(tangle[:200000] * (1, 1 / 2), size, max_crossings=1 << 60)",
                                  "rasterize([{'type': 'Polygon', 'coordinates': [tangle]}], size)"])
def test_ctrl_c_ends_a_fill_that_would_take_minutes(call):
    script = f"""
import numpy, os, signal, threading, windfill
signal.signal(signal.SIGINT, signal.default_int_handler)
size = (2000000, 8)
tangle = numpy.random.default_rng(1).uniform(0, size[::-1], (300000, 2))
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
windfill.{call}
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60, check=False)
    assert done.returncode == -signal.SIGINT and "_native.fill" in done.stderr and "KeyboardInterrupt" in done.stderr


def bytes_in_use():
    class Mallinfo(ctypes.Structure):
        _fields_ = [("numbers", ctypes.c_size_t * 10)]
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Mallinfo
    gc.collect()
    numbers = mallinfo().numbers
    return numbers[4] + numbers[7] + 16 * sys.getallocatedblocks()


@pytest.mark.filterwarnings("ignore")
def test_nothing_leaks():
    def work():
        path = pickle.loads(pickle.dumps(windfill.Path(TRIANGLE).stroke(1, dashes=[1]) - "M0 0H1V1z"))
        windfill.fill([path, windfill.text("a", DEJAVU), windfill.read(ROOT / "samples/icon.svg")], (8, 8))
        windfill.winding(matplotlib.path.Path(TRIANGLE, [1, 2, 2]), (4, 4))
        windfill.rasterize([GOOD, path], (4, 4), all_touched=True)
        windfill.contains(path, [path.bounds[:2]])
        windfill.compare(TRIANGLE, (8, 8))
        for shape, _ in BAD_SHAPES:
            try:
                windfill.fill(shape, (4, 4))
            except (TypeError, ValueError):
                pass
    used = []
    for _ in range(5):
        for _ in range(100):
            work()
        used.append(bytes_in_use())
    # Caches fill now and then, but a leak would add at least one block in every round.
    assert min(numpy.diff(used)) < 100 * 16
