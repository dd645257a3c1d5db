"""What only a real window shows: keyboard layouts, the clipboard, the pen, and the question before quitting."""
import subprocess
from contextlib import contextmanager
from pathlib import Path

from conftest import BUILD, mask
from test_viewer import HEIGHT, WIDTH, eventually, screen  # noqa: F401

CENTRES = [(x, y) for y in (290, 620) for x in (252, 748)]
STAR = [False, True, True, False]


@contextmanager
def viewer_on(display):
    with subprocess.Popen([BUILD / "windfill-view", "--size", f"{WIDTH}x{HEIGHT}"], env=display.environment) as viewer:
        try:
            eventually(lambda: display.filled_at(CENTRES) == STAR)
            yield viewer
        finally:
            viewer.kill()


def clipboard(display):
    return subprocess.run(["xclip", "-o", "-selection", "clipboard"], env=display.environment, capture_output=True, text=True,
                          timeout=20, check=False).stdout


def test_letter_keys_work_on_a_russian_layout(screen):  # noqa: F811
    subprocess.run(["setxkbmap", "ru"], env=screen.environment, check=True)
    with viewer_on(screen):
        where_r_is = 27
        screen.do("key", where_r_is)
        eventually(lambda: screen.filled_at(CENTRES) == [False, True, False, True])


def test_paste_and_copy(screen):  # noqa: F811
    with viewer_on(screen), subprocess.Popen(["xclip", "-quiet", "-selection", "clipboard"], env=screen.environment,
                                             stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as owner:
        try:
            owner.stdin.write(b"M0 0V4H4V0z")
            owner.stdin.close()
            eventually(lambda: clipboard(screen))
            screen.do("key", "ctrl+v")
            eventually(lambda: screen.filled_at(CENTRES) == [True, True, False, True])
            screen.do("key", "r", "ctrl+c")
            eventually(lambda: clipboard(screen) not in ("", "M0 0V4H4V0z"))
            assert mask("-d", clipboard(screen), "--size", "5x5", "--rule", "positive").sum() == 16 * 255
        finally:
            owner.kill()


def test_a_drawn_ring_is_saved_on_quitting(screen):  # noqa: F811
    with viewer_on(screen) as viewer:
        screen.do("key", "b")
        for contour in ([(150, 150), (350, 150), (350, 350), (150, 350)], [(200, 200), (300, 200), (300, 300), (200, 300)]):
            for x, y in contour:
                screen.do("mousemove", x, y, "click", 1)
            screen.do("key", "Return")
        screen.do("mousemove", 2, 2)
        eventually(lambda: screen.filled_at([(175, 250), (250, 250), (746, 250)]) == [True, False, True])
        screen.do("key", "q")
        eventually(lambda: screen.filled_at([(175, 250)]) == [False])
        assert viewer.poll() is None and not Path("windfill-1.path").exists()
        screen.do("key", "s")
        assert viewer.wait(20) == 0
    ring, whole = (mask("windfill-1.path", "--size", "200x200", "--fit", "--rule", rule).mean() / 255 for rule in ("evenodd", "nonzero"))
    assert abs(ring - 0.75) < 0.02 and whole > 0.98
