"""The files of each analyzer: as written, as people save them, damaged, and past the limits."""
import shutil
import struct
import subprocess
import zlib
from dataclasses import replace

import pytest

from captures import formats
from captures.archive import Packed, make_zip, pack
from captures.signals import Host
from drawing import WORDS, drive, notes, shows_picture, words_of

SHORT_WORDS = [0x11, 0x03, 0x22, 0xf7, 0x20]


@pytest.fixture(scope="module")
def clean():
    return drive()


@pytest.fixture(scope="module")
def short():
    host = Host()
    host.send(0x11, b"\x03")
    host.send(0x22, b"\xf7")
    host.send(0x20)
    return host.signals()


@pytest.mark.parametrize("name", formats.WRITERS)
def test_each_format_is_known_by_its_content(epdemu, tmp_path, clean, name):
    report = shows_picture(epdemu, formats.WRITERS[name](clean.unnamed(), tmp_path / "capture"))
    assert report["updates"][-1]["captured_busy_us"] == pytest.approx(1.7e6, abs=2)


@pytest.mark.parametrize("name", [name for name in formats.WRITERS if "binary" not in name])
def test_each_format_gives_its_names(epdemu, tmp_path, short, name):
    listing = epdemu("decode", formats.WRITERS[name](short, tmp_path / "capture")).stdout
    assert "from their names: clock = SCL, data = SDA, CS# = CS, D/C# = DC" in listing


def as_spreadsheet(text):
    return text.replace(",", ";").replace(".", ",").encode()


VARIANTS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "upper": lambda text: text.upper().encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "decimal commas": as_spreadsheet,
    "title": lambda text: b"Tuesday's capture\n\n" + text.encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", ["logic2-csv", "logic1-csv", "vcd"])
def test_files_as_people_save_them(epdemu, tmp_path, short, name, variant):
    path = formats.WRITERS[name](short, tmp_path / "capture")
    listing = epdemu("decode", path).stdout
    path.write_bytes(VARIANTS[variant](path.read_text()))
    assert epdemu("decode", path).stdout == listing
    assert words_of(epdemu, path) == SHORT_WORDS


def test_a_column_of_remarks(epdemu, tmp_path, short):
    path = formats.logic2_csv(short, tmp_path / "capture")
    path.write_text(path.read_text().replace("\n", ",remark\n", 3))
    assert words_of(epdemu, path) == SHORT_WORDS
    assert '"remark" holds no logic levels' in epdemu("decode", path).stdout


def test_a_capture_on_standard_input(epdemu, tmp_path, short):
    packed = formats.sigrok(short, tmp_path / "capture").read_bytes()
    assert epdemu("decode", "-", "--words", input=packed, text=False).stdout.split()[3] == b"F7"


def test_a_simulator_s_vcd(epdemu, tmp_path):
    """Vectors that are filled on the left, x and z, aliases, reals, and the dump keywords."""
    text = """$date today $end $timescale
        10 ns $end $scope module top $end $var reg 3 # port [2:0] $end $var real 64 r vdd $end
        $var event 1 e tick $end $scope task t $end $var wire 3 # alias [2:0] $end $upscope $end
        $upscope $end $enddefinitions $end $dumpvars bx # r0 r $end #1 b100 # R3.3e0 r 1e\n"""
    for index, bit in enumerate(f"{0x1234:016b}"):
        text += f"#{10 + 20 * index} b{int(bit) << 1:b} # #{20 + 20 * index} B{bit}1 #\n"
    text += "#400 $comment b1 # $end $dumpoff bx # $end #500 $dumpon b100 # $end #600 bz #"
    (tmp_path / "dump").write_text(text)
    assert words_of(epdemu, "dump") == [0x12, 0x34]
    assert "clock = port[0], data = port[1]" in epdemu("decode", "dump").stdout
    assert "clocked at about 5 MHz" in epdemu("decode", "dump").stdout


VCD_HEAD = "$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end\n"


@pytest.mark.parametrize("text, message", [
    (VCD_HEAD + "#5\n#4\n", ':3: "#4" is earlier'),
    (VCD_HEAD + "#99999999999999999999\n", "too large a time"),
    (VCD_HEAD + "#1 1?\n", ':2: "?" is not the code'),
    (VCD_HEAD.replace("1ns", "1 fortnight"), "is no timescale"),
    ("$var wire 1 ! a $end $enddefinitions $end", "no $timescale"),
    ("$date\n", ":1: this section has no $end"),
    ("Time [s],a,b\n0,0,0\n1,0,2\n", ':3: "2" is not a logic level'),
    ("Time [s],a,b\n0,0,0\n1,0\n", ":3: the row has 2 cells"),
    ("Time [s],a,b\n2,0,0\n1,0,1\n", "earlier than the row before"),
    ("Time,a,b\n0,0,0\n", "gives no unit"),
    ("logic,logic\n0,0\n", "give it with --sample-rate")])
