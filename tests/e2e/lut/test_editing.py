"""epdemu lut: the text form, the other shapes that a LUT comes in, and LUTs side by side."""
import json
import subprocess

import pytest

from lut_samples import (EXAMPLE, LUT_29, LUT_70, LUT_105, LUT_153, LUT_227_1, LUT_227_2, VOLTS,
                         c_array, hex_words, pixels_of, result_rows)

WHOLE_153 = LUT_153 + [0x22] + VOLTS + [0x30]


@pytest.fixture
def report(epdemu):
    def run(*words, **keywords):
        return json.loads(epdemu("lut", *words, "--report", "-", **keywords).stdout)["luts"]
    return run


@pytest.mark.parametrize("values", [LUT_29, LUT_70 + VOLTS + [0x30, 0x0a], LUT_105, WHOLE_153,
                                    LUT_227_1, LUT_227_2], ids=len)
def test_the_text_form_and_the_printed_table_read_back(epdemu, report, values):
    table = epdemu("lut", "-", "--output", "a.lut", input=c_array(values)).stdout
    assert report("a.lut")[0]["passes"][0][:len(values)] == values
    assert result_rows(epdemu("lut", "-", input=table).stdout) == result_rows(table)
    edited = table.replace("     20  ", "     10  ").replace(" 20 ", " 10 ")
    assert report("-", input=edited)[0]["frames"] == 30


def test_a_preview_holds_the_text_form_and_its_panel(epdemu, root, tmp_path):
    (tmp_path / "panel.json").write_text('{"chip": "ssd1680", "width": 64, "height": 24}')
    epdemu("lut", root / EXAMPLE, "--select", "lut_partial", "--panel", "panel.json",
           "--preview", "p.spi")
    (tmp_path / "panel.json").unlink()
    text = (tmp_path / "p.spi").read_text()
    assert "C 32" not in text and text.count("    A  13 ") == 1
    (tmp_path / "p.spi").write_text(text.replace("    A  13 ", "    A  7 "))
    replayed = json.loads(epdemu("replay", "p.spi", "--report", "-", "--image", "a.png").stdout)
    assert replayed["updates"][-1]["frames"] == 10
    assert pixels_of(tmp_path / "a.png").size == (64, 24)
    assert ": 10 frames" in epdemu("lut", "p.spi").stdout


def test_a_mistake_in_the_text_form_names_its_line(epdemu):
    text = "# mine\nlut\nchip ssd1680\nrate 50Hz\ngroup\nA 300 . . . . .\nend\n"
    assert ":6: this chip's count of frames may be 255" in epdemu(
        "lut", "-", input=text, status=2).stderr


def test_a_stand_in_says_so_in_every_file(epdemu, tmp_path):
    epdemu("lut", "--panel", "waveshare-2in13-v4", "--mode", "2", "--output", "a.lut")
    for name in "fast.h", "fast.py", "fast.spi":
        epdemu("lut", "a.lut", "--output", name)
        text = (tmp_path / name).read_text()
        assert "stand-in" in text and "Write VCOM: invented" in text
    assert "\nC 2c" not in text
    subprocess.run(["cc", "-fsyntax-only", "-xc", tmp_path / "fast.h"], check=True)


def test_reads_a_devicetree_raw_bytes_and_titled_dumps(epdemu, report, tmp_path):
    (tmp_path / "a.overlay").write_text(
        f"partial {{\n\tsdv = [23 a8 32];\n\tlut = [\n\t\t{hex_words(LUT_153)}\n\t];\n}};\n")
    (tmp_path / "a.bin").write_bytes(bytes(WHOLE_153))
    (tmp_path / "a.txt").write_text(f"Full refresh\n{hex_words(LUT_70)}\n\nFast:\n"
                                    f"{hex_words(LUT_153[:80])}\n{hex_words(LUT_153[80:])}\n")
    found = report("a.overlay")[0]
    assert (found["name"], found["volts"]["vsh1"], found["frames"]) == ("partial", 9, 50)
    assert report("a.bin")[0]["passes"] == [WHOLE_153]
    assert report("a.txt")[0]["passes"][0][:70] == LUT_70
    assert report("a.txt", "--select", "fast")[0]["passes"][0][:153] == LUT_153


