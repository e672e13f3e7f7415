/* The lanes of a close-up: the bytes on the bus, and a capture's logic levels. */
#include <inttypes.h>

#include "window/model/signals.h"
#include "window/panes/lanes.h"
#include "window/panes/parts.h"

enum { LEAST_CELL = 3, LEAST_LETTERED = 14, REACH = 2 };

/* ---- Bytes ---- */

static const trace_step *step_of(const workspace *work, const word_span *words) {
    return &work->past->traffic->steps[words->step];
}

static word_places places_of(const workspace *work, const word_span *words) {
    return place_words(work->past->traffic, &work->input->channels, words);
}

/* The byte that was sent, or the chip's answer; -1 if that was not kept. */
static int word_value(const workspace *work, const word_span *words, size_t index) {
    const uint8_t *bytes = trace_bytes(work->past->traffic, step_of(work, words));
    if (bytes)
        return bytes[index];
    size_t count;
    bytes = traffic_data(work->past, span_item(&work->past->log.commands, words->command), &count);
    return words->first_byte + index < count ? bytes[words->first_byte + index] : -1;
}

static const word_span *words_near(const workspace *work, rect area, double x) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = &work->past->log.words;
    const word_span *words = span_item(list, span_unfinished(list, axis_time(axis, area, x)));
    return words && axis_x(axis, area, words->span.start) <= x + REACH ? words : NULL;
}

bool byte_near(const workspace *work, rect area, double x, time_span *found) {
    const word_span *words = words_near(work, area, x);
    if (!words)
        return false;
    word_places places = places_of(work, words);
    *found = word_place(&places, word_at(&places, axis_time(&work->timeline_axis, area, x)));
    return true;
}

static color word_color(const workspace *work, const word_span *words) {
    step_kind kind = step_of(work, words)->kind;
    return kind == STEP_COMMAND
               ? traffic_color(span_item(&work->past->log.commands, words->command))
           : kind == STEP_READ ? COLOR_CYAN
                               : COLOR_SOFT;
}

static void draw_cells(ui *screen, const workspace *work, rect area, const word_span *words) {
    const time_axis *axis = &work->timeline_axis;
    const trace_step *step = step_of(work, words);
    color ink = word_color(work, words);
    word_places places = places_of(work, words);
    for (size_t i = word_at(&places, (epd_time)axis->start); i < step->count; i++) {
        time_span place = word_place(&places, i);
        double left = round(axis_x(axis, area, place.start));
        if (left > rect_right(area))
            break;
        double right = fmax(round(axis_x(axis, area, place.end)), left + 2);
        rect cell = {left, area.y + 1, right - left - 1, area.height - 2};
        int value = word_value(work, words, i);
        bool lettered = cell.width >= LEAST_LETTERED - 1 && value >= 0;
        /* Too narrow for its digits, a byte is as light as it has ones. */
        unsigned strength = step->kind == STEP_COMMAND ? 90
                            : lettered || value < 0    ? 44
                                                       : 40 + 18 * __builtin_popcount(value);
        paint_fill(&screen->page, cell, color_mix(COLOR_WELL, ink, strength));
        if (lettered)
            ui_label(screen, rect_overlap(cell, area),
                     (text_style){FONT_SMALL_MONO, COLOR_TEXT, ALIGN_CENTER}, "%02x", value);
    }
}

static void tip_byte(ui *screen, const workspace *work, rect area) {
    const word_span *words = words_near(work, area, screen->pointer.x);
    if (!words)
        return;
    const command_span *command = span_item(&work->past->log.commands, words->command);
    word_places places = places_of(work, words);
    size_t index = word_at(&places, axis_time(&work->timeline_axis, area, screen->pointer.x));
    int value = word_value(work, words, index);
    char bits[9] = "";
    for (int bit = 0; bit < 8; bit++)
        bits[bit] = value >> (7 - bit) & 1 ? '1' : '0';
    if (step_of(work, words)->kind == STEP_COMMAND || value < 0)
        tip_traffic(screen, work, command);
    else
        ui_tip(screen, "%02x = %s = %d\nbyte %" PRIu64 " of %s", value, bits, value,
               words->first_byte + index, traffic_name(work->past, command).text);
}

