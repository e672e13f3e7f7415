"""`epdemu fit`: readings in, constants and a panel file out."""
import json
import math

import pytest

PULSES = [10, 20, 40, 80, 160, 320]
TABLE = "to,volts,ms,darkness\n" + "".join(
    f"black,15,{ms},{1 - math.exp(-ms / 120):.4f}\nwhite,-15,{ms},{math.exp(-ms / 50):.4f}\n"
    for ms in PULSES)


@pytest.fixture
def fit(epdemu, tmp_path):
    def run(table, *words, panel="gdey029t94"):
        (tmp_path / "in.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
        done = epdemu("fit", "in.csv", "--panel", panel, "--output", "out.json", *words)
        return json.loads((tmp_path / "out.json").read_text()).get("ink_constants"), done.stdout
    return run


def times_of(constants):
    return pytest.approx((constants["response_ms"], constants["white_response_ms"]), rel=0.02)


def test_exponentials_come_back_and_the_file_is_the_same_panel(fit, epdemu, tmp_path):
    constants, printed = fit(TABLE)
    assert times_of(constants) == (120, 50) and constants["steepness"] < 0.3
    assert float(printed.split("\nall")[1].split()[1]) < 0.3
    written = json.loads((tmp_path / "out.json").read_text())
    assert (written["first_source"], written["otp"]["partial_ms"]) == (8, 362)
    assert "aliases" not in written
    epdemu("lut", "--panel", "out.json")


def test_several_voltages_and_temperatures_give_the_threshold_and_the_slowdown(fit):
    rows = [(v, ms, c, 1 - math.exp(-ms * (v - 4) / 11 * 1.03 ** (c - 25) / 100))
            for v in (7, 15) for ms in (30, 90, 270) for c in (5, 25)]
    constants, printed = fit("V,pulse (ms),temperature,shade\n"
                             + "".join(",".join(map(str, row)) + "\n" for row in rows))
    assert constants["threshold_volts"] == pytest.approx(4, abs=0.1)
    assert constants["slowdown_per_degree"] == pytest.approx(0.03, abs=0.002)
    assert times_of(constants) == (100, 100) and "(assumed)" in printed


def test_too_few_readings_for_a_shape_fit_only_the_time(fit):
    constants, printed = fit("ms,darkness\n200,0.6321\n")
    assert constants["response_ms"] == 200 and "steepness" not in printed


def test_colour_seen_above_the_usual_range_widens_it(fit):
    constants, _ = fit("ms,red\n1000,63.21\n", "--volts", 10, panel="gdem029c90")
    assert (constants["accent_max_volts"], constants["accent_rise_ms"]) == (10, 2000)


def retold(heading, row):
    return heading + "\n" + "".join(
        row(ms, 1 - math.exp(-ms / 120), math.exp(-ms / 50)) + "\n" for ms in [0, *PULSES])


@pytest.mark.parametrize("table, words", [
    (TABLE.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16"), []),
    ("My panel, on Tuesday\n\n" + TABLE.replace(",", "\t").upper() + "\n\n", []),
    (TABLE.replace("15,", "15 V,").replace("-", "−").replace("0,0.", "0 ms,0."), []),
    (retold("Time,To black,To white\ns,%,%",
            lambda ms, b, w: f"{ms / 1000},{100 * b:.2f}%,{100 * w:.2f}%"), []),
    (retold("ms,white to black,black to white",
            lambda ms, b, w: f"{ms},{201 - 160 * b:.2f},{201 - 160 * w:.2f}"), []),
    (retold("frames,a_to_black,a_to_white,b_to_black",
            lambda ms, b, w: f"{ms // 10},{100 - 100 * b:.2f},{100 - 100 * w:.2f},7"),
     ["--frame-ms", 10, "--columns", "a_"]),
], ids=["spreadsheet", "title", "units", "percentages", "photograph", "frames"])
def test_tables_are_read_as_people_save_them(fit, table, words):
    assert times_of(fit(table, *words)[0]) == (120, 50)


@pytest.mark.parametrize("table, words, message", [
    ("a,b\n1,2\n", [], "in.csv: no row has headings"),
    ("ms,shade\n10,\n", [], "no row has a shade filled in"),
    ("ms,shade\n10,0.2\n20,dark\n", [], 'in.csv:3: column 2 should have a number, not "dark"'),
    ("ms,shade\n10,0,2\n", [], "in.csv:2: this row has 3 cells"),
    ('ms,shade\n"1,200",0.2\n', [], "thousands or decimals"),
    ("ms;shade\n1.200;0,2\n", [], "thousands or decimals"),
    ("ms,time,shade\n1,2,0.3\n", [], "seem to hold the same thing"),
    ("frames,shade\n1,0.2\n", [], "--frame-ms"),
    ("ms,shade\n1,0.2\n", ["--frame-ms", 20], "--frame-ms is for"),
    (TABLE, ["--volts", 5], "--volts is for"),
    (TABLE, ["--columns", "x3"], 'has "x3" in its heading'),
    ("to,volts,ms,shade\nblack,-15,10,0.2\n", [], "negative voltage"),
    ("to,ms,shade\ngreen,10,0.2\n", [], 'not "green"'),
    ("ms,red\n900,0.2\n", [], "needs its voltage"),
    ("ms,red\n900,0.2\n", ["--volts", 5], "the panel is black and white"),
    ("ms,darkness\n500,1\n900,1\n", [], "speed cannot be told"),
    ("ms,shade\n0,180\n50,120\n", [], "white glass reads 180"),
    ("ms,to black,to white\n10,0.1,0.1\n90,0.8,0.8\n", [], "both rise"),
    ("ms,darkness\n10,0.1\n20,-4\n", [], "in.csv:3: -4 is far outside"),
])
def test_a_bad_table_is_explained_and_nothing_is_written(epdemu, tmp_path, table, words, message):
    (tmp_path / "in.csv").write_text(table)
    done = epdemu("fit", "in.csv", "--panel", "gdey029t94", "--output", "o.json", *words, status=2)
    assert message in done.stderr and not (tmp_path / "o.json").exists()


def test_the_table_is_never_written_over(epdemu, tmp_path):
    (tmp_path / "in.csv").write_text(TABLE)
    epdemu("fit", "in.csv", "--chip", "ssd1680", "--output", "in.csv", status=2)
    assert (tmp_path / "in.csv").read_text() == TABLE
    assert "--panel or --chip" in epdemu("fit", "in.csv", "--output", "o.json", status=2).stderr


def test_a_chip_file_is_found_from_wherever_the_panel_is_written(epdemu, tmp_path):
    (tmp_path / "mine.json").write_text('{"base": "ssd1680", "gates": 64}')
    (tmp_path / "sub").mkdir()
    done = epdemu("fit", "-", "--chip", "mine.json", "--output", "-", input=TABLE)
    (tmp_path / "sub/panel.json").write_text(done.stdout)
    assert "176x64" in epdemu("replay", "-", "--panel", "sub/panel.json", input="C 12\n").stdout


@pytest.mark.parametrize("table, panel", [("black-and-white", "gdey029t94"),
                                          ("red-shelf-label", "shelf-label-2in9-red")])
def test_the_built_in_constants_are_the_fit_to_our_tables(epdemu, root, table, panel):
    path = root / f"frontend/lut/fit/measurements/{table}.csv"
    rows = epdemu("fit", path, "--panel", panel).stdout.split("\n\n")[2].splitlines()[1:]
    measured = [row.split() for row in rows if "assumed" not in row]
    assert len(measured) >= 4
    for name, built_in, fitted in measured:
        assert float(built_in) == pytest.approx(float(fitted), rel=0.01), name
