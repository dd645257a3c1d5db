"""What the tests of whole commands share. Pictures are decoded by Pillow and NumPy."""
import os
import resource
import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("WINDFILL_BUILD", ROOT / "build"))
SHARED = Path(os.environ.get("WINDFILL_SHARED", ROOT.parent / "shared"))
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
INTER = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"
CANTARELL = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def limited(kind, value):
    """For `preexec_fn`: sets one resource limit."""
    return lambda: resource.setrlimit(kind, (value, value))


def windfill(*words, status=0, timeout=60, **options):
    """Runs the command and checks its exit status, unless that is None."""
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([BUILD / "windfill", *map(str, words)], stderr=subprocess.PIPE,
                          timeout=timeout, check=False, **options)
    done.messages = done.stderr.decode()
    assert status is None or done.returncode == status, done.messages
    return done


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def load(name):
    return numpy.load(name) if str(name).endswith(".npy") else numpy.array(Image.open(name))


def mask(*words, command="fill"):
    windfill(command, *words, "-o", "mask.npy")
    return load("mask.npy").astype(float)


def rows(picture):
    """A binary picture as text, such as "110/011"."""
    return "/".join("".join("1" if value else "0" for value in row) for row in picture)
