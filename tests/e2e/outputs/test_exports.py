"""replay's exports, checked against a waveform whose every frame is known."""
import shutil
import subprocess

import pytest
from PIL import Image, ImageSequence

# At 50 Hz, black pixels get 10 frames of VSL and then 20 of VSH1, and white ones the opposite
# levels. Group 1 is 5 frames with all gates on, in which VCOM floats.
LUT = "C 32 90 00*11 60 00*11 90 00*11 60 00*11 00 c0 00*10 0a 14 00*5 05 00*76 22*6 20 00 00\n"
VOLTS = "C 03 17 C 04 41 a8 32 C 2c 30\n"
START = "chip ssd1681\nreset\nC 12\nwait\n" + LUT + VOLTS
LEFT_BLACK = "C 24 " + "00*10 ff*15 " * 200 + "\n"
ALL_WHITE = "C 24 ff*5000\n"
SHOW = "C 22 c7 C 20\nwait\n"
LONGEST = "C 32 60*48 00*12 ff*84 11*6 00*3\n"


@pytest.fixture
def replay(epdemu, tmp_path):
    def run(text, *words, status=None):
        (tmp_path / "in.spi").write_text(text)
        done = epdemu("replay", "in.spi", *words, status=status)
        assert status is not None or done.returncode != 2, done.stderr
        return done
    return run


def frames_of(path):
    with Image.open(path) as gif:
        return [(frame.convert("RGB"), frame.info["duration"])
                for frame in ImageSequence.Iterator(gif)]


def pixels_of(path):
    with Image.open(path) as picture:
        return picture.convert("RGB")


def signals_of(path):
    """Each signal's changes, as (nanoseconds, value)."""
    names, changes, now = {}, {}, -1
    for words in map(str.split, path.read_text().splitlines()):
        if words[0] == "$var":
            names[words[3]] = words[4]
        elif words[0][0] == "#":
            assert int(words[0][1:]) > now
            now = int(words[0][1:])
        elif words[0][0] in "01":
            changes.setdefault(names[words[0][1:]], []).append((now, int(words[0][0])))
        elif words[0][0] == "r":
            changes.setdefault(names[words[1]], []).append((now, float(words[0][1:])))
    return changes


def test_animation_flashes_in_real_time_and_ends_on_the_picture(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW, "--animation", "a.gif", "--image", "end.png")
    frames = frames_of(tmp_path / "a.gif")
    assert frames[0][0].getcolors() == [(200 * 200, (255, 255, 255))]
    assert frames[-1][0].tobytes() == pixels_of(tmp_path / "end.png").tobytes()
    right = [frame.getpixel((150, 100))[0] for frame, _ in frames]
    darkest = right.index(min(right))
    assert right[darkest] < 60
    assert sum(delay for _, delay in frames[1:darkest + 1]) == pytest.approx(200, abs=40)


def test_animation_takes_the_image_style_and_a_speed(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW, "--animation", "fast.gif")
    replay(START + LEFT_BLACK + SHOW, "--animation", "slow.gif", "--animation-speed", "0.5",
           "--zoom", "2")
    slow, fast = frames_of(tmp_path / "slow.gif"), frames_of(tmp_path / "fast.gif")
    assert slow[0][0].size == (400, 400)
    assert len(slow) > 1.5 * len(fast)


def test_idle_time_is_shortened(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW + "delay 864000s\n" + ALL_WHITE + SHOW,
           "--animation", "a.gif", "--vcd", "a.vcd")
    assert sum(delay for _, delay in frames_of(tmp_path / "a.gif")) < 6000
    assert signals_of(tmp_path / "a.vcd")["busy"][-1][0] > 864000e9
    assert (tmp_path / "a.vcd").stat().st_size < 20000


def test_the_longest_lut_is_sped_up_or_refused(replay, tmp_path):
    text = START + "C 01 07 00 00\n" + LONGEST + ALL_WHITE + SHOW
    done = replay(text, "--animation", "a.gif")
    assert "times real time" in done.stderr
    assert sum(delay for _, delay in frames_of(tmp_path / "a.gif")) < 64000
    (tmp_path / "a.vcd").write_text("earlier")
    done = replay(text, "--vcd", "a.vcd", status=2)
    assert f"{12 * 256 * 256 * 4 * 255} frames" in done.stderr
    assert (tmp_path / "a.vcd").read_text() == "earlier"


def test_a_picture_for_each_refresh(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW + "C 22 c0 C 20\nwait\n" + ALL_WHITE + SHOW,
           "--update-images", "out")
    files = sorted((tmp_path / "out").iterdir())
    assert [file.name for file in files] == ["update-0001.png", "update-0003.png"]
    assert [pixels_of(file).getpixel((10, 10))[0] > 128 for file in files] == [False, True]


