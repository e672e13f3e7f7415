#include "lut/plot/plot.h"

#include <math.h>
#include <string.h>

#include "lut/explain.h"
#include "lut/plot/sheet.h"
#include "lut/wave_outline.h"

enum {
    WIDTH = 1200,
    MARGIN = 24,
    LEFT = 170,
    SPAN = 850,
    RIGHT = LEFT + SPAN,
    HEADER = 100,
    BAND = 18,  /* the groups' labels */
    CURVE = 76, /* the volts */
    STRIP = 9,  /* one shade over time */
    LANE_GAP = 16,
    FOOTER = 56,
    FINEST_REPEAT = 4 /* repeats narrower than this are drawn as one band */
};

enum { DARK = 0x1f2933, MUTED = 0x616e7c, FAINT = 0xcbd2d9, TINT = 0xf0f3f6, XON = 0xffe9a8 };

/* By level: a solid colour, and a pale one for repeats too fine to draw. */
static const uint32_t solid[] = {MUTED, 0xe8833a, 0x3b82c4, 0xb8437f};
static const uint32_t pale[] = {FAINT, 0xf5c9a8, 0xabc9e6, 0xe0aec8};

static const text_style small = {10.5, MUTED, ALIGN_LEFT, false};
static const text_style plain = {12.5, DARK, ALIGN_LEFT, false};

typedef struct {
    sheet *page;
    const lut *table;
    const prediction *result;
    const epd_waveform *waveform;
    epd_palette palette;
    double duration, peak_volts;
} plot;

static text_style aligned(text_style style, alignment align) {
    style.align = align;
    return style;
}

static double x_of(const plot *job, uint64_t frame) {
    return LEFT + SPAN * (double)epd_waveform_time_of(job->waveform, frame) / job->duration;
}

static double y_of(const plot *job, double top, double volts) {
    return top + CURVE / 2.0 - volts / job->peak_volts * (CURVE / 2.0 - 6);
}

/* A little over DejaVu's mean, since the SVG's viewer may have another font. */
static bool fits(const char *text, text_style style, double width) {
    return (double)strlen(text) * style.size * 0.62 + 4 <= width;
}

/* Returns where the next one goes. */
static double draw_key(const plot *job, double x, uint32_t colour, const char *meaning) {
    sheet_box(job->page, x, 74, 11, 11, colour);
    sheet_text(job->page, x + 17, 84, small, meaning);
    return x + 125;
}

static void draw_header(const plot *job) {
    phrase title = phrase_title(job->table);
    title.text[96] = '\0';
    sheet_text(job->page, MARGIN, 36, (text_style){18, DARK, ALIGN_LEFT, true}, title.text);
    char line[3 * sizeof(phrase)];
    snprintf(line, sizeof line, "%s  \u00b7  %s  \u00b7  %s", phrase_layout(job->table).text,
             phrase_length(job->waveform).text, purpose_title(job->result->purpose));
    sheet_text(job->page, MARGIN, 58, (text_style){12.5, MUTED, ALIGN_LEFT, false}, line);

    double x = LEFT;
    for (epd_level level = EPD_VSH1; level <= EPD_VSH2; level++) {
        snprintf(line, sizeof line, "%s %+.3g V", level_name(0, level),
                 epd_waveform_volts(job->waveform, 0, level));
        if (any_row_uses(job->waveform, level))
            x = draw_key(job, x, solid[level], line);
    }
    if (uses_xon(job->waveform))
        draw_key(job, x, XON, "XON: all gates on");
    snprintf(line, sizeof line, "Modelled %s ink at %g \u00b0C",
             epd_ink_name(job->result->ink.kind), job->result->celsius);
    sheet_text(job->page, RIGHT + 14, 84, small, line);
}

