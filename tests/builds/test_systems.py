"""Builds as other machines would make them: other systems, old packages, and pip with nothing optional."""
import shutil
import sys
from pathlib import Path

from conftest import ROOT
from test_builds import shell


def planned(settings):
    return shell(f"make -n -C {ROOT} install BUILD=$PWD/build PREFIX=/p {settings}")


def test_the_commands_for_macos_and_freebsd():
    macos, freebsd = planned("SYSTEM=Darwin"), planned("SYSTEM=FreeBSD")
    assert "-install_name,@rpath/libwindfill.0.dylib" in macos and "-soname" not in macos and "$ORIGIN" not in macos
    assert "/p/libdata/pkgconfig/windfill.pc" in freebsd
    assert not any(word in macos + freebsd for word in ("install -D", " -ldl", "_XOPEN_SOURCE"))


def test_a_package_that_is_too_old_is_left_out():
    Path("expat.pc").write_text("Name: expat\nDescription: old\nVersion: 2.2.9\nLibs: -lexpat\n")
    assert "-DWF_HAVE_EXPAT" in planned("") and "-DWF_HAVE_EXPAT" not in planned('PKG_CONFIG="env PKG_CONFIG_PATH=$PWD pkg-config"')


def test_pip_installs_from_git_with_no_optional_package():
    shutil.copytree(ROOT / "raster", "source/raster", ignore=shutil.ignore_patterns("build", "*.egg-info"))
    shell("cd source; git init -q; git add .; git -c user.name=test -c user.email=test@example.invalid commit -qm test")
    shell(f"PKG_CONFIG=false {sys.executable} -m pip install --no-build-isolation --no-index --no-deps --target site "
          '"git+file://$PWD/source#subdirectory=raster"')
    script = f"""import windfill
assert "/site/" in windfill.__file__ and windfill.fill("M0 0H1V.4H0z", (1, 1)) == 102
windfill.read("{ROOT}/samples/icon.svg")"""
    Path("use.py").write_text(script)
    assert "RuntimeError" in (message := shell(f"PYTHONPATH=$PWD/site {sys.executable} use.py", status=1)) and "libexpat1-dev" in message
