#include "outputs/driver/c_code.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/driver/c_template.h"
#include "outputs/driver/example.h"

/* A sketch's pictures stay whole up to this size, so that it needs no buffers and fits an Uno. */
enum { MOST_UNPACKED_BYTES = 16384, STRING_PIECE = 80 };

static void write_signature(const code_writer *out, const refresh_plan *refresh, const char *end) {
    fprintf(out->stream, "bool epaper_%s(%sconst uint8_t *picture)%s\n", show_name(refresh).text,
            refresh_takes_before(refresh) ? "const uint8_t *before, " : "", end);
}

static void write_declarations(const code_writer *out) {
    const driver_plan *plan = out->plan;
    for (const refresh_plan *at = plan->refreshes; at < plan->refreshes + plan->refresh_count;
         at++) {
        fputc('\n', out->stream);
        code_comment(out, 0, "%s %s%s", at->about, code_picture_format(out, at),
                     refresh_takes_before(at) ? " `before` is the picture that is on the glass."
                                              : "");
        write_signature(out, at, ";");
    }
}

static void write_constants(const code_writer *out) {
    const driver_plan *plan = out->plan;
    FILE *stream = out->stream;
    for (size_t i = 0; i < out->area_count; i++) {
        const ram_area *area = out->areas[i];
        ram_window window = area_window(area, &plan->panel.chip);
        fprintf(stream, "static const ram_area %s = {%d, %d, %d, %d, 0x%02X, %d, %d, %d, %d%s};\n",
                area_name(out, area).text, area->x, area->y, area->bytes, area->rows,
                window.entry_mode, window.x_start, window.x_end, window.y_start, window.y_end,
                plan->panel.chips == 1 ? ""
                : area->chip           ? ", 0x80"
                                       : ", 0x00");
    }
    for (size_t i = 0; i < out->lut_count; i++) {
        fprintf(stream, "\nstatic const uint8_t %s[] = {\n", out->luts[i].name);
        code_lut_rows(out, &out->luts[i]);
        fputs("};\n", stream);
    }
    fputs("\n// The kind of refresh that the registers are set for.\nstatic enum { FOR_NOTHING",
          stream);
    for (size_t i = 0; i < plan->refresh_count; i++)
        fprintf(stream, ",%sFOR_%s", i % 5 == 4 ? "\n    " : " ",
                mode_name(&plan->refreshes[i]).text);
    fputs(" } set_up_for;\n", stream);
}

static void write_show(const code_writer *out, const refresh_plan *refresh) {
    FILE *stream = out->stream;
    fputc('\n', stream);
    write_signature(out, refresh, " {");
    fprintf(
        stream,
        "    if (set_up_for != FOR_%s) {\n        if (!epaper_init())\n            return false;\n",
        mode_name(refresh).text);
    code_script(out, &refresh->setup, 8);
    fprintf(stream, "        set_up_for = FOR_%s;\n    }\n", mode_name(refresh).text);
    plan_command display = {.op = EPD_OP_ACTIVATE, .count = 1, .bytes = {refresh->sequence}};
    bool has_one_plane = plan_has_one_plane(out->plan),
         is_plain = refresh->pass_count == 1 && !has_one_plane;
    for (int pass = 0; pass < refresh->pass_count; pass++) {
        if (refresh->pass_count > 1)
            fprintf(stream, "\n    // Pass %d of %d\n", pass + 1, refresh->pass_count);
        code_script(out, &refresh->passes[pass].commands, 4);
        code_planes(out, refresh, refresh->passes[pass].planes);
        code_describe(
            out,
            fprintf(stream,
                    is_plain ? "    return activate(0x%02X);" : "    if (!activate(0x%02X))",
                    refresh->sequence),
            &display);
        fputs(is_plain ? "" : "        return false;\n", stream);
        if (has_one_plane) {
            fputs("    // The RAM banks have changed places, and both must hold this picture.\n",
                  stream);
            code_planes(out, refresh, refresh->passes[pass].planes);
        }
    }
    fputs(is_plain ? "}\n" : "    return true;\n}\n", stream);
}

static void write_panel_string(const code_writer *out) {
    fputs("static const char PANEL[] =\n    \"", out->stream);
    int column = 0;
    for (const char *at = out->plan->panel_text; *at; at++) {
        if (*at == '"' || *at == '\\' || *at == '?')
            column += fprintf(out->stream, "\\%c", *at);
        else
            column +=
                fprintf(out->stream, *at < ' ' || *at > '~' ? "\\%03o" : "%c", (unsigned char)*at);
        if (column > STRING_PIECE - 10 && *at == ',' && at[1]) {
            fputs("\"\n    \"", out->stream);
            column = 0;
        }
    }
    fputs("\";\n", out->stream);
}

static void write_array(const code_writer *out, const char *name, size_t number, byte_run run) {
    fprintf(out->stream, "\nstatic const uint8_t %s_%zu[]%s = {\n    ", name, number,
            out->language == DRIVER_ARDUINO ? " PROGMEM" : "");
    code_bytes(out, 4, 4, run.bytes, run.size);
    fputs("};\n", out->stream);
}

