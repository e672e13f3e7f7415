#include "outputs/driver/code_writer.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/describe/describe.h"
#include "traffic/lut_table/lut_lines.h"

enum { COMMENT_COLUMN = 44, COMMENT_SIZE = 1024 };

void code_set(code_writer *out, const char *name, const char *format, ...) {
    code_variable *variable = out->variables;
    while (variable < out->variables + CODE_VARIABLES - 1 && variable->name &&
           strcmp(variable->name, name) != 0)
        variable++;
    va_list values, again;
    va_start(values, format);
    va_copy(again, values);
    size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    free(variable->text);
    *variable = (code_variable){name, allocate(size, 1)};
    vsnprintf(variable->text, size, format, again);
    va_end(again);
    va_end(values);
}

void code_flag(code_writer *out, const char *name, bool is_set) {
    code_set(out, name, "%s", is_set ? "yes" : "");
}

static const char *variable_text(const code_writer *out, const char *name, size_t length) {
    for (const code_variable *at = out->variables; at < out->variables + CODE_VARIABLES && at->name;
         at++)
        if (strncmp(at->name, name, length) == 0 && !at->name[length])
            return at->text;
    return "";
}

static void write_line(const code_writer *out, const char *line) {
    while (*line == '?') {
        bool negated = line[1] == '!';
        line += 1 + negated;
        size_t length = strcspn(line, " ");
        if ((*variable_text(out, line, length) != '\0') == negated)
            return;
        line += length + (line[length] == ' ');
    }
    for (const char *start; (start = strstr(line, "${")); line = strchr(start, '}') + 1) {
        fwrite(line, 1, (size_t)(start - line), out->stream);
        fputs(variable_text(out, start + 2, strcspn(start + 2, "}")), out->stream);
    }
    fprintf(out->stream, "%s\n", line);
}

void code_lines(const code_writer *out, const char *const *lines) {
    for (; *lines; lines++)
        write_line(out, *lines);
}

/* A backslash or a trigraph would join lines in C, and "coding:" names an encoding in Python. */
static void make_plain(char *text) {
    for (char *at = text; *at; at++)
        if (*at < ' ' || *at > '~' || *at == '\\' || *at == '?' ||
            ((*at == ':' || *at == '=') && at - text >= 6 && strncmp(at - 6, "coding", 6) == 0))
            *at = '_';
}

