#include "window/state/products.h"

#include <stdlib.h>

#include "lut/listing.h"
#include "outputs/driver/driver.h"
#include "outputs/driver/from_trace.h"
#include "outputs/export/animation.h"
#include "support/fail.h"
#include "window/model/register_list.h"
#include "window/model/wording.h"
#include "window/state/editing.h"

enum { BYTES_COPIED = 64 };

static void write_glass(FILE *stream, const epd_device *device, const image_style *style) {
    image picture = image_of_glass(device, style);
    image_put_png(&picture, stream);
    image_free(&picture);
}

static void write_last_picture(FILE *stream, const document *input) {
    snapshot end = {0};
    history_seek(input->past, &end, input->past->end);
    write_glass(stream, end.device, session_style(input->run));
    snapshot_free(&end);
}

static bool write_lut(FILE *stream, workspace *work, listing_language language, epd_error *error) {
    const lut_draft *draft = work->editor.draft;
    if (draft && draft_is_edited(draft) && draft->edited.tables->author == LUT_FOUND)
        fprintf(stream, "%s Edited against epdemu's ink model, and not yet tried on real glass.\n",
                language == LISTING_C ? "//" : "#");
    if (draft) {
        listing_write_all(stream, draft->edited.tables, draft->edited.passes, &draft->edited.panel,
                          language);
        return true;
    }
    lut_shelf *shelf = shelf_of_run(work->input, error);
    if (shelf)
        listing_write_all(stream, &shelf->list.items[lut_in_focus(work, shelf)], 1, &shelf->panel,
                          language);
    shelf_free(shelf);
    return shelf != NULL;
}

static bool write_driver(FILE *stream, workspace *work, driver_language language,
                         const char *name) {
    uint32_t wrong = 0;
    driver_plan *plan = plan_from_trace(&work->input->traffic, session_device(work->input->run),
                                        &wrong, &work->problem);
    if (!plan)
        return false;
    driver_write(stream, plan, language, name);
    plan_free(plan);
    if (wrong)
        fail(workspace_problem(work, "The driver falls short"),
             "In epdemu, its example ends with %u pixel%s unlike the input's picture.",
             (unsigned)wrong, text_plural(wrong));
    return true;
}

bool write_product(FILE *stream, workspace *work, app_save_kind kind, const char *name) {
    epd_error *error = &work->problem;
    document *input = work->input;
    double speed = 1;
    switch (kind) {
    case APP_SAVE_GLASS:
        workspace_catch_up(work);
        write_glass(stream, work->now.device,
                    &(image_style){!work->pure_colors, .rotation = work->glass_view.rotation});
        return true;
    case APP_SAVE_PICTURE:
        write_last_picture(stream, input);
        return true;
    case APP_SAVE_ANIMATION:
        return arguments_number(input->options.args, "animation-speed", 0.01, 1e6, &speed, error) &&
               animation_put(stream, input->traffic.name, &input->traffic,
                             session_device(input->run), session_style(input->run), &speed, error);
    case APP_SAVE_REPORT:
        return document_write_report(input, stream, error);
    case APP_SAVE_LUT_TEXT:
        return write_lut(stream, work, LISTING_TEXT, error);
    case APP_SAVE_LUT_C:
        return write_lut(stream, work, LISTING_C, error);
    case APP_SAVE_LUT_PYTHON:
        return write_lut(stream, work, LISTING_PYTHON, error);
    case APP_SAVE_DRIVER_C:
        return write_driver(stream, work, DRIVER_C, name);
    case APP_SAVE_DRIVER_PYTHON:
        return write_driver(stream, work, DRIVER_PYTHON, name);
    default:
        return write_driver(stream, work, DRIVER_ARDUINO, name);
    }
}

static void write_commands(FILE *stream, const workspace *work) {
    const history *past = work->past;
    const match_list *matches = workspace_filters(work) ? &work->search.matches : NULL;
    for (size_t i = 0; i < (matches ? matches->count : past->log.commands.count); i++) {
        const command_span *command =
            span_item(&past->log.commands, matches ? matches->commands[i] : i);
        fprintf(stream, "%s\t", text_clock(command->span.start).text);
        if (command->kind == TRAFFIC_COMMAND)
            fprintf(stream, "%02x", command->code);
        fprintf(stream, "\t%s\t%s\t%s\n", traffic_bytes(past, command, BYTES_COPIED).text,
                traffic_name(past, command).text, traffic_fields(past, command).text);
    }
}

static void write_registers(FILE *stream, workspace *work) {
    register_row rows[MOST_REGISTER_ROWS];
    workspace_catch_up(work);
    const epd_panel *panel = work->past->panel;
    for (int i = 0, count = list_registers(work->now.device, rows); i < count; i++)
        fprintf(stream, "%02x\t%s\t%s\t%s\n", rows[i].code,
                hex_bytes(rows[i].bytes, rows[i].count, EPD_REGISTER_SIZE).text,
                describe_name(panel, rows[i].code).text,
                describe_fields(panel, rows[i].code, rows[i].bytes, rows[i].count).text);
}

static void write_diagnostics(FILE *stream, const document *input) {
    char *text;
    for (size_t rank = 0; (text = document_diagnostic_text(input, rank)); rank++) {
        fprintf(stream, "%s\n\n", text);
        free(text);
    }
    if (!input->ranked_count)
        fputs("No mistakes were found.\n", stream);
    for (size_t i = 0; i < input->traffic.note_count; i++) {
        text_print_safe(stream, input->traffic.notes[i]);
        fputc('\n', stream);
    }
}

const char *write_shown_list(FILE *stream, workspace *work) {
    switch (work->detail) {
    case TAB_REGISTERS:
        write_registers(stream, work);
        return "the registers";
    case TAB_DIAGNOSTICS:
        write_diagnostics(stream, work->input);
        return "the diagnostics";
    case TAB_FIGURES:
        trials_write_table(stream, work->editor.figures, work->editor.rival ? 2 : 1);
        return "the figures";
    default:
        write_commands(stream, work);
        return "the commands";
    }
}
