"""Finding the bus in a capture, and coping with what real captures do."""
from dataclasses import replace

import numpy as np
import pytest

from captures.boards import Board, Habits, commands_of
from captures.formats import sigrok
from captures.signals import Host
from drawing import COMMANDS, PLANE, REAL_BUSY, commands_in, drive, notes, shows_picture, words_of


@pytest.fixture(scope="module")
def clean():
    return drive()


@pytest.fixture
def save(tmp_path):
    return lambda signals: sigrok(signals, tmp_path / "capture.sr")


@pytest.fixture
def show(epdemu, save):
    return lambda signals, *options: shows_picture(epdemu, save(signals), *options)


def numbered(signals):
    return replace(signals, names=[f"D{index}" for index in range(len(signals.names))])


def test_every_line_is_found_by_its_behaviour(show, clean):
    report = show(numbered(clean.keep(["BUSY", "DC", "SCL", "RES", "SDA", "CS"])))
    assert "clock = D2, data = D4, CS# = D5, D/C# = D1, RES# = D3, BUSY = D0" in notes(report)
    assert "4-wire, SPI mode 0, clocked at about 4 MHz, sampled at 24 MHz" in notes(report)
    assert not [found for found in report["diagnostics"] if found["severity"] != "note"]


@pytest.mark.parametrize("names", ["SCK MOSI nCS D/C RST BSY",
                                   "epd_clk epd_din epd_cs0 A0 Reset Busy"])
def test_lines_are_found_by_their_names(show, clean, names):
    assert "behaviour" not in notes(show(replace(clean, names=names.split())))


def test_wrong_names_give_way_to_behaviour(show, clean):
    swapped = replace(clean, names=["SDA", "SCL", "DC", "CS", "RES", "BUSY"])
    assert "do not behave as their names say" in notes(show(swapped))


@pytest.mark.parametrize("wires", [3, 4])
@pytest.mark.parametrize("mode", [0, 1, 2, 3])
def test_bus_modes(show, mode, wires):
    said = notes(show(drive(Host(mode, wires)).unnamed(mode)))
    assert f"{wires}-wire" in said and f"SPI mode {mode}" in said
    assert ("samples on the rising edge" in said) == (mode in (1, 2))


@pytest.mark.parametrize("wires, absent", [
    (4, "CS"), (4, "RES"), (4, "BUSY"), (4, "DC"), (4, "CS RES BUSY"), (4, "CS DC"),
    (4, "CS DC RES BUSY"), (3, "CS"), (3, "CS RES BUSY")])
def test_missing_lines(show, wires, absent):
    signals = drive(Host(wires=wires)).without(*absent.split())
    said = notes(show(signals.unnamed()))
    assert said.count(" = D") == len(signals.names)
    assert ("inferred from command lengths" in said) == ("DC" in absent)


def test_options_override_the_choice(epdemu, show, save, clean):
    said = notes(show(numbered(clean), "--clock", "0", "--data", "D1",
                      "--busy", "none", "--dc", "none"))
    assert "as the options say: clock = D0, data = D1" in said
    assert "no channel for BUSY" in said and "inferred" in said
    assert words_of(epdemu, save(clean), "--data", "DC")[:3] == [0, 0, 0xff]
    assert words_of(epdemu, save(clean), "--wires", "3", "--cs", "none")[0] == 0x12 << 1


@pytest.mark.parametrize("options, message", [
    ("--clock D9", "no channel 'D9'; the channels are SCL, SDA, CS, DC, RES, BUSY"),
    ("--clock none", "no channel 'none'"),
    ("--cs DC --dc DC", "--cs and --dc name the same channel"),
    ("--wires 3 --dc DC", "--wires 3 has no D/C# line"),
    ("--cs-active up", "neither low nor high"),
    ("--sample-rate fast", "not a rate"),
    ("--clock RES", "no SPI words were found")])
def test_bad_options(epdemu, save, clean, options, message):
    assert message in epdemu("replay", save(clean), *options.split(), status=2).stderr


def test_a_dead_capture(epdemu, save):
    assert "no channel changes" in epdemu("replay", save(Host().signals()), status=2).stderr


def test_a_short_real_update_blames_nobody(show, clean):
    update = show(clean)["updates"][-1]
    assert update["captured_busy_us"] == pytest.approx(REAL_BUSY * 1e6, abs=10)
    assert update["busy_us"] == pytest.approx(REAL_BUSY * 1e6, abs=10)
    assert show(clean.without("BUSY"))["updates"][-1]["busy_us"] < 1.01e6 * REAL_BUSY


