"""windfill query"""
import resource
import subprocess

import numpy

from conftest import BUILD, ROOT, limited, mask, windfill, write

HEADER = "x,y,winding,crossings,boundary,evenodd,nonzero,positive,negative"
SQUARE = ["-d", "M0 0H4V4H0Z"]


def query(*words, **options):
    return windfill("query", *words, **options).stdout.decode().splitlines()


def test_rows_come_in_order_with_their_own_doubles():
    points = ["--point", "0.30000000000000004,1", "--point=-1,2", "--point", "0,0", "--point", "4,1e-320"]
    lines = query(*SQUARE, *points)
    assert lines[:4] == [HEADER, "0.30000000000000004,1,1,1,0,1,1,1,0", "-1,2,0,2,0,0,0,0,0", "0,0,1,1,1,1,1,1,0"]
    assert float(lines[4].split(",")[1]) == 1e-320 and lines[4].endswith(",0,0,1,0,0,0,0")


def test_verdicts_equal_the_binary_masks():
    centres = write("points", "".join(f"{x + 0.5} {y + 0.5}\n" for y in range(64) for x in range(64)))
    for shape in ROOT / "samples/four-rules.path", ROOT / "samples/spiral.path", ROOT / "samples/icon.svg":
        answers = numpy.loadtxt(query(shape, "--points", centres)[1:], delimiter=",")
        for column, rule in enumerate(HEADER.split(",")[5:], 5):
            assert (mask(shape, "--size", "64x64", "--rule", rule, "--mode", "binary").ravel() == 255 * answers[:, column]).all()


def test_a_maps_holes_are_outside_unless_taken_as_written():
    holed = ["-d", "POLYGON((0 0,3 0,3 3,0 3),(1 1,2 1,2 2,1 2))", "--point", "1.5,1.5"]
    assert query(*holed)[1] == "1.5,1.5,0,2,0,0,0,0,0"
    assert query(*holed, "--as-written")[1] == "1.5,1.5,2,2,0,0,1,1,0"


def test_a_bad_row_is_named():
    assert "<stdin>:4:3: " in windfill("query", *SQUARE, "--points", "-", input=b"x,y\n1,1\n\n2,b\n", status=1).messages
    assert query(*SQUARE, "--points", "-", input=b"") == [HEADER]


def test_each_answer_comes_before_the_next_point_is_sent():
    with subprocess.Popen([BUILD / "windfill", "query", *SQUARE, "--points", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(b"1,1\n")
        assert [process.stdout.readline()[:4] for _ in range(2)] == [b"x,y,", b"1,1,"]


def test_memory_does_not_grow_with_the_points():
    points = write("points", ("1.25,2.5," + "a" * 90 + "\n") * 400000)
    assert len(query(*SQUARE, "--points", points, preexec_fn=limited(resource.RLIMIT_DATA, 8 * 10**6))) == 400001


def test_3d():
    wall = write("wall", "x,y,z\n5,0,0\n5,4,0\n5,4,4\n5,0,4\n")
    assert query(wall, "--3d", "--point", "5,1,1", "--point", "5,9,1") == [
        "x,y,z" + HEADER[3:], "5,1,1,1,1,0,1,1,1,0", "5,9,1,0,0,0,0,0,0,0"]
    off = write("points", "5 1 1\n5.1 1 1\n")
    assert "points:2:1: (5.1, 1, 1) lies off" in windfill("query", wall, "--3d", "--points", off, status=1).messages
    assert query(wall, "--3d", "--points", off, "--plane-tolerance", 0.2)[2].endswith("1,1,1,0")
    assert "not planar" in windfill("query", write("bent", "0 0 0\n4 0 0\n4 4 1\n0 4 0"), "--3d", "--point", "0,0,0", status=1).messages
