/* The sheet of keys and gestures, over everything else. */
#include <string.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { SHEET_WIDTH = 840, SHEET_HEIGHT = 478, LINE_HEIGHT = 24, KEYS_WIDTH = 142, MARGIN = 28 };

/* Keys are parted by spaces. An entry without any is a heading. */
typedef struct {
    const char *keys, *meaning;
} help_entry;

static const help_entry left_column[] = {
    {NULL, "Time"},
    {"Space", "Play or pause"},
    {"[ ]", "Slower, faster"},
    {"← →", "Step by frame"},
    {"Shift ← →", "Step by phase"},
    {"↑ ↓", "Step by command"},
    {"PgUp PgDn", "Step by update"},
    {"Home End", "Go to the start or the end"},
    {"n N", "Next or previous diagnostic"},
    {"l", "Repeat this update"},
    {"i", "Shorten pauses to a second"},
    {NULL, "Timeline and waveform"},
    {"Drag", "Scrub"},
    {"Wheel", "Zoom"},
    {"Shift Drag", "Pan; the right button does too"},
    {"Double-click", "Zoom to what is under the pointer"},
    {"z a", "Zoom to this update, show all"},
    {0},
};

static const help_entry right_column[] = {
    {NULL, "Glass and RAM"},
    {"Click", "Examine a pixel"},
    {"Wheel + -", "Zoom"},
    {"Drag", "Pan"},
    {"0", "Fit"},
    {"r", "Rotate"},
    {"c", "Paper or pure colours"},
    {"m", "Glass or RAM"},
    {"f", "Glass alone"},
    {"1 2 3 4", "Commands, registers, pixel, diagnostics"},
    {"Esc", "Clear the marks, then the pixel"},
    {NULL, "Window"},
    {"Drop", "Open a file"},
    {"F5", "Read it again; saving it does too"},
    {"? F1", "Show or hide these keys"},
    {"q", "Quit"},
    {0},
};

static void draw_keys(ui *screen, rect line, const char *keys) {
    while (*keys) {
        char key[16];
        size_t size = strcspn(keys, " ");
        snprintf(key, sizeof key, "%.*s", (int)size, keys);
        keys += size + (keys[size] == ' ');
        double width = fmax(ceil(ui_width(screen, FONT_SMALL, key)) + 12, 20);
        rect cap = rect_inset(cut_left(&line, width), 0, 2);
        paint_round(&screen->page, cap, 4, COLOR_RAISED);
        ui_label(screen, cap, (text_style){FONT_SMALL, COLOR_TEXT, ALIGN_CENTER}, "%s", key);
        cut_left(&line, 4);
    }
}

static void draw_column(ui *screen, rect area, const help_entry *entry) {
    for (; entry->meaning; entry++) {
        if (!entry->keys)
            cut_top(&area, 16);
        rect line = cut_top(&area, LINE_HEIGHT);
        if (entry->keys)
            draw_keys(screen, cut_left(&line, KEYS_WIDTH), entry->keys);
        ui_label(screen, line, entry->keys ? STYLE(TEXT, SOFT) : STYLE(BOLD, BLUE), "%s",
                 entry->meaning);
    }
}

void draw_key_help(ui *screen, workspace *work, rect area) {
    paint_fill(&screen->page, area, color_faded(0x000000, 0.6));
    ui_region(screen, (region){area, act_on_click, work, ACTION_KEYS, .takes_wheel = true});
    rect sheet = rect_around(rect_center(area), SHEET_WIDTH, SHEET_HEIGHT);
    paint_round(&screen->page, rect_inset(sheet, -1, -1), CARD_RADIUS + 3, COLOR_RAISED);
    paint_round(&screen->page, sheet, CARD_RADIUS + 2, COLOR_CARD);
    sheet = rect_inset(sheet, MARGIN, MARGIN - 14);
    draw_column(screen, cut_left(&sheet, sheet.width / 2 - 4), left_column);
    draw_column(screen, sheet, right_column);
}