def test_reset_chatter(epdemu, show, save):
    def slow_reset(host):
        for level in (0, 1):
            for width in np.random.default_rng(level).integers(1, 12, 5000).tolist():
                host.set("RES", 1 - (host.levels[-1] >> host.names.index("RES") & 1), width)
            host.set("RES", level)
            host.wait(0.002)
    signals = drive(reset=slow_reset).unnamed()
    assert "RES# chatters: 10000 false edges" in notes(show(signals))
    listing = epdemu("decode", save(signals)).stdout
    assert listing.count("RES# low") == listing.count("RES# high") == 1


@pytest.mark.parametrize("wires, absent", [(4, ""), (4, "CS"), (3, ""), (3, "CS")])
def test_start_inside_a_word(show, wires, absent):
    signals = drive(Host(wires=wires, gap=20))
    third_bit = signals.channel(0)[1][5]
    late = signals.since(third_bit).without(*absent.split())
    assert f"starts inside a word, whose {9 - wires} bits" in notes(show(late.unnamed()))


@pytest.mark.parametrize("first", [0x4e, 0x24])
def test_start_after_the_init(show, tmp_path, first):
    panel = tmp_path / "panel.json"
    panel.write_text('{"chip": "ssd1680", "width": 80, "height": 128, "first_source": 8}')
    starts = []
    signals = drive(between=lambda host: starts.append(host.now))
    late = signals.since(starts[[code for code, _ in COMMANDS].index(first)])
    assert "missed the RAM window" in notes(show(late.unnamed(), "--panel", panel))


def test_stray_clock_pulses_with_no_cs(show):
    def start_up(host):
        host.bits(0, 3)
        host.wait(0.002)
    said = notes(show(drive(between=start_up).without("CS").unnamed()))
    assert f"{len(COMMANDS)} incomplete words dropped" in said


def test_interrupts_inside_words_with_no_cs(show):
    class Interrupted(Host):
        def bits(self, value, count, line="SDA"):
            super().bits(value >> 5, 3)
            self.now += 200 * (value % 16 == 0)
            super().bits(value, 5)
    assert "incomplete" not in notes(show(drive(Interrupted()).without("CS").unnamed()))


def test_a_shared_bus(show):
    noise = np.random.default_rng(2)

    def read_card(host):
        for _ in range(4):
            host.words(int(noise.integers(2)), noise.bytes(40), "SD", "MISO")
            host.words(1, noise.bytes(6), "SD")
    said = notes(show(numbered(drive(Host(extra=("SD", "MISO")), read_card))))
    assert "clock = D0, data = D1, CS# = D2, D/C# = D3, RES# = D4, BUSY = D5" in said
    assert f"{len(COMMANDS) * 4 * 46 * 8} clock pulses while CS# is inactive" in said


def test_a_free_running_channel(show, clean):
    ticks = np.union1d(clean.ticks, np.arange(0, clean.end, 997))
    levels = clean.levels[np.searchsorted(clean.ticks, ticks, "right") - 1] | ticks // 997 % 2 << 6
    signals = replace(clean, names=clean.names + ["PWM"], ticks=ticks, levels=levels)
    assert "clock = D0, data = D1, CS# = D2, D/C# = D3" in notes(show(numbered(signals)))


def test_glitches(show):
    class Noisy(Host):
        def bits(self, value, count, line="SDA"):
            if value % 64 == 3:
                self.now += 5
                self.set("SCL", 1, 1)
                self.set("SCL", 0, 5)
            super().bits(value, count, line)
    assert "glitches of up to" in notes(show(drive(Noisy(half_period=12)).unnamed()))


def test_undersampling(epdemu, show, save, clean):
    assert "barely sampled" in notes(show(clean.sampled_at(10_000_000)))
    for signals in (clean, clean.unnamed()):
        for rate in (7_000_000, 5_000_000, 3_000_000):
            done = epdemu("replay", save(signals.sampled_at(rate)), status=None)
            assert "undersampled" in done.stdout + done.stderr, rate


@pytest.mark.parametrize("line, level, said", [
    ("RES", 0, "RES stays low throughout"), ("BUSY", 1, "BUSY stays high throughout"),
    ("CS", 1, "CS does not follow the words"), ("DC", 0, "DC does not follow the words")])
def test_a_loose_probe(show, clean, line, level, said):
    bit = clean.names.index(line)
    stuck = replace(clean, levels=clean.levels & ~(1 << bit) | level << bit).only_changes()
    assert said in notes(show(stuck))


def test_reads_on_a_line_of_their_own(epdemu, save):
    def read_status(host):
        host.send(0x2f)
        host.words(1, b"\x21", line="MISO")
    path = save(drive(Host(extra=("MISO",)), read_status))
    assert epdemu("decode", path).stdout.count("R 21") == len(COMMANDS)


