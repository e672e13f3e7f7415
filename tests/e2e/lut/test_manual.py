"""The commands that the manual shows for LUTs, drivers and comparisons, run as they stand."""
import re
import subprocess

import pytest


@pytest.mark.parametrize("page", ["lut", "drivers", "diff"])
def test_the_pages_commands_work(root, build, tmp_path, page):
    text = (root / f"docs/{page}.md").read_text()
    commands = "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL)).splitlines()
    sanitized = b"__asan_" in (build / "libepdemu.a").read_bytes()
    printed = ""
    for command in commands:
        line = re.sub(r"/tmp/|build/",
                      lambda found: f"{tmp_path if found[0] == '/tmp/' else build}/", command)
        line += " -fsanitize=address,undefined" * (sanitized and line.startswith("cc "))
        done = subprocess.run(line, shell=True, cwd=root, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL, timeout=120)
        assert done.returncode == ("# exits with 1" in line), (line, done.stdout, done.stderr)
        printed += done.stdout
    assert len(commands) > 2
    for shown in re.findall(r"^```\n((?:lut_gray|They differ).*?)```", text, re.DOTALL | re.M):
        assert shown in printed
