"""Flags, messages and exit statuses."""
import re
import subprocess

import pytest

from conftest import BUILD, ROOT, load, windfill, write

COMMANDS = ["fill", "compare", "winding", "query", "text", "label"]
BOX = ["-d", "M0 0H2V2H0Z"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_the_manual_has_each_flag(command):
    text = windfill(command, "--help").stdout.decode()
    assert f"Example:\n  windfill {command} " in text
    manual = (ROOT / "raster/docs/command.md").read_text()
    man_page = (ROOT / "raster/docs/windfill.1").read_text().replace("\\-", "-")
    for flag in re.findall(r"^  (?:-., )?(--[\w-]+)", text, re.M):
        assert flag in manual and flag in man_page


def test_version():
    assert re.fullmatch(rb"windfill \d+\.\d+\.\d+\n", windfill("--version").stdout)


@pytest.mark.parametrize("words, message", [
    (["fil"], "did you mean fill?"),
    (["fill", "--szie", "2x2"], "did you mean --size?"),
    (["fill", "--rule", "even-odd"], "did you mean evenodd?"),
    (["fill", "--rule=nonzeor"], "did you mean nonzero?"),
    (["fill", "--points", "3"], "does not apply"),
    (["fill", *BOX], "-o OUT is missing"),
    (["fill", "-o", "a.png"], "INPUT"),
    (["fill", *BOX, "-o"], "needs a value"),
    (["fill", *BOX, "-o", "a.jpg"], "--format"),
    (["fill", *BOX, "-o", "a.png", "--tolerance", "nan"], "above 0"),
    (["fill", *BOX, "-o", "a.png", "--size", "3x4x5"], "WxH"),
    (["fill", *BOX, "-o", "a.png", "--bounds", "0,0,0,1"], "X0 < X1"),
    (["fill", *BOX, "-o", "a.png", "--size", "2x2", "--window", "1,1,2,1"], "outside the canvas"),
    (["fill", *BOX, "-o", "a.png", "--dtype", "float32"], ".npy"),
    (["query", *BOX], "--points"),
])
def test_bad_usage(words, message, tmp_path):
    assert message in windfill(*words, status=2).messages
    assert not list(tmp_path.iterdir())


def test_bad_input_names_its_place_and_writes_nothing(tmp_path):
    assert windfill("fill", write("a", "M0 0\nL1 x"), "-o", "a.png", status=1).messages.startswith("a:2:4: ")
    assert windfill("fill", "-d", "hello", "-o", "a.png", status=1).messages.startswith("-d:1:1: expected M")
    assert "zero" in windfill("fill", *BOX, "--size", "0x5", "-o", "a.png", status=1).messages
    assert "No such file" in windfill("fill", "b", "-o", "a.png", status=1).messages
    assert [file.name for file in tmp_path.iterdir()] == ["a"]


@pytest.mark.parametrize("words, cause", [
    (["-d", "M9 9H12V12Z"], "off the canvas"),
    (["-d", "M0 0L2 2Z"], "no area"),
    ([*BOX, "--rule", "negative"], "winds the other way"),
    (["-d", "M0 0H2V2Z M0 0H2V2Z", "--rule", "evenodd"], "even everywhere"),
    (["-d", "M0 0H.1V.1Z", "--mode", "binary"], "too small"),
])
def test_an_empty_mask_gets_a_hint(words, cause):
    assert cause in windfill("fill", *words, "--size", "4x4", "-o", "a.png").messages
    assert not load("a.png").any()


def test_strict_fails_on_a_warning(tmp_path):
    file = write("a.SVG", "<svg width='2' height='2'>\n<image/><rect width='1' height='1'/></svg>")
    assert "a.SVG:2:1: warning: image" in windfill("fill", file, "--strict", "-o", "a.png", status=1).messages
    assert not (tmp_path / "a.png").exists()
    windfill("fill", file, "-o", "a.png")


def test_messages_send_no_control_codes():
    done = windfill("fill", write("a\x1b]0;b", "M0 0 \x1b[2J\u009b\x07"), "-o", "a.png", status=1)
    assert "\\x1b[2J" in done.messages and not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f]", done.messages)


@pytest.mark.parametrize("line, wanted", [("co", "compare"), ("fill --ru", "--rule"), ("fill --rule ne", "negative")])
def test_bash_completion(line, wanted):
    script = f""". {ROOT}/raster/packaging/completion.bash; COMP_WORDS=(windfill {line}); COMP_CWORD={len(line.split())}
                 _windfill {BUILD}/windfill; echo "${{COMPREPLY[@]}}" """
    assert subprocess.check_output(["bash", "-c", script], text=True).split() == [wanted]
