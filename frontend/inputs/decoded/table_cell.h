/* A word in a Saleae or Kingst export, in whichever radix the user had on the screen. */
#ifndef INPUTS_DECODED_TABLE_CELL_H
#define INPUTS_DECODED_TABLE_CELL_H

#include "inputs/decoded/word_list.h"

typedef enum {
    CELL_PLAIN,     /* it says nothing about the other cells */
    CELL_CHARACTER, /* only the ASCII radix writes this */
    CELL_DIGIT,     /* a number in the decimal radix, and a character in the ASCII one */
    CELL_BARE_HEX,  /* "3C" or "01", which only hex with no 0x gives */
    CELL_KINDS
} cell_kind;

typedef struct {
    uint16_t value; /* or one of the values that are no word */
    cell_kind kind;
    bool nine_bits;
} table_cell;

/* With `bare_hex`, plain digits are hex. */
table_cell table_cell_parse(const char *text, bool bare_hex);

#endif
