"""Public SVG files against the alpha channel from rsvg-convert."""
import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import Image

from conftest import SHARED, load, windfill

DATA = SHARED / "data"
LINES = (Path(__file__).parent / "svg_differences.txt").read_text().splitlines()
EXPLAINED = dict(line.split(": ", 1) for line in LINES if line and not line.startswith("#"))


def outcome(file):
    """One of "matches", "warns", "refused" and "differs"."""
    zoom = 1 if file.relative_to(DATA).parts[0].startswith("svg-") else None
    ours = windfill("fill", file, "-o", "ours.png", status=None)
    if ours.returncode:
        assert ours.returncode == 1 and file.name in ours.messages
        return "refused"
    height, width = load("ours.png").shape
    zoom = zoom or max(1, 256 // max(width, height))
    width, height = width * zoom, height * zoom
    windfill("fill", file, "--size", f"{width}x{height}", "-o", "ours.png")
    theirs = subprocess.run(["rsvg-convert", "-w", str(width), "-h", str(height), file, "-o", "theirs.png"],
                            capture_output=True, check=False)
    if not theirs.returncode:
        alpha = numpy.array(Image.open("theirs.png").convert("RGBA"))[..., 3].astype(int)
        if (abs(alpha - load("ours.png")) > 64).mean() < 0.002:
            return "matches"
    return "warns" if "warning" in ours.messages else "differs"


@pytest.mark.parametrize("folder", ["icons", "svg-suite", "art", "svg-strokes-masks/painting"])
def test_files_match_warn_or_are_explained(folder, capsys):
    outcomes = {str(file.relative_to(DATA)): outcome(file) for file in sorted((DATA / folder).rglob("*.svg"))}
    counts = {kind: list(outcomes.values()).count(kind) for kind in sorted(set(outcomes.values()))}
    with capsys.disabled():
        print(f"\n{folder}: {counts}")
    unexplained = {name for name, kind in outcomes.items() if kind in ("differs", "refused")}
    assert unexplained == {name for name in EXPLAINED if name.startswith(folder)}
    assert counts["matches"] >= (0.98 if folder == "icons" else 0.85) * len(outcomes)