def test_bad_text(epdemu, tmp_path, text, message):
    (tmp_path / "bad").write_text(text)
    assert message in epdemu("replay", "bad", status=2).stderr


def edited(members, name, old, new):
    content = zlib.decompress(members[name].deflated, -15)
    assert old in content
    return make_zip(members | {name: pack(content.replace(old, new, 1))})


def test_unknown_versions_are_refused_by_name(epdemu, tmp_path, short):
    for content, message in [
            (edited(formats.sigrok_members(short), "version", b"2", b"3"), 'version "3"'),
            (edited(formats.dsview_members(short), "header", b"n = 3", b"n = 9"), "version 9"),
            (edited(formats.saleae_members(short), "digital-0.bin", b">\2", b">\7"), "version 7"),
            (b"<SALEAE>" + struct.pack("<ii", 5, 0), "version 5")]:
        (tmp_path / "new").write_bytes(content)
        assert f"{message} " in epdemu("replay", "new", status=2).stderr


def test_damaged_archives(epdemu, tmp_path, short):
    members = formats.sigrok_members(short)
    samples = members["logic-1-1"]
    for content, message in [
            (make_zip(members)[:-30], "cut short"),
            (make_zip(members | {"logic-1-1": replace(samples, crc=1)}), "checksum is wrong"),
            (make_zip(members | {"logic-1-1": replace(samples, size=10**9)}), "stated size"),
            (make_zip(members | {"logic-1-3": samples}), "logic-1-2 are missing"),
            (make_zip({"readme": pack(b"hello")}), "not a sigrok, Saleae or DSView capture")]:
        (tmp_path / "bad").write_bytes(content)
        assert message in epdemu("replay", "bad", status=2).stderr


def test_archives_that_expand_too_far(epdemu, tmp_path, short):
    members = formats.sigrok_members(short)
    huge = Packed(b"", 2**32 - 2, 0)
    for extra, message in [({f"logic-1-{n}": huge for n in range(1, 70)}, "limit of 256 GiB"),
                           ({"metadata": huge}, "limit of 4 MiB")]:
        (tmp_path / "bomb").write_bytes(make_zip(members | extra))
        assert message in epdemu("replay", "bomb", status=2).stderr


def test_a_log_longer_than_memory_holds(epdemu, tmp_path):
    noise = bytes(range(256)) * 600
    (tmp_path / "long.spi").write_text(f"chip ssd1683\nC 24 {noise.hex(' ')}\n")
    epdemu("convert", "long.spi", "long.sr")
    assert bytes(words_of(epdemu, "long.sr")) == b"\x24" + noise


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="sigrok-cli is not installed")
@pytest.mark.parametrize("output",
                         ["srzip", "vcd", "csv", "csv:time=true:dedup=true:label=channel"])
def test_what_sigrok_writes(epdemu, tmp_path, short, output):
    source = formats.sigrok(short, tmp_path / "source.sr")
    subprocess.run(["sigrok-cli", "-i", source, "-O", output, "-o", tmp_path / "saved"], check=True,
                   capture_output=True)
    assert words_of(epdemu, "saved") == SHORT_WORDS


def test_three_wires_keep_their_ninth_bit(epdemu, tmp_path):
    path = formats.vcd(drive(Host(wires=3)), tmp_path / "capture")
    assert words_of(epdemu, path)[1:-2] == WORDS
    assert "3-wire" in notes(shows_picture(epdemu, path))


def test_a_spreadsheet_s_columns_and_units(epdemu, tmp_path, short):
    rows = [line.split(",")
            for line in formats.logic2_csv(short, tmp_path / "a").read_text().split("\n")]
    text = "Index," + ",".join(rows[0][1:]) + ",Time\n" + "," * 7 + "ms\n" + "".join(
        f"{index},{','.join(row[1:])},{1000 * float(row[0]):.6f}\n"
        for index, row in enumerate(rows[1:-1]))
    (tmp_path / "b").write_text(text)
    listings = [epdemu("decode", name).stdout.split("\n", 1)[1] for name in "ab"]
    assert listings[0] == listings[1]


@pytest.mark.parametrize("name, last",
                         [("logic2-csv", "9.0,1"), ("vcd", "#1"), ("vcd", "#99999999 1")])