void code_comment(const code_writer *out, int indent, const char *format, ...) {
    char text[COMMENT_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    make_plain(text);
    int hanging = text[0] == '-' ? 2 : 0;
    for (const char *rest = text; *rest; rest += strspn(rest, " ")) {
        int column = fprintf(out->stream, "%*s%s %*s", indent, "", out->comment_mark,
                             rest == text ? 0 : hanging, "");
        int length = (int)strlen(rest);
        if (column + length > CODE_WIDTH) {
            length = CODE_WIDTH - column;
            while (length > 0 && rest[length] != ' ')
                length--;
            length = length ? length : (int)strcspn(rest, " ");
        }
        fprintf(out->stream, "%.*s\n", length, rest);
        rest += length;
    }
}

void code_heading(const code_writer *out) {
    const driver_plan *plan = out->plan;
    const epd_panel *panel = &plan->panel;
    bool is_built_in = plan->panel_text[0] != '{';
    code_comment(out, 0, "A driver for %s%s%s%dx%d %s e-paper on %s %s. Written by epdemu %s.",
                 is_built_in ? "the " : "", is_built_in ? panel->title : "",
                 is_built_in ? ": " : "", panel->width, panel->height, text_ink(panel->ink.kind),
                 panel->chips > 1 ? "two" : "one", panel->chip.title, plan->origin);
    if (plan->warning || plan->note_count)
        fprintf(out->stream, "%s\n", out->comment_mark);
    for (const char *const *line = plan->warning; line && *line; line++)
        code_comment(out, 0, "%s", *line);
    for (int i = 0; i < plan->note_count; i++)
        code_comment(out, 0, "- %s", plan->notes[i]);
}

const char *code_picture_format(const code_writer *out, const refresh_plan *refresh) {
    if (refresh->kind == PICTURE_MONO)
        return "1 bit a pixel: 0 is black and 1 is white.";
    if (refresh->kind == PICTURE_GRAY)
        return refresh->bits == 2 ? "2 bits a pixel, from 0 for black to 3 for white."
                                  : "4 bits a pixel, from 0 for black to 15 for white.";
    return out->plan->panel.ink.kind == EPD_INK_BWY
               ? "2 bits a pixel: 0 is black, 1 is yellow and 3 is white."
               : "2 bits a pixel: 0 is black, 1 is red and 3 is white.";
}

code_name show_name(const refresh_plan *refresh) {
    code_name name = {"show"};
    if (strcmp(refresh->name, "full") != 0)
        snprintf(name.text, sizeof name.text, "show_%s", refresh->name);
    return name;
}

code_name mode_name(const refresh_plan *refresh) {
    code_name name = {""};
    for (size_t i = 0; refresh->name[i]; i++)
        name.text[i] = (char)toupper((unsigned char)refresh->name[i]);
    return name;
}

static const char *plane_meaning(const refresh_plan *refresh, plane_rule rule) {
    static const char *const of_two[] = {"always 0", "1 for black", "1 for white", "always 1"};
    if (refresh->kind == PICTURE_MONO)
        return of_two[rule.ones & 3];
    if (refresh->kind == PICTURE_GRAY)
        return "one bit of each gray's LUT row";
    static const char *const of_three[] = {"always 0",    "1 for black", "1 for colour",
                                           "0 for white", "1 for white", "0 for colour",
                                           "0 for black", "always 1"};
    return of_three[(rule.ones & 3) | (rule.ones >> 3 & 1) << 2];
}

static bool areas_equal(const ram_area *a, const ram_area *b) {
    return a->chip == b->chip && a->x == b->x && a->y == b->y && a->bytes == b->bytes &&
           a->rows == b->rows && a->ram_x == b->ram_x && a->ram_y == b->ram_y &&
           a->x_falls == b->x_falls && a->y_falls == b->y_falls;
}

static size_t area_index(const code_writer *out, const ram_area *area) {
    size_t index = 0;
    while (index < out->area_count && !areas_equal(out->areas[index], area))
        index++;
    return index;
}

code_name area_name(const code_writer *out, const ram_area *area) {
    size_t number = 1;
    for (size_t i = 0; i < area_index(out, area); i++)
        number += out->areas[i]->chip == area->chip;
    const char *part = out->plan->panel.chips == 1 ? "GLASS"
                       : area->chip                ? "SECOND_CHIP"
                                                   : "FIRST_CHIP";
    code_name name;
    snprintf(name.text, sizeof name.text, number > 1 ? "%s_%zu" : "%s", part, number);
    return name;
}

/* NULL if the command's bytes are written in place. */
static const char *code_lut_name(const code_writer *out, const plan_command *command) {
    for (size_t i = 0; i < out->lut_count; i++)
        if (commands_equal(out->luts[i].command, command))
            return out->luts[i].name;
    return NULL;
}

/* `pass` counts from 1, or is 0 if the refresh has only one. */
static void name_luts(code_writer *out, const refresh_plan *refresh, const command_script *script,
                      int pass) {
    for (size_t i = 0, found = 0; i < script->count; i++) {
        const plan_command *command = &script->items[i];
        if (command->op != EPD_OP_WRITE_LUT || code_lut_name(out, command) || found++)
            continue;
        out->luts = grow(out->luts, &out->lut_capacity, out->lut_count + 1, sizeof *out->luts);
        struct named_lut *named = &out->luts[out->lut_count++];
        named->command = command;
        named->mode =
            refresh->sequence & EPD_SEQUENCE_MODE_2 && !out->plan->panel.chip.single_display_mode
                ? 2
                : 1;
        snprintf(named->name, sizeof named->name, pass ? "LUT_%.24s_PASS_%d" : "LUT_%.24s",
                 mode_name(refresh).text, pass % 100);
    }
}

void code_lut_rows(const code_writer *out, const struct named_lut *named) {
    const plan_command *command = named->command;
    lut_line lines[LUT_MAX_LINES];
    int count = lut_lines(&out->plan->panel.chip, named->mode, lines);
    size_t at = 0;
    for (int i = 0; at < command->count; i++) {
        size_t left = command->count - at, size = i < count ? lines[i].size : 12;
        size = size < left ? size : left;
        code_bytes(out, fprintf(out->stream, "    "), 4, command->bytes + at, size);
        fprintf(out->stream, ",  %s %s\n", out->comment_mark,
                i < count ? lines[i].comment : "past the LUT's end");
        at += size;
    }
}

int code_bytes(const code_writer *out, int column, int indent, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i && column + 7 > CODE_WIDTH)
            column = fprintf(out->stream, ",\n%*s", indent, "") - 2;
        else if (i)
            column += fprintf(out->stream, ", ");
        column += fprintf(out->stream, "0x%02X", bytes[i]);
    }
    return column;
}

void code_describe(const code_writer *out, int column, const plan_command *command) {
    const epd_panel *panel = &out->plan->panel;
    bool activates = command->op == EPD_OP_ACTIVATE;
    uint8_t code =
        activates ? (uint8_t)epd_op_code(&panel->chip, EPD_OP_UPDATE_SEQUENCE) : command->code;
    description name = describe_name(panel, code),
                fields = describe_fields(panel, code, command->bytes, command->count);
    char text[2 * sizeof name.text + 2];
    if (activates)
        snprintf(text, sizeof text, "%s", fields.text);
    else if (command->op == EPD_OP_WRITE_LUT || !fields.text[0])
        snprintf(text, sizeof text, "%s", name.text);
    else
        snprintf(text, sizeof text, "%s: %s", name.text, fields.text);
    int start = column + 2 > COMMENT_COLUMN ? column + 2 : COMMENT_COLUMN;
    /* The first line of the comment continues the code's. */
    int room = CODE_WIDTH - start - 3, length = (int)strlen(text);
    if (length > room)
        for (length = room > 0 ? room : 0; length > 0 && text[length] != ' ';)
            length--;
    make_plain(text);
    if (length)
        fprintf(out->stream, "%*s%s %.*s", start - column, "", out->comment_mark, length, text);
    fputc('\n', out->stream);
    code_comment(out, COMMENT_COLUMN, "%s", text + length + (text[length] == ' '));
}

void code_script(const code_writer *out, const command_script *script, int indent) {
    bool in_python = out->language == DRIVER_PYTHON;
    const char *self = in_python ? "self._" : "", *end = in_python ? "" : ";";
    FILE *stream = out->stream;
    for (size_t i = 0; i < script->count; i++) {
        const plan_command *command = &script->items[i];
        const char *name = code_lut_name(out, command);
        int column = fprintf(stream, "%*s%s", indent, "", self);
        if (command->op == EPD_OP_ACTIVATE) {
            column += fprintf(stream, "activate(0x%02X", command->bytes[0]);
        } else if (name && in_python) {
            column += fprintf(stream, "send(0x%02X, *%s", command->code, name);
        } else if (name) {
            column +=
                fprintf(stream, "send_command(0x%02X, %s, sizeof %s", command->code, name, name);
        } else {
            int arguments = column + fprintf(stream, "%s(", in_python ? "send" : "SEND");
            column = arguments + fprintf(stream, "0x%02X, ", command->code);
            column = code_bytes(out, column, arguments, command->bytes, command->count);
        }
        code_describe(out, column + fprintf(stream, ")%s", end), command);
        if (command->op == EPD_OP_WRITE_SENSOR)
            fprintf(stream, "%*s%swait_until_idle()%s\n", indent, "", self, end);
    }
}

