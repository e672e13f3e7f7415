/* Trace text for a 32x8 panel on an SSD1680, whose frame is 8 rows of 4 bytes. */
#ifndef TESTS_DIAGNOSTICS_SCENES_H
#define TESTS_DIAGNOSTICS_SCENES_H

#define PANEL(keys) "{\"chip\": \"ssd1680\", \"width\": 32, \"height\": 8, " keys "}"
#define MONO PANEL("\"ping_pong\": false")
#define PING_PONG PANEL("\"ping_pong\": true")
#define RED PANEL("\"ink\": \"bwr\"")
#define FROM_SOURCE_8 PANEL("\"first_source\": 8")
#define SMALL(chip) "{\"chip\": \"" chip "\", \"width\": 32, \"height\": 8}"
#define CASCADE "{\"chip\": \"ssd1683\", \"chips\": 2, \"width\": 64, \"height\": 8}"
#define CHIP(name) "{\"chip\": \"" name "\"}"

#define WAKE "reset delay 10ms C 12 wait C 18 80\n"
#define CORNER "C 4e 00 C 4f 00 00\n"
#define WINDOW "C 44 00 03 C 45 00 00 07 00 " CORNER
#define INIT WAKE WINDOW
#define SMALL_WINDOW(x, y) "C 44 " x " " x " C 45 " y " 00 " y " 00 C 4e " x " C 4f " y " 00\n"

#define TOP " 00*16 ff*16\n"
#define BOTTOM " ff*16 00*16\n"
#define STRIPES " 0f*32\n"
#define WHITE " ff*32\n"
#define BOTH(picture) "C 24" picture "C 26" picture

#define START(sequence) "C 22 " sequence " C 20\n"
#define RUN(sequence) START(sequence) "wait\n"
#define FULL RUN("f7")
#define PARTIAL RUN("ff")
#define SLEEP "C 10 01\n"
#define DRAWN INIT BOTH(TOP) FULL

/* One group at 50 Hz. A byte of levels holds phases A to D: 01 drives to black and 10 to white. */
#define LUT(row0, row1, row2, row3, a, b, c, d)                                                    \
    "C 32 " row0 " 00*11 " row1 " 00*11 " row2 " 00*11 " row3 " 00*23 " a " " b " 00 " c " " d     \
    " 00*79 22*6 00*3\n"
#define GOOD_LUT LUT("90", "60", "90", "60", "14", "14", "00", "00")
#define GRAY_LUT LUT("65", "64", "61", "60", "14", "14", "02", "05")
#define ONE_WAY_LUT(frames) LUT("40", "80", "40", "80", frames, "00", "00", "00")
#define GRAYS "C 24 0f*32 C 26 33*32\n"

#endif
