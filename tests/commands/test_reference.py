"""The manual's tables of flags are the reference. The help, the man pages and the completion have the same flags."""
import re
import subprocess

from conftest import BUILD, ROOT, windfill

DOCS = ROOT / "raster/docs"


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z0-9][a-z0-9-]*", text))


def explained_in(page, heading):
    tables = (DOCS / page).read_text().split(heading)[1].split("\n## ")[0]
    return flags_in(" ".join(re.findall(r"^\| (`.*?) \| \S", tables, re.M)))


def man_page_entries(name):
    text = re.sub(r"\\f[BIR]", " ", (DOCS / name).read_text()).replace("\\-", "-")
    return flags_in(" ".join(re.findall(r"^\.T[PQ]\n(.*)", text, re.M)))


def completed(command):
    script = f'. {ROOT}/raster/packaging/completion.bash; COMP_WORDS=(windfill {command} --); COMP_CWORD=2; _windfill {BUILD}/windfill'
    return flags_in(subprocess.check_output(["bash", "-c", script + '; echo "${COMPREPLY[@]}"'], text=True))


def test_the_commands_flags():
    commands = re.findall(r"^  ([a-z]+) ", windfill("--help").stdout.decode().split("Commands:")[1].split("\n\n")[0], re.M)
    assert len(commands) == 7
    offered = set()
    for command in commands:
        listed = set(re.findall(r"^  (?:-., )?(--[\w-]+)", windfill(command, "--help").stdout.decode(), re.M))
        assert completed(command) == listed
        offered |= listed
    assert offered == explained_in("command.md", "## Every flag") == man_page_entries("windfill.1") - {"--version"}


def test_the_viewers_flags():
    usage = subprocess.check_output([BUILD / "windfill-view", "--help"], text=True)
    assert flags_in(usage) | {"--help", "--version"} == explained_in("viewer.md", "| Flag |") == man_page_entries("windfill-view.1")


def test_each_c_example_is_a_whole_program_that_runs(tmp_path):
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    pages = [ROOT / "README.md", *DOCS.glob("*.md")]
    examples = [example for page in pages for example in re.findall(r"^```c\n(.*?)^```", page.read_text(), re.M | re.S)]
    assert len(examples) >= 3
    for example in examples:
        subprocess.run(["cc", "-xc", "-", "-std=c11", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/raster/include", f"-L{BUILD}",
                        f"-Wl,-rpath,{BUILD}", "-lwindfill-io", "-lwindfill"], input=example, text=True, check=True)
        subprocess.run(["./a.out"], check=True, timeout=60)
