"""A run as a test: expected pictures, goldens, bounds and JUnit."""
import json
import xml.etree.ElementTree as ElementTree

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageOps

SIZE = 64
INIT = "reset delay 10ms C 12 wait C 18 80 C 44 00 07 C 45 00 00 3f 00\n"


def screen(number):
    """A picture with no symmetry, which differs with `number`."""
    picture = Image.new("1", (SIZE, SIZE), 1)
    draw = ImageDraw.Draw(picture)
    draw.polygon([(12, 10), (30 + 5 * number, 14), (15, 45)], fill=0)
    draw.rectangle([40, 20 + 6 * number, 47, 24 + 6 * number], fill=0)
    return picture


def shown(*pictures, sequence="f7"):
    return "".join(f"C 24 {picture.tobytes().hex(' ')} C 22 {sequence} C 20 wait\n"
                   for picture in pictures)


@pytest.fixture
def play(epdemu, tmp_path):
    (tmp_path / "panel.json").write_text(json.dumps(
        {"chip": "ssd1681", "width": SIZE, "height": SIZE, "ping_pong": False}))
    for number in range(4):
        screen(number).save(tmp_path / f"{number}.png")

    def run(traffic, *words, status=0):
        (tmp_path / "t.spi").write_text(INIT + traffic + "C 10 01\n")
        return epdemu("replay", "t.spi", "--panel", "panel.json", *words, status=status)
    return run


def expecting(*numbers):
    return [word for number in numbers for word in ("--expect", f"{number}.png")]


THREE = shown(screen(0), screen(1), screen(2))


@pytest.mark.parametrize("numbers", [(2,), (0, 2), (1, 2), (0, 1, 2)])
def test_pictures_that_appear_in_order_pass(play, numbers):
    assert "The glass matches 2.png" in play(THREE, *expecting(*numbers)).stdout


@pytest.mark.parametrize("numbers, complaint", [
    ((3, 2), "3.png: error: no update showed it; after update"),
    ((1, 0, 2), "0.png: error: update 1 showed it, but that was not after 1.png"),
    ((0, 0, 2), "update 1 showed it, but that was not after 0.png"),
    ((0, 1), "1.png: error: "),
])
def test_a_picture_that_is_missing_or_out_of_order_fails(play, tmp_path, numbers, complaint):
    assert complaint in play(THREE, *expecting(*numbers), "--report", "r.json", status=1).stderr
    report = json.loads((tmp_path / "r.json").read_text())
    assert not report["passed"] and not report["expect"]["matches"]
    assert [check["passed"] for check in report["checks"]].count(False) == 1


def test_every_expected_file_must_exist(play):
    assert "9.png: cannot read" in play(THREE, *expecting(9, 2), status=2).stderr


def test_a_folder_has_a_picture_for_each_update(play, tmp_path):
    (tmp_path / "want").mkdir()
    assert "holds no PNG" in play(THREE, "--expect", "want", status=2).stderr
    for name, number in (("s2", 0), ("s10", 1), ("s11", 2)):
        screen(number).save(tmp_path / f"want/{name}.png")
    assert "The updates match want" in play(THREE, "--expect", "want").stdout
    wrong = play(shown(screen(0), screen(3), screen(2)), "--expect", "want", status=1)
    assert "want/s10.png: error: after update 2, " in wrong.stderr
    assert (tmp_path / "s10.diff.png").exists()
    for traffic, count in ((shown(screen(0), screen(1)), 2), (THREE + shown(screen(2)), 4)):
        assert f"the run displayed {count}" in play(traffic, "--expect", "want", status=1).stderr
    assert "cannot be an output too" in play(
        THREE, "--expect", "want", "--update-images", "./want/", status=2).stderr


def colours(path):
    return {colour for _, colour in Image.open(path).convert("RGB").getcolors()}


def ghosted():
    """Black and white by turns in partial updates, and then screen 0."""
    black, white = Image.new("1", (SIZE, SIZE), 0), Image.new("1", (SIZE, SIZE), 1)
    pictures = [white] + [black, white] * 6 + [screen(0)]
    return shown(white) + "".join(f"C 26 {old.tobytes().hex(' ')}\n" + shown(new, sequence="ff")
                                  for old, new in zip(pictures, pictures[1:]))


def test_a_golden_is_written_without_its_ghosts(play, tmp_path):
    play(ghosted(), "--image", "plain.png")
    assert colours(tmp_path / "plain.png") - {(0, 0, 0), (255, 255, 255)}
    play(ghosted(), "--image", "clean.png", "--no-ghosts")
    assert "Accepted 1 picture" in play(ghosted(), "--expect", "new.png", "--accept").stdout
    for name in ("clean.png", "new.png"):
        assert Image.open(tmp_path / name).tobytes() == screen(0).convert("RGB").tobytes()


