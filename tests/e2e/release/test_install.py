"""make install, and what it leaves, used with nothing from the source tree."""
import os
import subprocess

import pytest

PROGRAM = """
#include <epdemu.h>
#include <stdio.h>
int main(void) {
    static epd_panel panel;
    if (!epd_panel_open("gdey042t81", NULL, &panel, NULL))
        return 1;
    printf("%s %d", EPD_VERSION, panel.width);
    return 0;
}
"""


def run(*words, **keywords):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def make(root, build, target, stage):
    if b"__asan_init" in (build / "epdemu").read_bytes():
        pytest.skip("a sanitized library cannot serve a plain program")
    run("make", "-C", root, target, f"BUILD={os.path.relpath(build, root)}", "PREFIX=/opt/epd",
        f"DESTDIR={stage}")
    return stage / "opt/epd"


@pytest.fixture(scope="module")
def prefix(root, build, tmp_path_factory):
    return make(root, build, "install", tmp_path_factory.mktemp("a stage"))


def test_every_part_is_there(prefix):
    for part in ["lib/libepdemu.a", "include/epdemu_board.h", "share/man/man1/epdemu.1",
                 "share/bash-completion/completions/epdemu", "share/doc/epdemu/docs/commands.md",
                 "share/epdemu/examples/linux/sunrise.py", "lib/epdemu/arduino/Arduino.h"]:
        assert (prefix / part).stat().st_size > 0, part
    assert "prefix=/opt/epd\n" in (prefix / "lib/pkgconfig/epdemu.pc").read_text()


@pytest.mark.parametrize("command", [["replay", "--image"], ["view", "--screenshot"]])
def test_the_installed_program_draws_an_installed_example(prefix, tmp_path, command):
    run(prefix / "bin/epdemu", command[0], prefix / "share/epdemu/examples/traces/four-grays.spi",
        command[1], "out.png", cwd=tmp_path)
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("compiler, link", [("cc", []), ("c++", []), ("cc", ["--static"])])
def test_pkg_config_builds_a_program(prefix, tmp_path, compiler, link):
    (tmp_path / "prefix").symlink_to(prefix)
    (tmp_path / "main.c").write_text(PROGRAM)
    query = ["pkg-config", "--define-variable=prefix=prefix", "prefix/lib/pkgconfig/epdemu.pc"]
    flags = run(*query, "--cflags", "--libs", *link, cwd=tmp_path).split()
    if link:
        flags[flags.index("-lepdemu")] = "-l:libepdemu.a"
    run(compiler, "main.c", *flags, cwd=tmp_path)
    printed = run("./a.out", cwd=tmp_path, env={})
    assert printed == run(*query, "--modversion", cwd=tmp_path).strip() + " 400"


@pytest.mark.parametrize("link", [[], ["--static"]])
def test_pkg_config_builds_the_replay_example(prefix, tmp_path, link):
    (tmp_path / "prefix").symlink_to(prefix)
    flags = run("pkg-config", "--define-variable=prefix=prefix", "epdemu-replay", "--cflags",
                "--libs", *link, env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}).split()
    if link:
        flags = [f"-l:lib{flag[2:]}.a" if flag.startswith("-lepdemu") else flag for flag in flags]
    examples = prefix / "share/epdemu/examples"
    run("cc", examples / "session/findings.c", *flags, cwd=tmp_path)
    printed = run("./a.out", cwd=tmp_path, env={},
                  input=(examples / "traces/shelf-label.spi").read_text())
    assert printed.startswith("ssd1683, 400x300")


def test_the_installed_manual_names_the_installed_files(prefix):
    for page in (prefix / "share/doc/epdemu").rglob("*.md"):
        assert "build/epdemu " not in page.read_text(), page
    assert "/opt/epd/share/epdemu/examples/traces/" in (
        prefix / "share/doc/epdemu/docs/replay.md").read_text()


def test_uninstall_leaves_no_file(root, build, tmp_path):
    assert (make(root, build, "install", tmp_path) / "bin/epdemu").exists()
    make(root, build, "uninstall", tmp_path)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == []
