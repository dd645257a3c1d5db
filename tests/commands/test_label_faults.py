"""Labels, tables and maps that could be misread without a word."""
import base64
import io
import json
from pathlib import Path

import pytest
from PIL import Image

from conftest import DEJAVU, load, mask, rows, windfill, write


def coco(name, objects, categories, size=(3, 1)):
    return write(name, json.dumps({
        "images": [{"id": 1, "file_name": name, "width": size[0], "height": size[1]}],
        "categories": [{"id": i, "name": text} for i, text in categories.items()],
        "annotations": [{"image_id": 1, "category_id": i, "segmentation": [[a, 0, b, 0, b, 1, a, 1]]} for i, a, b in objects]}))


def labelme(*labels, **more):
    shapes = [{"label": label, "shape_type": "rectangle", "points": [[x, 0], [x + 1, 1]]} for x, label in enumerate(labels)]
    return write("a.json", json.dumps({"shapes": shapes, "imagePath": "p.jpg", "imageWidth": len(labels), "imageHeight": 1, **more}))


def features(*properties, **more):
    return write("map.json", json.dumps({**more, "features": [{"type": "Feature", "properties": each, "geometry": {
        "type": "Polygon", "coordinates": [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1]]]}} for x, each in enumerate(properties)],
        "type": "FeatureCollection"}))


def label(*words):
    messages = windfill("label", *words, "-o", "a.npy").messages
    return load("a.npy").ravel().tolist(), messages


def encoded(picture, kind="PNG"):
    picture.save(buffer := io.BytesIO(), kind)
    return base64.b64encode(buffer.getvalue()).decode()


def test_a_class_of_zero_is_warned_of_and_has_a_way_out():
    file = coco("a.json", [(0, 0, 1)], {0: "chair"})
    assert 'warning: the class "chair"' in label(file)[1]
    assert label(file, "--nodata", 255) == ([0, 255, 255], "")


def test_one_id_with_two_names():
    files = coco("a.json", [(1, 0, 3)], {1: "cat"}), coco("b.json", [(1, 0, 3)], {1: "dog"})
    message = windfill("label", *files, "-o", "out", status=1).messages
    assert "cat" in message and "dog" in message and not Path("out").exists()
    windfill("label", *files, "--labels", write("list", "cat\ndog"), "-o", "out")
    assert (load("out/a.png").max(), load("out/b.png").max()) == (1, 2)


@pytest.mark.parametrize("odd, why", [(-1, "-1 of \"v\" is negative"), (0.5, "fractional"), ("05", "quoted")])
def test_renumbering_names_its_cause(odd, why):
    values, messages = label(features({"v": 10}, {"v": 20}, {"v": odd}), "--by", "v", "--resolution", 1)
    assert values == [2, 3, 1] and why in messages


def test_what_is_no_class():
    file = labelme("__ignore__", "cat", "_background_", "__background__")
    assert label(file) == ([255, 1, 0, 0], "") and label(file, "--instances")[0] == [0, 1, 0, 0]
    assert label(file, "--labels", write("t", "value,name\n7,__ignore__\n2,cat"))[0] == [7, 2, 0, 0]
    values, messages = label(labelme("__ignore__", *[f"c{i:03}" for i in range(300)]))
    assert values == [65535, *range(1, 301)] and "65535" in messages


@pytest.mark.parametrize("table, wanted", [
    ("# my classes\n_background_\ncat\n7 up", [1, 2]), ("7 up\ncat # a pet\n", [2, 1]), ("4 cat\n9 7 up", [4, 9]),
    ("4 cat\n9 7 up\n8   \xa0", [4, 9]),
    ("path: ../data\nnc: 2\nnames:\n  3: cat\n  5: '7 up'\n", [3, 5])])
def test_lists_of_labels(table, wanted):
    assert label(labelme("cat", "7 up"), "--labels", write("list", table)) == (wanted, "")


def test_lost_objects_are_counted():
    file = coco("a.json", [(2, 1, 2), (1, 0, 3), (2, 0.1, 0.2), (1, 5, 6)], {1: "a", 2: "b"})
    values, messages = label(file)
    assert values == [1, 1, 1] and "1 object lies wholly outside" in messages and messages.count("1 of 4 objects") == 2
    assert label(file, "--order", "area")[0] == [1, 2, 1] and label(file, "--order", "area", "--mode", "touched")[0] == [2, 2, 1]
    assert label(file, "--where", "class=b")[0] == [0, 2, 0]
    windfill("label", file, "--per-class", "--mode", "area", "-o", "out")
    assert load("out/a/a.png").tolist() == [[255] * 3] and abs(load("out/b/a.png") - [[25.5, 255, 0]]).max() < 1


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP"])
def test_labelme_finds_a_missing_size(kind):
    assert label(labelme("a", imageWidth=None, imageData=encoded(Image.new("RGB", (2, 1)), kind)))[0] == [1, 0]
    Image.new("RGB", (3, 1)).save("p.jpg", kind)
    assert label(labelme("a", imageHeight=None))[0] == [1, 0, 0]


