"""Files that real analyzers wrote, against what sigrok and Saleae make of them."""
import csv
import os
import shutil
import subprocess

import pytest

from captures.formats import sigrok
from captures.signals import read_session
from drawing import words_of

PLAIN = "clk=CLK:mosi=MOSI:cs=CS#"
SESSIONS = {
    "9bit_spi": f"{PLAIN}:wordsize=9:cpol=1:cpha=1",
    "nrf24l01-communication": "clk=uc_CLK:mosi=uc_MOSI:cs=uc_CSN",
    "r0ket_nokia_1200_short": "clk=SCK:mosi=SDA:cs=CS#:wordsize=9",
    "spi_0x5a_cpol0_cpha0_trigger_clk_rising_incomplete": PLAIN,
    "spi_0x5a_cpol0_cpha0_trigger_none_csactivehigh_ok": f"{PLAIN}:cs_polarity=active-high",
    "spi_0x5a_cpol0_cpha0_trigger_none_ok": PLAIN,
    "spi_0x5a_cpol0_cpha1_trigger_none_ok": f"{PLAIN}:cpha=1",
    "spi_0x5a_cpol1_cpha0_trigger_none_ok": f"{PLAIN}:cpol=1",
    "spi_0x5a_cpol1_cpha1_trigger_none_ok": f"{PLAIN}:cpol=1:cpha=1",
    "ssd1306-spi": "clk=CLK:mosi=MOSI:cs=CS",
    "st7735_unknown_command_snippet": "clk=SCLK:mosi=MOSI:cs=CS",
}
SLOW_FOR_SIGROK = ["r0ket_nokia_1200_short", "ssd1306-spi", "st7735_unknown_command_snippet"]
needs_sigrok = pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="sigrok-cli is absent")


@pytest.fixture
def captures(shared):
    return shared / "captures"


def sigrok_words(path, settings):
    done = subprocess.run(["sigrok-cli", "-i", path, "-P", f"spi:{settings}",
                           "-A", "spi=mosi-data"], check=True, capture_output=True, text=True)
    words = [int(line.split()[-1], 16) for line in done.stdout.splitlines()]
    assert words
    return words


@needs_sigrok
@pytest.mark.parametrize("name", SESSIONS)
def test_words_equal_sigrok_s_with_no_options(epdemu, captures, name):
    if name in SLOW_FOR_SIGROK and not os.environ.get("EPDEMU_SLOW_TESTS"):
        pytest.skip("make capture-sweep runs it")
    path = captures / "sigrok-sr" / f"{name}.sr"
    assert words_of(epdemu, path) == sigrok_words(path, SESSIONS[name])


@needs_sigrok
def test_the_second_of_two_buses(epdemu, captures):
    path = captures / "sigrok-sr/nrf24l01-communication.sr"
    assert words_of(epdemu, path, "--clock", "rpi_CLK") == sigrok_words(
        path, "clk=rpi_CLK:mosi=rpi_MOSI:cs=rpi_CSN")


def test_a_sal_gives_the_words_of_saleae_s_table(epdemu, captures):
    table = captures / "logic2-spi-table/data_table_case1.csv"
    with table.open() as rows:
        wanted = [ord(row["miso"]) for row in csv.DictReader(rows) if row["type"] == "result"]
    found = words_of(epdemu, captures / "saleae-sal/small_spi_capture.sal")
    assert len(wanted) == 129
    assert bytes(wanted) in bytes(found)
    assert words_of(epdemu, table, "--data", "miso") == wanted


def test_other_formats_agree(epdemu, captures):
    for name in ["vcd/sigrok_mode0.vcd", "sigrok-csv/default.csv", "sigrok-csv/time_units.csv",
                 "sigrok-annotations/cli_mode0.txt"]:
        assert words_of(epdemu, captures / name) == [0x5a] * 3
    nine_bits = words_of(epdemu, captures / "sigrok-annotations/cli_9bit_mosi.txt")
    assert words_of(epdemu, captures / "sigrok-csv/time_dedup_names.csv") == nine_bits
    flash_read = words_of(epdemu, captures / "vcd/chronovu_la8_spiflash_read16.vcd")
    assert flash_read[:20] == [3, 0, 0, 0] + [0xff] * 16


def test_an_undersampled_capture_is_refused(epdemu, shared):
    done = epdemu("replay", shared / "samples/inputs/sampled-too-slowly.sr", status=2)
    assert "undersampled" in done.stderr


def test_other_families_are_refused(epdemu, captures):
    done = epdemu("replay", captures / "ultrachip-9bit/refresh-seq.csv", status=2)
    assert "UltraChip" in done.stderr
    for name in ["ssd1306-spi", "st7735_unknown_command_snippet", "r0ket_nokia_1200_short"]:
        done = epdemu("replay", captures / f"sigrok-sr/{name}.sr", status=2)
        assert "not SSD16xx e-paper traffic" in done.stderr


def test_a_recorded_driver_with_no_dc_does_not_pass_for_another_family(epdemu, shared, tmp_path):
    """The clocks between its resets happen to be whole words of nine bits."""
    case = shared / "corpus/waveshare-2in9v2-wake"
    epdemu("convert", case / "trace.spi", "bus.sr", "--panel", case / "panel.json")
    signals = read_session(tmp_path / "bus.sr").without("DC").unnamed()
    listing = epdemu("decode", sigrok(signals, tmp_path / "capture.sr")).stdout
    assert "4-wire, SPI mode 0, clocked" in listing
