"""commands.py BUILD SHARED: times whole commands beside other tools. The best of several turns counts."""
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BUILD, SHARED = (Path(name).resolve() for name in sys.argv[1:3])
SAMPLES = Path(__file__).resolve().parents[2] / "samples"
WINDFILL = BUILD / "windfill"


def run(*command):
    """Returns the seconds and the peak resident bytes."""
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return time.perf_counter() - started, usage.ru_maxrss * 1024


def race(name, ours, peer, theirs, turns=9):
    times = [(run(*ours)[0], run(*theirs)[0]) for _ in range(turns)]
    our_best, their_best = map(min, zip(*times))
    print(f"| {name} | {our_best * 1e3:.1f} ms | {our_best / their_best:.2f} of {peer} ({their_best * 1e3:.1f} ms) |", flush=True)


def shared_or(name, stand_in):
    return SHARED / name if (SHARED / name).exists() else stand_in


def race_svg():
    for file in shared_or("data/icons/bootstrap", SAMPLES).glob("*.svg"), [shared_or("data/art/Ghostscript_Tiger.svg", SAMPLES / "icon.svg")]:
        file = min(file)
        race(f"{file.name}, 512x512", [WINDFILL, "fill", file, "--size", "512x512", "-o", "a.png"],
             "rsvg-convert", ["rsvg-convert", "-w", 512, "-h", 512, file, "-o", "b.png"])


def race_gdal():
    file = shared_or("data/geo/ne_50m_admin_0_countries.geojson", SAMPLES / "fields.geojson")
    for mode in "binary", "area":
        race(f"{file.name}, 4096x2048, {mode}", [WINDFILL, "fill", file, "--size", "4096x2048", "--mode", mode, "-o", "a.png"], "gdal_rasterize",
             ["gdal_rasterize", "-q", "-burn", 255, "-ot", "Byte", "-ts", 4096, 2048, file, "b.tif"], turns=5)


def race_png():
    jobs, shape = SHARED / "bench/land-4096.jobs", SAMPLES / "spiral.path"
    if jobs.exists():
        shape = Path("land-4096")
        shape.write_text(jobs.read_text().split(" ", 3)[3])
    words = ["fill", shape, "--size", "4096x2048", "--threads", 1, "-o"]
    race(f"{shape.name} to PNG", [WINDFILL, *words, "a.png"], "stb's own deflate and filters", [BUILD / "stb/windfill", *words, "b.png"])
    ours, theirs = os.path.getsize("a.png"), os.path.getsize("b.png")
    print(f"| the same: the file | {ours / 1e3:.0f} kB | {ours / theirs:.2f} of stb's ({theirs / 1e3:.0f} kB) |")


def write_coco(name, size):
    """Images of 640x480 with 28 objects of 100 vertices each, until the file has this size."""
    seeded = random.Random(1)
    rings = []
    for _ in range(500):
        x, y, radius = 640 * seeded.random(), 480 * seeded.random(), 10 + 80 * seeded.random()
        turns = [(i * math.tau / 100, radius * (1 + 0.1 * seeded.random())) for i in range(100)]
        rings.append(json.dumps([round(v, 2) for a, r in turns for v in (x + r * math.cos(a), y + r * math.sin(a))], separators=(",", ":")))
    with open(name, "w", encoding="ascii") as file:
        count, written = 0, file.write('{"annotations":[')
        while written < size:
            written += file.write(f'{"," * (count > 0)}{{"image_id":{count // 28},"category_id":{count % 80 + 1},"segmentation":[{rings[count % 500]}]}}')
            count += 1
        images = [{"id": i, "file_name": f"{i}.jpg", "width": 640, "height": 480} for i in range((count + 27) // 28)]
        file.write('],"images":' + json.dumps(images) + "}")
    return len(images)


def time_labels():
    file = shared_or("data/coco/instances_val2017_50images.json", SAMPLES / "annotations.json")
    seconds = min(run(WINDFILL, "label", file, "-o", f"small{turn}")[0] for turn in range(5))
    print(f"| label {file.name} | {seconds * 1e3:.0f} ms | {len(json.loads(file.read_text())['images']) / seconds:.0f} images a second |")
    images = write_coco("large.json", 500e6)
    seconds, peak = run(WINDFILL, "label", "large.json", "-o", "large")
    print(f"| label a generated file of 500 MB | {seconds:.1f} s | {images / seconds:.0f} images a second; "
          f"peak memory {peak / os.path.getsize('large.json'):.2f} of the file |")


def time_large_mask():
    seconds, peak = run(WINDFILL, "fill", SAMPLES / "star.txt", "--size", "65536x65536", "--fit", "--format", "pgm", "-o", "-")
    print(f"| a mask of 65536x65536, streamed | {seconds:.2f} s | peak memory {peak / 2**20:.0f} MiB |")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    print("\nWhole commands\n\n| Job | windfill | |\n|---|---|---|")
    for part in race_svg, race_gdal, race_png, time_large_mask, time_labels:
        part()
