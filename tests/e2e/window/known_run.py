"""A trace whose every frame is known, and ways to read the glass that shows it."""

# At 50 Hz, group 0 runs twice: black pixels get 5 frames of VSL and 10 of VSH1, and white ones the
# opposite. Group 1 is 4 frames with all gates on. The left 80 columns turn black, and then the top
# 50 rows.
SETUP = """chip ssd1681
reset
C 12
wait
C 32 90 00*11 60 00*11 90 00*11 60 00*23 05 0a 00 00 00 00 01 04 00*76 22*6 20 00 00
C 03 17 C 04 41 a8 32 C 2c 30
C 26 00*5000
"""
SHOW = "C 22 c7 C 20\nwait\ndelay 500ms\n"
FIRST = "C 24 " + "00*10 ff*15 " * 200 + "\n" + SHOW
SECOND = "C 24 00*1250 ff*3750\n" + SHOW
TRACE = SETUP + FIRST + SECOND + "C 10 01\n"
PANEL = '{"chip": "ssd1681", "width": 200, "height": 200}'


def corners(window, name="glass"):
    """The ink near each corner, in reading order: black, white or gray."""
    area = window.area(name)
    levels = [window.colour(area.at(across, down))[1]
              for down in (0.1, 0.9) for across in (0.1, 0.9)]
    return "".join("b" if level < 70 else "w" if level > 190 else "g" for level in levels)


def shows(window, wanted, name="glass"):
    window.until(lambda: corners(window, name) == wanted)


def current_command(window, wanted):
    window.until(lambda: wanted in window.words("current command"))