def test_finds_a_lut_in_a_start_sequence(report, tmp_path):
    body = "".join(f"\\x{byte:02x}" for byte in LUT_70)
    (tmp_path / "a.py").write_text(
        '_START_SEQUENCE = (\n b"\\x12\\x80\\x02"\n b"\\x74\\x01\\x54"\n b"\\x7e\\x01\\x3b"\n'
        f' b"\\x11\\x01\\x03"\n b"\\x04\\x03\\x23\\xa8\\x32"\n b"\\x32\\x46{body}"\n)\n')
    found = report("a.py")[0]
    assert found["passes"][0][:70] == LUT_70 and found["volts"]["vsh1"] == 9


def test_doubts_a_font_and_prefers_a_lut(epdemu):
    digits = c_array([0x3e, 0x51, 0x49, 0x45, 0x3e, 0x42, 0x7f] * 10, "digits")
    assert "probably not a LUT" in epdemu("lut", "-", input=digits).stdout
    text = epdemu("lut", "-", input=digits + c_array(LUT_70, "real")).stdout
    assert "\nreal (line" in text and "This is probably not" not in text


def test_two_luts_side_by_side(epdemu, report, root, tmp_path):
    (tmp_path / "b.h").write_text(c_array(LUT_153, "other"))
    words = [root / EXAMPLE, "--panel", "gdey0154d67", "--compare", "b.h"]
    text = epdemu("lut", *words, "--preview", "a.png", "--plot", "a.svg").stdout
    assert ["lut_gray", "other"] in [line.split() for line in text.splitlines()]
    assert pixels_of(tmp_path / "a.png").size == (408, 200)
    assert "other (line 1)" in (tmp_path / "a.svg").read_text()
    assert [each["frames"] for each in report(*words)] == [150, 50]
    assert [each["frames"] for each in report(root / EXAMPLE, "--compare", "2")] == [150, 16]


def test_cold_ink_gets_less_far(report, root):
    tried = report(root / EXAMPLE, "--select", "lut_partial", "--temperatures", "0,15,30")
    black = [each["rows"][2]["from_white"]["darkness"] for each in tried]
    assert [each["celsius"] for each in tried] == [0, 15, 30] and black == sorted(set(black))


def test_the_ghost_grows_with_partial_updates_and_shows_in_the_preview(report, root, tmp_path):
    def ghost(name, updates):
        found = report(root / EXAMPLE, "--select", name, "--panel", "gdey0154d67",
                       "--ghost", updates, "--preview", "a.png")[0]["ghost"]["on_white"]
        whites = [gray for gray in pixels_of(tmp_path / "a.png").convert("L").tobytes()
                  if gray > 127]
        return found, (max(whites) - min(whites)) / 255
    few, many = ghost("lut_partial", 2), ghost("lut_partial", 20)
    assert 2 * few[0] < many[0] == pytest.approx(many[1], abs=0.03)
    assert ghost("lut_gray", 5)[0] < 0.01


def test_conversions_use_only_what_the_datasheets_list(epdemu, report):
    quick = LUT_153[:144] + [0x88] * 6 + [0] * 3
    converted = report("-", "--to", "ssd1683", "--tolerance", "25", input=c_array(quick))[0]
    assert converted["passes"][0][224] in (1, 2, 3, 4, 5, 9, 10, 11, 12)
    low = c_array(LUT_153 + [0x22, 0x17, 0xce, 0xa8, 0x16, 0x30])
    for chip, at in ("ssd1680a", 229), ("ssd1681", 155):
        sources = report("-", "--to", chip, input=low)[0]["passes"][0][at:at + 3]
        assert sources == [0xce, 0xa8, 0x16]
