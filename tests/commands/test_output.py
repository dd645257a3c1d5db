"""Formats, large masks, and writes that fail."""
import os
import resource
import signal
import subprocess
import time

import numpy
import pytest

from conftest import BUILD, ROOT, limited, load, mask, windfill, write

STAR = [ROOT / "samples/star.txt", "--y-up"]


def test_all_formats_hold_the_same_mask():
    for name in "a.png", "a.PGM", "a.npy":
        windfill("fill", *STAR, "-o", name)
    assert load("a.png").shape == (487, 512) and load("a.png").any()
    assert (load("a.png") == load("a.PGM")).all() and (load("a.png") == load("a.npy")).all()


def test_float_shares_and_winding_numbers():
    windfill("fill", "-d", "M0 0H1.123V1H0Z", "--size", "2x1", "--dtype", "float32", "-o", "a.npy")
    assert load("a.npy").dtype == numpy.float32 and abs(load("a.npy") - [[1, 0.123]]).max() < 1e-5
    windfill("winding", "-d", "M0 0H2V1H0Z M1 0H2V1H1Z M4 0H3V1H4Z", "--size", "4x1", "-o", "a.npy")
    assert load("a.npy").dtype == numpy.int32 and load("a.npy").tolist() == [[1, 2, 0, -1]]


@pytest.mark.parametrize("mode, allowed", [("binary", 0), ("area", 1)])
def test_tiles_join_into_the_whole(mode, allowed):
    shape = [ROOT / "samples/icon.svg", "--size", "200x200", "--mode", mode]
    tiles = [[mask(*shape, "--window", f"{x},{y},100,100") for x in (0, 100)] for y in (0, 100)]
    assert abs(numpy.block(tiles) - mask(*shape)).max() <= allowed


def test_a_mask_of_4_gib_streams_in_little_memory():
    command = [BUILD / "windfill", "fill", *STAR, "--size", "65536x65536", "--threads", "2", "--format", "pgm", "-o", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=limited(resource.RLIMIT_DATA, 128 << 20)) as process:
        count = subprocess.check_output(["wc", "-c"], stdin=process.stdout)
    assert process.returncode == 0 and int(count) == len("P5\n65536 65536\n255\n") + 2**32


def test_a_failed_write_gives_the_cause_and_keeps_the_old_file(tmp_path):
    with open("/dev/full", "wb") as full:
        assert "No space" in windfill("fill", *STAR, "--format", "png", "-o", "-", stdout=full, status=1).messages
        assert "No space" in windfill("query", *STAR[:1], "--point", "0,0", stdout=full, status=1).messages
    assert "No such file" in windfill("fill", *STAR, "-o", "none/a.png", status=1).messages
    for name in "old.png", "old.pgm":
        write(name, "old")
        done = windfill("fill", *STAR, "-o", name, preexec_fn=limited(resource.RLIMIT_FSIZE, 500), status=1)
        assert "too large" in done.messages and (tmp_path / name).read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupt_leaves_nothing_behind(stop, tmp_path):
    write("old.pgm", "old")
    with subprocess.Popen([BUILD / "windfill", "fill", *STAR, "--size", "60000x60000", "-o", "old.pgm"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        time.sleep(0.1)
        process.send_signal(stop)
    assert process.returncode == -stop
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.pgm", "old")]


def test_a_closed_pipe_ends_the_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    assert windfill("fill", *STAR, "--format", "pgm", "-o", "-", stdout=writer, status=-signal.SIGPIPE).messages == ""
    os.close(writer)


def test_the_input_is_never_overwritten(tmp_path):
    os.symlink(write("a.png", "M0 0H1V1Z"), "b.png")
    for name in "a.png", "./b.png":
        assert "input" in windfill("fill", "a.png", "-o", name, status=1).messages
    assert (tmp_path / "a.png").read_text() == "M0 0H1V1Z"


def test_replacing_keeps_the_link_and_the_permissions():
    os.symlink(write("real.png", "old"), "link.png")
    os.chmod("real.png", 0o640)
    windfill("fill", *STAR, "-o", "link.png")
    assert os.path.islink("link.png") and load("real.png").any() and os.stat("real.png").st_mode & 0o777 == 0o640


def test_a_world_file_gives_the_first_pixels_centre(tmp_path):
    windfill("fill", ROOT / "samples/fields.geojson", "--resolution", 10, "--window", "2,1,5,5", "--world-file", "-o", "a.png")
    lines = [float(line) for line in (tmp_path / "a.pgw").read_text().split()]
    assert lines == pytest.approx([10, 0, 0, -10, 500025, 4100585], abs=1e-6)


def test_long_work_shows_progress_on_a_terminal_alone():
    words = ["fill", *STAR, "--size", "200000x200000", "--format", "pgm", "-o", "/dev/null"]
    leader, follower = os.openpty()
    with subprocess.Popen([BUILD / "windfill", *words], stderr=follower) as process:
        os.close(follower)
        shown = os.read(leader, 100)
        process.kill()
    os.close(leader)
    assert b" of 200000 rows" in shown