def test_ram_planes_show_bits_and_noise(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW + "C 4e 00 C 4f 00 00 C 26 a0\n", "--ram-images", "ram")
    plane = pixels_of(tmp_path / "ram/update-0001-bw.png")
    assert plane.size == (200, 200)
    assert [plane.getpixel((x, 7)) for x in (79, 80)] == [(0, 0, 0), (255, 255, 255)]
    noise = pixels_of(tmp_path / "ram/update-0001-red.png")
    assert all(r < b for _, (r, _, b) in noise.getcolors())
    plane = pixels_of(tmp_path / "ram/final-red.png")
    assert [plane.getpixel((x, 0))[2] for x in range(4)] == [255, 0, 255, 0]


def test_vcd_follows_the_waveform(replay, tmp_path):
    replay(START + LEFT_BLACK + SHOW, "--vcd", "a.vcd")
    signals = signals_of(tmp_path / "a.vcd")
    (start, _), (end, _) = signals["display"][1:]
    assert end - start == pytest.approx(700e6, rel=0.02)

    def in_frames(name):
        return [(round((time - start) * 35 / (end - start)), value)
                for time, value in signals[name] if start <= time <= end]
    assert in_frames("source_lut0") == [(0, -15), (10, 15), (30, 0)]
    assert in_frames("source_lut1") == [(0, 15), (10, -15), (30, 0)]
    assert in_frames("all_gates_on") == in_frames("vcom_floating") == [(30, 1), (35, 0)]
    assert [frame for frame, volts in in_frames("gate") if volts == 20] == list(range(31))
    assert {volts for _, volts in signals["vcom"]} == {0, -1.2}
    assert signals["busy"][-2][0] < start and end < signals["busy"][-1][0]


def test_vcd_rests_during_the_two_discharge_frames(replay, tmp_path):
    replay(START + "C 32 40 00*59 32 00*83 22*6 00*3 C 3f 22\n" + ALL_WHITE + SHOW,
           "--vcd", "a.vcd")
    signals = signals_of(tmp_path / "a.vcd")
    (start, _), (end, _) = signals["display"][1:]
    assert [(round((time - start) * 52 / (end - start), 2), volts)
            for time, volts in signals["source_lut0"][1:]] == [(0, 15), (50, 0)]


def test_vcd_stops_where_a_reset_cuts_the_refresh(replay, tmp_path):
    replay(START + LONGEST + ALL_WHITE + "C 22 c7 C 20\ndelay 1s\nreset\n", "--vcd", "a.vcd")
    signals = signals_of(tmp_path / "a.vcd")
    assert [volts for _, volts in signals["source_lut0"]] == [0, 15, 0]
    assert signals["source_lut0"][-1][0] == signals["display"][-1][0] < 1.1e9


def test_gtkwave_reads_the_vcd(replay, tmp_path):
    if not shutil.which("vcd2fst"):
        pytest.skip("GTKWave is not installed")
    replay(START + LEFT_BLACK + SHOW, "--vcd", "a.vcd", "--gtkw", "a.gtkw")
    subprocess.run(["vcd2fst", "a.vcd", "a.fst"], cwd=tmp_path, check=True)
    subprocess.run(["fst2vcd", "-o", "b.vcd", "a.fst"], cwd=tmp_path, check=True)
    text = (tmp_path / "b.vcd").read_text()
    (tmp_path / "b.vcd").write_text("\n".join(line for line in text.splitlines()
                                              if line.strip() and line[0] != "\t"))
    ours = signals_of(tmp_path / "a.vcd")
    assert signals_of(tmp_path / "b.vcd") == ours
    assert all(f"epd.{name}\n" in (tmp_path / "a.gtkw").read_text() for name in ours)


@pytest.mark.parametrize("words, cause", [
    (["--animation", "a.png"], "must end in .gif"),
    (["--animation", "missing/a.gif"], "missing/a.gif"),
    (["--animation", "/dev/full"], "No space left"),
    (["--vcd", "/dev/full"], "No space left"),
    (["--update-images", "in.spi"], "in.spi: is a file, and a folder is needed"),
    (["--gtkw", "a.gtkw"], "needs --vcd"),
    (["--animation", "a.gif", "--animation-speed", "0"], "animation-speed"),
])
def test_refusals(replay, words, cause):
    assert cause in replay(START + LEFT_BLACK + SHOW, *words, status=2).stderr
