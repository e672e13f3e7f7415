/* The chip's state and its registers at the cursor, decoded. */
#include <string.h>

#include "window/model/register_list.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { STATE_HEIGHT = 30, ROW_HEIGHT = 20, CODE_WIDTH = 26, NAME_WIDTH = 190, BYTES_WIDTH = 92 };
enum { SHOWN_BYTES = 4, ROOMY = 560, WRITER_WIDTH = 72, NARROW = 300 };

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

/* A LUT load sets some registers from the OTP, so the last command may not be what holds. */
static void draw_writer(ui *screen, workspace *work, rect line, const register_row *row) {
    const history *past = work->past;
    size_t index = find_register_writer(&work->writers, past, work->play.time, row->chip, row->op);
    size_t reset = find_last_reset(&work->writers, past, work->play.time);
    const command_span *command = span_item(&past->log.commands, index);
    size_t count = 0;
    const uint8_t *sent = command ? traffic_data(past, command, &count) : NULL;
    bool holds = sent && (memcmp(sent, row->bytes, count < row->count ? count : row->count) == 0 ||
                          work->play.time < command->span.end);
    if (holds && (row->changed || index + 1 > reset + 1))
        part_command_link(screen, work, &line, index, command_place(work->input, command).text);
    else if (!row->changed && reset != NO_INDEX)
        ui_label(screen, line, STYLE(SMALL, FAINT), "reset");
    else if (row->changed)
        ui_label(screen, line, STYLE(SMALL, FAINT), "by the chip");
}

static void draw_row(ui *screen, workspace *work, rect line, const register_row *row) {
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
    draw_writer(screen, work, cut_right(&line, WRITER_WIDTH), row);
    cut_right(&line, GAP);
    ui_label(screen, cut_left(&line, CODE_WIDTH),
             row->changed ? STYLE(MONO, BLUE) : STYLE(MONO, FAINT), "%02x", row->code);
    ui_label(screen,
             cut_left(&line, fmin(NAME_WIDTH, line.width * (line.width < NARROW ? 0.62 : 0.36))),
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
    register_row rows[MOST_REGISTER_ROWS];
    int count = list_registers(work->now.device, rows);
    scroller *scroll = &work->scrolls[TAB_REGISTERS];
    rect old_clip, content = scroller_begin(screen, scroll, area, count * ROW_HEIGHT, &old_clip);
    for (int i = 0; i < count; i++) {
        rect line = cut_top(&content, ROW_HEIGHT);
        if (rect_overlap(line, area).height > 0)
            draw_row(screen, work, line, &rows[i]);
    }
    scroller_end(screen, scroll, area, old_clip);
}
