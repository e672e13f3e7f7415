"""The real window under Xvfb, driven with keys and mouse, on a trace whose every frame is known."""
import os
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image
from Xlib import Xatom, display

from known_run import (FIRST, PANEL, SECOND, SETUP, SHOW, TRACE, corners, current_command,
                       shows)
from view_window import WHEEL_UP


def test_it_plays_in_real_time_then_sleeps_and_ends_as_replay_does(view, tmp_path):
    window = view("--image", "end.png")
    window.until(lambda: window.title() == "in.spi - epdemu")
    began, first = time.monotonic(), window.clock()
    window.area("Play")
    assert window.clock() == pytest.approx(2.87, abs=0.1)
    assert time.monotonic() - began > 0.8 * (window.clock() - first)
    shows(window, "bbww")

    def wakings():
        tasks = Path(f"/proc/{window.process.pid}/task").glob("*/status")
        return [line for task in tasks for line in task.read_text().splitlines() if "ctxt" in line]

    def sleeps():
        before = wakings()
        time.sleep(0.5)
        return wakings() == before
    window.until(sleeps)
    status, output = window.quit()
    assert status == 0 and "2 updates" in output
    assert Image.open(tmp_path / "end.png").convert("L").getpixel((150, 10)) < 70


def test_keys_step_by_frame_phase_command_and_update(view):
    window = view("--at", "0")
    shows(window, "wwww")
    window.press("Down")
    current_command(window, "Hardware reset")
    window.press("Down", "Down")
    current_command(window, "Write LUT")
    window.press("Up")
    current_command(window, "Software reset")

    window.press("Right")
    window.sees("frame 0")
    start = window.clock()
    window.press("Right", "Right", "Right", "Left")
    window.sees("frame 2")
    assert window.clock() - start == pytest.approx(2 / 50, rel=0.02)
    for frame, place in [(5, r"0 \(1/2\), phase B"), (15, r"0 \(2/2\), phase A"),
                         (20, r"0 \(2/2\), phase B"), (30, "1, phase A")]:
        window.press("Shift_L+Right")
        window.sees(f"frame {frame}")
        window.sees(f"group {place}")

    window.press("Next")
    window.sees("finished")
    shows(window, "bwbw")
    window.press("Next")
    shows(window, "bbww")
    window.click(window.area("Previous update").at())
    shows(window, "bwbw")
    window.press("Home")
    shows(window, "wwww")


def test_speed_loop_and_pause(view):
    window = view("--at", "0.3", trace=SETUP + FIRST + "delay 1000s\n" + SECOND)
    window.press("l", "bracketright", "bracketright", "space")
    window.sees("5×")
    seen = [window.clock()]
    window.until(lambda: seen.append(window.clock()) or seen[-1] < seen[-2])
    assert max(seen) < 1
    window.press("l")
    window.until(lambda: window.clock() > 1000)  # the pause is skipped
    window.press("Home", *["bracketleft"] * 5)
    window.sees("0.1×")
    window.click(window.area("Play").at())
    window.until(lambda: 0 < window.clock() < 1000)
    window.click(window.area("Pause").at())
    window.area("Play")


def test_the_timeline_scrubs_both_ways_and_zooms(view):
    window = view("--at", "100")
    end, ruler = window.clock(), window.area("timeline")
    window.sees("Update 1: sequence c7, 9.. ms")
    window.drag(ruler.at(0.9), ruler.at(0.4))
    window.until(lambda: window.clock() == pytest.approx(0.4 * end, abs=0.01))
    shows(window, "bwbw")
    window.drag(ruler.at(0.4), ruler.at(0.95))
    shows(window, "bbww")

    assert not window.find("26 Write RAM .red.")
    window.click(ruler.at(0), WHEEL_UP, times=10)
    block = window.sees("26 Write RAM .red.")
    window.move(block.at())
    window.sees("5000 bytes")
    window.click(block.at(), times=2)
    window.loses("24 Write RAM.*")
    current_command(window, "Write RAM (red)")
    window.click(window.sees("Show all").at())
    window.sees("Update 2: .*")


def test_the_scope_draws_the_lut_and_drives_the_glass(view):
    window = view("--at", "0")
    for label in ["Group 0 ×2", "A 5", "B 10", "XON", "LUT0", "VCOM", "16000 px", "24000 px"]:
        window.sees(label)
    lane = window.area("lane 0")
    for frame, high in [(2, False), (10, True), (17, False), (25, True)]:
        red, _, blue = window.colour(lane.at(frame / 34, 0.25 if high else 0.6))
        assert red > blue + 20 if high else blue > red + 20
    window.click(lane.at(4.5 / 34))
    window.sees("frame 4")
    window.sees("VSL, -15 V, for 5 frames .10. ms.")
    window.until(lambda: corners(window) in ("wbwb", "wgwg"))  # the flash is the negative
    window.click(lane.at(32.5 / 34), times=2)
    window.loses("Group 0 ×2")
    shows(window, "bwbw")