static void draw_group_label(const plot *job, const epd_group *group, int index, double left,
                             double right, double top) {
    sheet_box(job->page, left, top, right - left, BAND - 2, FAINT);
    sheet_box(job->page, left, top, fmin(1.5, right - left), BAND - 2, MUTED);
    char runs[16] = "", label[48];
    if (group->runs > 1)
        snprintf(runs, sizeof runs, " \u00d7%u", group->runs);
    const text_style style = {10.5, DARK, ALIGN_CENTRE, false};
    for (int brevity = 0; brevity < 3; brevity++) {
        snprintf(label, sizeof label, "%s%d%s", brevity ? "" : "group ", index,
                 brevity < 2 ? runs : "");
        if (fits(label, style, right - left)) {
            sheet_text(job->page, (left + right) / 2, top + 12, style, label);
            return;
        }
    }
}

static void draw_level(const plot *job, int row, epd_level level, double left, double right,
                       double top, const uint32_t *colours) {
    double zero = y_of(job, top, 0);
    double y = y_of(job, top, epd_waveform_volts(job->waveform, row, level));
    if (row == EPD_ROW_VCOM && level == EPD_VSH2)
        sheet_box(job->page, left, zero - 5, right - left, 10, FAINT);
    else if (level != EPD_VSS)
        sheet_box(job->page, left, zero, right - left, y - zero, colours[level]);
}

/* "A 10" on the side of the axis that the phase leaves free. */
static void draw_phase_label(const plot *job, int row, epd_waveform_position at, double left,
                             double right, double top) {
    const epd_group *group = &job->waveform->rows[row][at.group];
    bool floats = row == EPD_ROW_VCOM && at.level == EPD_VSH2;
    char label[32];
    snprintf(label, sizeof label, "%c %u%s", 'A' + at.phase, group->frames[at.phase],
             floats ? " float" : "");
    if (!fits(label, small, right - left))
        label[1] = '\0';
    if (at.run == 0 && at.state_run == 0 && fits(label, small, right - left))
        sheet_text(job->page, (left + right) / 2,
                   y_of(job, top, 0) + (at.level == EPD_VSL ? -6 : 16),
                   aligned(small, ALIGN_CENTRE), label);
}

typedef enum { LAYER_XON, LAYER_DRIVE } layer;

static void draw_piece(const plot *job, int row, wave_piece piece, double top, layer what) {
    static const epd_level tallest_first[] = {EPD_VSH1, EPD_VSL, EPD_VSH2};
    double left = x_of(job, piece.first_frame), right = x_of(job, piece.end_frame);
    if (what == LAYER_XON) {
        const bool *xon = job->waveform->xon[piece.group];
        if ((xon[0] && piece.phases & 0x3) || (xon[1] && piece.phases & 0xc))
            sheet_box(job->page, left, top, right - left, CURVE, XON);
        return;
    }
    bool merged = (piece.levels & (piece.levels - 1)) != 0;
    for (int i = 0; i < 3; i++)
        if (piece.levels >> tallest_first[i] & 1)
            draw_level(job, row, tallest_first[i], left, right, top, merged ? pale : solid);
    epd_waveform_position at = epd_waveform_locate(job->waveform, row, piece.first_frame);
    if (at.end_frame == piece.end_frame)
        draw_phase_label(job, row, at, left, right, top);
    if (right - left > 4)
        sheet_box(job->page, left, y_of(job, top, 0) - 2, 1, 4, MUTED);
}

static void draw_group(const plot *job, int row, int index, uint64_t first, double top,
                       layer what) {
    uint64_t frames = epd_group_frames(&job->waveform->rows[row][index]), end = first + frames;
    double grain = FINEST_REPEAT * (double)frames / (x_of(job, end) - x_of(job, first));
    for (uint64_t frame = first; frame < end;) {
        wave_piece piece = wave_piece_at(job->waveform, row, frame, grain);
        draw_piece(job, row, piece, top, what);
        frame = piece.end_frame;
    }
}

