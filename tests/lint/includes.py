"""includes.py FILE...: fails on an include that goes against the order of the folders."""
import re
import sys
from pathlib import Path

CORE = ["core/base", "core/path", "core/sweep", "core/walk", "core/coverage", "core/fill", "core/query"]
FAMILIES = ["io/svg", "io/geo", "io/annotation", "io/font"]
MAY_USE = {
    "include/windfill": [],
    "core/base": [],
    "core/path": ["core/base"],
    "core/sweep": ["core/base", "core/path"],
    "core/walk": ["core/base", "core/path", "core/sweep"],
    "core/coverage": ["core/base"],
    "core/fill": ["core/base", "core/path", "core/sweep", "core/walk", "core/coverage"],
    "core/query": ["core/base", "core/path"],
    "io/text": CORE,
    **{family: ["io/text", *CORE] for family in FAMILIES},
    "io/svg": ["io/text", "io/font", *CORE],
    "io/image": ["io/text"],
    "io": ["io/text", "io/image", *FAMILIES, *CORE],
    "figure": CORE,
}


def faults(file):
    """The fronts, which the table does not list, may use their own folder and the public headers."""
    folder = Path(file).parent.as_posix().removeprefix("raster/")
    allowed = [folder, *MAY_USE[folder]] if folder in MAY_USE else ["."]
    if folder.startswith(("core", "io", "figure")) and folder not in MAY_USE:
        yield f"{file}: the folder {folder} has no place in the order"
    for number, line in enumerate(Path(file).read_text().splitlines(), 1):
        mark, name = (re.findall(r'^\s*#\s*include\s*(["<])(.*?)[">]', line) or [("", "")])[0]
        private = mark == '"' or Path("raster", name).is_file()
        upwards = folder.startswith("core") and name.startswith("windfill/") and name not in ("windfill/windfill.h", "windfill/objects.h")
        if (private and Path(name).parent.as_posix() not in allowed) or upwards or ("SDL" in name and folder != "viewer"):
            yield f"{file}:{number}: {folder} may not include {name}"


if __name__ == "__main__":
    sys.exit("\n".join(fault for file in sys.argv[1:] for fault in faults(file)) or 0)
