/* The sheet of keys and gestures, over everything else. */
#include <string.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { COLUMN_WIDTH = 328, LINE_HEIGHT = 23, HEADING_GAP = 12, KEYS_WIDTH = 120, MARGIN = 20 };

/* Keys are parted by spaces. An entry without any is a heading. */
typedef struct {
    const char *keys, *meaning;
} help_entry;

static const help_entry time_keys[] = {
    {NULL, "Time"},
    {"Space", "Play or pause"},
    {"[ ]", "Slower, faster"},
    {"← →", "Step by frame"},
    {"Shift ← →", "Step by phase"},
    {"↑ ↓", "Step by command"},
    {"PgUp PgDn", "Step by update"},
    {"Home End", "Go to the start or the end"},
    {"g", "Go to an update, time or line"},
    {"/ Enter", "Find commands; the next one"},
    {"n N", "Next or previous diagnostic"},
    {"l i", "Repeat this update; skip idle"},
    {NULL, "Timeline and waveform"},
    {"Drag", "Scrub"},
    {"Wheel", "Zoom"},
    {"Shift Drag", "Pan; the right button does too"},
    {"Double-click", "Zoom to what is there"},
    {"b z a", "Zoom to bytes, update, all"},
    {"x", "Measure: drag, or click a block"},
    {", .", "Measure from here, to here"},
    {0},
};

static const help_entry picture_keys[] = {
    {NULL, "Glass and RAM"},
    {"Click", "Examine a pixel"},
    {"Wheel + -", "Zoom"},
    {"Drag 0", "Pan; fit"},
    {"r", "Rotate"},
    {"c", "Paper or pure colours"},
    {"m", "Glass or RAM"},
    {"f", "Glass alone"},
    {"p t", "Change the panel, temperature"},
    {NULL, "LUT editor"},
    {"e", "Edit this update's LUT; go back"},
    {"Drag Wheel", "Change a length, or a repeat"},
    {"Click", "Set a level; twice for VSH2"},
    {"Ctrl Z Y", "Undo, redo"},
    {"o", "Another LUT of the file"},
    {"v", "Compare with another"},
    {"< >", "Ghost of fewer, more updates"},
    {0},
};

static const help_entry window_keys[] = {
    {NULL, "Window"},
    {"Ctrl K", "The menu, which has everything"},
    {"Ctrl O", "Open a file; dropping it does too"},
    {"Ctrl V", "Open pasted text"},
    {"Ctrl S", "Save a picture, LUT or driver"},
    {"Ctrl C", "Copy the picture"},
    {"Ctrl Shift C", "Copy the list as text"},
    {"F5", "Read the input again"},
    {"1 2 3 4", "Commands to diagnostics"},
    {"5 6", "Waveform, channels"},
    {"7 8", "LUT editor, figures"},
    {"Esc", "Close, or clear the marks"},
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

/* Returns its height, and draws unless `screen` is NULL. */
static double lay_out_column(ui *screen, rect area, const help_entry *entry) {
    double top = area.y;
    for (; entry->meaning; entry++) {
        if (!entry->keys)
            cut_top(&area, HEADING_GAP);
        rect line = cut_top(&area, LINE_HEIGHT);
        if (screen && entry->keys)
            draw_keys(screen, cut_left(&line, KEYS_WIDTH), entry->keys);
        if (screen)
            ui_label(screen, line, entry->keys ? STYLE(TEXT, SOFT) : STYLE(BOLD, BLUE), "%s",
                     entry->meaning);
    }
    return area.y - top;
}

/* Each block goes under the shortest of the columns. */
static double lay_out_sheet(ui *screen, rect area, int columns) {
    static const help_entry *const blocks[] = {time_keys, picture_keys, window_keys};
    double heights[3] = {0};
    for (int i = 0; i < 3; i++) {
        int column = i < columns ? i : columns - 1;
        double width = area.width / columns;
        heights[column] += lay_out_column(
            screen, (rect){area.x + column * width, area.y + heights[column], width, 0}, blocks[i]);
    }
    return fmax(fmax(heights[0], heights[1]), heights[2]) + MARGIN;
}

void draw_key_help(ui *screen, workspace *work, rect area) {
    part_veil(screen, work, area, act_on_click, ACTION_KEYS);
    area = rect_inset(area, GAP, PADDING);
    int columns = (int)clamp(floor((area.width - MARGIN) / COLUMN_WIDTH), 1, 3);
    double height = lay_out_sheet(NULL, area, columns);
    rect sheet = rect_around(rect_center(area), fmin(columns * COLUMN_WIDTH + MARGIN, area.width),
                             fmin(height, area.height));
    part_sheet(screen, sheet);
    cut_left(&sheet, MARGIN);
    rect old_clip, content = scroller_begin(screen, &work->key_scroll, sheet, height, &old_clip);
    lay_out_sheet(screen, content, columns);
    scroller_end(screen, &work->key_scroll, sheet, old_clip);
}