static code_name argument_for(bool packed, picture_place place, int picture) {
    static const char *const places[] = {"NULL", "picture", "before"};
    code_name name;
    if (packed || picture == PLAN_WHITE)
        snprintf(name.text, sizeof name.text, "%s", places[place]);
    else
        snprintf(name.text, sizeof name.text, "PICTURE_%d", picture + 1);
    return name;
}

static void write_calls(const code_writer *out, const packed_example *example, bool packed) {
    const driver_plan *plan = out->plan;
    bool is_sketch = out->language == DRIVER_ARDUINO;
    for (size_t i = 0; i < plan->call_count; i++) {
        const example_call *call = &plan->calls[i];
        const packed_call *held = &example->calls[i];
        if (call->refresh == PLAN_SLEEP) {
            fputs("    epaper_sleep();\n", out->stream);
            continue;
        }
        if (i > 0)
            fprintf(out->stream, "    %s(1000);\n", is_sketch ? "delay" : "board_delay_ms");
        for (size_t n = held->first_change + 1; packed && n <= held->end_change; n++)
            fprintf(out->stream, "    next_picture(CHANGES_%zu, sizeof CHANGES_%zu);\n", n, n);
        const refresh_plan *refresh = &plan->refreshes[call->refresh];
        fprintf(out->stream, "    %sepaper_%s(", is_sketch ? "" : "ok = ok && ",
                show_name(refresh).text);
        if (refresh_takes_before(refresh))
            fprintf(out->stream, "%s, ", argument_for(packed, held->before, call->before).text);
        fprintf(out->stream, "%s);\n", argument_for(packed, held->picture, call->picture).text);
    }
}

static void write_example(const code_writer *out, const packed_example *example, bool packed) {
    code_lines(out, c_example_opening);
    for (size_t i = 0; packed && i < example->change_count; i++)
        write_array(out, "CHANGES", i + 1, example->changes[i]);
    for (size_t i = 0; !packed && i < out->plan->picture_count; i++) {
        byte_run whole = picture_bytes(out->plan, (int)i, false);
        write_array(out, "PICTURE", i + 1, whole);
        free(whole.bytes);
    }
    code_lines(out, c_main_opening);
    write_calls(out, example, packed);
    code_lines(out, c_main_closing);
}

static void set_variables(code_writer *out, const packed_example *example, bool packed) {
    const epd_panel *panel = &out->plan->panel;
    bool is_sketch = out->language == DRIVER_ARDUINO;
    code_flag(out, "arduino", is_sketch);
    code_flag(out, "program", out->language == DRIVER_C);
    code_flag(out, "header", out->language == DRIVER_C_HEADER);
    code_flag(out, "packed", packed);
    code_flag(out, "before", packed && example->uses_before);
    code_set(out, "most_bits", "%d", example->most_bits);
    code_set(out, "delay", is_sketch ? "delay" : "board_delay_ms");
    code_set(out, "is_busy", is_sketch ? "digitalRead(PIN_BUSY)" : "board_is_busy()");
    code_set(out, "set_pin", is_sketch ? "digitalWrite" : "board_set_pin");
    code_set(out, "low", is_sketch ? "LOW" : "false");
    code_set(out, "high", is_sketch ? "HIGH" : "true");
    code_set(out, "read_change", is_sketch ? "pgm_read_byte(changes + " : "changes[");
    code_set(out, "read_end", is_sketch ? ")" : "]");
    code_set(out, "open", "%s", panel->chips > 1 ? "FOR_CHIP(" : "");
    code_set(out, "close", "%s", panel->chips > 1 ? ")" : "");
    code_set(out, "x", address_size(&panel->chip, EPD_OP_COUNTER_X) > 1 ? "TWO_BYTES" : "LOW_BYTE");
    code_set(out, "y", address_size(&panel->chip, EPD_OP_COUNTER_Y) > 1 ? "TWO_BYTES" : "LOW_BYTE");
}

void write_c_driver(code_writer *out) {
    const driver_plan *plan = out->plan;
    size_t whole_size = 0;
    for (size_t i = 0; i < plan->picture_count; i++)
        whole_size += picture_size(plan, plan->pictures[i].bits);
    bool packed = whole_size > (out->language == DRIVER_ARDUINO ? MOST_UNPACKED_BYTES : 0);
    packed_example example = example_pack(plan, false);
    set_variables(out, &example, packed);
    code_heading(out);
    code_lines(out, c_opening);
    write_declarations(out);
    code_lines(out, c_board_and_types);
    write_constants(out);
    code_lines(out, c_helpers);
    code_script(out, &plan->init, 4);
    fputs("    return true;\n}\n", out->stream);
    for (size_t i = 0; i < plan->refresh_count; i++)
        write_show(out, &plan->refreshes[i]);
    code_lines(out, c_sleep_and_board);
    if (out->language == DRIVER_C) {
        write_panel_string(out);
        code_lines(out, c_two_boards);
    }
    if (out->language != DRIVER_C_HEADER)
        write_example(out, &example, packed);
    example_free(&example);
}
