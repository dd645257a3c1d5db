"""The viewer in a real window, under Xvfb, driven by xdotool."""
import os
import struct
import subprocess
import time
from pathlib import Path

import numpy
import pytest

from conftest import BUILD, load, write

WIDTH, HEIGHT = 1000, 800
FILLED = (0x64, 0xA6, 0xE8)


class Screen:
    def __init__(self, environment):
        self.environment = environment

    def do(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True, capture_output=True, text=True, timeout=20).stdout

    def shot(self):
        """Xvfb keeps the screen in a file, in xwd's format."""
        data = Path("Xvfb_screen0").read_bytes()
        start = struct.unpack_from(">I", data)[0] + 12 * struct.unpack_from(">I", data, 76)[0]
        return numpy.frombuffer(data, numpy.uint8, WIDTH * HEIGHT * 4, start).reshape(HEIGHT, WIDTH, 4)[..., 2::-1]

    def filled_at(self, points):
        shot = self.shot()
        return [tuple(shot[y, x]) == FILLED for x, y in points]


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def screen():
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-fbdir", ".", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL) as server, open(reader, encoding="ascii") as number:
        os.close(writer)
        made = Screen({**os.environ, "DISPLAY": ":" + number.readline().strip(), "SDL_VIDEODRIVER": "x11"})
        made.do("mousemove", 2, 2)
        yield made
        server.terminate()


def processor_ticks(process):
    return sum(map(int, Path(f"/proc/{process.pid}/stat").read_text().rsplit(")")[-1].split()[11:13]))


def test_reverse_drag_save_and_quit(screen):
    centres = [(x, y) for y in (290, 620) for x in (252, 748)]
    with subprocess.Popen([BUILD / "windfill-view", "--size", f"{WIDTH}x{HEIGHT}"], env=screen.environment) as viewer:
        try:
            eventually(lambda: screen.filled_at(centres) == [False, True, True, False])
            assert screen.do("search", "--name", "windfill")
            screen.do("key", "r")
            eventually(lambda: screen.filled_at(centres) == [False, True, False, True])

            # The top tip of the first panel goes to the left, and the other panels follow.
            beside_the_tip = [(x, y) for y in (212, 542) for x in (165, 661)]
            assert screen.filled_at(beside_the_tip) == [False] * 4
            screen.do("mousemove", 252, 157, "mousedown", 1, "mousemove", 200, 168, "mousemove", 140, 168, "mouseup", 1, "mousemove", 2, 2)
            eventually(lambda: screen.filled_at(beside_the_tip) == [True, True, False, True])

            write("windfill-1.png", "old")
            screen.do("key", "s", "e")
            eventually(Path("windfill-1.path").exists)
            assert load("windfill-2.png").shape == (HEIGHT, WIDTH, 4) and Path("windfill-1.png").read_text() == "old"

            time.sleep(0.5)
            before = processor_ticks(viewer)
            time.sleep(0.5)
            assert processor_ticks(viewer) - before <= 1
            screen.do("key", "q")
            assert viewer.wait(20) == 0
        finally:
            viewer.kill()


def test_without_a_display_it_points_to_compare():
    done = subprocess.run([BUILD / "windfill-view"], env={}, capture_output=True, text=True, timeout=20, check=False)
    assert done.returncode == 1 and "windfill compare" in done.stderr
