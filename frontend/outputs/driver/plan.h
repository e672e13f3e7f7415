/* What a generated driver does, whatever its language: how it sets the chip up for each kind of
 * refresh, how pictures reach the RAM, and the calls that its example makes. */
#ifndef OUTPUTS_DRIVER_PLAN_H
#define OUTPUTS_DRIVER_PLAN_H

#include "traffic/lut_table/lut_table.h"

enum { PLAN_COMMAND_SIZE = 256, PLAN_MAX_AREAS = 8, PLAN_NOTES = 12, PLAN_NAME_SIZE = 24 };
enum { PLAN_WHITE = -1, PLAN_SLEEP = -1 };

/* An activation stands for three steps: `bytes[0]` to 0x22, then 0x20, then a wait. */
typedef struct {
    uint8_t code;
    epd_op op;
    size_t count;
    uint8_t bytes[PLAN_COMMAND_SIZE];
} plan_command;

typedef struct {
    plan_command *items;
    size_t count, capacity;
} command_script;

void script_add(command_script *script, const plan_command *command);
void script_add_op(command_script *script, const epd_chip *chip, epd_op op, const uint8_t *bytes,
                   size_t count); /* nothing, if the chip lacks it */
void script_remove(command_script *script, size_t index);
bool commands_equal(const plan_command *a, const plan_command *b);

/* How many bytes an address takes on this chip; `counter` is EPD_OP_COUNTER_X or _Y. */
int address_size(const epd_chip *chip, epd_op counter);

/* The parameter of "deep sleep" for the lightest sleep that the datasheet lists. */
uint8_t usual_sleep_setting(const epd_chip *chip);

/* The least that a panel needs after a soft reset, when no vendor's init is known. */
void script_add_plain_init(command_script *script, const epd_panel *panel, int gates);

/* Loads a waveform from the OTP, for the panel's own VCOM that comes with it. False, having added
 * nothing, if this panel's waveforms bring none. */
bool script_add_own_vcom(command_script *script, const epd_panel *panel);

/* A rectangle of the picture that one RAM write covers, row by row from its top left. It is whole
 * bytes wide, so it may reach past the picture's sides. */
typedef struct {
    int chip;
    int x, y, bytes, rows;
    int ram_x, ram_y; /* of its first byte */
    bool x_falls, y_falls;
} ram_area;

/* What is sent to place an area: the entry mode, and the window's ends in the chip's units. */
typedef struct {
    int entry_mode, x_start, x_end, y_start, y_end;
} ram_window;

ram_window area_window(const ram_area *area, const epd_chip *chip);

/* Each pixel of a picture is a tone: 0 is black, and all ones is white. */
typedef enum {
    PICTURE_MONO,   /* 1 bit */
    PICTURE_COLOUR, /* 2 bits; 1 and 2 are red or yellow */
    PICTURE_GRAY    /* 2 or 4 bits */
} picture_kind;

typedef struct {
    bool from_before; /* it is made from the picture that is on the glass */
    uint16_t ones;    /* bit n is the plane's bit for tone n */
} plane_rule;

typedef struct {
    command_script commands; /* sent before its planes, each time */
    plane_rule planes[2];
} refresh_pass;

/* One kind of refresh, which becomes one function of the driver. */
typedef struct {
    char name[PLAN_NAME_SIZE]; /* "", "partial", "gray_2" */
    char about[LUT_TEXT_SIZE];
    picture_kind kind;
    int bits;
    bool is_partial;
    command_script setup; /* follows the common init, when another kind came last */
    uint8_t sequence;
    refresh_pass passes[LUT_MAX_PASSES];
    int pass_count;
    ram_area areas[PLAN_MAX_AREAS];
    int area_count;
} refresh_plan;

bool refresh_takes_before(const refresh_plan *refresh);

typedef struct {
    int bits;
    uint8_t *tones; /* one a pixel */
} plan_picture;

typedef struct {
    int refresh;         /* or PLAN_SLEEP */
    int picture, before; /* or PLAN_WHITE */
} example_call;

typedef struct {
    epd_panel panel;
    char *panel_text;           /* its built-in name, or its file on one line */
    char origin[LUT_TEXT_SIZE]; /* "from capture.sr" */
    char example_title[LUT_TEXT_SIZE];
    char notes[PLAN_NOTES][LUT_TEXT_SIZE];
    int note_count;
    const char *const *warning; /* lines that end in NULL; or NULL */

    command_script init; /* after both resets */
    uint8_t sleep_mode;
    refresh_plan *refreshes;
    size_t refresh_count, refresh_capacity;
    plan_picture *pictures;
    size_t picture_count, picture_capacity;
    example_call *calls;
    size_t call_count, call_capacity;
} driver_plan;

driver_plan *plan_create(const epd_panel *panel);
void plan_free(driver_plan *plan);
void plan_note(driver_plan *plan, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Appends a zeroed one. */
refresh_plan *plan_add_refresh(driver_plan *plan);

/* Takes `tones` over, and returns the picture's number: an earlier one's if it is the same, or
 * PLAN_WHITE. */
int plan_add_picture(driver_plan *plan, int bits, uint8_t *tones);
void plan_add_call(driver_plan *plan, example_call call);
void plan_clear_example(driver_plan *plan);

/* With one plane to write, a picture is written again after its refresh, into the other bank. */
bool plan_has_one_plane(const driver_plan *plan);

#endif
