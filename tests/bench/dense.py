"""dense.py BUILD SHARED: dense drawings on one thread beside rsvg-convert, and at ten times the count."""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import best

BUILD, SHARED = (Path(name).resolve() for name in sys.argv[1:3])
GENERATOR = SHARED / "faults/dense.py"
GENERATED = {"scatter": 50000, "plot": 100000, "lines": 6000, "dots": 200000, "clips": 500, "bars": 20000}
PLOTTED = {"axes.scatter(x, y)": 30000, "axes.plot(x, y, 'o')": 30000, "axes.plot(y)": 100000}
# In a process of its own, as a child's peak memory starts from its parent's.
PLOT = """import numpy, matplotlib.figure
x, y = numpy.random.default_rng(1).normal(size=(2, {count}))
figure = matplotlib.figure.Figure()
axes = figure.subplots()
{call}
figure.savefig("drawing.svg", transparent=True)"""


def make(kind, count):
    if kind in PLOTTED:
        subprocess.run([sys.executable, "-c", PLOT.format(count=count, call=kind)], check=True)
    else:
        with open("drawing.svg", "w", encoding="ascii") as file:
            subprocess.run([sys.executable, GENERATOR, kind, str(count)], stdout=file, check=True)


def fill(kind, count):
    make(kind, count)
    return best(BUILD / "windfill", "fill", "drawing.svg", "--threads", 1, "-o", "a.png")


def race(kind, count):
    seconds, peak = fill(kind, count)
    theirs = best("rsvg-convert", "drawing.svg", "-o", "b.png", budget=4)[0]
    more_seconds, more_peak = fill(kind, 10 * count)
    print(f"| `{kind}`, {count} | {seconds:.2f} | {seconds / theirs:.2f} | {more_seconds / seconds:.1f} | {more_peak / peak:.1f} |",
          flush=True)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    print("\nDense drawings\n\n| Drawing, count | Seconds | Of rsvg-convert's | Time at ten times | Memory at ten times |")
    print("|---|---|---|---|---|")
    for drawing in {**(GENERATED if GENERATOR.exists() else {}), **PLOTTED}.items():
        race(*drawing)
    million = fill("axes.scatter(x, y)", 1000000)
    print(f"\nA scatter plot of a million points takes {million[0]:.1f} s and {million[1] / 1e6:.0f} MB.")
