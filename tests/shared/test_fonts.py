"""Public fonts against the slow reference."""
import subprocess

import pytest

from conftest import BUILD, SHARED

CASES = [["SourceSans3-Regular.otf"]] + [["SourceSans3VF-Upright.ttf", str(w)] for w in (200, 400, 650, 900)]


@pytest.mark.parametrize("case", CASES, ids=" ".join)
def test_glyphs_are_within_8_levels(case, capsys):
    command = [BUILD / "tests/shared/glyph_error", SHARED / "data/fonts" / case[0], *case[1:]]
    worst = float(subprocess.run(command, capture_output=True, check=True).stdout)
    with capsys.disabled():
        print(f"\n{' '.join(case)}: worst error {worst} levels")
    assert 0 < worst <= 8