@pytest.mark.parametrize("half_period, too_fast", [(5, True), (20, False)])
def test_the_bus_timing_is_checked(epdemu, save, half_period, too_fast):
    host = Host(half_period=half_period, rate=500_000_000)
    for code, data in COMMANDS[:-3] + [(0x24, PLANE[:8])]:
        host.send(code, data)
    done = epdemu("replay", save(host.signals()), "--chip", "ssd1680", status=None)
    assert ("[spi-timing]" in done.stdout + done.stderr) == too_fast


def test_ultrachip_traffic_is_named(epdemu, save):
    host = Host()
    for code, data in [(0x04, b""), (0x00, b"\x1f"), (0x61, b"\x80\x01\x28"), (0x13, PLANE[:200]),
                       (0x12, b""), (0x02, b"")]:
        host.send(code, data)
    assert "UltraChip" in epdemu("replay", save(host.signals().unnamed()), status=2).stderr


SESSION = ["reset", 0.01, (0x12, b""), "wait", *COMMANDS, "wait", (0x10, b"\1")]


@pytest.mark.parametrize("habits, absent", [
    (Habits("phase", flash="before", flash_share=4), ""),
    (Habits("word", mode=3, flash="between", miso_rests=0), ""),
    (Habits("command", flash="first", flash_half_period=2), "RES BUSY"),
    (Habits("phase", flash="between"), "FLASH"),
    (Habits("word", wires=3, flash="before"), ""),
    (Habits("command", flash="between", flash_share=4), "DC")])
def test_a_flash_chip_on_the_bus(epdemu, save, habits, absent):
    signals = Board(habits).run(SESSION).without(*absent.split())
    text = epdemu("convert", save(signals.unnamed(3)), "-", "--to", "spi").stdout
    assert commands_in(text) == commands_of(SESSION)
    assert "left to other devices" in text


def test_a_capture_that_stops_in_a_transfer(epdemu, save, clean):
    def flags(signals):
        return epdemu("convert", save(signals), "-", "--to", "spi").stdout
    assert "ends-early" not in flags(clean) + flags(clean.without("CS"))
    clocks = clean.channel(0)[1]
    assert "flag ends-early" in flags(clean.until(clocks[16 * 500]))
    assert "flag ends-early" in flags(clean.until(clocks[16 * 500 + 6]).without("CS"))
    assert "flag starts-late" in flags(clean.since(clocks[16 * 500]).until(clocks[16 * 100]))


@pytest.mark.parametrize("rate", [4_000_000, 2_000_000, 1_000_000])
def test_a_clock_that_the_samples_miss_altogether(epdemu, save, rate):
    signals = drive(Host(gap=7)).sampled_at(rate).unnamed()
    assert "undersampled" in epdemu("replay", save(signals), status=2).stderr


def test_reads_are_held_to_their_own_clock(epdemu, tmp_path):
    for clock, too_fast in [("clock 5MHz", True), ("clock 2MHz", False), ("", False)]:
        (tmp_path / "bus.spi").write_text(f"chip ssd1683\nC 11 03 C 18 80 {clock} C 2e read 10\n")
        epdemu("convert", "bus.spi", "bus.vcd")
        done = epdemu("replay", "bus.vcd", "--chip", "ssd1683", status=None)
        assert ("reads are clocked at" in done.stdout + done.stderr) == too_fast


def test_a_chattering_line_is_low_while_it_is_in_doubt(epdemu, save):
    def bouncing_reset(host):
        for level in (0, 1):
            for bounce in (level, 1 - level, level):
                host.set("RES", bounce)
                host.wait(20e-6)
            host.wait(940e-6)
    listing = epdemu("decode", save(drive(reset=bouncing_reset))).stdout
    assert "0.000100 s  RES# low" in listing and "0.001140 s  RES# high" in listing


def test_cs_that_stays_low_long_after_the_last_word_is_no_cut(epdemu, save):
    host = Host()
    for code, data in COMMANDS:
        host.send(code, data)
    host.set("CS", 0, 10)
    host.bits(0x20, 8)
    host.wait(0.5)
    assert "ends-early" not in epdemu("convert", save(host.signals()), "-", "--to", "spi").stdout


def test_a_fast_command_between_pictures_is_timed(epdemu, save):
    host = Host(half_period=20, rate=500_000_000)
    for code, data in COMMANDS[:-2] + [(0x26, PLANE), (0x3c, b"\5"), (0x24, PLANE), (0x26, PLANE)]:
        host.half_period = 5 if host.now > 100_000 and code == 0x3c else 20
        host.send(code, data)
    done = epdemu("replay", save(host.signals()), "--chip", "ssd1680", status=None)
    assert "[spi-timing]" in done.stdout + done.stderr