def test_a_pixel_tells_its_bits_row_and_ink(view):
    window = view("--at", "1.2")
    glass = window.area("glass")
    window.click(glass.at(20.5 / 200, 150.5 / 200))
    for label in ["x 20, y 150", "X 2, Y 150, bit 3", "source 20, gate 150", r"black \(\d+%\)"]:
        window.sees(label)
    assert "LUT0" in window.words("details")
    window.click(glass.at(100.5 / 200, 150.5 / 200))
    window.sees("x 100, y 150")
    assert {"LUT1", "in ff", "in 00"} <= set(window.words("details"))
    graph = window.area("ink graph")
    strip = graph._replace(y=graph.y + graph.height + 5, height=6)
    assert window.colour(strip.at(4.8 / 34))[1] < 130 < 190 < window.colour(strip.at(14 / 34))[1]
    window.click(graph.at(10.5 / 34))
    window.sees("frame 10")
    window.press("Escape")
    window.sees("Click a pixel.*")


def test_the_glass_turns_zooms_and_pans(view):
    window = view("--at", "1.2")
    for turned in ["bbww", "wbwb", "wwbb", "bwbw"]:
        window.press("r")
        shows(window, turned)
    window.press("c")
    window.until(lambda: min(window.colour(window.area("glass").at(0.9))) > 230)

    fitted = window.area("glass")
    place = fitted.at(30.5 / 200, 40.5 / 200)
    window.click(place, WHEEL_UP, times=4)
    window.sees("800%")
    window.sees("x 30, y 40: black.*")
    window.drag(place, (place[0] + 80, place[1] + 40))
    window.click(place)
    window.sees("x 20, y 35")
    window.press("0")
    window.until(lambda: window.area("glass") == fitted)
    window.press("f")
    window.loses("Waveform")


def test_ram_registers_and_the_command_list(view):
    window = view("--at", "100", trace=SETUP + FIRST + "C 44 02 05 C 45 0a 00 13 00\n"
                  "C 4e 02 C 4f 0a 00\nC 26 ff*9\n")
    window.press("m", "2")
    shows(window, "bwbw", "bw plane")
    shows(window, "bbbb", "red plane")
    for label in ["window X 2 to 5, Y 10 to 19", "X 3, Y 12", "rows 10 to 19", "written LUT"]:
        window.sees(label)
    window.click(window.area("bw plane").at(100.5 / 200, 60.5 / 200))
    window.sees("x 100, y 60")
    window.sees("Byte X 12, Y 60 holds ff")

    window.press("1")
    window.area("current command")
    window.click(window.area("details").at(), WHEEL_UP, times=9)
    window.click(window.sees("Software reset").at())
    current_command(window, "Software reset")
    red, _, blue = window.colour(window.area("bw plane").at())
    assert blue > red + 20, "RAM that is not yet written is blue"


