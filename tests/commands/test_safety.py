"""Nothing is lost: photographs, other writers' files, owners and logs."""
import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from conftest import BUILD, limited, load, windfill, write

SQUARE = ["-d", "M0 0H2V2H0Z", "--size", "2x2"]
# What NFS looks like from inside a container: no nameless files, and the same process id everywhere.
SHIM = """#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>
int open(const char *name, int flags, ...) {
    va_list rest; va_start(rest, flags);
    if ((flags & O_TMPFILE) == O_TMPFILE) { errno = EOPNOTSUPP; return -1; }
    return openat(AT_FDCWD, name, flags, va_arg(rest, int));
}
pid_t getpid(void) { return 1; }
int rename(const char *from, const char *to) { usleep(20000); RENAME; }
"""


def on_odd_disk(rename="return renameat(AT_FDCWD, from, AT_FDCWD, to)"):
    subprocess.run(["cc", "-shared", "-fPIC", write("shim.c", SHIM.replace("RENAME", rename)), "-o", "shim.so"], check=True)
    return {**os.environ, "LD_PRELOAD": os.path.abspath("shim.so")}


def labelme(name, image):
    shapes = [{"label": "a", "points": [[0, 0], [1, 1]], "shape_type": "rectangle"}]
    return write(name, json.dumps({"shapes": shapes, "imagePath": image, "imageWidth": 2, "imageHeight": 1}))


@pytest.mark.parametrize("mode", ["L", "RGB"])
@pytest.mark.parametrize("annotation, image, out", [
    ("p.json", "p.png", "."), ("notes/p.json", "..\\p.png", "notes/.."), ("p.json", "link.png", "p.png"),
    ("p.json", "C:\\gone\\p.png", ".")])
def test_photographs_are_never_overwritten(mode, annotation, image, out):
    os.mkdir("notes")
    os.symlink("p.png", "link.png")
    Image.new(mode, (2, 1), "gray").save("p.png")
    before = Path("p.png").read_bytes()
    assert "choose another OUT" in windfill("label", labelme(annotation, image), "-o", out, status=1).messages
    assert Path("p.png").read_bytes() == before and not Path("labels.csv").exists()


@pytest.mark.parametrize("out", [".", "masks"])
def test_our_own_masks_are_replaced(out):
    for _ in range(2):
        windfill("label", labelme("p.json", "p.png"), "-o", out)
    assert load(f"{out}/p.png").tolist() == [[1, 0]]


def test_containers_share_a_folder():
    environment = on_odd_disk()
    writers = [subprocess.Popen([BUILD / "windfill", "fill", "-d", "M0 0H99V1H0Z", "--size", f"{i}x1", "-o", f"{i}.npy"], env=environment)
               for i in range(50, 66)]
    assert [writer.wait() for writer in writers] == [0] * 16
    assert [load(f"{i}.npy").size for i in range(50, 66)] == list(range(50, 66)) and not list(Path().glob(".windfill*"))


def test_repeated_signals_leave_no_temporary_files():
    environment = on_odd_disk()
    files = [labelme(f"{i}.json", f"{i}.jpg") for i in range(300)]
    with subprocess.Popen([BUILD / "windfill", "label", *files, "--threads", "4", "-o", "out"], env=environment) as process:
        while not Path("out/0.png").exists():
            time.sleep(0.001)
        while process.poll() is None:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == -signal.SIGTERM and not list(Path("out").glob(".*"))


def test_a_mounted_file_is_written_in_place():
    write("a.pgm", "old" * 99)
    windfill("fill", *SQUARE, "-o", "a.pgm", env=on_odd_disk("errno = EBUSY; return -1"))
    assert Path("a.pgm").read_bytes() == b"P5\n2 2\n255\n" + b"\xff" * 4 and not list(Path().glob(".windfill*"))


def test_links_owners_and_logs_survive():
    os.symlink("real.png", "link.png")
    windfill("fill", *SQUARE, "-o", "link.png")
    owner = (123, 456) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown("real.png", *owner)
    windfill("fill", *SQUARE, "-o", "link.png")
    assert Path("link.png").is_symlink() and (os.stat("real.png").st_uid, os.stat("real.png").st_gid) == owner
    with open(write("log", "earlier\n"), "ab") as log:
        windfill("fill", *SQUARE, "--format", "pgm", "-o", "/dev/fd/1", stdout=log)
    assert Path("log").read_bytes().startswith(b"earlier\nP5")


def test_names_that_differ_in_case_and_very_wide_pictures_get_warnings():
    assert "only in case" in windfill("label", labelme("1.json", "a.jpg"), labelme("2.json", "A.jpg"), "-o", "out").messages
    assert "libpng" in windfill("fill", "-d", "M0 0H2V2H0Z", "--size", "1000001x1", "-o", "a.png").messages


@pytest.mark.parametrize("group", ["<g>", "<g clip-path='url(#c)' opacity='.999'><rect width='1' height='1'/>"])
def test_deep_nesting_fits_a_small_stack(group):
    nested = f"{group * 250}<rect width='4' height='4'/>{'</g>' * 250}"
    text = f"<svg width='4' height='4'><clipPath id='c'><circle r='3'/></clipPath>{nested}</svg>"
    windfill("fill", write("deep.svg", text), "-o", "a.npy", preexec_fn=limited(resource.RLIMIT_STACK, 128 * 1024))
    assert load("a.npy")[0, 0] > 250
