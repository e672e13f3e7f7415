/* The chip's state and its registers at the cursor, decoded. */
#include <string.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { STATE_HEIGHT = 30, ROW_HEIGHT = 20, CODE_WIDTH = 26, NAME_WIDTH = 190, BYTES_WIDTH = 92 };
enum { SHOWN_BYTES = 4, ROOMY = 560 };

typedef struct {
    const uint8_t *bytes;
    uint8_t code, count;
    bool changed; /* since the reset */
} register_row;

static void draw_state(ui *screen, const workspace *work, rect line) {
    epd_status status = epd_get_status(work->now.device);
    char celsius[32], stage[48];
    snprintf(stage, sizeof stage, status.stage ? "stage: %s" : "%s", epd_stage_name(status.stage));
    snprintf(celsius, sizeof celsius, "register %.4g °C", status.celsius);
    const char *halted = !status.powered     ? "unpowered"
                         : status.in_reset   ? "in reset"
                         : status.sleep_mode ? "deep sleep"
                                             : NULL;
    const struct {
        const char *text;
        color ink;
        bool lit;
    } badges[] = {
        {halted ? halted : stage, halted ? COLOR_YELLOW : stage_color(status.stage),
         halted || status.stage},
        {status.clock_on ? "clock on" : "clock off", COLOR_CYAN, status.clock_on},
        {status.analog_on ? "analog on" : "analog off", COLOR_YELLOW, status.analog_on},
        {lut_origin(status.lut_source, status.otp_set).text, COLOR_VIOLET, status.lut_source},
        {celsius, COLOR_SOFT, true},
        {status.ping_pong ? "ping-pong" : NULL, COLOR_SOFT, true},
        {status.banks_swapped ? "banks swapped" : NULL, COLOR_PINK, true},
    };
    for (size_t i = 0; i < sizeof badges / sizeof badges[0]; i++)
        if (badges[i].text)
            widget_badge(screen, &line, ALIGN_LEFT, badges[i].lit ? badges[i].ink : COLOR_FAINT,
                         badges[i].text);
}

static bool holds_a_setting(const epd_command_info *info) {
    return info->parameters && info->parameters <= EPD_REGISTER_SIZE && !epd_op_reads(info->op) &&
           info->op != EPD_OP_WRITE_LUT && info->op != EPD_OP_FILL_BW &&
           info->op != EPD_OP_FILL_RED;
}

/* A cascade's second chip is listed where it differs from the first. */
static int add_register(const workspace *work, int code, register_row *rows) {
    const epd_panel *panel = work->past->panel;
    const epd_command_info *info = &panel->chip.commands[code];
    int count = 0;
    for (int chip = 0; chip < panel->chips && holds_a_setting(info); chip++) {
        const uint8_t *bytes = epd_register(work->now.device, chip, info->op);
        if (!chip || memcmp(bytes, rows[0].bytes, info->parameters) != 0)
            rows[count++] =
                (register_row){bytes, code | chip * EPD_SECOND_CHIP_BIT, info->parameters,
                               memcmp(bytes, info->reset, info->parameters) != 0};
    }
    return count;
}

/* Those that shape the picture come first, and the rest follow by code. */
static int list_registers(const workspace *work, register_row *rows) {
    static const epd_op leading[] = {
        EPD_OP_DRIVER_OUTPUT, EPD_OP_ENTRY_MODE,     EPD_OP_WINDOW_X,
        EPD_OP_WINDOW_Y,      EPD_OP_UPDATE_OPTIONS, EPD_OP_UPDATE_SEQUENCE,
        EPD_OP_BORDER,        EPD_OP_GATE_VOLTAGE,   EPD_OP_SOURCE_VOLTAGE,
        EPD_OP_VCOM,          EPD_OP_END_OPTION,     EPD_OP_DISPLAY_OPTION};
    bool listed[EPD_COMMAND_CODES] = {false};
    int count = 0;
    for (size_t i = 0; i < sizeof leading / sizeof leading[0]; i++) {
        int code = epd_op_code(&work->past->panel->chip, leading[i]);
        if (code >= 0) {
            count += add_register(work, code, rows + count);
            listed[code] = true;
        }
    }
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        if (!listed[code])
            count += add_register(work, code, rows + count);
    return count;
}

static void draw_row(ui *screen, const workspace *work, rect line, const register_row *row) {
    const epd_panel *panel = work->past->panel;
    description name = describe_name(panel, row->code);
    description fields = describe_fields(panel, row->code, row->bytes, row->count);
    if (ui_hovers(screen, line)) {
        paint_fill(&screen->page, line, COLOR_HOVER);
        ui_tip(screen, "%s: %s%s\n%s", name.text,
               hex_bytes(row->bytes, row->count, EPD_REGISTER_SIZE).text,
               row->changed ? "" : ", as after a reset", fields.text);
    }
    line = rect_inset(line, PADDING, 0);
    bool roomy = line.width >= ROOMY;
    ui_label(screen, cut_left(&line, CODE_WIDTH),
             row->changed ? STYLE(MONO, BLUE) : STYLE(MONO, FAINT), "%02x", row->code);
    ui_label(screen, cut_left(&line, fmin(NAME_WIDTH, line.width * 0.4)),
             row->changed ? STYLE(TEXT, TEXT) : STYLE(TEXT, FAINT), "%s", name.text);
    cut_left(&line, GAP);
    ui_label(screen, cut_left(&line, roomy ? BYTES_WIDTH : BYTES_WIDTH - 24),
             row->changed ? STYLE(SMALL_MONO, TEXT) : STYLE(SMALL_MONO, FAINT), "%s",
             hex_bytes(row->bytes, row->count, roomy ? SHOWN_BYTES : SHOWN_BYTES - 1).text);
    ui_label(screen, line, row->changed ? STYLE(SMALL, SOFT) : STYLE(SMALL, FAINT), "%s",
             fields.text);
}

void draw_registers(ui *screen, workspace *work, rect area) {
    draw_state(screen, work, rect_inset(cut_top(&area, STATE_HEIGHT), PADDING, 0));
    register_row rows[2 * EPD_COMMAND_CODES];
    int count = list_registers(work, rows);
    scroller *scroll = &work->scrolls[TAB_REGISTERS];
    rect old_clip, content = scroller_begin(screen, scroll, area, count * ROW_HEIGHT, &old_clip);
    for (int i = 0; i < count; i++) {
        rect line = cut_top(&content, ROW_HEIGHT);
        if (rect_overlap(line, area).height > 0)
            draw_row(screen, work, line, &rows[i]);
    }
    scroller_end(screen, scroll, area, old_clip);
}
