/* A value change dump's tokens and declarations (IEEE 1364, clause 18). */
#ifndef INPUTS_LOGIC_FORMATS_VCD_HEADER_H
#define INPUTS_LOGIC_FORMATS_VCD_HEADER_H

#include "inputs/logic/signals/capture.h"
#include "support/source_file.h"

typedef struct {
    char *code, *path;  /* the path is its name after its scopes, joined by dots */
    const char *name;   /* within the path */
    int width;          /* 0 for reals, events and strings */
    int lowest, step;   /* the index of a vector's rightmost bit, and to the next bit on its left */
    int first_channel;  /* of its rightmost bit, or NO_CHANNEL if it is left out */
    size_t declaration; /* its place among them */
} vcd_variable;

typedef struct {
    capture *signals;
    line_reader *lines;
    char *rest;      /* of the current line */
    char scope[256]; /* the open scopes, each with a dot after it */
    size_t scope_starts[64], depth;
    vcd_variable *variables;
    size_t variable_count, variable_capacity;
    const vcd_variable
        *by_letter[UINT8_MAX + 1]; /* those whose code is one character, as most are */
} vcd_file;

/* Valid until the next call. NULL at the end. */
char *vcd_token(vcd_file *file);

/* Reads up to the next $end, joining the tokens by spaces as far as they fit. */
bool vcd_section(vcd_file *file, char *text, size_t size, epd_error *error);

/* Reads the declarations and makes channels of the variables. */
bool vcd_read_header(vcd_file *file, epd_error *error);
void vcd_free_header(vcd_file *file);

const vcd_variable *vcd_find(const vcd_file *file, const char *code); /* or NULL */

#endif
