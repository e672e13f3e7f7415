/* What is wrong, worst first, and then what the reader had to say about the input. */
#include <inttypes.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { TITLE_HEIGHT = 26, INDENT = 14, MARGIN = 5, MOST_LISTED = 200 };

static void on_entry(void *context, const gesture *input) {
    workspace *work = context;
    if (input->kind == GESTURE_CLICK)
        workspace_choose_diagnostic(work, input->value);
}

static double text_width(rect area) {
    return area.width - 2 * PADDING - INDENT;
}

static double entry_height(ui *screen, rect area, const logged_diagnostic *entry) {
    return 2 * MARGIN + TITLE_HEIGHT + 2 +
           ui_paragraph_height(screen, text_width(area), FONT_TEXT, entry->message) +
           ui_paragraph_height(screen, text_width(area), FONT_TEXT,
                               entry->advice ? entry->advice : "");
}

static void on_cause(void *context, const gesture *input) {
    workspace *work = context;
    const logged_diagnostic *entry = document_diagnostic(work->input, input->value);
    if (input->kind != GESTURE_CLICK || !entry)
        return;
    workspace_choose_diagnostic(work, input->value);
    workspace_go(work, entry->time);
    workspace_show_tab(work, TAB_COMMANDS);
}

static void draw_cause(ui *screen, workspace *work, rect *line, size_t rank) {
    const logged_diagnostic *entry = document_diagnostic(work->input, rank);
    uint32_t number = work->input->live ? 0 : run_log_line(&work->past->findings, entry->origin);
    char label[64];
    if (number)
        snprintf(label, sizeof label, "Cause: line %u", (unsigned)number);
    else
        snprintf(label, sizeof label, "Cause: %s", text_clock(entry->time).text);
    button_face face = {label, .on = true};
    rect area = cut_right(line, widget_button_width(screen, face));
    if (widget_button(screen, (region){area, on_cause, work, .value = rank}, face))
        ui_tip(screen, "Go to the command, at %s", text_clock(entry->time).text);
}

static void draw_title(ui *screen, workspace *work, rect line, size_t rank) {
    const logged_diagnostic *entry = document_diagnostic(work->input, rank);
    color ink = severity_color(entry->severity);
    paint_round(&screen->page, rect_around((point){line.x - INDENT + 4, rect_center(line).y}, 8, 8),
                4, ink);
    draw_cause(screen, work, &line, rank);
    ui_run(screen, &line, (text_style){FONT_BOLD, ink, ALIGN_LEFT}, GAP + 2, "%s",
           entry->rule->name);
    ui_run(screen, &line, STYLE(SMALL, FAINT), GAP + 2, "%s", epd_severity_name(entry->severity));
    if (entry->count > 1)
        ui_run(screen, &line, STYLE(SMALL, FAINT), GAP, "%" PRIu64 " times", entry->count);
}

static void draw_entry(ui *screen, workspace *work, rect area, size_t rank) {
    const logged_diagnostic *entry = document_diagnostic(work->input, rank);
    bool chosen = rank == work->diagnostic;
    if (ui_region(screen, (region){area, on_entry, work, rank, .shape = POINTER_HAND}) || chosen)
        paint_fill(&screen->page, area, COLOR_HOVER);
    if (chosen)
        paint_fill(&screen->page, (rect){area.x, area.y, 2, area.height}, COLOR_CURSOR);
    paint_hline(&screen->page, area.x, rect_right(area), rect_bottom(area) - 1, COLOR_RULE);
    area = rect_inset(area, PADDING, MARGIN);
    cut_left(&area, INDENT);
    draw_title(screen, work, cut_top(&area, TITLE_HEIGHT), rank);
    cut_top(&area, ui_paragraph(screen, area, STYLE(TEXT, TEXT), entry->message));
    if (entry->advice && entry->advice[0]) {
        widget_icon(screen, (point){area.x - INDENT + 4, area.y + 8}, ICON_ARROW, COLOR_GREEN);
        ui_paragraph(screen, area, STYLE(TEXT, SOFT), entry->advice);
    }
}

/* Draws from the top of `area` if `draws`, and returns the height either way. */
static double lay_out_notes(ui *screen, const workspace *work, rect area, bool draws) {
    const trace *traffic = &work->input->traffic;
    size_t count = work->input->ranked_count;
    double top = area.y;
    area = rect_inset(area, PADDING, MARGIN);
    cut_left(&area, INDENT);
    if (!count || count > MOST_LISTED) {
        rect line = cut_top(&area, TITLE_HEIGHT + MARGIN);
        if (draws && count)
            ui_label(screen, line, STYLE(TEXT, SOFT), "and %zu more", count - MOST_LISTED);
        else if (draws)
            ui_label(screen, line, STYLE(TEXT, GREEN), "No mistakes were found.");
    }
    for (size_t i = 0; i < traffic->note_count; i++) {
        if (i == 0 && draws)
            ui_label(screen, (rect){area.x, area.y, area.width, TITLE_HEIGHT}, STYLE(BOLD, SOFT),
                     "About the input");
        cut_top(&area, i ? 3 : TITLE_HEIGHT);
        cut_top(&area, draws
                           ? ui_paragraph(screen, area, STYLE(TEXT, SOFT), traffic->notes[i])
                           : ui_paragraph_height(screen, area.width, FONT_TEXT, traffic->notes[i]));
    }
    return area.y - top;
}

void draw_diagnostics(ui *screen, workspace *work, rect area) {
    size_t count =
        work->input->ranked_count < MOST_LISTED ? work->input->ranked_count : MOST_LISTED;
    if (!count && !work->input->traffic.note_count) {
        widget_placeholder(screen, area, "No mistakes were found.");
        return;
    }
    scroller *scroll = &work->scrolls[TAB_DIAGNOSTICS];
    double heights[MOST_LISTED], total = 0;
    for (size_t rank = 0; rank < count; total += heights[rank++]) {
        heights[rank] = entry_height(screen, area, document_diagnostic(work->input, rank));
        if (rank == work->diagnostic && work->diagnostic != work->listed_diagnostic)
            scroller_reveal(scroll, area.height, total, heights[rank]);
    }
    work->listed_diagnostic = work->diagnostic;
    total += lay_out_notes(screen, work, area, false);

    rect old_clip, content = scroller_begin(screen, scroll, area, total, &old_clip);
    for (size_t rank = 0; rank < count; rank++) {
        rect place = cut_top(&content, heights[rank]);
        if (rect_overlap(place, area).height > 0)
            draw_entry(screen, work, place, rank);
    }
    lay_out_notes(screen, work, content, true);
    scroller_end(screen, scroll, area, old_clip);
}
