"""windfill label"""
import csv
import json
import math
from pathlib import Path

import pytest

from conftest import ROOT, load, windfill, write


def box(x0, x1):
    return [x0, 0, x1, 0, x1, 1, x0, 1]


def coco(annotations, names=("a.jpg",), size=(4, 1), categories=(), file="coco.json"):
    return write(file, json.dumps({
        "annotations": [{"image_id": 0, "category_id": c, "segmentation": s} for c, s in annotations],
        "images": [{"id": i, "file_name": name, "width": size[0], "height": size[1]} for i, name in enumerate(names)],
        "categories": [{"id": i, "name": name} for i, name in categories]}))


def labelme(name, *shapes):
    return write(f"{name}.json", json.dumps({"imagePath": f"..\\{name}.jpg", "imageWidth": 4, "imageHeight": 1, "shapes": [
        {"label": label, "points": [[x, 0], [x + 1, 1]], "shape_type": "rectangle", "group_id": group} for label, x, group in shapes]}))


def table(name="out/labels.csv"):
    with open(name, newline="", encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def test_coco_paints_in_order_and_writes_empty_images():
    done = windfill("label", coco([(7, [box(0, 2), box(1, 3), [0, 0, 1, 1, 2, 2]]), (3, [box(2, 3)])], ["a.jpg", "b.c.jpeg"],
                                  categories=[(3, "cat"), (7, "dog")]), "-o", "out/deep")
    assert done.messages.count("no area") == 1
    assert load("out/deep/a.png").tolist() == [[7, 7, 3, 0]] and not load("out/deep/b.c.png").any()
    assert table("out/deep/labels.csv") == [["0", "_background_"], ["3", "cat"], ["7", "dog"]]


@pytest.mark.parametrize("counts", [[2, 5, 1, 4], "251O"])
def test_run_lengths_go_down_the_columns(counts):
    windfill("label", coco([(1, {"size": [3, 4], "counts": counts})], size=(4, 3)), "-o", "out")
    assert load("out/a.png").tolist() == [[0, 1, 1, 1], [0, 1, 0, 1], [1, 1, 1, 1]]


def test_large_values_take_16_bits_for_the_whole_run_and_then_npy():
    windfill("label", coco([(258, [box(0, 1)]), (65535, [box(1, 2)])], ["a.jpg", "b.jpg"]), "-o", "out")
    assert load("out/a.png").tolist() == [[258, 65535, 0, 0]] and Path("out/b.png").read_bytes()[24:26] == b"\x10\x00"
    windfill("label", "coco.json", "--format", "pgm", "-o", "out")
    assert Path("out/a.pgm").read_bytes().endswith(b"65535\n\x01\x02\xff\xff\0\0\0\0")
    assert ".npy" in windfill("label", coco([(65536, [box(0, 1)])]), "-o", "more", status=1).messages
    windfill("label", "coco.json", "--format", "npy", "-o", "more")
    assert load("more/a.npy").tolist() == [[65536, 0, 0, 0]]


def test_names_stay_inside_and_must_differ(tmp_path):
    windfill("label", coco([], ["../../a.jpg", "/tmp/b.jpg", "C:\\c.jpg", ".."]), "-o", "out")
    assert sorted(file.name for file in Path("out").iterdir()) == ["a.png", "b.png", "c.png", "coco.png", "labels.csv"]
    assert "share this name" in windfill("label", coco([], ["x/a.jpg", "x/a.png"]), "-o", "clash", status=1).messages
    assert sorted(file.name for file in tmp_path.iterdir()) == ["coco.json", "out"]


def test_a_class_has_one_value_in_all_files_and_a_bad_file_spoils_no_other():
    files = [labelme("a", ("zebra", 0, None)), write("bad.json", '{"shapes":\n['), labelme("b", ("ant", 0, None), ("zebra", 1, None))]
    assert "bad.json:2:" in windfill("label", *files, "-o", "out", "--preview", status=1).messages
    assert load("out/a.png").tolist() == [[2, 0, 0, 0]] and load("out/b.png").tolist() == [[1, 2, 0, 0]]
    assert len({tuple(pixel) for pixel in load("out/preview/b.png")[0]}) == 3


def test_instances_follow_groups():
    windfill("label", labelme("a", ("cat", 0, 5), ("cat", 1, None), ("cat", 2, 5), ("dog", 3, 5)), "--instances", "-o", "out")
    assert load("out/a.png").tolist() == [[1, 2, 1, 3]]
    assert table() == [["1", "cat", "a.png"], ["2", "cat", "a.png"], ["3", "dog", "a.png"]]


def test_the_table_reads_back_and_holds_no_formula():
    names = ["=1+1", "'=a", ' "b", c;\nd', "-é"]
    file = labelme("a", *[(name, x, None) for x, name in enumerate(names)])
    windfill("label", file, "-o", "out")
    assert not any(name[0] in "=+-@" for _, name in table())
    windfill("label", file, "--labels", "out/labels.csv", "-o", "again")
    assert (load("out/a.png") == load("again/a.png")).all() and table() == table("again/labels.csv")


@pytest.mark.parametrize("content, wanted", [
    ("value,name\n0,_background_\n9,café\n300,dog\n".encode(), [9, 300]),
    ("Classes\r\n\r\nName;Colour;VALUE\r\ncafé;red;9\r\n;;\r\ndog;blue;4,0\r\n".encode("cp1252"), [9, 4]),
    ("9\tcafé\n4\tdog".encode("utf-16"), [9, 4]),
    ("__ignore__\n_background_\ndog\ncafé\n".encode(), [2, 1]),
])
def test_labels_fix_the_values(content, wanted):
    windfill("label", labelme("a", ("café", 0, None), ("dog", 1, None)), "--labels", write("table", content), "-o", "out")
    assert load("out/a.png")[0, :2].tolist() == wanted
    assert '"cow" has no value' in windfill("label", labelme("b", ("cow", 0, None)), "--labels", "table", "-o", "out", status=1).messages


def test_labelme_shapes_have_their_areas():
    windfill("label", ROOT / "tests/fuzz/seeds/json/labelme.json", "--instances", "--size", "800x600", "-o", "a.png")
    labels = load("a.png")
    assert (labels == 2).sum() / 400 == pytest.approx(math.pi * 9, rel=0.01)
    assert (labels == 4).sum() / 400 == pytest.approx(math.pi * 25, rel=0.01)
    assert (labels[250:280:20, 50:100:20] == 5).tolist() == [[True, True, False], [False, True, True]]
    assert labels[130, 40] == 1 and labels[180, 500] == 3


def test_geojson_by_a_property():
    def features(*values):
        return write("map", "\n".join(json.dumps({"type": "Feature", "properties": {"v": value}, "geometry": {
            "type": "Polygon", "coordinates": [[[0, y], [1, y], [1, y + 1], [0, y + 1]]]}}) for y, value in enumerate(values)))

    windfill("label", features(30, 7.0), "--by", "v", "--resolution", 1, "-o", "a.png")
    assert load("a.png").tolist() == [[7], [30]]
    windfill("label", features("oak", "ash"), "--by", "v", "--resolution", 1, "-o", "a.png")
    assert load("a.png").tolist() == [[1], [2]] and table("a.labels.csv")[1:] == [["1", "ash"], ["2", "oak"]]
    assert "no feature" in windfill("label", "map", "--by", "w", "-o", "a.png", status=1).messages


def test_names_in_another_code_page_get_a_warning():
    text = Path(labelme("a", ("NAME", 0, None))).read_text()
    assert windfill("label", write("a.json", text.replace("NAME", "Größe").encode("cp1252")), "-o", "out").messages == ""
    assert table()[1] == ["1", "Größe"]
    assert "not UTF-8" in windfill("label", write("a.json", text.replace("NAME", "кошка").encode("cp1251")), "-o", "out").messages


def test_other_formats_are_named_as_such():
    assert "expected COCO, LabelMe, GeoJSON" in windfill("label", ROOT / "samples/star.txt", "-o", "out", status=1).messages
    assert not Path("out").exists()
