#include "window/panes/scope_lanes.h"

#include "lut/lut.h"
#include "lut/wave_outline.h"

enum { FINEST_REPEAT = 5, FINEST_TICK = 5 }; /* in points */

#define LEAST_FULL_SCALE 15.0

color level_color(int row, epd_level level) {
    static const color colors[] = {COLOR_FAINT, COLOR_ORANGE, COLOR_BLUE, COLOR_PINK};
    return row == EPD_ROW_VCOM && level == EPD_VSH2 ? COLOR_VIOLET : colors[level];
}

static double frame_x(const scope_plot *plot, rect area, uint64_t frame) {
    return axis_x(plot->axis, area, epd_waveform_time_of(plot->waveform, frame));
}

/* Steps through the pieces of a row that are in view. */
typedef struct {
    int row;
    uint64_t frame, end;
    double grain;
    wave_piece piece;
    rect place;
} piece_walk;

static piece_walk walk_row(const scope_plot *plot, rect area, int row) {
    const time_axis *axis = plot->axis;
    uint64_t frames = epd_waveform_frames(plot->waveform);
    uint64_t first = epd_waveform_frame_at(plot->waveform, (epd_time)axis->start);
    uint64_t end =
        epd_waveform_frame_at(plot->waveform, (epd_time)(axis->start + axis->length)) + 1;
    double grain = (double)(end - first) * FINEST_REPEAT / area.width;
    return (piece_walk){row, first, end < frames ? end : frames, grain, .place = area};
}

static bool next_piece(const scope_plot *plot, rect area, piece_walk *walk) {
    if (walk->frame >= walk->end)
        return false;
    walk->piece = wave_piece_at(plot->waveform, walk->row, walk->frame, walk->grain);
    walk->place.x = frame_x(plot, area, walk->piece.first_frame);
    walk->place.width = frame_x(plot, area, walk->piece.end_frame) - walk->place.x;
    walk->frame = walk->piece.end_frame;
    return true;
}

static double level_y(const scope_plot *plot, rect lane, int row, epd_level level) {
    epd_voltages volts = plot->waveform->volts;
    double full = fmax(fmax(volts.vsh1, volts.vsh2), fmax(-volts.vsl, LEAST_FULL_SCALE));
    double reach = floor(lane.height / 2) - 1;
    return floor(rect_center(lane).y) -
           round(epd_waveform_volts(plot->waveform, row, level) / full * reach);
}

/* "A 12" is phase A, of 12 frames. Merged repeats have no one phase to name. */
static void label_phase(const scope_plot *plot, const piece_walk *walk, rect room) {
    if (__builtin_popcount(walk->piece.phases) != 1)
        return;
    int phase = __builtin_ctz(walk->piece.phases);
    room = rect_overlap(walk->place, room);
    char label[16];
    snprintf(label, sizeof label, "%c %d", 'A' + phase,
             plot->waveform->rows[walk->row][walk->piece.group].frames[phase]);
    if (ui_width(plot->screen, FONT_SMALL_MONO, label) + 6 > room.width)
        label[1] = '\0';
    if (room.width >= 9 && room.height >= 10)
        ui_label(plot->screen, room, (text_style){FONT_SMALL_MONO, COLOR_FAINT, ALIGN_CENTER}, "%s",
                 label);
}

static epd_level level_at(const scope_plot *plot, int row, uint64_t frame) {
    return epd_waveform_locate(plot->waveform, row, frame).level;
}

static void draw_level(const scope_plot *plot, const piece_walk *walk, rect lane, epd_level level) {
    canvas *page = &plot->screen->page;
    double zero = level_y(plot, lane, walk->row, EPD_VSS),
           y = level_y(plot, lane, walk->row, level);
    color ink = level_color(walk->row, level);
    rect body = {walk->place.x, fmin(y, zero), fmax(walk->place.width, 1), fabs(y - zero) + 1};
    paint_fill(page, body, color_faded(ink, 0.24));
    paint_hline(page, body.x, rect_right(body), y, ink);
    if (level == EPD_VSS)
        return;
    if (level_at(plot, walk->row, walk->piece.first_frame - 1) != level)
        paint_vline(page, body.x, body.y, rect_bottom(body), ink);
    if (level_at(plot, walk->row, walk->piece.end_frame) != level)
        paint_vline(page, rect_right(body) - 1, body.y, rect_bottom(body), ink);
}

void plot_row(const scope_plot *plot, rect lane, int row, bool lettered) {
    canvas *page = &plot->screen->page;
    paint_hline(page, lane.x, rect_right(lane), level_y(plot, lane, row, EPD_VSS), COLOR_RAISED);
    for (piece_walk walk = walk_row(plot, lane, row); next_piece(plot, lane, &walk);) {
        unsigned phases = walk.piece.phases, levels = walk.piece.levels;
        for (epd_level level = EPD_VSS; phases && level <= EPD_VSH2; level++)
            if (levels >> level & 1)
                draw_level(plot, &walk, lane, level);
        rect lower = lane, upper = cut_top(&lower, lane.height / 2);
        if (lettered)
            label_phase(plot, &walk, levels & (1u << EPD_VSH1 | 1u << EPD_VSH2) ? lower : upper);
    }
}

