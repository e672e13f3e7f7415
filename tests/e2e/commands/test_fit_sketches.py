"""The sketches that measure a real panel, run on emulated ones whose ink and OTP are known."""
import json
import shutil

import pytest
from PIL import Image

INK = {"response_ms": 110, "white_response_ms": 60, "steepness": 5, "midpoint": 0.5,
       "threshold_volts": 4, "accent_rise_ms": 2500, "accent_steepness": 4,
       "residue_per_change": 0}


@pytest.fixture
def sketch(epdemu, root, tmp_path_factory):
    if not shutil.which("g++"):
        pytest.skip("g++ is not installed")

    def run(name, *words):
        return epdemu("arduino", root / "frontend/lut/fit/examples" / name, "--quiet", "--cache",
                      tmp_path_factory.getbasetemp() / "sketch-cache", *words).stdout
    return run


@pytest.mark.parametrize("chip, lut_bytes, ink", [
    ("ssd1619a", 70, "bw"), ("ssd1681", 153, "bw"), ("ssd1683", 227, "bwr")])
def test_the_step_wedge_gives_back_the_inks_constants(sketch, epdemu, tmp_path, chip, lut_bytes,
                                                      ink):
    glass = {"chip": chip, "width": 24, "height": 200, "ink": ink}
    table = sketch("step_wedge", "--panel", json.dumps({**glass, "ink_constants": INK}),
                   "--define", f"LUT_BYTES={lut_bytes}", "--define", "WIDTH=24",
                   "--define", f"HAS_COLOUR={int(ink != 'bw')}", "--image", "wedge.png")
    photograph = Image.open(tmp_path / "wedge.png").convert("RGB")
    heading, *rows = table.splitlines()

    def reading(row):
        red, _, blue = photograph.getpixel((8 * "ABC".index(row[0]) + 4, 20 * int(row[1]) + 10))
        return red - blue if "colour" in row else 40 + 0.7 * blue

    filled = "\n".join([heading, *(f"{row}{reading(row)}" for row in rows)])
    fitted = json.loads(epdemu("fit", "-", "--panel", json.dumps(glass), "--output", "-",
                               input=filled).stdout)["ink_constants"]
    for name in ["response_ms", "white_response_ms", "steepness",
                 "threshold_volts" if ink == "bw" else "accent_rise_ms"]:
        assert fitted[name] == pytest.approx(INK[name], rel=0.06), name


def test_the_printed_otp_is_the_panels(sketch, epdemu, tmp_path):
    chip = "ssd1681"  # its OTP reaches into the red RAM
    real = {"chip": chip, "ping_pong": False, "vcom": -1.2,
            "otp": {"full_ms": 3700, "partial_ms": 600, "user_id": "0102030405060708090a"}}
    printed = sketch("print_otp", "--panel", json.dumps(real), "--save-otp", "real.otp",
                     "--define", "SOURCES=200", "--define", "GATES=200")
    log = "boot:0x13\n" + "".join(f"12:00:01.123 -> {line}\n" for line in printed.splitlines())
    (tmp_path / "log.txt").write_bytes(log.replace("\n", "\r\n").encode("utf-16"))
    epdemu("replay", "-", "--chip", chip, "--otp", "log.txt", "--save-otp", "read.otp",
           input="C 12\n")
    stand_in_flag_and_checksum = 5
    assert ((tmp_path / "read.otp").read_bytes()[:-stand_in_flag_and_checksum]
            == (tmp_path / "real.otp").read_bytes()[:-stand_in_flag_and_checksum])
