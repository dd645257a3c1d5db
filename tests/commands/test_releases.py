"""What was written against each release works today: its samples, and the commands of its manual."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import BUILD, ROOT
from test_manual import run_commands, shell

RELEASES = ["fb17142"]


@pytest.fixture(params=RELEASES)
def release(request):
    archive = subprocess.run(["git", "-C", ROOT, "archive", request.param], capture_output=True, check=False)
    if archive.returncode:
        pytest.skip("this copy has no history")
    subprocess.run(["tar", "-xf", "-"], input=archive.stdout, check=True)
    os.symlink(BUILD, "build")


def test_its_samples_build_against_todays_headers_and_run_with_todays_libraries(release):
    samples = sorted(Path("samples").glob("*.c"))
    assert samples
    for sample in samples:
        printed = {shell(f"cc -std=c11 -Wall -Wextra -Werror -I{headers} {sample} -Lbuild -lwindfill-io -lwindfill -lm; "
                         "LD_LIBRARY_PATH=build ./a.out") for headers in (ROOT / "raster/include", "raster/include")}
        assert len(printed) == 1 and printed.pop()
    for sample in Path("samples").glob("*.py"):
        assert shell(f"{sys.executable} {sample} build/libwindfill.so")


def test_its_names_are_still_exported(release):
    for names in Path("tests/commands").glob("*.names"):
        assert set(names.read_text().split()) <= set(shell(f"nm -D --defined-only build/{names.stem}.so").split())


def test_its_commands_run(release):
    shell("mkdir demo; sh samples/demo.sh windfill demo")
    for page in [Path("README.md"), *Path("raster/docs").glob("*.md")]:
        run_commands(page)
