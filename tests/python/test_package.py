"""The package as it is installed, and the examples of the manual."""
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import cv2
import numpy
import pytest

import windfill
from conftest import BUILD, ROOT, write


@pytest.mark.parametrize("page", ["README.md", "raster/docs/python.md"])
def test_the_examples_run(page):
    os.symlink(ROOT / "samples", "samples")
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    assert blocks
    subprocess.run([sys.executable, write("examples.py", "".join(blocks))], check=True, timeout=120)


def test_the_manuals_way_back_from_opencvs_contours():
    disc = cv2.circle(numpy.zeros((60, 60), "u1"), (30, 28), 21, 255, -1)
    contours, _ = cv2.findContours(disc, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    traced = windfill.Path([contour + 0.5 for contour in contours])
    assert (windfill.fill(traced | traced.stroke(1), (60, 60), mode="binary") == disc).all()


def test_the_wheel_is_typed_and_on_the_limited_api():
    (wheel,) = (BUILD / "dist").glob("*.whl")
    assert f"windfill-{windfill.__version__}-cp311-abi3-" in wheel.name
    assert {"windfill/py.typed", "windfill/_native.pyi", "windfill/_native.abi3.so"} <= set(zipfile.ZipFile(wheel).namelist())
    assert Path(windfill.__file__).is_relative_to(BUILD)


def test_it_imports_numpy_alone():
    script = "import sys, windfill; print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "numpy" in modules and not modules & {"dask", "shapely", "matplotlib", "rasterio", "affine", "PIL"}
