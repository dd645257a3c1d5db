"""Fonts by name, web fonts, colour glyphs, and text in SVG files."""
import numpy
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from conftest import DEJAVU, mask, windfill, write

# DejaVu's I is a rectangle from x = 201 to 403, 1493 high, and advances by 604, in an em of 2048.
AREA_OF_I = 202 * 1493 / 64


def text(string, *flags):
    return mask(string, "--px", 20, *flags, command="text")


def test_a_family_is_found_and_a_substitute_is_named():
    assert (text("Wind", "--font", "DejaVu Sans") == text("Wind", "--font", DEJAVU)).all()
    assert text("Wind", "--font", "DejaVu Sans:bold").sum() > 1.3 * text("Wind", "--font", DEJAVU).sum()
    assert not windfill("text", "a", "--px", 9, "-o", "a.png").messages
    messages = windfill("text", "a", "--font", "No Such Family", "--px", 9, "-o", "a.png").messages
    assert "No Such Family" in messages and "/fonts/" in messages
    windfill("text", "a", "--font", "missing.ttf", "--px", 9, "-o", "a.png", status=1)


def test_a_named_font_falls_back():
    assert not windfill("text", "a\u05d0", "--font", "Cantarell", "--px", 9, "-o", "a.png").messages


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_web_fonts(flavor):
    font = squares()
    font.save("plain.ttf")
    font.flavor = flavor
    font.save("packed")
    assert text("A", "--font", "packed").sum() == text("A", "--font", "plain.ttf").sum() == 255 * 100


def squares():
    def glyph(*points):
        pen = TTGlyphPen(None)
        for i, point in enumerate(points):
            (pen.lineTo if i else pen.moveTo)(point)
        if points:
            pen.closePath()
        return pen.glyph()
    glyphs = {".notdef": glyph(), "A": glyph((0, 0), (0, 500), (500, 500), (500, 0)), "B": glyph(),
              "contrary": glyph((0, 250), (500, 250), (500, 750), (0, 750))}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({65: "A", 66: "B"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (600, 0) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save("built.ttf")
    return TTFont("built.ttf")


def test_a_colour_glyph_is_the_union_of_its_layers_or_warns():
    font = squares()
    font["CPAL"] = buildCPAL([[(0, 0, 0, 1)]])
    font["COLR"] = buildCOLR({"B": [("A", 0), ("contrary", 0)]})
    font.save("layers.ttf")
    assert text("B", "--font", "layers.ttf").sum() == 255 * 150
    font["COLR"] = buildCOLR({"B": {"Format": 10, "Glyph": "A", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 0.5}}}, version=1)
    font.save("painted.ttf")
    assert "U+0042" in windfill("text", "AB", "--font", "painted.ttf", "--px", 9, "-o", "a.png").messages


def svg_text(content):
    file = write("a.svg", f"<svg width='600' height='400' style='font:256px DejaVu Sans'>{content}</svg>")
    return mask(file, "--strict", "--dtype", "float32")


@pytest.mark.parametrize("content, stems", [
    ("<text x='10' y='200'>I</text>", [(10, 200)]),
    ("<text x='10 200' y='200' dy='0 20'>\n I<tspan dx='5'>I</tspan>\n</text>", [(10, 200), (205, 220)]),
    ("<text x='300' y='200' text-anchor='end'>II</text>", [(300 - 151, 200), (300 - 75.5, 200)]),
    ("<text y='200' letter-spacing='9'>II</text>", [(0, 200), (84.5, 200)]),
    ("<text y='200'>I   I</text>", [(0, 200), (75.5 + 651 / 8, 200)]),
    ("<text y='200' xml:space='preserve'>  I</text>", [(651 / 4, 200)]),
    ("<text y='10' dominant-baseline='text-before-edge'>I</text>", [(0, 10 + 1901 / 8)]),
    ("<clipPath id='c'><text y='200'>I</text></clipPath><rect width='600' height='400' clip-path='url(#c)'/>", [(0, 200)]),
])
def test_svg_text_is_placed(content, stems):
    coverage = svg_text(content)
    rows, columns = numpy.indices(coverage.shape) + 0.5
    assert coverage.sum() == pytest.approx(len(stems) * AREA_OF_I, rel=1e-4)
    centre = [numpy.average(places, weights=coverage) for places in (columns, rows)]
    assert centre == pytest.approx(numpy.mean(stems, 0) + (302 / 8, -1493 / 16), abs=0.02)


def test_svg_text_is_stroked():
    coverage = svg_text("<text y='200' fill='none' stroke='red' stroke-width='2'>I</text>")
    assert coverage.sum() == pytest.approx(2 * 2 * (202 + 1493) / 8, rel=1e-4)
