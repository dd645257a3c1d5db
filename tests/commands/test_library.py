"""The public interface, and the examples. A change here breaks programs that are already built."""
import re
import subprocess
import sys

import pytest

from conftest import BUILD, ROOT, write

SIZES = {"wf_point": 16, "wf_box": 32, "wf_transform": 48, "wf_segment": 80, "wf_path_cursor": 32, "wf_stroke": 80,
         "wf_shape_options": 104, "wf_fill_options": 152, "wf_mask": 24, "wf_share_map": 24, "wf_winding_map": 24,
         "wf_span": 12, "wf_span_sink": 24, "wf_answer": 16, "wf_hit": 64, "wf_index_options": 56, "wf_point3": 24,
         "wf_plane": 56, "wf_problem": 512, "wf_read_options": 120, "wf_drawing": 64, "wf_point_row": 40, "wf_label": 16,
         "wf_image": 40, "wf_object": 8, "wf_color": 4, "wf_picture": 24, "wf_region": 12,
         "wf_rule_caption": 24, "wf_figure_options": 48, "wf_scene_step": 152, "wf_scene_cursor": 32, "wf_label_map": 96,
         "wf_grid": 72, "wf_font_axis": 32, "wf_table_row": 64}
CORE_HEADERS, IO_HEADERS = "windfill.h objects.h", "io.h figure.h grid.h table.h"
LAST_OF_ENUMS = {"WF_ERROR_UNAVAILABLE": 14, "WF_RULE_NEGATIVE": 3, "WF_VERB_CLOSE": 5, "WF_CAP_SQUARE": 2, "WF_JOIN_BEVEL": 2,
                 "WF_COMBINE_DIFFERENCE": 2, "WF_MODE_TOUCHED": 2, "WF_FORMAT_LABELME": 6, "WF_CONTAINER_NPY": 2, "WF_SAMPLE_FLOAT32": 4}


def output(*command):
    return subprocess.check_output(command, text=True)


def header(names):
    return re.sub(r"/\*.*?\*/", "", "".join((ROOT / "raster/include/windfill" / name).read_text() for name in names.split()), flags=re.S)


@pytest.mark.parametrize("library, its_header", [("libwindfill", CORE_HEADERS), ("libwindfill-io", IO_HEADERS)])
def test_exactly_the_listed_names_are_exported(library, its_header):
    listed = (ROOT / f"tests/commands/{library}.names").read_text().split()
    assert sorted(line.split()[-1] for line in output("nm", "-D", "--defined-only", BUILD / f"{library}.so").splitlines()) == listed
    assert sorted(set(re.findall(r"\b(wf_\w+)\(", header(its_header)))) == listed
    assert f"[{library}.so.0]" in output("readelf", "-d", BUILD / f"{library}.so")


def test_the_core_needs_only_libc_and_libm_and_has_no_variables():
    assert set(re.findall(r"NEEDED.*\[(\w+)", output("readelf", "-d", BUILD / "libwindfill.so"))) <= {"libc", "libm"}
    assert not re.search(r" [bBdDC] ", output("nm", BUILD / "libwindfill.a"))


@pytest.mark.parametrize("compiler", [["cc", "-xc", "-std=c11"], ["c++", "-xc++", "-std=c++11"]])
def test_structs_keep_their_sizes_in_c_and_cpp(compiler):
    assert set(re.findall(r"typedef struct (\w+) \{", header(CORE_HEADERS) + header(IO_HEADERS))) == set(SIZES)
    facts = [f"sizeof({name}) == {size}" for name, size in SIZES.items()] + [f"{name} == {value}" for name, value in LAST_OF_ENUMS.items()]
    source = "#include <assert.h>\n#include <windfill/grid.h>\n#include <windfill/table.h>\n" + "".join(f'static_assert({fact}, "{fact}");\n' for fact in facts)
    output(*compiler, "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", f"-I{ROOT}/raster/include", write("sizes", source))


def test_the_fill_example():
    # The last row of the first square is half covered; even-odd empties the overlap.
    assert output(BUILD / "samples/fill").splitlines()[2:4] == ["255 255   0 128 255 255", "128 128 128 191 255 255"]


def test_the_query_example():
    lines = output(BUILD / "samples/query").splitlines()
    assert lines[0] == "(0, 0): winding 2, inside under non-zero" and lines[1].endswith("on the outline")
    assert lines[3:] == ["the ray upwards meets +1 at a distance of 31", "the ray upwards meets +1 at a distance of 100"]


def test_the_python_example():
    printed = output(sys.executable, ROOT / "samples/fill_numpy.py", BUILD / "libwindfill.so")
    assert [int(level) for level in re.findall(r"\d+", printed)] == [128, 0, 0, 0, 255, 128, 0, 0, 255, 128, 0, 0, 128, 0, 0, 0]
