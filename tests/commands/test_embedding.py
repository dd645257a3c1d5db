"""The amalgamation, the header for FreeType, and the first program."""
import shutil
import subprocess

import pytest

from conftest import BUILD, CANTARELL, DEJAVU, INTER, ROOT, load, write

AMALGAMATION = BUILD / "amalgamation"
COUNTING = """
#include <stdlib.h>
static long live;
static void *counted(void *old, size_t size) { live += !old; return realloc(old, size); }
#define WF_MALLOC(size) counted(NULL, size)
#define WF_REALLOC counted
#define WF_FREE(memory) (live -= (memory) != NULL, free(memory))
#define WF_NO_THREADS
#include "windfill.c"
int main(void) {
    uint8_t pixel = 0;
    wf_path *path = wf_path_new();
    wf_filler *filler = wf_filler_new();
    wf_path_add_polygon(path, (wf_point[]){{0, 0}, {1, 0}, {1, 0.4}}, 3);
    wf_fill(filler, path, NULL, &(wf_mask){&pixel, 1, 1, 1});
    const long in_use = live;
    wf_filler_free(filler);
    wf_path_free(path);
    return !(pixel == 51 && in_use > 4 && live == 0 && wf_core_count() == 1);
}
"""


def output(*command):
    return subprocess.check_output(list(map(str, command)), text=True, stderr=subprocess.STDOUT)


def test_the_amalgamation_gives_the_librarys_bytes():
    source = (ROOT / "tests/ports/digest.c").read_text().replace("<windfill/objects.h>", '"windfill.h"')
    shutil.copy(AMALGAMATION / "windfill.h", ".")
    output("cc", write("digest.c", source), AMALGAMATION / "windfill.o", "-lm")
    wanted = (BUILD / "digest.txt").read_text()
    assert output("./a.out") == wanted and len(set(wanted.split())) > 100


def test_macros_replace_the_allocator_and_leave_threads_out():
    assert output("cc", "-Wall", "-Wextra", f"-I{AMALGAMATION}", write("counting.c", COUNTING), "-lm") == ""
    output("./a.out")
    undefined = output("nm", "-u", "a.out")
    assert "pthread" not in undefined and "malloc" not in undefined.replace("realloc", "") and "calloc" not in undefined


@pytest.mark.parametrize("font, words, overlaps", [(INTER, [20, 800], True), (INTER, [9], True), (CANTARELL, [33], False)])
def test_every_glyph_has_freetypes_place_and_its_true_coverage(font, words, overlaps):
    glyphs, misplaced, ours, freetypes = map(float, output(BUILD / "tests/commands/freetype_glyphs", font, *words).split())
    # The tolerance of 0.02 pixels is 5.1 levels.
    assert glyphs > 1000 and misplaced == 0 and ours <= 5.1
    assert freetypes > 40 or not overlaps


def test_the_freetype_sample_and_its_header_in_cpp():
    rows = output(BUILD / "samples/freetype", DEJAVU, "L").splitlines()
    assert len(rows) == 18 and rows[0].count("#") < 4 < rows[-1].count("#")
    flags = output("pkg-config", "--cflags", "freetype2").split()
    output("c++", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", f"-I{ROOT}/raster/include", *flags,
           write("a.cpp", "#include <windfill/freetype.h>\n"))


def test_the_first_program():
    output(BUILD / "samples/first")
    star = load("star.png")
    assert star.shape == (256, 256) and (star[60, 128], star[140, 128], star[5, 5]) == (255, 0, 0)
