"""Runs the commands that the README and the manual show, and follows their links.

In a `sh` block every line runs, apart from those for make and the viewer, which have tests of their
own. In a `console` block each command must print what follows it.
"""
import os
import re
import subprocess

import pytest

from conftest import BUILD, ROOT, load, windfill

PAGES = [ROOT / "README.md", *sorted((ROOT / "raster/docs").glob("*.md"))]


def shell(script):
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": os.getcwd()}
    done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], env=environment, capture_output=True, text=True, timeout=120, check=False)
    assert done.returncode == 0, script + done.stderr
    return done.stdout


def run_blocks(page):
    os.symlink(ROOT / "samples", "samples")
    os.symlink(BUILD, "build")
    run_commands(page)


def run_commands(page):
    for kind, block in re.findall(r"^```(sh|console)\n(.*?)^```", page.read_text(), re.M | re.S):
        if kind == "sh":
            shell(re.sub(r"^(sudo )?make .*|.*(windfill-view|pkg-config).*", "", block, flags=re.M))
        for command, wanted in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block if kind == "console" else "", re.M):
            assert shell(command) == wanted


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_run_and_links_lead_somewhere(page):
    run_blocks(page)
    for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target
    targets = subprocess.check_output(["make", "-s", "-C", ROOT, "help"], text=True)
    for goal in re.findall(r"(?:^|`)make ([a-z][a-z -]*)", page.read_text(), re.M):
        assert set(goal.split()) <= set(re.findall(r"[a-z-]+", targets)), goal


def test_the_recipe_for_tiles_gives_the_whole():
    run_blocks(ROOT / "raster/docs/large-masks.md")
    windfill("fill", "samples/spiral.path", "--size", "4096x4096", "--fit", "--mode", "binary", "-o", "whole.pgm")
    assert (load("whole.pgm")[1024:2048, 3072:] == load("tile-3072-1024.png")).all()


@pytest.mark.parametrize("name", ["windfill.1", "windfill-view.1"])
def test_man_pages_format_without_warnings(name):
    done = subprocess.run(["groff", "-man", "-ww", "-Tutf8", ROOT / "raster/docs" / name], capture_output=True, check=True)
    assert done.stderr == b"" and b"windfill" in done.stdout


def test_the_demo_writes_its_pictures():
    assert shell(f"sh {ROOT}/samples/demo.sh windfill .").count("wrote") == 8
    assert all(load(name).std() > 10 for name in os.listdir())
