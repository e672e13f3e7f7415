/* The window's colours and measures. */
#ifndef WINDOW_DRAW_THEME_H
#define WINDOW_DRAW_THEME_H

enum {
    COLOR_WINDOW = 0x0f1116,
    COLOR_CARD = 0x191c24,
    COLOR_WELL = 0x13161c,
    COLOR_RULE = 0x272c38,
    COLOR_HOVER = 0x232834,
    COLOR_RAISED = 0x2e3545,

    COLOR_TEXT = 0xe4e7ee,
    COLOR_SOFT = 0xa3abbc,
    COLOR_FAINT = 0x737c90,

    COLOR_CURSOR = 0xffb648,
    COLOR_ORANGE = 0xff8f5e,
    COLOR_BLUE = 0x62a8ff,
    COLOR_GREEN = 0x5fd3a0,
    COLOR_VIOLET = 0xb292ff,
    COLOR_PINK = 0xff85b3,
    COLOR_CYAN = 0x56cfe1,
    COLOR_RED = 0xff6b6b,
    COLOR_YELLOW = 0xf0cf65,
    COLOR_MARK = 0xff2fb0 /* on the glass, where no ink is like it */
};

enum { GAP = 6, PADDING = 12, CARD_RADIUS = 8, HEADER_HEIGHT = 34 };

#endif