void code_planes(const code_writer *out, const refresh_plan *refresh, const plane_rule *rules) {
    bool in_python = out->language == DRIVER_PYTHON;
    for (int plane = 0; plane < (plan_has_one_plane(out->plan) ? 1 : 2); plane++) {
        int code = epd_op_code(&out->plan->panel.chip, plane ? EPD_OP_WRITE_RED : EPD_OP_WRITE_BW);
        for (const ram_area *area = refresh->areas; area < refresh->areas + refresh->area_count;
             area++)
            fprintf(out->stream, "%s%s, 0x%02X, %s, %d, 0x%0*X)%s %s\n",
                    in_python ? "        self._write_plane(" : "    write_plane(&",
                    area_name(out, area).text, code,
                    rules[plane].from_before ? "before" : "picture", refresh->bits,
                    refresh->bits == 4 ? 4 : 1, rules[plane].ones, in_python ? "  #" : "; //",
                    plane_meaning(refresh, rules[plane]));
    }
}

/* For a command line in a comment: only letters that no shell reads. */
static void set_word(code_writer *out, const char *name, const char *text, const char *otherwise) {
    bool plain = text && *text && *text != '-' && strlen(text) < 40 && !strstr(text, "coding");
    for (const char *at = text; plain && *at; at++)
        plain = isalnum((unsigned char)*at) || strchr("._-", *at);
    code_set(out, name, "%s", plain ? text : otherwise);
}

static void collect_constants(code_writer *out) {
    const driver_plan *plan = out->plan;
    for (const refresh_plan *refresh = plan->refreshes;
         refresh < plan->refreshes + plan->refresh_count; refresh++) {
        name_luts(out, refresh, &refresh->setup, 0);
        for (int pass = 0; pass < refresh->pass_count; pass++)
            name_luts(out, refresh, &refresh->passes[pass].commands, pass + 1);
        for (const ram_area *area = refresh->areas; area < refresh->areas + refresh->area_count;
             area++) {
            if (area_index(out, area) < out->area_count)
                continue;
            out->areas = grow(out->areas, &out->area_capacity, out->area_count + 1,
                              sizeof(const ram_area *));
            out->areas[out->area_count++] = area;
        }
    }
}

void code_open(code_writer *out, FILE *stream, const driver_plan *plan, driver_language language,
               const char *file_name) {
    static const char *const usual_names[] = {"driver.c", "driver.py", "driver.ino", "driver.h"};
    const epd_panel *panel = &plan->panel;
    *out = (code_writer){stream, plan, language,
                         .comment_mark = language == DRIVER_PYTHON ? "#" : "//"};
    collect_constants(out);
    const char *slash = file_name ? strrchr(file_name, '/') : NULL;
    set_word(out, "file", slash ? slash + 1 : file_name, usual_names[language]);
    set_word(out, "panel", plan->panel_text, "panel.json");
    code_set(out, "width", "%d", panel->width);
    code_set(out, "height", "%d", panel->height);
    code_set(out, "sleep_mode", "0x%02X", plan->sleep_mode);
    code_set(out, "example", "%s", plan->example_title);
    code_flag(out, "cascade", panel->chips > 1);
    code_flag(out, "wide_x", address_size(&panel->chip, EPD_OP_COUNTER_X) > 1);
    code_flag(out, "wide_y", address_size(&panel->chip, EPD_OP_COUNTER_Y) > 1);
    code_flag(out, "unnamed_panel", plan->panel_text[0] == '{');
}

void code_close(code_writer *out) {
    for (int i = 0; i < CODE_VARIABLES; i++)
        free(out->variables[i].text);
    free(out->areas);
    free(out->luts);
}
