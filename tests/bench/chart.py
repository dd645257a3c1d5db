"""chart.py TABLES PICTURE: draws the race of fills, from the tables that the benchmark printed."""
import sys
from pathlib import Path

from matplotlib.figure import Figure

BLUE, ORANGE = "#2b6cb0", "#c05621"


def speeds(tables):
    """By workload, how many times as fast as the fastest peer windfill is."""
    found, column = {}, None
    for line in tables.splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if "Yardstick, ms" in cells:
            column = cells.index("windfill")
        elif cells[0] == "geometric mean":
            column = None
        elif column and not line.startswith("|-"):
            found[cells[0].removeprefix("varied/")] = 1 / float(cells[column].split()[0])
    return dict(sorted(found.items(), key=lambda item: item[1]))


results = speeds(Path(sys.argv[1]).read_text())
figure = Figure(figsize=(8, 4.8), dpi=110, layout="tight")
axes = figure.subplots()
axes.barh(list(results), list(results.values()), color=[BLUE if speed >= 1 else ORANGE for speed in results.values()])
for name, speed in results.items():
    axes.text(max(speed, 1) + 0.08, name, f"{speed:.1f}", verticalalignment="center")
axes.axvline(1, color="black", linewidth=1, zorder=0)
axes.set_xlabel("times as fast as the fastest of FreeType, AGG and Cairo, on one thread")
axes.margins(x=0.08, y=0.01)
axes.spines[["top", "right"]].set_visible(False)
figure.savefig(sys.argv[2], metadata={"Software": None})
print(f"\nThe chart is {sys.argv[2]}.")