static void draw_layer(const plot *job, int row, double top, layer what, bool labelled) {
    uint64_t first = 0;
    for (int index = 0; index < job->waveform->groups; index++) {
        const epd_group *group = &job->waveform->rows[row][index];
        uint64_t frames = epd_group_frames(group);
        if (!frames)
            continue;
        double left = x_of(job, first);
        if (what == LAYER_DRIVE)
            sheet_box(job->page, left, top, 1, CURVE, FAINT);
        if (labelled)
            draw_group_label(job, group, index, left, x_of(job, first + frames), top - BAND);
        draw_group(job, row, index, first, top, what);
        first += frames;
    }
}

static uint32_t colour_of(const plot *job, epd_shade shade) {
    uint8_t rgb[3];
    epd_shade_rgb(&job->palette, shade, rgb);
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static void draw_strip(const plot *job, int row, int from, double top) {
    sheet_text(job->page, LEFT - 8, top + STRIP - 1, (text_style){9, MUTED, ALIGN_RIGHT, false},
               from == FROM_WHITE ? "from white" : "from black");
    uint32_t colour = 0;
    for (int x = 0, start = 0; x <= SPAN; x++) {
        uint64_t frame = epd_waveform_frame_at(job->waveform, (epd_time)(job->duration * x / SPAN));
        uint32_t next = colour_of(job, prediction_shade(job->result, row, from, frame + (x > 0)));
        if (x > 0 && (next != colour || x == SPAN)) {
            sheet_box(job->page, LEFT + start, top, x - start, STRIP, colour);
            start = x;
        }
        colour = next;
    }
}

static void draw_ends(const plot *job, int row, double top) {
    for (int from = FROM_WHITE; from <= FROM_BLACK; from++) {
        epd_shade end = job->result->ends[row][from];
        double y = top + 4 + 34 * from;
        sheet_box(job->page, RIGHT + 14, y, 28, 28, FAINT);
        sheet_box(job->page, RIGHT + 15, y + 1, 26, 26, colour_of(job, end));
        sheet_text(job->page, RIGHT + 50, y + 10, small,
                   from == FROM_WHITE ? "from white" : "from black");
        sheet_text(job->page, RIGHT + 50, y + 25, plain, shade_text(&job->result->ink, end).text);
    }
    char balance[64];
    snprintf(balance, sizeof balance, "DC balance %s", balance_text(job->result, row).text);
    sheet_text(job->page, RIGHT + 14, top + CURVE + 14, small, balance);
}

static void draw_lane_labels(const plot *job, int row, double top) {
    sheet_text(job->page, MARGIN, top + 28, (text_style){14, DARK, ALIGN_LEFT, true},
               lut_row_name(job->table, row));
    char text[48];
    if (row == EPD_ROW_VCOM)
        snprintf(text, sizeof text, "above DCVCOM");
    else if (!row_is_shown(job->table, row + 1))
        snprintf(text, sizeof text, "RAM 26=%d", row / 2);
    else
        snprintf(text, sizeof text, "RAM 26=%d, 24=%d", row / 2, row % 2);
    sheet_text(job->page, MARGIN, top + 45, small, text);
    sheet_text(job->page, MARGIN, top + 60, small, row_meaning(job->result, row));
    const double ticks[] = {job->waveform->volts.vsh1, 0, job->waveform->volts.vsl};
    for (int i = 0; i < 3; i++) {
        snprintf(text, sizeof text, i == 1 ? "%.0f V" : "%+.3g", ticks[i]);
        if (i == 1 || fabs(ticks[i]) > job->peak_volts / 3)
            sheet_text(job->page, LEFT - 8, y_of(job, top, ticks[i]) + 3,
                       (text_style){9, MUTED, ALIGN_RIGHT, false}, text);
    }
}

static void draw_lane(const plot *job, int row, double top, bool labelled) {
    sheet_box(job->page, LEFT, top, SPAN, CURVE, TINT);
    draw_layer(job, EPD_ROW_VCOM, top, LAYER_XON, false);
    draw_layer(job, row, top, LAYER_DRIVE, labelled);
    sheet_box(job->page, LEFT, y_of(job, top, 0) - 0.5, SPAN, 1, MUTED);
    draw_lane_labels(job, row, top);
    if (row == EPD_ROW_VCOM)
        return;
    sheet_box(job->page, LEFT - 0.5, top + CURVE + 2.5, SPAN + 1, 2 * STRIP + 2, FAINT);
    for (int from = FROM_WHITE; from <= FROM_BLACK; from++)
        draw_strip(job, row, from, top + CURVE + 3 + from * (STRIP + 1));
    draw_ends(job, row, top);
}

static void draw_axis(const plot *job, double top) {
    static const struct {
        const char *name;
        double size;
    } units[] = {{"ms", 1e6}, {"s", 1e9}, {"min", 60e9}, {"h", 3600e9}, {"days", 86400e9}};
    size_t unit = 0;
    while (unit + 1 < sizeof units / sizeof *units && job->duration >= 3 * units[unit + 1].size)
        unit++;
    double length = job->duration / units[unit].size;
    double step = pow(10, floor(log10(length / 5)));
    step *= length / step > 25 ? 5 : length / step > 10 ? 2 : 1;
    sheet_box(job->page, LEFT, top, SPAN, 1, MUTED);
    for (int tick = 0; tick * step <= length * 1.0001; tick++) {
        double x = LEFT + SPAN * tick * step / length;
        char label[32];
        snprintf(label, sizeof label, "%g %s", tick * step, units[unit].name);
        sheet_box(job->page, x - 0.5, top, 1, 5, MUTED);
        sheet_text(job->page, x, top + 19, aligned(small, ALIGN_CENTRE), label);
    }
}

/* Places the lanes, draws them if there is a page, and returns where they end. */
static double lay_out_lanes(const plot *job) {
    double top = HEADER;
    for (int row = 0; row < EPD_ROWS; row++) {
        if (!row_is_shown(job->table, row))
            continue;
        bool labelled = row == 0 || limits_of(&job->table->chip).own_timing;
        top += labelled ? BAND : 0;
        if (job->page)
            draw_lane(job, row, top, labelled);
        top += CURVE + (row == EPD_ROW_VCOM ? 4 : 2 * STRIP + 4 + LANE_GAP);
    }
    return top;
}

static plot plot_of(const trial *tried, double duration) {
    const prediction *result = &tried->result;
    epd_voltages volts = result->waveform.volts;
    return (plot){
        .table = tried->table,
        .result = result,
        .waveform = &result->waveform,
        .palette = epd_palette_for(result->ink.kind, false),
        .duration = duration,
        .peak_volts = fmax(fmax(fabs(volts.vsh1), fabs(volts.vsh2)), fmax(fabs(volts.vsl), 1)),
    };
}

static bool draw_plots(FILE *svg, const trial *trials, int count, image *picture,
                       epd_error *error) {
    double duration = EPD_MS, bottom = 0;
    for (int i = 0; i < count; i++) {
        plot job = plot_of(&trials[i], duration);
        duration = fmax(duration, (double)epd_waveform_duration(job.waveform));
        bottom = fmax(bottom, lay_out_lanes(&job));
    }
    sheet *page = sheet_open(svg, count * WIDTH, (int)bottom + FOOTER - LANE_GAP, error);
    if (!page)
        return false;
    for (int i = 0; i < count; i++) {
        plot job = plot_of(&trials[i], duration);
        job.page = page;
        sheet_move_to(page, i * WIDTH);
        draw_header(&job);
        draw_axis(&job, lay_out_lanes(&job));
    }
    *picture = sheet_close(page);
    return true;
}

void plot_write_svg(FILE *stream, const trial *trials, int count) {
    draw_plots(stream, trials, count, &(image){0}, NULL);
}

bool plot_picture(const trial *trials, int count, image *picture, epd_error *error) {
    return draw_plots(NULL, trials, count, picture, error);
}