void draw_bytes(ui *screen, workspace *work, rect area, bool hovered) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = &work->past->log.words;
    size_t index = span_unfinished(list, (epd_time)axis->start);
    for (const word_span *words; (words = span_item(list, index));) {
        double left = round(axis_x(axis, area, words->span.start));
        double right = fmax(round(axis_x(axis, area, words->span.end)), left + 1);
        if (left > rect_right(area))
            break;
        bool has_cells =
            (double)step_of(work, words)->span / axis->length * area.width >= LEAST_CELL;
        if (has_cells)
            draw_cells(screen, work, area, words);
        else
            paint_fill(&screen->page, (rect){left, area.y + 1, right - left, area.height - 2},
                       color_mix(COLOR_WELL, word_color(work, words), 100));
        size_t next = has_cells ? 0 : span_unfinished(list, axis_time(axis, area, right));
        index = next > index ? next : index + 1;
    }
    if (hovered)
        tip_byte(screen, work, area);
}

/* ---- Logic levels ---- */

color role_color(bus_role role) {
    static const color colors[ROLE_COUNT + 1] = {
        [ROLE_CLOCK] = COLOR_GREEN, [ROLE_DATA] = COLOR_BLUE,    [ROLE_CS] = COLOR_ORANGE,
        [ROLE_DC] = COLOR_VIOLET,   [ROLE_RESET] = COLOR_YELLOW, [ROLE_BUSY] = COLOR_PINK,
        [ROLE_MISO] = COLOR_CYAN,   [ROLE_POWER] = COLOR_RED,    [ROLE_COUNT] = COLOR_SOFT};
    return colors[role];
}

static void tip_pulse(ui *screen, const workspace *work, rect area, size_t channel) {
    const listed_channel *line = &workspace_document(work)->channels.items[channel];
    epd_time time = axis_time(&work->timeline_axis, area, screen->pointer.x);
    time_span pulse = pulse_at(&workspace_document(work)->channels, channel, time);
    size_t edges = edges_by(line, 0, time);
    if (time <= pulse.end)
        ui_tip(screen, "%s is %s for %s%s", line->name, is_high_after(line, edges) ? "high" : "low",
               edges && edges < line->edge_count ? "" : "at least ",
               exact_duration(pulse.end - pulse.start).text);
}

/* Edges that share a pixel are one stroke, so that a burst shows as a bar. */
void draw_signal(ui *screen, workspace *work, rect area, size_t channel, bool hovered) {
    const time_axis *axis = &work->timeline_axis;
    const channel_list *channels = &workspace_document(work)->channels;
    const listed_channel *line = &channels->items[channel];
    canvas *page = &screen->page;
    color ink = role_color(line->role);
    rect swing = rect_around(rect_center(area), area.width, fmin(round(area.height * 0.66), 26));
    double x = axis_x(axis, area, channels->start), pixel = 1 / page->scale;
    double end = fmin(axis_x(axis, area, channels->listed_until), rect_right(area));
    for (size_t edges = edges_by(line, 0, (epd_time)axis->start); x < end;) {
        double next =
            edges < line->edge_count ? fmin(axis_x(axis, area, line->edges[edges]), end) : end;
        bool high = is_high_after(line, edges);
        if (high && next - x > pixel)
            paint_fill(page, (rect){x, swing.y, next - x, swing.height}, color_faded(ink, 0.14));
        paint_hline(page, x, next, high ? swing.y : rect_bottom(swing) - 1, ink);
        if (next >= end)
            break;
        paint_vline(page, next, swing.y, rect_bottom(swing), ink);
        x = next;
        double pixel_end = (floor(x * page->scale + 0.5) + 0.5) * pixel;
        edges = edges_by(line, edges + 1, axis_time(axis, area, pixel_end));
    }
    if (channels->listed_until < channels->end)
        ui_label(screen,
                 (rect){fmax(end, area.x) + GAP, area.y, rect_right(area) - end, area.height},
                 STYLE(SMALL, FAINT), "too many edges to show");
    if (hovered)
        tip_pulse(screen, work, area, channel);
}
