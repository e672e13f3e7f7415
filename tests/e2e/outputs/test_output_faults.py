"""Earlier outputs stay whole when a write fails or is cut off."""
import resource
import signal

import pytest

from replaying import GOOD

OUTPUTS = {"--image": "glass.png", "--report": "report.json", "--save-otp": "dump.otp",
           "--state": "device.state"}


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def stop_writes_midway(reaction):
    """Past 40 bytes a write fails, as on a full disk, or kills the program."""
    def prepare():
        signal.signal(signal.SIGXFSZ, reaction)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40))
    return prepare


@pytest.mark.parametrize("option", OUTPUTS)
def test_a_full_disk_or_a_kill_leaves_the_old_file(replay, epdemu, tmp_path, option):
    replay(GOOD, "--save-otp", "dump.otp", "--state", "device.state")
    before = files_in(tmp_path)
    words = ["replay", "t.spi", "--panel", "panel.json", option, OUTPUTS[option]]

    done = epdemu(*words, status=2, preexec_fn=stop_writes_midway(signal.SIG_IGN))
    assert f"{OUTPUTS[option]}: cannot write: File too large" in done.stderr
    assert files_in(tmp_path) == before

    epdemu(*words, status=-signal.SIGXFSZ, preexec_fn=stop_writes_midway(signal.SIG_DFL))
    assert before.items() <= files_in(tmp_path).items()


@pytest.mark.parametrize("path", ["absent/report.json", "t.spi/report.json", "."])
def test_an_unwritable_path_is_refused_before_anything_is_written(replay, tmp_path, path):
    assert f"{path}: cannot write" in replay(GOOD, "--report", path, status=2).err
    assert set(files_in(tmp_path)) == {"t.spi", "panel.json"}


@pytest.mark.parametrize("path", ["t.spi", "./panel.json"])
def test_an_input_is_never_overwritten(replay, tmp_path, path):
    assert "is an input too" in replay(GOOD, "--report", path, status=2).err
    assert (tmp_path / "t.spi").read_text() == GOOD


@pytest.mark.parametrize("path", ["glass.png", "./glass.png"])
def test_two_outputs_cannot_share_a_file(replay, path):
    assert "both --image and --report" in replay(GOOD, "--report", path, status=2).err


def test_a_link_is_followed_and_permissions_are_kept(replay, tmp_path):
    target = tmp_path / "kept.json"
    target.touch(0o600)
    (tmp_path / "report.json").symlink_to(target.name)
    assert replay(GOOD).report["passed"]
    assert (tmp_path / "report.json").is_symlink() and target.stat().st_mode & 0o777 == 0o600
