"""epdemu decode, and the panel that is worked out when none is named."""
import json

import pytest


def decode(epdemu, text, *options):
    return epdemu("decode", "-", *options, input=text).stdout


def test_times_names_and_fields(epdemu):
    listing = decode(epdemu, "chip ssd1680\ndelay 1s\nC 04 41 a8 32\nC 44 01 10\nC 22 c0\nC 20\n")
    assert "1.000000 s       3  C 04 41 a8 32" in listing
    assert "Source driving voltage: VSH1 15 V, VSH2 5 V, VSL -15 V" in listing
    assert "bytes 1 to 16 (pixels 8 to 135)" in listing
    assert "Master activation: clock on, analog on\n" in listing


def test_ram_data_is_folded(epdemu):
    text = f"chip ssd1680\nC 24 ff*4000 {bytes(range(100)).hex(' ')}\n"
    assert "ff*4000 00 01 02 ...   Write RAM (black/white): 4100 bytes" in decode(epdemu, text)
    assert "60 61" not in decode(epdemu, text) and "60 61" in decode(epdemu, text, "--all")


def test_reads_and_ignored_commands(epdemu):
    listing = decode(epdemu, "chip ssd1680\nC 2f\nread 1\nC 10 01\nC 12\n")
    assert "Emulated answer" in listing and "(ignored: the chip is asleep)" in listing


def test_other_traffic_is_listed_raw(epdemu):
    listing = decode(epdemu, "C ae\nC d5 80\nC a8 3f\nC af\n")
    assert "not SSD16xx e-paper traffic" in listing and "C d5 80\n" in listing


def frame(width, height, extra="", red=""):
    columns, last = (width + 7) // 8, (height - 1).to_bytes(2, "little").hex(" ")
    return (f"reset\nC 12\nwait\nC 01 {last} 00\nC 11 03\nC 44 00 {columns - 1:02x}\n"
            f"C 45 00 00 {last}\n{extra}C 24 00 ff*{columns * height - 1}\n"
            + (f"C 26 {red} 00*{columns * height - 1}\n" if red else ""))


OTP = "C 22 f7\nC 20\nwait\n"


@pytest.mark.parametrize("text, wanted", [
    (frame(122, 250) + OTP, {"width": 122, "height": 250, "ink": "bw"}),
    (frame(200, 200) + OTP, {"chip": "ssd1681", "width": 200, "height": 200}),
    (frame(400, 300, red="ff") + OTP, {"width": 400, "height": 300, "ink": "bwr"}),
    (frame(128, 296, "C 21 00 80\n") + OTP, {"first_source": 8, "width": 128}),
    (frame(96, 140) + OTP, {"width": 96, "height": 140}),
    (frame(122, 250, "C 74 54\nC 7e 3b\nC 32 01*70\n") + "C 22 c7\nC 20\n", {"chip": "ssd1675a"}),
    (frame(128, 296, "C 32 01*30\n") + "C 22 c4\nC 20\n", {"chip": "ssd1608"}),
    ("C 12\nwait\nC 44 00 00 1f 03\nC 45 00 00 df 01\nC 24 00 ff*47999\n" + OTP,
     {"chip": "ssd1677", "width": 800, "height": 480}),
    ("flag starts-late\nC 24 00 ff*4735\n" + OTP, {"width": 128, "height": 296})])
def test_the_panel_is_worked_out(epdemu, text, wanted):
    report = json.loads(epdemu("replay", "-", "--report", "-", input=text, status=None).stdout)
    assert {key: report["panel"][key] for key in wanted} == wanted
    assert [note.split(":")[0] for note in report["notes"]][:3] == ["chip", "size", "ink"]


def test_a_named_chip_leaves_the_size_to_the_traffic(epdemu):
    done = epdemu("replay", "-", "--chip", "ssd1683", input=frame(128, 296, "C 21 40\n") + OTP)
    assert "ssd1683, 128x296" in done.stdout
