/* A LUT with the registers that go with it, wherever it came from. */
#ifndef TRAFFIC_LUT_TABLE_LUT_TABLE_H
#define TRAFFIC_LUT_TABLE_LUT_TABLE_H

#include "epdemu.h"
#include "support/phrase_list.h"

enum { LUT_SET_SIZE = EPD_MAX_LUT_SIZE + 16, LUT_NOTES = 4, LUT_TEXT_SIZE = 256 };
enum { LUT_MAX_GRAYS = 16, LUT_MAX_PASSES = 16 };

/* Who made the waveform. Epdemu's own have never been tried on glass, and files say so. */
typedef enum { LUT_FOUND, LUT_STAND_IN, LUT_DESIGNED } lut_author;

typedef struct {
    char name[64];                        /* what --select takes, besides its number */
    char origin[LUT_TEXT_SIZE];           /* "line 12", "update 3" */
    char problem[sizeof(epd_error)];      /* why it cannot be used, or empty */
    char doubt[LUT_TEXT_SIZE];            /* why it is probably no LUT at all, or empty */
    char notes[LUT_NOTES][LUT_TEXT_SIZE]; /* what had to be assumed; unused ones are empty */
    epd_chip chip;
    uint8_t set[LUT_SET_SIZE]; /* the LUT, then its tail */
    bool given[EPD_OP_COUNT];  /* the tail's registers that are more than reset values */
    int mode, gates;
    lut_author author;
    double celsius; /* that it was designed for */

    /* Many grays take several passes over one picture, each with a LUT of its own. */
    int pass, passes;                 /* counted from 1; both 0 for a LUT that stands alone */
    int grays;                        /* 0 unless `gray_rows` is known */
    uint8_t gray_rows[LUT_MAX_GRAYS]; /* the row that each gray takes, black first */
} lut;

/* The frame time depends on the line width, so a chip whose OTP sets leave it out gets it last. */
void lut_complete_tail(epd_chip *chip);

/* An empty LUT whose tail has the reset values. */
void lut_init(lut *table, const epd_chip *chip, int mode, int gates);
void lut_reset_tail(lut *table);
void lut_note(lut *table, const char *format, ...) __attribute__((format(printf, 2, 3)));
epd_waveform lut_waveform(const lut *table);

/* Takes the LUT and as much of its tail as `size` covers. */
void lut_fill(lut *table, const uint8_t *bytes, size_t size);

/* One of the registers whose parameters follow the LUT. */
typedef struct {
    epd_op op;
    uint8_t code;
    size_t offset, size;
} tail_register;

/* Fills `registers`, which has room for EPD_MAX_SET_TAIL, and returns how many there are. */
int lut_tail(const epd_chip *chip, tail_register *registers);

/* "3f (1 byte), 03 (1 byte), ..." */
phrase_list lut_tail_names(const epd_chip *chip);

/* False if the tail has no such register, or no room for `count` bytes in it. */
bool lut_set_register(lut *table, epd_op op, const uint8_t *bytes, size_t count);

/* Passes on the commands that load the LUT: 0x32, and each register that it gives. It stops when
 * `send` fails. */
typedef bool command_sender(void *context, uint8_t code, const uint8_t *bytes, size_t count);
bool lut_send(const lut *table, command_sender *send, void *context);

/* The 0x22 parameter that displays with the LUT as it was written. */
uint8_t display_sequence(const lut *table);

/* What a file that holds the LUT must warn of, as lines that end in NULL. */
const char *const *lut_warning(const lut *table);

/* Where one group of one row lies in the LUT's bytes, and its fields' values. A field that the
 * layout lacks reads as 0 and holds no more. */
epd_group_fields lut_fields(const lut *table, int row, int group);
int lut_group_count(const lut *table);
int lut_get(const lut *table, epd_lut_field field);
void lut_put(lut *table, epd_lut_field field, int value);
int field_most(epd_lut_field field);

/* The real count of a group's runs, whose field may lie in two bytes. */
int lut_most_runs(const epd_group_fields *fields);
void lut_put_runs(lut *table, const epd_group_fields *fields, int runs);

/* Marks the bits of the set that some field or register holds. */
void lut_used_bits(const lut *table, uint8_t used[LUT_SET_SIZE]);

/* The documented frame-rate code that gives this rate, or -1. */
enum { RATE_CODES = 16 };
int rate_code_of(const epd_chip *chip, double hertz);

epd_lut_limits limits_of(const epd_chip *chip);

/* The datasheet's name: "LUT1", "LUTWB", "VCOM". */
const char *layout_row_name(const epd_chip *chip, int mode, int row);
const char *lut_row_name(const lut *table, int row);
const char *level_name(int row, epd_level level);

/* The level whose name, or whose dot, is the word at `text`; or -1. */
int level_named(int row, const char *text);

/* False for the second of two rows that are one in the layout. */
bool row_is_shown(const lut *table, int row);

/* Whether any frame of any row is at this level. */
bool any_row_uses(const epd_waveform *waveform, epd_level level); /* as a voltage */
bool uses_xon(const epd_waveform *waveform);

#endif
