/* Each mistake must be the first and gravest thing told, and its near miss must not raise it. */
#include <criterion/criterion.h>
#include <string.h>

#include "scenes.h"
#include "support/witness.h"

typedef struct {
    const char *rule;
    epd_severity severity;
    const char *says; /* part of the message or the advice */
    const char *panel, *mistake, *near_miss;
} mistake;

/* The same text around the wrong part and the right one. */
#define EITHER(before, wrong, right, after) before " " wrong " " after, before " " right " " after

#define FIVE(text) text text text text text
#define FLICKER "C 24" BOTTOM PARTIAL "C 24" TOP PARTIAL
#define FRAME_200 " 00*2500 ff*2500\n"

/* clang-format off */
static const mistake mistakes[] = {
    {"no-lut", EPD_ERROR, "since the software reset", MONO,
     EITHER(INIT BOTH(TOP), RUN("c7"), RUN("b1") RUN("c7"), SLEEP)},
    {"no-lut", EPD_ERROR, "since the software reset", MONO,
     GOOD_LUT INIT BOTH(TOP) RUN("c7") SLEEP, INIT GOOD_LUT BOTH(TOP) RUN("c7") SLEEP},
    {"no-lut", EPD_ERROR, "since deep sleep 2", MONO,
     EITHER(DRAWN, "C 10 03", "C 10 01", "reset " WINDOW BOTH(BOTTOM) RUN("c7") SLEEP)},
    {"no-lut", EPD_ERROR, "a length or a repeat count of 0", MONO,
     EITHER(INIT BOTH(TOP), ONE_WAY_LUT("00"), ONE_WAY_LUT("14"), RUN("c7") SLEEP)},
    {"lut-overwritten", EPD_WARNING, "Send 0x22 C7", MONO,
     EITHER(INIT GOOD_LUT BOTH(TOP), FULL, RUN("c7") FULL, SLEEP)},
    {"lut-overwritten", EPD_ERROR, "grays come out black or white", MONO,
     EITHER(INIT GRAY_LUT GRAYS, FULL, RUN("c7"), SLEEP)},
    {"no-temperature-range", EPD_ERROR, "the measured -40 C", MONO,
     EITHER("temperature", "-40", "-20", DRAWN SLEEP)},
    {"no-temperature-range", EPD_ERROR, "register's -112 C", MONO,
     EITHER(INIT BOTH(TOP) "C 1a", "90 00", "5a 00", RUN("91") RUN("c7") SLEEP)},
    {"no-temperature-range", EPD_WARNING, "before any temperature", MONO,
     EITHER(INIT BOTH(TOP), "", RUN("a1"), RUN("d7") SLEEP)},
    {"weak-waveform", EPD_ERROR, "does not appear", MONO,
     EITHER(INIT BOTH(TOP), ONE_WAY_LUT("01"), ONE_WAY_LUT("10"), RUN("c7") SLEEP)},
    {"weak-waveform", EPD_ERROR, "only 0%", MONO,
     EITHER(INIT BOTH(TOP) LUT("60", "60", "60", "60", "14", "14", "00", "00") RUN("c7"), "",
            GOOD_LUT RUN("c7"), SLEEP)},

    {"clock-off", EPD_ERROR, "Send 0x22 F7", MONO,
     EITHER(INIT BOTH(TOP), "", RUN("80"), RUN("77") SLEEP)},
    {"clock-off", EPD_ERROR, "load LUT stage", MONO,
     EITHER(INIT BOTH(TOP), RUN("31"), RUN("b1"), RUN("c7") SLEEP)},
    {"clock-off", EPD_WARNING, "0x31 (load waveform OTP)", MONO,
     EITHER(INIT, "", RUN("80"), "C 31 wait")},
    {"analog-off", EPD_ERROR, "nothing is displayed", MONO,
     EITHER(INIT BOTH(TOP), RUN("c3"), RUN("c0"), RUN("b7") SLEEP)},
    {"analog-off", EPD_WARNING, "0x28 (VCOM sense)", MONO,
     EITHER(INIT, RUN("80"), RUN("c0"), "C 28 wait " RUN("03"))},
    {"no-vpp", EPD_WARNING, "nothing is stored", MONO,
     EITHER(INIT RUN("80"), "", "vpp on", "C 36 wait")},

    {"never-displayed", EPD_ERROR, "no display update", MONO,
     EITHER(DRAWN "C 24", BOTTOM, TOP, SLEEP)},
    {"never-displayed", EPD_ERROR, "0x22 C3 has no display bit", MONO,
     EITHER(INIT BOTH(TOP), RUN("c3"), RUN("c3") FULL, SLEEP)},
    {"never-displayed", EPD_ERROR, "no display update", RED,
     EITHER(INIT "C 24" WHITE "C 26 00*32 " FULL "C 26", TOP, "00*32", "C 10 03")},
    {"never-displayed", EPD_ERROR, "bypasses the black/white", MONO,
     EITHER(INIT BOTH(TOP) "C 21", "04 00", "40 00", FULL SLEEP)},
    {"never-displayed", EPD_WARNING, "has no display bit", MONO,
     EITHER(INIT "C 24" TOP, RUN("c0"), FULL, "C 24" BOTTOM FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "64 pixels (x 0 to 31, y 6 to 7)", MONO,
     EITHER(INIT "C 24 00*16", "ff*8", "ff*16", FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "Add 1 to the X addresses in 0x44 and 0x4E, or send 80",
     FROM_SOURCE_8, EITHER(INIT, "", "C 21 00 80", BOTH(TOP) FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "Send 00 as the second byte", MONO,
     EITHER(INIT "C 21 00", "80", "00", BOTH(TOP) FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "red (0x26) RAM", RED,
     EITHER(INIT "C 24" TOP, "", "C 21 40 00", FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "lost in deep sleep 2", MONO,
     EITHER(DRAWN "C 10", "03", "01", INIT "C 24" BOTTOM PARTIAL SLEEP)},
    {"unwritten-ram", EPD_WARNING, "until the next refresh", MONO,
     EITHER(INIT, "", "C 47 f7 wait", FULL BOTH(TOP) FULL SLEEP)},
    {"unwritten-ram", EPD_ERROR, "256 pixels", MONO,
     EITHER(INIT, "", "C 47 f7 wait", FULL SLEEP)},
    {"red-bypassed", EPD_ERROR, "128 pixels (x 0 to 31, y 4 to 7) lose their red", RED,
     EITHER(INIT "C 21 40 00 C 24" WHITE "C 26", TOP, "00*32", FULL SLEEP)},
    {"red-bypassed", EPD_ERROR, "lose their gray", MONO,
     EITHER(INIT GRAY_LUT GRAYS "C 21", "40", "00", "00 " RUN("c7") SLEEP)},
    {"gate-count", EPD_ERROR, "leaves out 1 of the glass's 8 rows", MONO,
     EITHER(INIT "C 01", "06", "07", "00 00 " BOTH(TOP) FULL SLEEP)},
    {"gate-count", EPD_WARNING, "scans 297 gates", MONO,
     EITHER(DRAWN "C 01", "28", "27", "01 00 " SLEEP)},

    {"stale-old-image", EPD_ERROR, "ping-pong is off", MONO,
     EITHER(DRAWN "C 24" BOTTOM PARTIAL, "", "C 26" BOTTOM, "C 24" TOP PARTIAL SLEEP)},
    {"stale-old-image", EPD_ERROR, "128 pixels (x 0 to 31, y 0 to 3)", MONO,
     EITHER(INIT BOTH(WHITE) FULL "C 24" TOP, "", "C 26" TOP, FULL "C 24" WHITE PARTIAL SLEEP)},
    {"stale-old-image", EPD_ERROR, "0x21 40 00 bypasses it", MONO,
     EITHER(DRAWN "C 21", "40", "00", "00 C 24" BOTTOM PARTIAL SLEEP)},
    {"stale-old-image", EPD_ERROR, "written with another picture", MONO,
     EITHER(DRAWN "C 24" BOTTOM "C 26", BOTTOM, TOP, PARTIAL SLEEP)},
    {"stale-old-image", EPD_ERROR, "written with another picture", MONO,
     EITHER(DRAWN "C 46 f7 wait C 47 f7 wait", PARTIAL, FULL, SLEEP)},
    {"stale-old-image", EPD_ERROR, "undid the ping-pong swap", PING_PONG,
     EITHER(DRAWN "C 24" BOTTOM PARTIAL SLEEP, INIT, "reset", "C 24" TOP PARTIAL SLEEP)},
    {"stale-old-image", EPD_ERROR, "LUT load swapped the banks", PING_PONG,
     EITHER(DRAWN "C 24" BOTTOM PARTIAL, RUN("b9"), "", "C 24" TOP RUN("cf") SLEEP)},
    {"stale-old-image", EPD_NOTE, "shade that they already have", MONO,
     EITHER(DRAWN "C 26", WHITE, TOP, "C 24" TOP PARTIAL SLEEP)},
    {"stale-new-image", EPD_ERROR, "8 pixels (x 8 to 15, y 1 to 1)", PING_PONG,
     EITHER(DRAWN SMALL_WINDOW("01", "01") "C 24 ff " PARTIAL, "", "C 24 ff",
            SMALL_WINDOW("02", "02") "C 24 ff " PARTIAL SLEEP)},
    {"no-full-refresh", EPD_NOTE, "50 partial updates", PING_PONG,
     EITHER(DRAWN FIVE(FLICKER), "", BOTH(TOP) FULL, FIVE(FLICKER FLICKER FLICKER FLICKER) SLEEP)},

    {"window-range", EPD_WARNING, "send 15 for 16", MONO, EITHER("C 44 00", "16", "15", "")},
    {"window-range", EPD_WARNING, "look swapped", MONO, EITHER("C 4f", "01 27", "27 01", "")},
    {"window-range", EPD_WARNING, "for pixel 127 send 0F", MONO, EITHER("C 44 00", "7f", "0f", "")},
    {"window-range", EPD_ERROR, "look swapped", CHIP("ssd1680"),
     EITHER(WAKE "C 45 00 00", "01 27", "27 01", "C 24 00*3256 ff*3256 " FULL SLEEP)},
    {"window-range", EPD_ERROR, "next frame starts past the RAM", CHIP("ssd1681"),
     EITHER(WAKE "C 45 00 00", "c8", "c7", "00 C 24" FRAME_200 FULL "C 24" FRAME_200 FULL SLEEP)},
    {"counter-outside-window", EPD_ERROR, "looks like pixels", MONO,
     EITHER(DRAWN "C 44 01 02 C 45 04 00 05 00 C 4f 04 00 C 4e", "08", "01",
            "C 24 00*4 " PARTIAL SLEEP)},
    {"counter-outside-window", EPD_ERROR, "Send 0x4E 01 and 0x4F 04 00", MONO,
     EITHER(DRAWN "C 44 01 02 C 45 04 00 05 00 C 4e 01", "", "C 4f 04 00",
            "C 24 00*4 " PARTIAL SLEEP)},
    {"counter-outside-window", EPD_ERROR, "counts Y down", MONO,
     EITHER(INIT "C 11 01", "", "C 45 07 00 00 00 C 4f 07 00", BOTH(TOP) FULL SLEEP)},
    {"frame-misaligned", EPD_ERROR, "rolled by 8 pixels across and 2 rows", MONO,
     EITHER(INIT "C 4e 01 C 4f 02 00 C 24", TOP, WHITE, FULL SLEEP)},
    {"frame-misaligned", EPD_WARNING, "no update shows it", MONO,
     EITHER(INIT "C 4f", "02", "00", "00 C 24" TOP CORNER "C 24" TOP FULL SLEEP)},
    {"frame-misaligned", EPD_ERROR, "shifted by 8 pixels", FROM_SOURCE_8,
     EITHER(INIT "C 47 f7 wait", "", "C 44 01 04 C 4e 01", "C 24" TOP FULL SLEEP)},
    {"frame-size", EPD_ERROR, "rows of 4, and its window (X 0 to 4, Y 0 to 7) has rows of 5", MONO,
     EITHER(INIT "C 44 00", "04", "03", "C 24" TOP FULL SLEEP)},
    {"frame-size", EPD_ERROR, "rows of 2, and its window (X 0 to 3, Y 2 to 5)", MONO,
     EITHER(DRAWN "C 45 02 00 05 00 C 4e 01 C 4f 02 00", "", "C 44 01 02",
            "C 24 0f*4 f0*4 " PARTIAL SLEEP)},
    {"frame-size", EPD_ERROR, "overwrites the start", MONO,
     EITHER(INIT "C 24 00*16 ff*16", "0f*13", "", FULL SLEEP)},

    {"short-parameters", EPD_WARNING, "stays awake", MONO, EITHER(DRAWN "C 10", "", "01", "")},
    {"short-parameters", EPD_WARNING, "the rest stays 01 00", MONO,
     EITHER("C 01 f9", "", "00 00", "")},
    {"extra-parameters", EPD_WARNING, "their own commands", MONO,
     EITHER("C 32 00*153", "22 17 41 00 32 36", "", "")},
    {"extra-parameters", EPD_WARNING, "fits the ssd1677", MONO,
     EITHER("C 0c ae c7 c3 c0", "80", "", "")},
    {"unknown-command", EPD_WARNING, "ssd1675b", MONO, EITHER("C", "74", "3c", "54")},
    {"unknown-command", EPD_WARNING, "a parameter of the command before", MONO,
     EITHER("C 11 03 C 18 C 18", "C", "", "80")},
    {"wrong-family", EPD_ERROR, "UltraChip", MONO,
     EITHER("C 06 17 17 17 C 00 0f", "C 04 C 61 80 01 28 C 10 ff*32 C 13 00*32 C 12", "", "")},
    {"wrong-family", EPD_ERROR, "picture data follows 0x13", MONO, EITHER("C 13", "ff*4736", "ff", "")},
    {"wrong-family", EPD_ERROR, "as on the ssd1677", MONO,
     EITHER(INIT "C 44 00", "00 1f 00", "03", BOTH(TOP) FULL SLEEP)},
    {"wrong-family", EPD_ERROR, "as for the ssd1608", MONO,
     EITHER(INIT BOTH(TOP) "C 32 66*30", RUN("c7"), FULL, SLEEP)},
    {"wrong-family", EPD_ERROR, "400x300, as for the ssd1619a or ssd1683", CHIP("ssd1681"),
     EITHER(WAKE, "C 44 00 31 C 45 00 00 2b 01 C 24 00*5000 ff*10000", "C 24" FRAME_200,
            FULL SLEEP)},
    {"wrong-family", EPD_ERROR, "second chip of a cascade", MONO,
     EITHER(INIT BOTH(TOP), "C a4 ff*4000", "", FULL SLEEP)},
    {"dc-stuck", EPD_ERROR, "D/C# high", MONO, EITHER("D 12 01 27 01 00", "", "C 12", "")},
    {"dc-stuck", EPD_ERROR, "D/C# low", MONO,
     EITHER("C 01 C 11 C 03 C 44 C 45 C 3c C 18", "", "80", "C 4e C 4f C 7f")},

    {"while-busy", EPD_ERROR, "500 ms into a refresh", MONO,
     EITHER(INIT BOTH(TOP) START("f7") "delay 500ms", "C 24" BOTTOM, "C 2f read 1", "wait " SLEEP)},
    {"while-busy", EPD_ERROR, "is ignored", MONO,
     EITHER(INIT BOTH(TOP) START("f7"), "delay 1ms", "wait", "C 20 wait " SLEEP)},
    {"while-busy", EPD_WARNING, "takes effect", MONO,
     EITHER(INIT START("b1"), "", "wait", "C 4e 00")},
    {"while-busy", EPD_ERROR, "0x44 (RAM X window) comes during the software reset", MONO,
     EITHER("C 12", "", "wait", WINDOW "wait " BOTH(TOP) FULL SLEEP)},
    {"interrupted-update", EPD_ERROR, "a reset comes 1 s into", MONO,
     EITHER(INIT BOTH(TOP) START("f7"), "delay 1s", "wait", "reset")},
    {"interrupted-update", EPD_ERROR, "deep sleep comes", MONO,
     EITHER(INIT BOTH(TOP) START("f7"), "", "wait", SLEEP)},
    {"interrupted-update", EPD_ERROR, "power-off comes", RED,
     EITHER(INIT BOTH(TOP) START("f7"), "delay 5s", "delay 20s", "power off")},
    {"interrupted-update", EPD_ERROR, "software reset (0x12) comes", MONO,
     EITHER(INIT BOTH(TOP) START("f7"), "delay 200ms", "wait", "C 12")},
    {"interrupted-update", EPD_WARNING, "analog off stage", MONO,
     EITHER(INIT BOTH(TOP) RUN("f4") START("03"), "delay 10ms", "wait", SLEEP)},
    {"asleep", EPD_ERROR, "0x24 (write RAM) comes in deep sleep", MONO,
     EITHER(DRAWN SLEEP, "", "reset", "C 24" BOTTOM FULL SLEEP)},
    {"asleep", EPD_ERROR, "does not answer", MONO,
     EITHER(DRAWN SLEEP, "C 2e read 10", SLEEP, "")},
    {"asleep", EPD_WARNING, "comes in deep sleep", MONO,
     EITHER(DRAWN SLEEP, "", "reset", RUN("83") SLEEP)},
    {"asleep", EPD_ERROR, "comes in deep sleep", MONO,
     EITHER(INIT BOTH(TOP) SLEEP, "", "reset", FULL SLEEP)},
    {"asleep", EPD_WARNING, "while RES# is low", MONO,
     EITHER("reset low", "", "reset high", "C 11 03")},
    {"asleep", EPD_ERROR, "with the power off", MONO,
     EITHER("power off", "", "power on", DRAWN SLEEP)},
    {"left-awake", EPD_NOTE, "20 uA against 1 uA", MONO, EITHER(DRAWN, "", SLEEP, "")},
    {"left-awake", EPD_WARNING, "left on for 60 s", MONO,
     EITHER(INIT BOTH(TOP) RUN("f4"), "delay 60s", "delay 2s", RUN("03") SLEEP)},
    {"sleep-with-analog-on", EPD_WARNING, "0x22 03", MONO,
     EITHER(INIT BOTH(TOP) RUN("f4"), "", RUN("03"), SLEEP)},
    {"sleep-with-analog-on", EPD_WARNING, "power-off", MONO,
     EITHER(INIT BOTH(TOP), RUN("f4"), FULL, "power off")},

    {"voltage-range", EPD_ERROR, "VSH1 to about 21 V", MONO,
     EITHER(INIT BOTH(TOP) GOOD_LUT "C 04", "5f", "4b", "a8 3a " RUN("c7") SLEEP)},
    {"voltage-range", EPD_ERROR, "VSL to about -2.5 V", MONO,
     EITHER(INIT BOTH(TOP) GOOD_LUT "C 04 41", "a8 00", "00 32", RUN("c7") SLEEP)},
    {"voltage-range", EPD_WARNING, "VGH to about 21 V", MONO, EITHER("C 03", "19", "17", "")},
    {"voltage-range", EPD_ERROR, "the supply is 5 V", MONO,
     EITHER("supply", "5", "3.7", DRAWN SLEEP)},
    {"voltage-range", EPD_ERROR, "does not start", MONO,
     EITHER("supply", "1.8", "2.2", DRAWN SLEEP)},
    {"dc-imbalance", EPD_WARNING, "+15.1 V s", MONO,
     EITHER(INIT BOTH(TOP), ONE_WAY_LUT("32"), GOOD_LUT, RUN("c7") SLEEP)},
    {"dc-imbalance", EPD_ERROR, "to black and back", MONO,
     EITHER(DRAWN "C 24" BOTTOM, LUT("00", "80", "50", "00", "c8", "c8", "00", "00"),
            LUT("00", "80", "40", "00", "c8", "00", "00", "00"), RUN("cf") SLEEP)},
    {"spi-timing", EPD_WARNING, "clocked at 40 MHz", MONO,
     EITHER("clock", "40MHz", "20MHz", "C 12")},
    {"spi-timing", EPD_WARNING, "Clock reads at 2.5 MHz", MONO,
     EITHER("clock 10MHz C 2f", "", "clock 2.5MHz", "read 1")},
    {"spi-timing", EPD_WARNING, "Pause after lowering CS#", MONO,
     EITHER("timing write cs-setup", "59ns", "60ns", "C 12")},
};
/* clang-format on */

enum { MISTAKES = sizeof mistakes / sizeof *mistakes };

Test(mistakes, each_is_named_first) {
    for (const mistake *next = mistakes; next < mistakes + MISTAKES; next++) {
        witness *seen = witness_run(next->panel, next->mistake);
        const testimony *gravest = witness_gravest(seen, NULL);
        const testimony *own = witness_gravest(seen, next->rule);
        bool leads = own && (own == gravest ||
                             (own->severity == gravest->severity && own->severity < EPD_ERROR));
        cr_log_info("%s:%s", next->rule, witness_listing(seen));
        cr_expect(leads && own->severity == next->severity && strstr(own->text, next->says) &&
                      (own->marked == own->pixels || !own->marked),
                  "wanted %s '%s', and got:%s", next->rule, next->says, witness_listing(seen));
        witness_close(seen);
    }
}

Test(mistakes, no_near_miss_is_blamed) {
    for (const mistake *next = mistakes; next < mistakes + MISTAKES; next++) {
        witness *seen = witness_run(next->panel, next->near_miss);
        const testimony *gravest = witness_gravest(seen, NULL);
        cr_expect(!witness_gravest(seen, next->rule) && (!gravest || gravest->severity < EPD_ERROR),
                  "the near miss of %s '%s' got:%s", next->rule, next->says, witness_listing(seen));
        witness_close(seen);
    }
}

Test(mistakes, cover_every_rule_that_words_can_raise) {
    for (size_t index = 0; index < epd_rule_count(); index++) {
        const epd_rule *rule = epd_rule_at(index);
        bool covered =
            strcmp(rule->name, "cut-word") == 0 || strcmp(rule->name, "read-mismatch") == 0;
        for (const mistake *next = mistakes; next < mistakes + MISTAKES; next++)
            covered |= strcmp(next->rule, rule->name) == 0;
        cr_expect(covered, "%s", rule->name);
        cr_expect_eq(epd_rule_find(rule->name), rule);
    }
}
