"""everyday.py BUILD SHARED: batches, GeoTIFF and tables of points, with the command's default threads."""
import os
import random
import shutil
import sys
import tempfile
from pathlib import Path

from timing import best, run

BUILD, SHARED = (Path(name).resolve() for name in sys.argv[1:3])
WINDFILL = BUILD / "windfill"
COUNTRIES = SHARED / "data/geo/ne_50m_admin_0_countries.geojson"


def report(job, seconds, remark):
    print(f"| {job} | {seconds * 1e3:.0f} ms | {remark} |", flush=True)


def icons():
    os.mkdir("icons")
    for number, file in enumerate(sorted((SHARED / "data/icons").glob("*/*.svg"))[:200]):
        shutil.copy(file, f"icons/{number}.svg")
    ours = best(WINDFILL, "fill", "icons", "--size", "64x64", "-o", "masks", turns=5)[0]
    theirs = best("sh", "-c", 'for file in icons/*.svg; do rsvg-convert -w 64 -h 64 $file -o $file.png; done', turns=1)[0]
    report("200 icons at 64x64, in one run", ours, f"{ours / theirs:.3f} of a loop over rsvg-convert")


def write_numbered_countries():
    """In a process of its own, as a child's peak memory starts from its parent's."""
    run(sys.executable, "-c", f"""import json
features = json.load(open("{COUNTRIES}"))["features"]
numbered = [{{**feature, "properties": {{"number": number}}}} for number, feature in enumerate(features, 1)]
json.dump({{"type": "FeatureCollection", "features": numbered}}, open("numbered.geojson", "w"))""")


def geotiff():
    write_numbered_countries()
    label = [WINDFILL, "label", "numbered.geojson", "--bounds=-180,-90,180,90", "--by", "number", "--crs", "EPSG:4326", "-o", "a.tif"]
    ours = best(*label, "--size", "16384x8192", turns=5)[0]
    theirs = best("sh", "-c", "rm -f b.tif; gdal_rasterize -q -a number -ot Byte -te -180 -90 180 90 -ts 16384 8192 "
                  "-co TILED=YES -co COMPRESS=DEFLATE numbered.geojson b.tif")[0]
    sizes = os.path.getsize("a.tif") / os.path.getsize("b.tif")
    report("label the 50m countries to a compressed GeoTIFF, 16384x8192", ours,
           f"{ours / theirs:.2f} of gdal_rasterize; {sizes:.2f} of its file")
    seconds, peak = run(*label, "--size", "65536x65536")
    report("the same at 65536x65536", seconds, f"peak memory {peak / 2**20:.0f} MiB")


def points():
    seeded = random.Random(1)
    with open("points.csv", "w", encoding="ascii") as file:
        file.writelines(f"{seeded.uniform(-180, 180):.6f},{seeded.uniform(-90, 90):.6f}\n" for _ in range(1000000))
    seconds = best(WINDFILL, "query", SHARED / "data/geo/ne_50m_land.geojson", "--points", "points.csv")[0]
    report("query a million points in the 50m land", seconds, "")


if COUNTRIES.exists():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("\nEveryday jobs\n\n| Job | windfill | |\n|---|---|---|")
        for part in icons, geotiff, points:
            part()
