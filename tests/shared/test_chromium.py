"""Masks, text and ink against Chromium, which settles what librsvg does not draw or draws otherwise."""
import subprocess
from pathlib import Path

import numpy
from PIL import Image

from conftest import SHARED, load, windfill, write

COLUMNS = 10
DIFFERENCES = (Path(__file__).parent / "chromium_differences.txt").read_text().splitlines()
EXPLAINED = {line.split(": ")[0] for line in DIFFERENCES if line and not line.startswith("#")}


def screenshots(files, side):
    """One page shows them all, each in a square."""
    rows = -(-len(files) // COLUMNS)
    images = "".join(f"<img src='{Path(file).resolve().as_uri()}' style='position:absolute;width:{side}px;height:{side}px;"
                     f"left:{i % COLUMNS * side}px;top:{i // COLUMNS * side}px'>" for i, file in enumerate(files))
    page = Path(write("page.html", f"<!doctype html>{images}")).resolve()
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--hide-scrollbars",
                    "--font-render-hinting=none", "--user-data-dir=profile", "--default-background-color=00000000",
                    f"--window-size={COLUMNS * side},{rows * side + 300}", "--screenshot=page.png", page.as_uri()],
                   check=True, capture_output=True, timeout=120)
    shot = numpy.array(Image.open("page.png").convert("RGBA")).astype(float)
    return [shot[i // COLUMNS * side:, i % COLUMNS * side:][:side, :side] for i in range(len(files))]


def outcome(file, theirs, *flags):
    side = len(theirs)
    ours = windfill("fill", file, "--size", f"{side}x{side}", "-o", "ours.png", *flags, status=None)
    if ours.returncode:
        return "refused"
    error = abs(theirs - load("ours.png"))
    if (error > 64).mean() < 0.004 and error.mean() < 1.5:
        return "matches"
    return "warns" if "warning" in ours.messages else "differs"


def test_clips_and_masks(capsys):
    folder = SHARED / "data/svg-strokes-masks"
    files = sorted((folder / "masking").rglob("*.svg"))
    outcomes = {str(file.relative_to(folder)): outcome(file, shot[..., 3]) for file, shot in zip(files, screenshots(files, 200))}
    with capsys.disabled():
        print("\nmasking:", {kind: list(outcomes.values()).count(kind) for kind in sorted(set(outcomes.values()))})
    assert {name for name, kind in outcomes.items() if kind in ("differs", "refused")} == EXPLAINED


def test_ink():
    files = sorted((SHARED / "data/art").rglob("*.svg"))
    for file, shot in zip(files, screenshots(files, 400)):
        darkness = shot[..., 3] * (1 - shot[..., :3] @ (0.2125, 0.7154, 0.0721) / 255)
        assert outcome(file, darkness, "--ink") in ("matches", "warns"), file


TEXTS = [f"<text x='100' y='100' text-anchor='middle' dominant-baseline='{baseline}'>Axg</text>"
         for baseline in ("auto", "middle", "central", "hanging", "mathematical", "text-before-edge", "text-after-edge")] + [
    "<text x='9' y='100'>a<tspan baseline-shift='super' font-size='70%'>2</tspan><tspan font-weight='bold' dy='20'>b</tspan></text>",
    "<text x='9 60 110' y='60 120' letter-spacing='4'>fi fi</text>",
    "<text x='9' y='100' font-family='monospace' fill='none' stroke='red' stroke-width='3'>Wi d</text>",
    "<text x='9' y='100'>a \u05d0\u05d1 b</text>"]


def test_text():
    """Chromium rounds a font's ascent and descent to whole units. At this size they nearly are: 50.1 and 12.7."""
    files = [write(f"{i}.svg", f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 200' font-family='DejaVu Sans' "
                   f"font-size='54' text-rendering='geometricPrecision'>{text}</svg>") for i, text in enumerate(TEXTS)]
    outcomes = [outcome(file, shot[..., 3]) for file, shot in zip(files, screenshots(files, 200))]
    assert outcomes == ["matches"] * len(files)


def test_the_box_of_a_text_is_that_of_its_glyph_cells():
    file = SHARED / "data/svg-suite/painting/visibility/bbox-impact-3.svg"
    assert outcome(file, screenshots([file], 600)[0][..., 3]) == "matches"
