"""windfill text, on Debian's fonts."""
import struct
from pathlib import Path

import pytest

from conftest import CANTARELL, DEJAVU, INTER, mask, windfill, write


def text(string, *flags, font=DEJAVU, px=64):
    return mask(string, "--font", font, "--px", px, *flags, command="text")


def test_a_glyph_has_its_size_and_place():
    # DejaVu's I is a rectangle from x = 201 to 403, 1493 high, in an em of 2048.
    shares = text("I", "--origin", "3.25,200", "--size", "80x210", "--dtype", "float32", px=256)
    assert shares.sum() == pytest.approx(202 * 1493 / 64, rel=1e-5)
    assert shares[199, 28] == pytest.approx(29 - 3.25 - 201 / 8, abs=1e-4) and not shares[200].any()


def test_the_canvas_fits_the_text():
    picture = text("jA\ng")
    assert not picture[[0, -1]].any() and not picture[:, [0, -1]].any()
    assert picture[1].any() and picture[-2].any() and picture.shape[0] > 128


def test_shaping():
    # A and V are equally wide, so only kerning can make AV narrower.
    assert text("AV").shape[1] < text("AA").shape[1] - 3
    assert (text("fi") == text("\ufb01")).all()
    # Hebrew runs from the right, and digits within it from the left.
    assert (text("\u05d0\u05d1 12") == text("\u202d12 \u05d1\u05d0\u202c")).all()


@pytest.mark.parametrize("font, filled, empty", [(DEJAVU, "negative", "positive"), (CANTARELL, "positive", "negative")])
def test_outlines_wind_as_in_the_font(font, filled, empty):
    assert (text("Bog", "--rule", filled, font=font) == text("Bog", font=font)).all()
    assert not text("Bog", "--rule", empty, font=font).any()


def test_variable_fonts():
    assert text("H", "--variation", "wght=900", font=INTER).sum() > 3 * text("H", "--variation", "wght=100", font=INTER).sum()
    both = INTER.replace("-roman", "")
    upright = text("I", "--variation", "wght=700", font=both)
    assert text("I", "--variation", "wght=700,slnt=-10", font=both).shape[1] > upright.shape[1] + 5
    assert "wght (100 to 900)" in windfill("text", "a", "--font", INTER, "--px", 9, "--variation", "abcd=1", "-o", "a.png", status=1).messages


def test_a_face_of_a_collection():
    body, starts = b"", []
    for font in DEJAVU, CANTARELL:
        data, start = bytearray(Path(font).read_bytes()), 20 + len(body)
        for entry in range(20, 20 + 16 * struct.unpack_from(">H", data, 4)[0], 16):
            struct.pack_into(">I", data, entry, struct.unpack_from(">I", data, entry)[0] + start)
        body, starts = body + data + bytes(-len(data) % 4), starts + [start]
    both = write("both.ttc", struct.pack(">4s4I", b"ttcf", 0x10000, 2, *starts) + body)
    assert (text("ab", "--face", 1, font=both) == text("ab", font=CANTARELL)).all()
    assert "has 2" in windfill("text", "a", "--font", both, "--face", 2, "--px", 9, "-o", "a.png", status=1).messages


def test_missing_glyphs_and_fonts():
    assert windfill("text", "a\u4e2d\u4e2d", "--font", DEJAVU, "--px", 9, "-o", "a.png").messages.count("U+4E2D") == 1
    for content, cause in (b"hello", "not a TrueType"), (Path(DEJAVU).read_bytes()[:3000], "damaged"):
        assert cause in windfill("text", "a", "--font", write("font", content), "--px", 9, "-o", "a.png", status=1).messages
