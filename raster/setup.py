"""Compiles the library into the Python extension, with the optional packages that pkg-config finds.

WINDFILL_WITHOUT="expat ..." leaves some out.
"""
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from pathlib import Path
from typing import Any

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Python writes no pictures through the library, and so needs neither stb nor these.
PICTURE_PACKAGES = ["libdeflate", "libtiff-4"]
SOURCES = ["core/*/*.c", "figure/*.c", "io/annotations.c", "io/drawing.c", "io/annotation/*.c", "io/font/*.c", "io/geo/*.c",
           "io/svg/*.c", "io/text/*.c", "python/native/*.c"]
# The Makefile's. The same bytes on every CPU need -ffp-contract=off.
FLAGS = ["-std=c11", "-O2", "-g0", "-fno-wrapv", "-fvisibility=hidden", "-fno-math-errno", "-ffp-contract=off", "-pthread"]
LINUX_FLAGS = ["-D_XOPEN_SOURCE=700", "-D_DEFAULT_SOURCE", "-fno-semantic-interposition", "-fno-plt"] if sys.platform == "linux" else []


def pkg_config(*words: str) -> list[str] | None:
    try:
        return shlex.split(subprocess.check_output([os.environ.get("PKG_CONFIG", "pkg-config"), *words], text=True))
    except (OSError, subprocess.CalledProcessError):
        return None


def optional_packages() -> list[str]:
    least = re.findall(r"^LEAST_(\S+) := (\S+)", Path("packaging/packages.mk").read_text(), re.M)
    unwanted = [*PICTURE_PACKAGES, "sdl2", *os.environ.get("WINDFILL_WITHOUT", "").split()]
    return [name for name, version in least if name not in unwanted and pkg_config("--exists", f"{name} >= {version}") is not None]


def extension() -> Extension:
    packages = optional_packages()
    compiling, linking = ((pkg_config(query, *packages) or []) if packages else [] for query in ("--cflags", "--libs"))
    return Extension("windfill._native", sorted(file for pattern in SOURCES for file in glob(pattern)), include_dirs=["include", "."],
                     depends=glob("**/*.h", recursive=True), py_limited_api=True,
                     define_macros=[(f"WF_HAVE_{name.upper()}", "1") for name in packages],
                     extra_compile_args=FLAGS + LINUX_FLAGS + compiling,
                     extra_link_args=[*linking, "-lm", "-pthread", *(["-Wl,-Bsymbolic"] if LINUX_FLAGS else [])])


class BuildOnAllCores(build_ext):  # type: ignore[misc]
    """setuptools compiles the files of one extension in turn."""

    def build_extension(self, ext: Extension) -> None:
        compile_in_turn = self.compiler.compile

        def compile_at_once(sources: list[str], **options: Any) -> list[str]:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                return list(pool.map(lambda source: str(compile_in_turn([source], **options)[0]), sources))

        self.compiler.compile = compile_at_once
        # The packages that are found may have changed since an earlier build in this folder.
        self.force = True
        super().build_extension(ext)


setup(version=re.findall(r'WF_VERSION "(.*)"', Path("include/windfill/windfill.h").read_text())[0],
      ext_modules=[extension()], cmdclass={"build_ext": BuildOnAllCores})
