"""Input just past each limit, under a cap of 2 GB on memory and ten seconds on time."""
import json
import random
import resource

import pytest

from conftest import limited, windfill, write

SMALL = ["--size", "64x64"]


def svg(content):
    return f"<svg width='64' height='64'>{content}</svg>"


def doubling(first, levels):
    steps = "".join(f"<g id='a{i + 1}'><use href='#a{i}'/><use href='#a{i}'/></g>" for i in range(levels))
    return svg(f"<defs>{first}{steps}</defs><use href='#a{levels}'/>")


def tangle(count):
    seeded = random.Random(1)
    return "M" + " ".join(f"{64 * seeded.random():.6f}" for _ in range(2 * count))


def coco(segmentation, side):
    return json.dumps({"images": [{"id": 1, "file_name": "a", "width": side, "height": side}],
                       "annotations": [{"image_id": 1, "category_id": 1, "segmentation": segmentation}]})


ENTITIES = "".join(f"<!ENTITY e{i + 1} '{f'&e{i};' * 10}'>" for i in range(10))
CLIPS = "".join(f"<clipPath id='c{i + 1}'>" + f"<rect width='9' height='9' clip-path='url(#c{i})'/>" * 2 + "</clipPath>" for i in range(40))
LONG_PATH = "M0 0" + "h1v1" * 5000
DASHED = "<path id='a0' d='M0 9H64' stroke='red' stroke-dasharray='.0001'/>"
VAST = "<path id='a0' d='M0 9Q5e9 1e10 1e10 9' fill='none' stroke='red' stroke-width='1e11'/>"

# The input, the flags, and words of the limit and of the way out.
CASES = {
    "coordinate": (lambda: "M0 0H1000000000000001V1Z", SMALL, "1e15", "scale"),
    "side": (lambda: "M0 0H1V1Z", ["--size", "16777217x1"], "16777216", "--size"),
    "png": (lambda: "M0 0H1V1Z", ["--size", "32768x32769"], "2^30", ".pgm"),
    "segments": (lambda: "M0 0Q16 32 32 0", [*SMALL, "--tolerance", 16 / 2**54], "2^27", "tolerance"),
    "tiny tolerance": (lambda: "M0 0Q16 32 32 0", [*SMALL, "--tolerance", "1e-300"], "2^27", "tolerance"),
    "crossings": (lambda: tangle(9500), SMALL, "1e7", "--mode binary"),
    "far more crossings": (lambda: tangle(300000), SMALL, "1e7", "--mode binary"),
    "xml nesting": (lambda: svg("<g>" * 256 + "</g>" * 256), [], "256", "ungroup"),
    "json nesting": (lambda: '{"type":"Feature","a":' + "[" * 256 + "]" * 256 + "}", [], "256", "flatten"),
    "wkt nesting": (lambda: "GEOMETRYCOLLECTION(" * 256 + "POINT(1 1)" + ")" * 256, [], "256", "flatten"),
    "elements": (lambda: svg("<g/>" * 1400000), [], "1000000", "split"),
    "expanded elements": (lambda: doubling("<rect id='a0' width='1' height='1'/>", 18), [], "1000000", "fewer"),
    "expanded paths": (lambda: doubling(f"<path id='a0' d='{LONG_PATH}'/>", 16), [], "2^26", "simplify"),
    "nested clips": (lambda: svg(f"<clipPath id='c0'/>{CLIPS}<g clip-path='url(#c40)'/>"), [], "1000000", "fewer"),
    "selectors": (lambda: svg(f"<style>x{' g' * 40}{{fill:red}}</style>" + "<g>" * 80 + "</g>" * 80), [], "2^26", "simplify"),
    "entities": (lambda: f"<!DOCTYPE svg [<!ENTITY e0 'aaaa'>{ENTITIES}]>" + svg("<title>&e10;</title>"), [], "100 times", "write"),
    "dashes": (lambda: svg("<path d='M0 9H64' stroke='red' stroke-dasharray='.00003'/>"), [], "1000000", "longer"),
    "dashes of many strokes": (lambda: doubling(DASHED, 12), [], "1000000", "longer"),
    "vast strokes": (lambda: doubling(VAST, 12), [], "2^27", "tolerance"),
    "declared size": (lambda: "<svg width='1e9' height='1e9'/>", [], "16777216", "--size"),
    "image size": (lambda: coco([], 65537), [], "65536", "tiles"),
    "run lengths": (lambda: coco({"size": [9, 9], "counts": [1, 10**15]}, 9), [], "81 pixels", "add up"),
    "row": (lambda: "x,y\n" + "1" * (2**24 + 1), [], "2^24", "line of its own"),
}


@pytest.mark.parametrize("name", CASES)
def test_refusal_names_the_limit_and_the_way_out(name, tmp_path):
    make, flags, limit, way_out = CASES[name]
    done = windfill("fill", write("input", make()), *flags, "-o", "a.png", status=1, timeout=10,
                    preexec_fn=limited(resource.RLIMIT_AS, 2 * 10**9))
    assert limit in done.messages and way_out in done.messages
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize("text, flags", [
    (svg("<g>" * 254 + "<rect width='9' height='9'/>" + "</g>" * 254), []),
    (tangle(9500), [*SMALL, "--mode", "binary"]),
    ("M0 0H1e15V9Z", ["--size", "16777216x1", "--window", "16777215,0,1,1", "--invert"]),
], ids=["nesting", "binary mode", "side and coordinate"])
def test_input_within_the_limits_is_taken(text, flags):
    windfill("fill", write("input", text), *flags, "-o", "a.png")
