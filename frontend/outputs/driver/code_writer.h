/* What the writers of C and Python share: templates, comments and lists of bytes. */
#ifndef OUTPUTS_DRIVER_CODE_WRITER_H
#define OUTPUTS_DRIVER_CODE_WRITER_H

#include "outputs/driver/driver.h"

enum { CODE_WIDTH = 100, CODE_VARIABLES = 32 };

typedef struct {
    const char *name;
    char *text;
} code_variable;

typedef struct {
    FILE *stream;
    const driver_plan *plan;
    driver_language language;
    const char *comment_mark;
    code_variable variables[CODE_VARIABLES];

    /* The different areas and whole LUTs of the plan, each of which becomes a named constant. */
    const ram_area **areas;
    size_t area_count, area_capacity;
    struct named_lut {
        const plan_command *command;
        int mode;
        char name[PLAN_NAME_SIZE + 16];
    } * luts;
    size_t lut_count, lut_capacity;
} code_writer;

void code_open(code_writer *out, FILE *stream, const driver_plan *plan, driver_language language,
               const char *file_name);
void code_close(code_writer *out);

void code_set(code_writer *out, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void code_flag(code_writer *out, const char *name, bool is_set);

/* Writes lines that end in NULL. ${name} is a variable's text. A line that starts with "?name " is
 * written only if that flag is set, and one with "?!name " only if it is not; these may be chained.
 */
void code_lines(const code_writer *out, const char *const *lines);

/* A wrapped comment. Text that came from a user cannot end it or join it to the next line. */
void code_comment(const code_writer *out, int indent, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The panel, where the driver came from, its warning and its notes. */
void code_heading(const code_writer *out);

/* How the pictures of a refresh are laid out, in a sentence. */
const char *code_picture_format(const code_writer *out, const refresh_plan *refresh);

typedef struct {
    char text[PLAN_NAME_SIZE + 16];
} code_name;

code_name show_name(const refresh_plan *refresh); /* "show", "show_partial" */
code_name mode_name(const refresh_plan *refresh); /* "FULL", "PARTIAL" */
code_name area_name(const code_writer *out, const ram_area *area);

void code_lut_rows(const code_writer *out, const struct named_lut *named);

/* "0x01, 0x02", in lines that continue at `indent`. Returns the column. */
int code_bytes(const code_writer *out, int column, int indent, const uint8_t *bytes, size_t count);

/* Ends the line with the command's name and what its fields say. */
void code_describe(const code_writer *out, int column, const plan_command *command);

/* The statements that send these commands, and those that fill the RAM planes. */
void code_script(const code_writer *out, const command_script *script, int indent);
void code_planes(const code_writer *out, const refresh_plan *refresh, const plane_rule *rules);

#endif
