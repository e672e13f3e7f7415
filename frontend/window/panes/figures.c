/* What the edited LUT does, in figures, beside the one that it is compared with. */
#include "lut/explain.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum {
    LINE_HEIGHT = 21,
    KEY_WIDTH = 118,
    NARROW_KEY_WIDTH = 76,
    WIDEST_COLUMN = 320,
    NARROW = 480
};

typedef struct {
    ui *screen;
    const workspace *work;
    rect rest;
    int sides;
    rect cells[2]; /* of the line that was begun last */
} table;

static void begin_line(table *sheet, const char *key) {
    rect line = cut_top(&sheet->rest, LINE_HEIGHT);
    ui_label(sheet->screen, cut_left(&line, line.width < NARROW ? NARROW_KEY_WIDTH : KEY_WIDTH),
             STYLE(SMALL, FAINT), "%s", key);
    double width = fmin(line.width / sheet->sides, WIDEST_COLUMN);
    for (int side = 0; side < sheet->sides; side++) {
        sheet->cells[side] = cut_left(&line, width);
        cut_right(&sheet->cells[side], GAP);
    }
}

static void draw_shades(const table *sheet, rect *cell, const epd_shade ends[2]) {
    for (int from = FROM_WHITE; from <= FROM_BLACK; from++) {
        widget_swatch(sheet->screen, rect_center(cut_left(cell, 12)), 10,
                      shade_color(sheet->work, ends[from]));
        cut_left(cell, 4);
        if (cell->width >= 140 - 46 * from)
            ui_label(sheet->screen, cut_left(cell, 34), STYLE(SMALL_MONO, SOFT), "%.0f%%",
                     100 * fmax(ends[from].darkness, ends[from].accent));
    }
}

static void draw_rows(table *sheet, const trial *tried) {
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        char key[48];
        snprintf(key, sizeof key, "%s %d%d", lut_row_name(tried->table, row), row >> 1, row & 1);
        begin_line(sheet, key);
        for (int side = 0; side < sheet->sides; side++) {
            const prediction *result = &tried[side].result;
            draw_shades(sheet, &sheet->cells[side], result->ends[row]);
            ui_label(sheet->screen, sheet->cells[side],
                     (text_style){FONT_SMALL_MONO, balance_color(result, row), ALIGN_LEFT}, "%s",
                     balance_text(result, row).text);
        }
    }
}

static void draw_grays(table *sheet, const trial *tried) {
    for (int gray = 0; gray < tried->table->grays; gray++) {
        char key[24];
        snprintf(key, sizeof key, "Gray %d", gray);
        begin_line(sheet, key);
        for (int side = 0; side < sheet->sides; side++) {
            if (gray >= tried[side].table->grays)
                continue;
            draw_shades(sheet, &sheet->cells[side], tried[side].grays[gray]);
            ui_label(sheet->screen, sheet->cells[side], STYLE(SMALL_MONO, SOFT), "%s",
                     volt_seconds_text(tried[side].gray_balance[gray]).text);
        }
    }
}

static void draw_totals(table *sheet, const trial *tried) {
    ui *screen = sheet->screen;
    begin_line(sheet, "Duration");
    for (int side = 0; side < sheet->sides; side++) {
        rect *cell = &sheet->cells[side];
        if (sheet->sides > 1)
            widget_badge(screen, cell, ALIGN_LEFT, side ? COLOR_CYAN : COLOR_CURSOR,
                         side ? "B" : "A");
        ui_run(screen, cell, STYLE(BOLD, TEXT), GAP + 2, "%s",
               text_duration(tried[side].duration).text);
        ui_label(screen, *cell, STYLE(SMALL, SOFT), "%s",
                 purpose_title(tried[side].result.purpose));
    }
    char key[48];
    snprintf(key, sizeof key, "Ghost after %d", tried->ghost_updates);
    bool two_lines = sheet->sides > 1 && sheet->rest.width < NARROW;
    for (int black = 0; black < 2; black++) {
        if (!black || two_lines)
            begin_line(sheet, black ? "" : key);
        for (int side = 0; side < sheet->sides; side++)
            ui_run(screen, &sheet->cells[side], STYLE(SMALL, TEXT), PADDING, "%.1f%% on %s",
                   100 * (black ? tried[side].left.on_black : tried[side].left.on_white),
                   black ? "black" : "white");
    }
}

static void draw_note(table *sheet, text_style style, const char *note) {
    cut_top(&sheet->rest, 3);
    cut_top(&sheet->rest, ui_paragraph(sheet->screen, sheet->rest, style, note));
}

void draw_figures(ui *screen, workspace *work, rect area) {
    const trial *tried = work->editor.figures;
    scroller *scroll = &work->scrolls[TAB_FIGURES];
    rect old_clip,
        content = scroller_begin(screen, scroll, area, work->editor.figures_height, &old_clip);
    table sheet = {screen, work, rect_inset(content, PADDING, 3),
                   .sides = work->editor.rival ? 2 : 1};
    draw_totals(&sheet, tried);
    (tried->passes > 1 ? draw_grays : draw_rows)(&sheet, tried);
    draw_note(
        &sheet, STYLE(SMALL, FAINT),
        "Each row has its shade from white and from black, where 0% is white, and its DC "
        "balance. Shades and ghosts are those of epdemu's ink model, not of a measured panel.");
    for (int i = 0; i < LUT_NOTES && tried->table->notes[i][0]; i++)
        draw_note(&sheet, STYLE(SMALL, YELLOW), tried->table->notes[i]);
    double height = sheet.rest.y - content.y + GAP;
    work->unfinished = work->unfinished || fabs(height - work->editor.figures_height) > 1;
    work->editor.figures_height = height;
    scroller_end(screen, scroll, area, old_clip);
}
