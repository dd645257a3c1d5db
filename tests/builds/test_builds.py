"""Installation from an archive and from a clone, with each compiler, and with stb alone."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from conftest import BUILD, DEJAVU, ROOT, load

# Nothing of the make that runs these tests may reach the makes that they run.
CLEAN = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
READER = """#include <windfill/io.h>
int main() {
    wf_drawing *drawing = nullptr;
    const bool read = wf_drawing_read("<svg width='3'/>", 16, nullptr, &drawing, nullptr) == WF_OK && drawing->width == 3;
    wf_drawing_free(drawing);
    return !read;
}
"""
CMAKE_LISTS = """cmake_minimum_required(VERSION 3.10)
project(user C CXX)
find_package(windfill 99 QUIET)
if(windfill_FOUND)
  message(FATAL_ERROR "found a release that is yet to come")
endif()
find_package(windfill 0.1 REQUIRED)
add_executable(fill fill.c)
target_link_libraries(fill windfill::windfill)
add_executable(reader reader.cpp)
target_link_libraries(reader windfill::io)
"""


def shell(script, status=0):
    done = subprocess.run(["sh", "-ec", script], env=CLEAN, capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def installed_files(folder):
    return [file for file in Path(folder).rglob("*") if not file.is_dir()]


def test_an_archive_installs_with_clang_and_serves_c_and_cpp(tmp_path):
    shell(f"make -C {ROOT} dist BUILD={tmp_path}; mkdir source; tar -xzf windfill-*.tar.gz -C source --strip-components=1")
    assert "warning:" not in shell(f"make -C source -j4 install CC=clang PREFIX={tmp_path}/prefix")
    shell("cp source/samples/fill.c source/samples/icon.svg .; mv source hidden")

    # Another compiler gives the same bytes.
    shell(f"prefix/bin/windfill fill icon.svg -o a.npy; {BUILD}/windfill fill icon.svg -o b.npy; cmp a.npy b.npy; prefix/bin/windfill-view --help")
    Path("reader.cpp").write_text(READER)
    shell("""export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
             cc fill.c $(pkg-config --cflags --libs windfill) -o shared_c
             c++ reader.cpp $(pkg-config --cflags --libs windfill-io) -o shared_cpp
             LD_LIBRARY_PATH=prefix/lib ./shared_c
             LD_LIBRARY_PATH=prefix/lib ./shared_cpp
             cc -static fill.c $(pkg-config --static --cflags --libs windfill) -o static_c
             c++ reader.cpp $(pkg-config --static --cflags --libs windfill-io | sed 's/-l\\(windfill[-a-z]*\\)/-l:lib\\1.a/g') -o static_cpp
             ./static_c
             ./static_cpp""")
    for page in Path("prefix/share/doc/windfill").glob("*.md"):
        assert all((page.parent / target).exists() for target in re.findall(r"\]\(([^)#]+)", page.read_text())), page

    Path("CMakeLists.txt").write_text(CMAKE_LISTS)
    shell("mv prefix moved; cmake -S . -B made -DCMAKE_PREFIX_PATH=$PWD/moved; cmake --build made; made/fill; made/reader; mv moved prefix")
    shell(f"make -C hidden uninstall PREFIX={tmp_path}/prefix")
    assert not installed_files("prefix")


def test_a_clone_installs_with_stb_alone(tmp_path):
    if (ROOT / ".git").exists():
        shell(f"git clone -q file://{ROOT} source")
    else:
        shutil.copytree(ROOT, "source", ignore=shutil.ignore_patterns("build"))
    assert "warning:" not in shell(f"make -C source -j4 install PKG_CONFIG=false CFLAGS=-O1 DESTDIR={tmp_path}/stage PREFIX=/opt/wf")
    shell("cp -r source/samples .; rm -rf source")
    program = "stage/opt/wf/bin/windfill"
    shell(f"{program} compare samples/star.txt --y-up -o a.png; {BUILD}/windfill compare samples/star.txt --y-up -o b.png")
    assert (load("a.png") == load("b.png")).all()
    for words, package in [("fill samples/icon.svg", "libexpat1-dev"), ("fill samples/fields.geojson", "libyajl-dev"),
                           (f"text a --px 9 --font {DEJAVU}", "libharfbuzz-dev")]:
        assert package in shell(f"{program} {words} -o c.png", status=1)