def test_a_diagnostic_shows_its_effect_and_leads_to_its_cause(view):
    window = view("--at", "100", trace=SETUP + "C 24 00*1000 ff*2750\n" + SHOW + "C 10 01\n")
    window.click(window.sees("unwritten-ram").at())
    window.sees("10000 pixels marked")
    glass = window.area("glass")
    assert window.colour(glass.at(0.5, 0.1))[1] < 70, "the refresh has run"
    noise = glass._replace(y=glass.at(0, 0.8)[1], height=glass.height // 10)
    darkest, lightest = window.picture(noise).getchannel("G").getextrema()
    assert lightest - darkest > 80, "the noise shows through the marks"
    for row, marked in [(145, False), (155, True)]:
        red, green, _ = window.colour(glass.at(0.5, row / 200))
        assert (red > green + 80) == marked
    window.press("Escape")
    window.loses(".* marked")
    window.click(window.area("unwritten-ram").at())
    window.sees("10000 pixels marked")
    window.click(window.sees(r"Cause: line \d+").at())
    window.until(lambda: window.clock() < 0.1)
    window.area("current command")
    status, output = window.quit()
    assert status == 1 and "[unwritten-ram]" in output


def test_it_reloads_when_the_lut_or_the_panel_is_saved(view, tmp_path):
    window = view("--at", "1.2")
    shows(window, "bwbw")
    (tmp_path / "new.spi").write_text(TRACE.replace("90 00*11 60 00*11 90", "60 00*11 90 00*11 90"))
    os.replace(tmp_path / "new.spi", tmp_path / "in.spi")
    shows(window, "wbwb")
    window.sees("Reloaded at .*")

    (tmp_path / "in.spi").write_text(TRACE.replace("C 03 17", "C 03 zz"))
    window.sees("in.spi:6: .*zz.*")
    assert corners(window)[2:] == "wb"
    (tmp_path / "in.spi").write_text(TRACE.replace("05 0a", "05 14"))
    window.sees("B 20")
    assert not window.find("Cannot read the input")
    shows(window, "bwbw")
    (tmp_path / "panel.json").write_text(PANEL.replace("}", ', "mirror_x": true}'))
    shows(window, "wbwb")


def test_a_dropped_capture_opens(launch, epdemu, tmp_path):
    (tmp_path / "in.spi").write_text(TRACE)
    epdemu("convert", "in.spi", "my capture.sr")
    (tmp_path / "junk.bin").write_bytes(bytes(100))
    window = launch("view", "--panel", "panel.json")
    window.sees("Drop a trace or a capture here")
    window.press("space", "Right", "r")
    window.drop(tmp_path / "junk.bin")
    window.sees("Cannot read the input")
    window.drop(tmp_path / "my capture.sr")
    window.sees("my capture.sr")
    window.sees("Real BUSY")
    window.press("End")
    shows(window, "bbww")


@pytest.fixture
def dense_desktop(xvfb):
    server = display.Display(xvfb)
    root = server.screen().root
    root.change_property(Xatom.RESOURCE_MANAGER, Xatom.STRING, 8, b"Xft.dpi:\t192\n")
    server.sync()
    yield
    root.delete_property(Xatom.RESOURCE_MANAGER)
    server.sync()
    server.close()


def test_it_resizes_scales_and_lists_its_keys(dense_desktop, view):
    window = view("--at", "100", "--size", "900x600")
    assert window.picture().size == (1800, 1200)
    window.click(window.area("glass").at(150.5 / 200, 20.5 / 200))
    window.sees("x 150, y 20")
    window.press("Shift_L+slash")
    window.sees("Step by phase")
    window.press("Escape")
    window.loses("Step by phase")
    before = window.area("timeline").width
    window.resize(1900, 1200)
    window.until(lambda: window.area("timeline").width == before + 100)
    details = window.area("details")
    window.drag((details.x - 6, 400), (details.x - 106, 400))
    window.until(lambda: window.area("details").x == details.x - 100)


def test_live_follows_a_pipe_and_writes_no_state(launch, tmp_path):
    window = launch("view", "--live", "--panel", "panel.json", "--state", "state.bin",
                    stdin=subprocess.PIPE)

    def send(text):
        window.process.stdin.write(text)
        window.process.stdin.flush()
    window.sees("Nothing has been sent to the chip.")
    send(SETUP + FIRST + SECOND[:9])
    window.sees("finished")
    shows(window, "bwbw")
    window.press("Home")
    window.sees("Live: press End to catch up")
    send(SECOND[9:])
    window.sees("Update 2: .*")
    assert window.clock() == 0
    window.press("End")
    shows(window, "bbww")
    send("C zz\n" + "C 7f\n" * 300000)
    window.sees("standard input:16: .*")
    window.sees("The run has ended")
    status, output = window.quit()
    assert status == 0 and not output, output
    assert not (tmp_path / "state.bin").exists()


def test_a_live_boards_buttons_go_down_and_up(launch):
    window = launch("view", "--live", "--panel", "panel.json", stdin=subprocess.PIPE)
    window.press("2")
    window.sees("Driver output control")
    window.process.stdin.write("# buttons: pin 26, BOOT\n")
    window.process.stdin.flush()
    window.click(window.sees("2: BOOT").at())
    window.press("1", "3")
    window.sees("Click a pixel.*")
    assert window.quit() == (0, "button 2 down\nbutton 2 up\nbutton 1 down\nbutton 1 up\n")


def test_a_firmware_run_starts_from_its_state_and_waits_for_the_window(launch, epdemu, tmp_path):
    (tmp_path / "in.spi").write_text(SETUP + FIRST)
    epdemu("replay", "in.spi", "--panel", "panel.json", "--state", "state.bin")
    window = launch("run", "--window", "--panel", "panel.json", "--state", "state.bin",
                    "--", "true")
    window.sees("The run has ended")
    shows(window, "bwbw")
    status, output = window.quit()
    assert status == 0 and "sent nothing to the panel" in output


def test_a_screenshot_needs_no_display(epdemu, tmp_path):
    (tmp_path / "in.spi").write_text(TRACE)
    epdemu("view", "in.spi", "--screenshot", "a.png", "--size", "1000x700", "--scale", "1.5",
           env={"DISPLAY": ""})
    assert Image.open(tmp_path / "a.png").size == (1500, 1050)


def test_replay_loads_no_sdl(build):
    assert b"libSDL2" not in (build / "epdemu").read_bytes()


@pytest.mark.parametrize("words, cause", [
    (["in.spi"], "there is no display"),
    (["missing.spi"], "missing.spi"),
    (["in.spi", "--size", "10x10"], "--size takes"),
    (["in.spi", "--pixel", "200,0"], "to 199,199"),
    (["in.spi", "--screenshot", "in.spi"], "in.spi"),
    (["--live", "--chip", "ssd1681", "--image", "a.png"], "takes no --image"),
    (["--live"], "--panel"),
    (["--live", "--chip", "ssd1681", "--ghost", "2"], "no option for a LUT"),
    (["in.spi", "--select", "9"], "no LUT's name or number"),
])
def test_refusals(epdemu, tmp_path, monkeypatch, words, cause):
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"]:
        monkeypatch.delenv(name, raising=False)
    (tmp_path / "in.spi").write_text(TRACE)
    assert cause in epdemu("view", *words, status=2).stderr
    assert (tmp_path / "in.spi").read_text() == TRACE
