"""The LUT editor, on a LUT whose times and balance follow from its text."""
import re

import numpy
import pytest

from known_run import shows
from view_window import WHEEL_UP

# A frame is 20 ms, so at 15 V each is 0.3 Vs.
LUT = """lut mine
  chip ssd1681
  mode 1
  vsh1 15V
  vsh2 5V
  vsl -15V
  rate 50Hz
  group
    A  15    VSL  VSH1   VSL  VSH1  .
    B  15   VSH1   VSL  VSH1   VSL  .
end
"""
WEAK_PARTIAL = """lut weak
  chip ssd1681
  mode 2
  vsh1 15V
  vsl -15V
  rate 50Hz
  group
    A  8    .  VSL  VSH1  .  .
end
"""


@pytest.fixture
def edit(launch, tmp_path):
    def start(*words, text=LUT):
        (tmp_path / "in.lut").write_text(text)
        return launch("view", "in.lut", "--panel", "panel.json", *words)
    return start


def grays(window, name="glass"):
    return numpy.array(window.picture(window.area(name)).convert("L"), dtype=float)


def duration(window, milliseconds):
    window.until(lambda: any(re.fullmatch(r"\d+ ms", word)
                             and int(word[:-3]) == pytest.approx(milliseconds, rel=0.01)
                             for word in window.words("details")))


def test_a_drag_and_a_click_change_time_balance_and_glass_and_can_be_undone(edit):
    window = edit()
    duration(window, 600)
    assert window.words("details").count("0 Vs") == 4
    before = grays(window)

    head = window.area("length 0 B")
    points_per_frame = (head.width - 20) / 15
    window.drag(head.at(), (int(head.at()[0] - 5 * points_per_frame), head.at()[1]))
    window.sees("B 10")
    duration(window, 500)
    window.sees(r"-1\.5\d Vs")
    window.sees(r"\+1\.5\d Vs")
    window.click(window.area("length 0 B").at(0.2), WHEEL_UP, times=2)
    window.sees("B 12")

    window.click(window.area("cell 0 0 B").at(0.5, 0.9))  # black pixels get VSL throughout
    window.sees(r"-8\.1\d Vs")
    window.until(lambda: (grays(window) < 100).mean() < 0.02)
    window.press("Control_L+z")
    window.until(lambda: (grays(window) < 100).mean() > 0.1)
    for _ in range(3):
        window.press("Control_L+z")
    window.sees("B 15")
    window.until(lambda: (grays(window) == before).all())
    window.press("Control_L+y")
    window.sees("B 10")


def test_edits_are_saved_as_a_lut_that_reads_back_and_are_not_lost_unasked(edit, epdemu, tmp_path):
    window = edit()
    window.click(window.area("cell 1 1 A").at(0.5, 0.1))  # a new group
    duration(window, 620)
    window.click(window.area("group 1").at())
    window.answer("4", "Run the group 4 times")
    duration(window, 680)
    window.press("q")
    window.sees("The LUT has changes that are not saved")
    window.press("Control_L+s")
    window.answer("", "The LUT as text")
    window.answer("", r"Save as in_2\.lut")
    window.sees(r"Saved in_2\.lut")
    assert "34 frames" in epdemu("lut", "in_2.lut").stdout
    assert "ink model" in (tmp_path / "in_2.lut").read_text()

    window.click(window.area("length 1 A").at(), WHEEL_UP)
    duration(window, 760)
    window.press("Control_L+s")
    window.sees(r"Saved in_2\.lut")
    window.until(lambda: "38 frames" in epdemu("lut", "in_2.lut").stdout)
    assert (tmp_path / "in.lut").read_text() == LUT
    window.quit()


def test_rows_with_their_own_timing_move_together_by_the_head_and_alone_by_a_cell(edit, tmp_path):
    (tmp_path / "panel.json").write_text('{"chip": "ssd1683", "width": 96, "height": 96}')
    window = edit(text=LUT.replace("ssd1681", "ssd1683").replace("mode 1", "mode 2"))
    window.click(window.area("length 0 A").at(), WHEEL_UP)
    duration(window, 620)
    window.until(lambda: window.words("details").count("-0.30 Vs") == 2)
    assert window.words("details").count("+0.30 Vs") == 2
    window.click(window.area("cell 1 0 B").at(), WHEEL_UP)
    duration(window, 640)
    window.until(lambda: window.words("details").count("0 Vs") == 1)
    assert window.words("cell 1 0 B") == ["16"]


def test_a_save_in_a_text_editor_is_one_more_step_to_undo(edit, tmp_path):
    window = edit()
    window.click(window.area("length 0 A").at(), WHEEL_UP)
    window.sees("A 16")
    (tmp_path / "in.lut").write_text(LUT.replace("A  15", "A  7"))
    window.sees("A 7")
    window.press("u")
    window.sees("A 16")


def test_two_luts_side_by_side(edit, tmp_path):
    negative = re.sub("VSH1|VSL", lambda level: "VSL" if level[0] == "VSH1" else "VSH1", LUT)
    (tmp_path / "negative.lut").write_text(negative.replace("  15 ", "  20 "))
    window = edit("--compare", "negative.lut")
    duration(window, 600)
    duration(window, 800)
    assert abs(grays(window).mean() - grays(window, "other glass").mean()) > 30
    window.press("v")
    window.answer("opened", "This LUT as it was opened")
    window.until(lambda: abs(grays(window).mean() - grays(window, "other glass").mean()) < 1)
    window.press("v")
    window.answer("nothing", "Nothing")
    window.until(lambda: not window.find("other glass", "area"))


def test_the_ghost_after_many_partial_updates_is_that_of_the_lut_command(edit, epdemu):
    window = edit(text=WEAK_PARTIAL)
    window.sees("Ghost after 1 update")
    for _ in range(3):
        window.click(window.area("Show the ghost of more updates").at())
    window.sees("Ghost after 10 updates")
    window.area("thumbnail 11")
    told = epdemu("lut", "in.lut", "--panel", "panel.json", "--ghost", "10").stdout
    window.sees(re.search(r"is ([\d.]+) points off white", told)[1] + "% on white")


def test_a_runs_lut_is_edited_and_left(view):
    window = view("--at", "1.2")
    window.click(window.sees("Edit").at())
    window.area("length 0 B")
    for label in ["Group 0 ×2", "A 5", "B 10"]:
        window.sees(label)
    window.click(window.sees("Back to the run").at())
    shows(window, "bbww")
    window.press("e")
    window.area("length 0 B")
    status, output = window.quit()
    assert status == 0 and "2 updates" in output, "the outputs are still the run's"


def test_each_array_of_a_header_can_be_chosen(launch, root):
    window = launch("view", root / "frontend/lut/examples/ssd1680_luts.h")
    window.press("o")
    window.answer("partial", "lut_partial")
    window.sees("A 13")