def test_text_that_is_cut_in_its_last_line(epdemu, tmp_path, short, name, last):
    path = formats.WRITERS[name](short, tmp_path / "capture")
    path.write_text(path.read_text() + last)
    assert words_of(epdemu, path) == SHORT_WORDS
    assert "flag ends-early" in epdemu("convert", path, "-", "--to", "spi").stdout


def test_a_dsview_range_between_cursors(epdemu, tmp_path, short):
    total = f"total samples = {short.end}".encode()
    (tmp_path / "range").write_bytes(edited(formats.dsview_members(short), "header", total,
                                            total + b"0000\ntotal blocks = 1"))
    assert words_of(epdemu, "range") == SHORT_WORDS


def test_dsview_s_sigrok_export_packs_its_probes(epdemu, tmp_path, short):
    members = formats.sigrok_members(short.keep(["SCL", "SDA", "CS", "DC"]))
    members["metadata"] = pack(b"[global]\nsigrok version=0.2.0\n[device 1]\ncapturefile=logic-1\n"
                               b"samplerate=24 MHz\nprobe1=SCL\nprobe2=SDA\nprobe5=CS\nprobe12=DC\n"
                               b"unitsize=1\n")
    (tmp_path / "export").write_bytes(make_zip(members))
    assert "CS# = CS, D/C# = DC" in epdemu("decode", "export").stdout
    assert words_of(epdemu, "export", "--dc", "11") == SHORT_WORDS


def test_a_vcd_s_types_and_scopes(epdemu, tmp_path, short):
    path = formats.vcd(short, tmp_path / "dump")
    text = path.read_text().replace('wire 1 " SDA', 'tri 1 " SDA').replace(
        "$scope module logic",
        "$scope module tb $end $scope module flash $end $var wire 1 z SCL $end "
        "$upscope $end $scope module epd").replace("$enddefinitions",
                                                   "$upscope $end $enddefinitions")
    path.write_text(text)
    assert "clock = epd.SCL, data = epd.SDA" in epdemu("decode", path).stdout
    assert words_of(epdemu, path, "--clock", "tb.epd.SCL", "--data", "SDA") == SHORT_WORDS


def test_a_gap_in_saleae_s_binary_export(epdemu, tmp_path, short):
    folder = formats.saleae_binary(short, tmp_path / "export", 1)
    for gap, lost in [(0, False), (0.001, True)]:
        for path in formats.saleae_binary(short, folder, 1).iterdir():
            content, begin = path.read_bytes(), short.end / short.rate + gap
            level = int(short.levels[-1]) >> int(path.stem[-1]) & 1
            path.write_bytes(content[:16] + struct.pack("<Q", 2) + content[24:]
                             + struct.pack("<IdddQ", level, short.rate, begin, 1, 0))
        assert ("flag lost-words" in epdemu("convert", folder, "-", "--to", "spi").stdout) == lost


def test_members_that_overlap(epdemu, tmp_path, short):
    members = formats.sigrok_members(short)
    content = make_zip(members | {"logic-1-2": members["logic-1-1"]})
    first, second = (content.rindex(name) - 4 for name in (b"logic-1-1", b"logic-1-2"))
    (tmp_path / "bomb").write_bytes(content[:second] + content[first:first + 4]
                                    + content[second + 4:])
    assert "overlaps" in epdemu("replay", "bomb", status=2).stderr


def test_vhdl_s_weak_levels(epdemu, tmp_path, short):
    path = formats.vcd(short, tmp_path / "dump")
    path.write_text(path.read_text().replace(' 1"', ' H"').replace(' 0"', ' L"'))
    assert words_of(epdemu, path) == SHORT_WORDS


def test_cells_with_no_data_are_lost_words(epdemu, tmp_path, short):
    path = formats.logic2_csv(short, tmp_path / "capture")
    assert "lost-words" not in epdemu("convert", path, "-", "--to", "spi").stdout
    path.write_text(path.read_text() + "1.0,X,X,X,X,X,X\n")
    assert "flag lost-words" in epdemu("convert", path, "-", "--to", "spi").stdout


def test_a_trimmed_sal_ends_where_it_was_trimmed(epdemu, tmp_path, short):
    last_kept = int(short.channel(2)[1][-2]) - 1
    members = formats.saleae_members(short)
    for name in [name for name in members if name.startswith("digital")]:
        content = zlib.decompress(members[name].deflated, -15)
        members[name] = pack(content[:42] + struct.pack("<BQ", 1, last_kept) + content[43:])
    (tmp_path / "trimmed").write_bytes(make_zip(members))
    assert words_of(epdemu, "trimmed") == SHORT_WORDS[:-1]