def test_a_golden_keeps_its_grays(epdemu, root, tmp_path):
    trace = root / "traces/four-grays.spi"
    epdemu("replay", trace, "--expect", "g.png", "--accept")
    levels = {red for red, _, _ in colours(tmp_path / "g.png")}
    assert {0, 255} < levels and any(40 < level < 127 for level in levels)
    assert any(127 < level < 215 for level in levels)
    epdemu("replay", trace, "--expect", "g.png")


def test_accept_makes_a_folder_and_follows_the_run(play, tmp_path):
    play(THREE, "--expect", "want", "--accept")
    play(THREE, "--expect", "want")
    two = shown(screen(3), screen(1))
    play(two, "--expect", "want", "--accept")
    assert sorted(path.name for path in (tmp_path / "want").iterdir()) == [
        "update-0001.png", "update-0002.png"]
    play(two, "--expect", "want")
    screen(0).save(tmp_path / "want/z-mine.png")
    assert "empty the folder" in play(two, "--expect", "want", "--accept", status=2).stderr
    assert (tmp_path / "want/z-mine.png").exists()


def test_a_broken_run_is_not_accepted(play, tmp_path):
    before = (tmp_path / "1.png").read_bytes()
    done = play(shown(screen(0), sequence="c7"), *expecting(1), "--accept", status=1)
    assert "1.png: error: is left as it is" in done.stderr
    assert (tmp_path / "1.png").read_bytes() == before
    assert "one picture, or a folder" in play(THREE, *expecting(0, 2), "--accept", status=2).stderr


@pytest.mark.parametrize("change, words", [
    (ImageOps.mirror, "mirrored left to right"),
    (ImageOps.flip, "mirrored top to bottom"),
    (lambda picture: picture.rotate(180), "turned by 180 degrees"),
    (ImageChops.invert, "inverted"),
    (lambda picture: ImageOps.flip(ImageChops.invert(picture)),
     "mirrored top to bottom and inverted"),
    (lambda picture: ImageChops.offset(picture, 8, 0), "shifted 8 pixels right"),
    (lambda picture: ImageChops.offset(picture, -3, -1), "shifted 3 pixels left and 1 pixel up"),
    (lambda _: screen(3).convert("L"), None),
    (lambda picture: Image.new("L", picture.size, 255), None),
])
def test_a_mismatch_says_how_the_glass_differs(play, change, words):
    drawn = change(screen(0).convert("L")).convert("1")
    said = play(shown(drawn), *expecting(0), status=1).stderr
    assert f"the glass shows the picture {words};" in said if words else "glass shows" not in said


def test_bounds(play, tmp_path):
    traffic = shown(screen(0)) + f"C 26 {screen(0).tobytes().hex(' ')}\n" + shown(
        screen(1), sequence="ff") + "C 22 b1 C 20 wait delay 20s\n"
    play(traffic, "--report", "r.json")
    report = json.loads((tmp_path / "r.json").read_text())
    busy = sum(update["busy_us"] for update in report["updates"])
    for option, within, outside in [
            ("--min-updates", 2, 3), ("--max-updates", 2, 1), ("--max-full-updates", 1, 0),
            ("--max-busy", f"{busy + 5}us", f"{busy / 1000 - 1}ms"), ("--max-time", "1min", 20),
            ("--max-charge", f"{report['charge_uc'] + 1}uC", f"{report['charge_uc'] / 2000}mC")]:
        assert f"Within {option}" in play(traffic, option, within).stdout
        assert f"[{option}]" in play(traffic, option, outside, "--quiet", status=1).stderr
    for option, value in [("--max-updates", "1.5"), ("--max-time", "soon"), ("--max-charge", "3")]:
        assert f"{option} takes" in play(traffic, option, value, status=2).stderr


def test_junit_keeps_names_as_text(play, tmp_path):
    name = 'a<b>&".png'
    screen(3).save(tmp_path / name)
    play(THREE, "--expect", name, "--max-updates", 3, "--junit", "j.xml", status=1)
    suite = ElementTree.parse(tmp_path / "j.xml").getroot()
    assert (suite.get("tests"), suite.get("failures")) == ("3", "1")
    assert [case.get("name") for case in suite if case.find("failure") is not None] == [
        f"--expect {name}"]


def test_no_option_is_dropped_in_silence(play, tmp_path):
    done = play(THREE, "--image", "a.png", "--image", "b.png", "--allow", "no-lut", "--allow",
                "left-awake")
    assert done.stderr.count("warning: --") == 1 and "'b.png' replaces 'a.png'" in done.stderr
    assert "end its name in .png" in play(THREE, "--image", "x.jpg", status=2).stderr
    assert not (tmp_path / "x.jpg").exists()
    for option in ("--accept", "--no-ghosts"):
        assert f"{option} needs" in play(THREE, option, status=2).stderr