void plot_outline(const scope_plot *plot, rect lane, int row, color ink) {
    canvas *page = &plot->screen->page;
    double last = level_y(plot, lane, row, EPD_VSS);
    for (piece_walk walk = walk_row(plot, lane, row); next_piece(plot, lane, &walk);) {
        for (epd_level level = EPD_VSS; level <= EPD_VSH2; level++) {
            if (!(walk.piece.levels >> level & 1))
                continue;
            double y = level_y(plot, lane, row, level);
            paint_vline(page, walk.place.x, fmin(y, last), fmax(y, last) + 1, ink);
            paint_hline(page, walk.place.x, rect_right(walk.place), y, ink);
            last = y;
        }
    }
}

void plot_phases(const scope_plot *plot, rect band, int row) {
    for (piece_walk walk = walk_row(plot, band, row); next_piece(plot, band, &walk);) {
        if (walk.piece.phases)
            paint_vline(&plot->screen->page, walk.place.x, band.y + 3, rect_bottom(band) - 2,
                        COLOR_RAISED);
        label_phase(plot, &walk, band);
    }
}

static void tick_repeats(const scope_plot *plot, rect band, rect block, uint64_t first,
                         const epd_group *group) {
    uint64_t period = wave_group_period(group);
    double length = (double)(epd_waveform_time_of(plot->waveform, first + period) -
                             epd_waveform_time_of(plot->waveform, first));
    if (length / plot->axis->length * band.width < FINEST_TICK)
        return;
    for (int run = 1; run < group->runs; run++)
        paint_vline(&plot->screen->page, frame_x(plot, band, first + run * period),
                    rect_bottom(block) - 4, rect_bottom(block), COLOR_FAINT);
}

void label_group(ui *screen, rect room, int index, const epd_group *group) {
    char runs[16] = "", states[2][24] = {"", ""}, label[4][80];
    if (group->runs > 1)
        snprintf(runs, sizeof runs, " ×%d", group->runs);
    for (int pair = 0; pair < 2; pair++)
        if (group->state_runs[pair] > 1 && group->frames[2 * pair] + group->frames[2 * pair + 1])
            snprintf(states[pair], sizeof states[pair], ", %s ×%d", pair ? "CD" : "AB",
                     group->state_runs[pair]);
    snprintf(label[0], sizeof label[0], "Group %d%s%s%s", index, runs, states[0], states[1]);
    snprintf(label[1], sizeof label[1], "G%d%s%s%s", index, runs, states[0], states[1]);
    snprintf(label[2], sizeof label[2], "G%d%s", index, runs);
    snprintf(label[3], sizeof label[3], "%d", index);
    for (int i = 0; i < 4; i++) {
        if (ui_width(screen, FONT_SMALL, label[i]) + 4 <= room.width) {
            ui_label(screen, room, (text_style){FONT_SMALL, COLOR_SOFT, ALIGN_CENTER}, "%s",
                     label[i]);
            return;
        }
    }
}

void plot_groups(const scope_plot *plot, rect band, int row) {
    uint64_t first = 0;
    for (int index = 0; index < plot->waveform->groups; index++) {
        const epd_group *group = &plot->waveform->rows[row][index];
        uint64_t end = first + epd_group_frames(group);
        double left = frame_x(plot, band, first);
        rect block = {left, band.y, fmax(frame_x(plot, band, end) - left - 1, 1), band.height};
        if (end > first) {
            paint_round(&plot->screen->page, block, 3, COLOR_RULE);
            tick_repeats(plot, band, block, first, group);
            label_group(plot->screen, rect_overlap(block, band), index, group);
        }
        first = end;
    }
}

void plot_xon(const scope_plot *plot, rect area) {
    bool named = false;
    for (piece_walk walk = walk_row(plot, area, EPD_ROW_VCOM); next_piece(plot, area, &walk);) {
        const bool *xon = plot->waveform->xon[walk.piece.group];
        if (!((xon[0] && walk.piece.phases & 0x3) || (xon[1] && walk.piece.phases & 0xc)))
            continue;
        walk.place.width = fmax(walk.place.width, 1);
        paint_fill(&plot->screen->page, walk.place, color_faded(COLOR_YELLOW, 0.13));
        rect head = {walk.place.x, area.y, walk.place.width, 2};
        paint_fill(&plot->screen->page, head, COLOR_YELLOW);
        rect room = {fmax(walk.place.x, area.x) + 3, rect_bottom(area) - 13, 40, 12};
        if (!named)
            ui_label(plot->screen, room, (text_style){FONT_SMALL_BOLD, COLOR_YELLOW, ALIGN_LEFT},
                     "XON");
        named = true;
    }
}
