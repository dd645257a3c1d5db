"""The check on the order of the folders."""
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import ROOT, write


@pytest.mark.parametrize("folder, include, allowed", [
    ("raster/core/sweep", '"core/path/path.h"', True), ("raster/core/sweep", '"core/coverage/band.h"', False),
    ("raster/core/base", '"../path/path.h"', False), ("raster/core/fill", "<windfill/io.h>", False),
    ("raster/io/geo", '"io/svg/read.h"', False), ("raster/cli", '"core/base/array.h"', False),
    ("raster/cli", '"flags.h"', True), ("raster/cli", "<SDL.h>", False), ("viewer", "<SDL.h>", True)])
def test_includes_run_one_way(folder, include, allowed):
    Path(folder).mkdir(parents=True)
    file = write(f"{folder}/a.c", f"#include {include}\n")
    assert (subprocess.run([sys.executable, ROOT / "tests/lint/includes.py", file], check=False).returncode == 0) == allowed