def test_labelme_shapes():
    shapes = [{"label": "a", "shape_type": "mask", "points": [[1.7, 0], [2.7, 0]], "mask": encoded(Image.new("L", (2, 1), 1))},
              {"label": "b", "shape_type": "rotation", "points": [[0, 0], [1, 0], [1, 1], [0, 1]]},
              {"label": "b", "shape_type": "cuboid", "points": [[0, 0], [5, 0], [5, 1]]}]
    values, messages = label(labelme(*"aaaaa", shapes=shapes))
    assert values == [2, 0, 1, 1, 0] and "cuboid" in messages


def test_coco_results():
    results = [{"image_id": 9, "category_id": 4, "score": 0.5, "segmentation": runs} for runs in ({"size": [1, 3], "counts": [1, 2]}, {})]
    assert label(write("r.json", json.dumps(results)))[0] == [0, 4, 4]


@pytest.mark.parametrize("row", ['"{wkt}",{x},0.5,{v}', "{x};0.5;{wkt};{v}", "{x}\t0.5\t{v}\tSRID=4326;{wkt}"])
def test_a_table_of_wkt_is_a_map(row):
    lines = [row.format(wkt=f"POLYGON(({x} 0,{x + 1} 0,{x + 1} 1,{x} 1,{x} 0))", x=x, v=x + 5) for x in (0, 2)]
    file = write("t.csv", "\n".join([row.replace("SRID=4326;", "").replace("0.5", "lat").format(wkt="shape", x="lon", v="v"), *lines]))
    assert rows(mask(file, "--resolution", 1)) == "101" and label(file, "--by", "v", "--resolution", 1)[0] == [5, 0, 7]
    assert rows(mask(file, "--where", "v=7", "--bounds", "0,0,3,1", "--size", "3x1")) == "001"


def test_properties():
    file = features({"id": 5221366315540807681, "c": {"name": "Tumor"}}, {"id": 5221366315540807683}, images=["a.jpg"], shapes=1)
    place = ["--bounds", "0,0,2,1", "--size", "2x1"]
    assert rows(mask(file, "--where", "id=5221366315540807683", *place)) == "01"
    assert label(file, "--by", "c.name", *place)[0] == [1, 0] and "Tumor" in Path("a.labels.csv").read_text()
    assert "id, c.name" in windfill("label", file, "--by", "name", "-o", "a.npy", status=1).messages
    assert "are: Tumor" in windfill("fill", file, "--where", "c.name=x", "-o", "a.npy").messages
    assert label(write("w", "POLYGON((0 0,1 0,1 1,0 1))\nPOLYGON((1 0,2 0,2 1,1 1))"), "--instances", *place)[0] == [1, 2]


@pytest.mark.parametrize("text, warning", [
    ("x,y,z\n0,0,0\n4,0,0\n0,3,2", "third coordinate"), ("n,x,y\na,1,1\nb,4,0\nc,0,3\nTotal,5,4", "totals"),
    ("x,y,z\n0,0,1\n4,0,1\n0,3,1\n4,3,1", None)])
def test_doubtful_vertex_lists(text, warning):
    messages = windfill("fill", write("v", text), "-o", "a.npy").messages
    assert warning in messages if warning else not messages


def test_tables_are_read_warily_and_written_as_utf8():
    assert "not UTF-8" in label(labelme("cat"), "--labels", write("t", "cat\nкошка".encode("cp1251")))[1]
    label(labelme("a\udc00"))
    assert "a\ufffd" in Path("a.labels.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["fill", "label"])
@pytest.mark.parametrize("content, words", [
    (Path(DEJAVU).read_bytes()[:99], "font"), (b"\x89PNG\r\n", "picture"), (b"\0\0\x27\x0a\0\0\0\0", "ogr2ogr"),
    (b"SQLite format 3\0", "GeoPackage"), ("0 0.5 0.5 0.2 0.3\n1 0.1 0.2 0.1 0.1\n0 0.7 0.2 0.1 0.1", "YOLO"),
    ('{"a.jpg1": {"filename": "a.jpg", "regions": []}}', "VIA"), ("<?xml version='1.0'?><annotations/>", "CVAT"),
    ('[{"id": 1, "annotations": [{"result": []}], "data": {}}]', "Label Studio"),
    ('{"features": [{"attributes": {}, "geometry": {"rings": [[[0, 0], [1, 0], [0, 1]]]}}]}', "Esri")], ids=lambda each: str(each)[:12])
def test_other_files_are_named(command, content, words):
    assert words in windfill(command, write("input", content), "-o", "a.png", status=1).messages


def test_the_world_file_has_the_resolution_given():
    messages = windfill("fill", features({}), "--bounds", "0,0,490,98", "--resolution", 49, "--world-file", "-o", "a.png").messages
    assert Path("a.pgw").read_text().split() == ["49", "0", "0", "-49", "24.5", "73.5"] and "smaller than a pixel" in messages
