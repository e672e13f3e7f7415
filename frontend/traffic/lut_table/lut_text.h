/* The text form of a LUT, from "lut" to "end", which docs/lut.md describes. It gives back every
 * byte that it was written from. It is a file of its own, or a statement of trace text. */
#ifndef TRAFFIC_LUT_TABLE_LUT_TEXT_H
#define TRAFFIC_LUT_TABLE_LUT_TEXT_H

#include <stdio.h>

#include "traffic/lut_table/lut_table.h"

void lut_text_write(FILE *stream, const lut *table);

typedef struct lut_text_parser lut_text_parser;

/* True for "lut" or "lut NAME", with or without a comment. */
bool lut_text_starts(const char *line);

/* `name` is what follows "lut" on its line. `chip` is used if the text names none, or if it names
 * that one; it may be NULL. */
lut_text_parser *lut_text_open(const char *name, const epd_chip *chip);
void lut_text_close(lut_text_parser *parser);

/* Takes the next line. A failure gives the cause without a place. */
bool lut_text_line(lut_text_parser *parser, const char *line, epd_error *error);

/* The LUT once its "end" has been read, and until then NULL. */
const lut *lut_text_result(const lut_text_parser *parser);

#endif
