/* epdemu: a cycle-approximate model of SSD16xx e-paper controllers and the glass they drive.
 *
 *     epd_panel panel;
 *     epd_error error;
 *     if (!epd_panel_open("gdey0154d67", NULL, &panel, &error))
 *         return puts(error.message), 1;
 *     epd_device *device = epd_create(&panel);
 *
 *     epd_command(device, 0, 0x24);                  // write the black/white RAM:
 *     for (int byte = 0; byte < 200 * 200 / 8; byte++)
 *         epd_data(device, 0, 0x0f);                 // stripes, four pixels wide
 *     epd_command(device, 0, 0x22);
 *     epd_data(device, 0, 0xf7);                     // choose a full refresh,
 *     epd_command(device, 0, 0x20);                  // start it,
 *     epd_time end = epd_wait(device);               // and jump to where BUSY falls
 *
 *     static uint8_t rgb[200 * 200 * 3];
 *     epd_glass_rgb(device, NULL, rgb);
 *     printf("red at x = 0 and 4: %d %d, after %.1f s\n", rgb[0], rgb[3 * 4], end / 1e9);
 *     epd_destroy(device);
 *
 * The order of calls:
 *   1. Get an epd_panel: epd_panel_open, epd_panel_parse or epd_panel_from_outline.
 *   2. epd_create. Then, if wanted: epd_listen for events and diagnostics, epd_set_environment and
 *      epd_state_load.
 *   3. Send traffic, as words (epd_command, epd_data, epd_read) or as edges (epd_set_pin). Let time
 *      pass with epd_advance or epd_wait. Look at any moment: epd_glass_rgb, epd_get_status.
 *   4. epd_finish, which raises the last diagnostics; epd_state_save; epd_destroy.
 *
 * Modelled: both serial buses at edge level, every command, two RAM banks with their counters, the
 * OTP, the update sequencer with BUSY, the waveform engine, gate and source mapping, two chips in
 * cascade, and ink that moves only under voltage over time.
 *
 * Not modelled: the booster's electrical behaviour, the scan within one frame, crosstalk between
 * pixels, and vendors' OTP waveforms, which are not public. docs/accuracy.md lists the guesses.
 *
 * A device does no I/O, reads no clock and allocates nothing after epd_create. Time is the
 * caller's; a time earlier than the device's own counts as "now". Devices share nothing, so each
 * may be used from its own thread. Structs may gain members at their end and enums new values.
 * A member marked "provisional" rests on one or two observations: it stays, but what it does may
 * be corrected. */
#ifndef EPDEMU_H
#define EPDEMU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define EPD_VERSION "0.2.0"

/* ---- Time and errors ---- */

typedef uint64_t epd_time; /* nanoseconds */
#define EPD_US ((epd_time)1000)
#define EPD_MS ((epd_time)1000000)
#define EPD_SECOND ((epd_time)1000000000)
#define EPD_NEVER UINT64_MAX
#define EPD_TIME_LIMIT ((epd_time)1 << 62) /* 146 years; later times count as this one */

/* Functions that take an epd_error fill it when they fail. It may be NULL. */
typedef struct {
    char message[512];
} epd_error;

/* ---- Chips ---- */

enum {
    EPD_NAME_SIZE = 48,
    EPD_TITLE_SIZE = 96,
    EPD_MAX_ALIASES = 8,
    EPD_MAX_RELATIVES = 16,
    EPD_MAX_WIDTHS = 4,
    EPD_REGISTER_SIZE = 12,
    EPD_MAX_LUT_SIZE = 227,
    EPD_MAX_SET_TAIL = 6,
    EPD_MAX_OTP_SIZE = 8192,
    EPD_COMMAND_CODES = 256,
    EPD_SOURCE_SIZE = 192,
    EPD_VALUES_SIZE = 46,
    EPD_MAX_DOCUMENTED = 48,
    EPD_MAX_USER_ID = 30
};

/* What a command does. A chip's table maps command codes to these. */
typedef enum {
    EPD_OP_UNKNOWN,
    EPD_OP_DRIVER_OUTPUT,
    EPD_OP_GATE_VOLTAGE,
    EPD_OP_SOURCE_VOLTAGE,
    EPD_OP_PROGRAM_INITIAL_CODE,
    EPD_OP_WRITE_INITIAL_CODE,
    EPD_OP_READ_INITIAL_CODE,
    EPD_OP_SOFT_START,
    EPD_OP_GATE_START,
    EPD_OP_DEEP_SLEEP,
    EPD_OP_ENTRY_MODE,
    EPD_OP_SOFT_RESET,
    EPD_OP_DETECT_HV,
    EPD_OP_DETECT_VCI,
    EPD_OP_PROGRAM_PASSWORD,
    EPD_OP_PROGRAM_AUTOMATED,
    EPD_OP_SELECT_SENSOR,
    EPD_OP_WRITE_TEMPERATURE,
    EPD_OP_READ_TEMPERATURE,
    EPD_OP_WRITE_SENSOR,
    EPD_OP_ACTIVATE,
    EPD_OP_UPDATE_OPTIONS,
    EPD_OP_UPDATE_SEQUENCE,
    EPD_OP_WRITE_BW,
    EPD_OP_WRITE_RED,
    EPD_OP_READ_RAM,
    EPD_OP_SENSE_VCOM,
    EPD_OP_SENSE_DURATION,
    EPD_OP_PROGRAM_VCOM,
    EPD_OP_VCOM_CONTROL,
    EPD_OP_VCOM,
    EPD_OP_READ_DISPLAY_OPTION,
    EPD_OP_READ_USER_ID,
    EPD_OP_READ_STATUS,
    EPD_OP_PROGRAM_WAVEFORMS,
    EPD_OP_LOAD_WAVEFORMS,
    EPD_OP_WRITE_LUT,
    EPD_OP_READ_LUT,
    EPD_OP_CALCULATE_CRC,
    EPD_OP_READ_CRC,
    EPD_OP_PROGRAM_OPTIONS,
    EPD_OP_DISPLAY_OPTION,
    EPD_OP_USER_ID,
    EPD_OP_PROGRAM_MODE,
    EPD_OP_DUMMY_LINES,
    EPD_OP_LINE_WIDTH,
    EPD_OP_BORDER,
    EPD_OP_END_OPTION,
    EPD_OP_READ_OPTION,
    EPD_OP_WINDOW_X,
    EPD_OP_WINDOW_Y,
    EPD_OP_FILL_RED,
    EPD_OP_FILL_BW,
    EPD_OP_COUNTER_X,
    EPD_OP_COUNTER_Y,
    EPD_OP_ANALOG_BLOCK,
    EPD_OP_DIGITAL_BLOCK,
    EPD_OP_READ_REVISION,
    EPD_OP_NOP,
    EPD_OP_GATE_CONTROL,
    EPD_OP_NON_OVERLAP,
    EPD_OP_LOAD_TEMPERATURE,
    EPD_OP_COUNT
} epd_op;

typedef struct {
    uint8_t op;                       /* an epd_op */
    uint8_t parameters;               /* bytes it takes; 0 for RAM writes, which take any number */
    uint8_t reset[EPD_REGISTER_SIZE]; /* the parameters after a reset */
} epd_command_info;

typedef enum {
    EPD_LUT_30,
    EPD_LUT_70,
    EPD_LUT_100,
    EPD_LUT_105,
    EPD_LUT_153,
    EPD_LUT_227, /* display modes 1 and 2 arrange these bytes differently */
    EPD_LUT_29,
    EPD_LUT_LAYOUT_COUNT
} epd_lut_layout;

/* Times on the bus in nanoseconds: a chip's least, or the shortest seen. 0 is "not known". */
typedef struct {
    uint32_t clock_period, clock_high, clock_low;
    uint32_t cs_setup, cs_hold, cs_high;
    uint32_t data_setup, data_hold;
} epd_bus_timing;

typedef struct {
    double min, max;
} epd_range;

/* A voltage that is linear in its register code. */
typedef struct {
    double at_zero, step;
} epd_voltage_scale;

/* One value of the source-mode bits in the second byte of "display update control 1". */
typedef struct {
    int first_source; /* the source that shows RAM column 0 */
    int sources;
} epd_source_mode;

/* The GD and SM bits of "driver output control" that put a glass's rows in order. */
typedef enum {
    EPD_GATES_INTERLACED,
    EPD_GATES_SPLIT,              /* SM */
    EPD_GATES_INTERLACED_SWAPPED, /* GD */
    EPD_GATES_SPLIT_SWAPPED,
    EPD_GATES_ANY /* not known, so taken to be whatever the firmware sets */
} epd_gate_wiring;

/* How the byte of "border waveform" is laid out. */
typedef enum {
    EPD_BORDER_BY_MODE,   /* bits 7:6 choose a LUT row, a fixed level, VCOM or floating */
    EPD_BORDER_BY_FIX_BIT /* bit 6 chooses a fixed level, of which the fourth is floating */
} epd_border_format;

/* How the first byte of "display update control 1" is laid out. */
typedef enum {
    EPD_OPTIONS_BY_PLANE,   /* a nibble for each plane, to bypass or invert it */
    EPD_OPTIONS_OLD_BYPASS, /* bit 7 replaces the old plane by the value of bit 4 */
    EPD_OPTIONS_BOTH_BYPASS /* pairs of bits, the old plane's first: bypass, value, invert */
} epd_options_format;

/* The values that a datasheet gives for one parameter byte, as text: hex bytes, ranges and bit
 * patterns, such as "00 07-17", "0a-3a/2" (every second one) or "0000xx00". */
typedef struct {
    uint8_t op, index;
    char values[EPD_VALUES_SIZE];
} epd_documented_parameter;

/* A chip file, parsed. docs/chip-files.md explains each member. */
typedef struct {
    char name[EPD_NAME_SIZE];
    char title[EPD_TITLE_SIZE];
    char aliases[EPD_MAX_ALIASES][EPD_NAME_SIZE]; /* unused ones are empty */
    int sources, gates;
    int x_bits, y_bits; /* width of the address fields */
    bool x_in_pixels;   /* X addresses count pixels, not bytes */
    bool cascades;
    bool swaps_every_display; /* the banks swap after each display, whatever the registers say */
    int source_mode_count;    /* 0, 2 or 4, chosen by the top bits */
    epd_source_mode source_modes[EPD_MAX_WIDTHS];

    epd_lut_layout lut_layout;
    uint16_t line_us[16];     /* by gate line width code, where the LUT has no frame rate */
    double frame_rate_hz[16]; /* by frame-rate code, where it has */
    double frame_stretch;     /* provisional: real frame time over nominal */
    int otp_sets;
    uint8_t set_tail[EPD_MAX_SET_TAIL]; /* epd_ops whose parameters follow the LUT in an OTP set */
    int temperature_bits;               /* 8 or 12 */
    int ping_pong_byte;                 /* of the display option; bit 6 turns ping-pong on */
    int mode1_ping_pong_mask;           /* provisional: its bits that extend that to mode 1 */
    uint8_t status_reset, revision;
    uint16_t crc_polynomial, crc_initial;

    bool single_source_voltage; /* one code sets VSH and VSL */
    epd_voltage_scale vgh_scale, vcom_scale;
    epd_range vgh, vsh1, vsh2, vsl, vcom, vci; /* the datasheet's ranges, in volts */

    struct {
        epd_time soft_reset, clock_on, analog_on, analog_off, load_temperature, load_lut;
        epd_time fill, detect, program, load_otp, crc, sensor_write;
    } durations; /* analog_on, which adds to the soft start, and analog_off are provisional */
    struct {
        double operating, idle, sleep1, sleep2;
    } microamps;
    epd_bus_timing write_timing, read_timing;
    epd_command_info commands[EPD_COMMAND_CODES];
    int set_padding;             /* reserved bytes that end an OTP set */
    bool first_set_is_default;   /* set 0 has no range, and is loaded when no other matches */
    int deep_sleep_modes;        /* 1 or 2 */
    epd_gate_wiring gate_wiring; /* of glass whose panel file does not say */
    bool analog_restarts;        /* provisional: analog on takes its time even when it is on */
    bool single_display_mode;    /* there is no mode 2, and OTP sets have no mode bits */
    epd_border_format border_format;
    epd_options_format options_format;
    char source[EPD_SOURCE_SIZE]; /* the datasheet that the file follows */
    epd_range celsius;            /* the operating range */
    epd_time power_on_wait;       /* from the supply to the first reset or command; 0 if unstated */
    epd_documented_parameter documented[EPD_MAX_DOCUMENTED]; /* unused ones are EPD_OP_UNKNOWN */
    char frame_rate_codes[EPD_VALUES_SIZE];                  /* the documented ones, or empty */
    bool vsh2_at_most_vsh1;  /* the datasheet demands VSH1 >= VSH2 */
    bool border_has_red_bit; /* with bit 2 clear, the border gets VCOM in place of VSH2 */
    bool border_vss_is_vcom; /* a border that follows a LUT row gets VCOM in place of VSS */
    bool lacks_sensor;       /* only firmware can set the temperature */
    int user_id_bytes;
    epd_time detect_vci;                /* its duration; durations.detect is that of "detect HV" */
    epd_voltage_scale single_vsh_scale; /* with single_source_voltage */
    int single_vsh_bits;
    struct {
        double code, volts;
    } vsh_exception; /* one code that the datasheet puts off the slope; 0 for none */
} epd_chip;

const char *epd_op_name(epd_op op);               /* as in chip files: "driver_output" */
const char *epd_op_title(epd_op op);              /* as in datasheets: "Driver output control" */
int epd_op_code(const epd_chip *chip, epd_op op); /* -1 if the chip lacks it */
bool epd_op_reads(epd_op op);                     /* its data comes from the chip */
bool epd_op_writes_ram(epd_op op);                /* its data goes to a RAM plane */

/* What the datasheet allows in byte `index` of a command, or NULL if it allows anything. */
const char *epd_documented_values(const epd_chip *chip, epd_op op, int index);

/* False for a value that the datasheet calls "NA" or reserved, or that changes a fixed bit. */
bool epd_parameter_is_documented(const epd_chip *chip, epd_op op, int index, uint8_t byte);
bool epd_frame_rate_is_documented(const epd_chip *chip, int code);

/* In a cascade, the commands that write or address the RAM reach the first chip only, and the
 * second only when this bit is added to their code. Every other command reaches both. */
enum { EPD_SECOND_CHIP_BIT = 0x80 };
enum { EPD_FIRST_CHIP = 1, EPD_SECOND_CHIP = 2 }; /* bits of a set of chips */
bool epd_op_addresses_one_chip(epd_op op);

typedef struct {
    epd_op op;
    int parameters; /* as in epd_command_info */
    unsigned chips; /* those that it reaches */
} epd_code_meaning;

/* What a command code means to `chips` chips (1, or 2 in cascade) of this kind. */
epd_code_meaning epd_look_up_code(const epd_chip *chip, int chips, uint8_t code);

/* The deep sleep mode that this parameter enters: 1, 2, or 0 if the chip stays awake. */
int epd_sleep_mode(const epd_chip *chip, uint8_t setting);

/* From the parameters of "driver output control": how many gates are scanned, and in what order. */
enum { EPD_SCAN_TB = 0x01, EPD_SCAN_SM = 0x02, EPD_SCAN_GD = 0x04 };
int epd_gates_scanned(const epd_chip *chip, const uint8_t *driver_output);
int epd_scan_order(const epd_chip *chip, const uint8_t *driver_output);

/* How many parameters a command needs when it starts with `first`: fewer than it can take for the
 * short forms of "write to external sensor". */
int epd_parameters_needed(epd_code_meaning command, uint8_t first);

/* What "display update control 1" does to a plane's bits on their way to the LUT:
 * (bits & keep) ^ flip. */
typedef enum { EPD_PLANE_BW, EPD_PLANE_RED } epd_plane;
typedef struct {
    uint8_t keep, flip;
} epd_plane_option;

epd_plane_option epd_decode_plane_option(const epd_chip *chip, uint8_t setting, epd_plane plane);

/* Register codes as volts. Codes outside the datasheet's table continue its slope. */
double epd_vgh_volts(const epd_chip *chip, uint8_t code);
double epd_vsh_volts(const epd_chip *chip, uint8_t code);
double epd_vsl_volts(const epd_chip *chip, uint8_t code);
double epd_vcom_volts(const epd_chip *chip, uint8_t code);

/* Bits of "display update control 2". */
enum {
    EPD_SEQUENCE_CLOCK_ON = 0x80,
    EPD_SEQUENCE_ANALOG_ON = 0x40,
    EPD_SEQUENCE_LOAD_TEMPERATURE = 0x20,
    EPD_SEQUENCE_LOAD_LUT = 0x10,
    EPD_SEQUENCE_MODE_2 = 0x08,
    EPD_SEQUENCE_DISPLAY = 0x04,
    EPD_SEQUENCE_ANALOG_OFF = 0x02,
    EPD_SEQUENCE_CLOCK_OFF = 0x01
};

/* ---- Waveforms: the one form that every LUT layout decodes into ---- */

enum {
    EPD_PIXEL_ROWS = 4, /* a pixel's row is 2 * (its red or old bit) + (its black/white bit) */
    EPD_ROW_VCOM = 4,
    EPD_ROWS = 5,
    EPD_MAX_GROUPS = 12,
    EPD_PHASES = 4
};

/* In the VCOM row, VSS is DCVCOM and VSH2 is floating. */
typedef enum { EPD_VSS, EPD_VSH1, EPD_VSL, EPD_VSH2 } epd_level;

typedef enum {
    EPD_BORDER_FOLLOWS_ROW,
    EPD_BORDER_FIXED,
    EPD_BORDER_VCOM,
    EPD_BORDER_FLOATING
} epd_border_kind;

/* The byte of "border waveform", decoded. */
typedef struct {
    epd_border_kind kind;
    int row;                          /* that it follows */
    bool vcom_for_vss, vcom_for_vsh2; /* these levels of the row are replaced */
    epd_level level;                  /* at which it is fixed */
} epd_border_setting;

epd_border_setting epd_decode_border(const epd_chip *chip, uint8_t setting);

/* Runs ((A B) x state_runs[0], (C D) x state_runs[1]) x runs. Counts are real ones: 0 skips. */
typedef struct {
    uint8_t level[EPD_PHASES]; /* epd_levels */
    uint8_t frames[EPD_PHASES];
    uint16_t state_runs[2];
    uint16_t runs;
} epd_group;

typedef struct {
    double vgh, vsh1, vsh2, vsl, vcom;
} epd_voltages;

/* Rows run independently and the longest sets the length. Frame times and XON follow the VCOM
 * row's groups. */
typedef struct {
    int groups;
    epd_group rows[EPD_ROWS][EPD_MAX_GROUPS];
    epd_time frame_time[EPD_MAX_GROUPS];
    bool xon[EPD_MAX_GROUPS][2];
    epd_voltages volts;
} epd_waveform;

/* Where one row is at one frame. */
typedef struct {
    bool finished; /* past the row's end, resting at VSS */
    int group, phase;
    int run, state_run; /* from 0 */
    epd_level level;
    uint64_t first_frame, end_frame; /* of this run of the phase */
} epd_waveform_position;

size_t epd_lut_size(epd_lut_layout layout);
int epd_lut_groups(epd_lut_layout layout, int mode);

enum { EPD_NO_FIELD = -1 };

/* A run of bits within one byte of the LUT. */
typedef struct {
    int at; /* or EPD_NO_FIELD */
    int shift, bits;
} epd_lut_field;

/* Rows that share a field in the LUT have the same one here. */
typedef struct {
    epd_lut_field level[EPD_PHASES], frames[EPD_PHASES];
    epd_lut_field state_runs[2], runs;
    epd_lut_field frame_rate, xon[2];
    int runs_at_zero;        /* how often a repeat count of 0 runs */
    epd_lut_field runs_high; /* the bits above `runs`, where two bytes share the count */
} epd_group_fields;

epd_group_fields epd_layout_fields(epd_lut_layout layout, int mode, int row, int group);

/* What a layout can hold. Counts of runs are real ones, so 1 means that it has no such repeat. */
typedef struct {
    int max_frames, max_state_runs, max_runs;
    bool own_timing;     /* each row has its own lengths and repeats */
    bool rate_per_group; /* each group has its own frame rate */
    bool has_xon;
    bool has_frame_rate; /* if not, the dummy lines and the line width set the frame time */
    bool has_vcom_row;
    int phases; /* in a group; any after these must have no frames */
} epd_lut_limits;

epd_lut_limits epd_lut_limits_of(epd_lut_layout layout);

/* The frame-rate code of a group in a whole LUT, or -1 if the layout has none. */
int epd_lut_frame_rate_code(epd_lut_layout layout, const uint8_t *lut, int group);

/* The size of the LUT and the parameters that follow it in an OTP set, as drivers also keep it. */
size_t epd_waveform_set_size(const epd_chip *chip);

/* Decodes a LUT, or a LUT and its tail. Missing LUT bytes are zero and a missing tail takes the
 * reset values. `mode` is 1 or 2; `gates` is how many are scanned. */
void epd_waveform_decode(const epd_chip *chip, const uint8_t *set, size_t size, int mode, int gates,
                         epd_waveform *waveform);

/* Writes epd_waveform_set_size bytes, with the nearest frame rate and voltages that the chip has.
 * Fails if the groups, lengths, repeats, rows or XON do not fit the layout as they stand. */
bool epd_waveform_encode(const epd_chip *chip, const epd_waveform *waveform, int mode, int gates,
                         uint8_t *set, epd_error *error);

uint64_t epd_group_frames(const epd_group *group); /* with all its repeats */
uint64_t epd_waveform_row_frames(const epd_waveform *waveform, int row);
uint64_t epd_waveform_frames(const epd_waveform *waveform);
epd_time epd_waveform_duration(const epd_waveform *waveform);
epd_time epd_waveform_time_of(const epd_waveform *waveform, uint64_t frame);
uint64_t epd_waveform_frame_at(const epd_waveform *waveform, epd_time time);
epd_waveform_position epd_waveform_locate(const epd_waveform *waveform, int row, uint64_t frame);

/* Whether any row has a frame in this group. */
bool epd_waveform_uses_group(const epd_waveform *waveform, int group);

/* Whether any frame of this row, or of any of the four pixel rows, is at this level. */
bool epd_waveform_row_uses(const epd_waveform *waveform, int row, epd_level level);
bool epd_waveform_pixels_use(const epd_waveform *waveform, epd_level level);

/* A level as volts on the source, or on VCOM above DCVCOM. */
double epd_waveform_volts(const epd_waveform *waveform, int row, epd_level level);

/* Volt-seconds across the ink of a pixel row, over the whole waveform. 0 is DC-balanced. */
double epd_waveform_balance(const epd_waveform *waveform, int row);

/* ---- Ink ---- */

typedef enum { EPD_INK_BW, EPD_INK_BWR, EPD_INK_BWY } epd_ink_kind;

const char *epd_ink_name(epd_ink_kind kind); /* as in panel files: "bwr" */

/* docs/ink.md gives the equations. */
typedef struct {
    epd_ink_kind kind;
    double threshold_volts;
    double response_ms; /* from white to 63% black, at 15 V and 25 degrees */
    double slowdown_per_degree;
    double accent_min_volts, accent_max_volts; /* positive drive in this range raises the colour */
    double accent_rise_ms, accent_fall_ms;
    double residue_per_change, residue_limit, residue_clear_ms;
    double fade_seconds; /* time constant of fading while the analog is left on */

    /* With the rest at 0, the response is a plain exponential, alike in both directions. */
    double white_response_ms;   /* from black to 63% white */
    double steepness, midpoint; /* of the S that darkness follows */
    double accent_steepness, accent_midpoint;
    double accent_rise_volts;        /* where accent_rise_ms holds; it is quicker at more */
    double leak_seconds, leak_limit; /* fading of rows that are not scanned */
} epd_ink;

epd_ink epd_default_ink(epd_ink_kind kind); /* that of a panel file that gives no constants */

/* Each runs from 0 to 1. `accent` is the red or yellow, which covers the black and white. */
typedef struct {
    double darkness, accent;
} epd_shade;

/* Where `start` is after the first `frames` frames of a pixel row, leaving out XON and residue. */
epd_shade epd_ink_drive(const epd_ink *ink, double celsius, const epd_waveform *waveform, int row,
                        uint64_t frames, epd_shade start);

/* What a waveform does to this ink, and so what kind of picture it is for. */
typedef enum {
    EPD_PURPOSE_MONO,         /* black and white */
    EPD_PURPOSE_DIFFERENTIAL, /* it drives only the pixels that differ from the old picture */
    EPD_PURPOSE_GRAY,
    EPD_PURPOSE_COLOUR,
    EPD_PURPOSE_UNCLEAR /* no clear picture on white glass */
} epd_purpose;

epd_purpose epd_waveform_purpose(const epd_waveform *waveform, const epd_ink *ink, double celsius);

typedef struct {
    uint8_t white[3], black[3], accent[3];
} epd_palette;

/* Pure colours, or ones like paper. */
epd_palette epd_palette_for(epd_ink_kind kind, bool paper);
void epd_shade_rgb(const epd_palette *palette, epd_shade shade, uint8_t rgb[3]);

/* ---- OTP ---- */

/* Blank is all zero, and programming only sets bits. */
typedef struct {
    uint8_t waveforms[EPD_MAX_OTP_SIZE]; /* the sets, then their ranges, at the chip's addresses */
    uint8_t vcom[2];                     /* default and spare */
    uint8_t display_option[10];
    uint8_t user_id[10];
    uint8_t initial_code[4];
    uint8_t password;
    bool stand_in; /* the waveforms are epdemu's own, so their durations are only typical */
    uint8_t user_id_rest[EPD_MAX_USER_ID - 10]; /* on chips with a longer one */
} epd_otp;

size_t epd_otp_size(const epd_chip *chip); /* of the sets and ranges */

/* The set that a LUT load picks, or -1. */
int epd_otp_search(const epd_chip *chip, const epd_otp *otp, int mode, double celsius);
epd_range epd_otp_range(const epd_chip *chip, const epd_otp *otp, int set);
int epd_otp_set_mode(const epd_otp *otp, int set);

/* OTP images. epd_otp_save returns the size, and writes only if it fits. epd_otp_load also takes
 * a bare dump of the sets and ranges, and changes nothing when it fails. */
size_t epd_otp_save(const epd_chip *chip, const epd_otp *otp, uint8_t *bytes, size_t capacity);
bool epd_otp_load(const epd_chip *chip, epd_otp *otp, const uint8_t *bytes, size_t size,
                  epd_error *error);

/* ---- Panels ---- */

/* Enough of another chip for a diagnostic to say that the traffic fits it. */
typedef struct {
    char name[EPD_NAME_SIZE];
    int sources, gates;
    uint8_t op[EPD_COMMAND_CODES], parameters[EPD_COMMAND_CODES];
} epd_relative;

/* Provisional: how a panel that was worked out from traffic compares with the known ones of its
 * chip and ink. All zero for any other panel. */
typedef struct {
    bool glass, chip;             /* each is a guess, so no finding that rests on it is an error */
    char known[EPD_NAME_SIZE];    /* the nearest known panel, or empty */
    int first_source, first_gate; /* where that one's glass starts */
    bool ping_pong;               /* whether that one has it on */
    int width, height;            /* of that one's glass */
} epd_panel_guess;

/* What the OTP's waveforms for display mode 2 do. */
typedef enum { EPD_MODE_2_PARTIAL, EPD_MODE_2_NONE, EPD_MODE_2_FULL } epd_mode_2;

/* What the stand-in waveforms were made from. Times are of BUSY at room temperature; 0 is what is
 * typical for the ink. */
typedef struct {
    double full_ms, fast_ms, partial_ms;
    epd_mode_2 mode_2;
} epd_stand_in;

enum { EPD_CHIP_PATH_SIZE = 1024 };

/* A panel file, parsed. It holds no pointers, so it can be copied. */
typedef struct {
    char name[EPD_NAME_SIZE];
    char title[EPD_TITLE_SIZE];
    char aliases[EPD_MAX_ALIASES][EPD_NAME_SIZE];
    epd_chip chip;
    int chips; /* 1, or 2 in cascade */
    int width, height;
    int first_source, first_gate;
    bool mirror_x, mirror_y;
    int rotation; /* degrees clockwise at which people usually hold it; only windows apply it */
    double vcom;  /* what VCOM sensing finds */
    epd_ink ink;
    epd_otp otp;
    int relative_count;
    epd_relative relatives[EPD_MAX_RELATIVES];
    epd_gate_wiring gate_wiring;
    /* Provisional: a mode 2 display of an OTP waveform swaps the banks, ping-pong or not. */
    bool otp_lut_swaps;
    double update_milliamps; /* typical supply current in a display; 0 for a typical panel's */
    epd_panel_guess guess;
    epd_stand_in stand_in;
    char chip_file[EPD_CHIP_PATH_SIZE]; /* the chip's path, or empty for a built-in one */
} epd_panel;

/* A panel's glass alone, which is much quicker to get than the whole. */
typedef struct {
    char name[EPD_NAME_SIZE], chip[EPD_NAME_SIZE];
    int chips;
    int width, height;
    int first_source, first_gate;
    bool mirror_x, mirror_y;
    epd_ink_kind ink;
} epd_panel_outline;

/* The built-in chips and panels, in order of name. */
size_t epd_chip_count(void);
size_t epd_panel_count(void);
bool epd_chip_at(size_t index, epd_chip *chip);
bool epd_panel_at(size_t index, epd_panel *panel);
bool epd_panel_outline_at(size_t index, epd_panel_outline *outline);

/* `name` is a built-in name or alias in any letter case, or the path of a JSON file. For a panel,
 * `chip` (a name or path, or NULL) replaces its chip; `name` may then be NULL, for glass as large
 * as the chip, or a panel file's text from its "{". A mistyped name's error suggests the
 * nearest. */
bool epd_chip_open(const char *name, epd_chip *chip, epd_error *error);
bool epd_panel_open(const char *name, const char *chip, epd_panel *panel, epd_error *error);

/* The same from text in memory; errors call it `file`. */
bool epd_chip_parse(const char *file, const char *json, size_t size, epd_chip *chip,
                    epd_error *error);
bool epd_panel_parse(const char *file, const char *json, size_t size, const char *chip,
                     epd_panel *panel, epd_error *error);

/* The text of a panel file that opens as this panel, but for its name and for OTP contents from
 * elsewhere. Like snprintf, it returns the length and writes what fits; 0 if memory is short. */
size_t epd_panel_save(const epd_panel *panel, bool one_line, char *text, size_t capacity);

/* A panel with this glass, and defaults for all else. A width or height of 0 is as large as the
 * chip. `chip` is a name or path, or NULL for the outline's own. */
bool epd_panel_from_outline(const epd_panel_outline *outline, const char *chip, bool ping_pong,
                            epd_panel *panel, epd_error *error);
epd_panel_outline epd_panel_outline_of(const epd_panel *panel);

/* The same panel as the text of a panel file. False if `size` is too small; 1024 is enough. */
bool epd_panel_outline_json(const epd_panel_outline *outline, bool ping_pong, char *json,
                            size_t size);

/* How far a typed name is from a real one, in any letter case: 1 for each letter left out, as
 * people shorten names, and 2 for each that is added, changed or swapped with its neighbour. */
int epd_name_distance(const char *typed, const char *name);

/* ---- Devices ---- */

typedef struct epd_device epd_device;

/* Powered and idle at time 0, with white glass, noise in RAM, and CS# and RES# high. Returns NULL
 * if memory is short or the panel's geometry is impossible. */
epd_device *epd_create(const epd_panel *panel);
void epd_destroy(epd_device *device);
const epd_panel *epd_device_panel(const epd_device *device);

typedef struct {
    double celsius;       /* of the glass and both sensors; 25 at first */
    double vci;           /* 3.3 at first */
    bool vpp;             /* the external programming voltage is applied; not at first */
    bool external_sensor; /* one answers on the I2C pins; it does at first */
} epd_environment;

epd_environment epd_get_environment(const epd_device *device);
void epd_set_environment(epd_device *device, epd_time time, epd_environment environment);

/* Words. `time` is that of the word's last clock edge. */
void epd_command(epd_device *device, epd_time time, uint8_t code);
void epd_data(epd_device *device, epd_time time, uint8_t byte);
uint8_t epd_read(epd_device *device, epd_time time);

/* Byte i arrives at time + i * interval. */
void epd_data_block(epd_device *device, epd_time time, epd_time interval, const uint8_t *bytes,
                    size_t count);

/* Levels are electrical: CS# and RES# are active when false. VCI is the supply switch. */
typedef enum {
    EPD_PIN_SCL,
    EPD_PIN_SDA,
    EPD_PIN_CS,
    EPD_PIN_DC,
    EPD_PIN_RES,
    EPD_PIN_BS1,
    EPD_PIN_VCI,
    EPD_PIN_BUSY,
    EPD_PIN_COUNT
} epd_pin;

void epd_set_pin(epd_device *device, epd_time time, epd_pin pin, bool level);

/* SDA is the chip's bit while it drives the line, and otherwise the host's. */
bool epd_get_pin(const epd_device *device, epd_pin pin);
bool epd_drives_sda(const epd_device *device);

typedef enum { EPD_WORD_COMMAND, EPD_WORD_DATA, EPD_WORD_READ } epd_word_kind;

typedef struct {
    epd_word_kind kind;
    uint8_t byte;        /* the chip's answer, in a read */
    int bits;            /* 8, or 9 on three wires */
    epd_time first_edge; /* when its first bit was sampled */
} epd_word;

/* The word that the last call of epd_set_pin completed, or NULL if it completed none. */
const epd_word *epd_completed_word(const epd_device *device);
int epd_pending_bits(const epd_device *device); /* of a word that is still being shifted in */

/* True when the current command is a read, so that the next data word comes from the chip. */
bool epd_is_reading(const epd_device *device);

/* For hosts that send words: tells the diagnostics how the bus is being clocked. */
void epd_note_bus_timing(epd_device *device, const epd_bus_timing *timing, bool reading);

void epd_advance(epd_device *device, epd_time time);
epd_time epd_now(const epd_device *device);
bool epd_busy(const epd_device *device);

/* When the running stage ends, or EPD_NEVER. */
epd_time epd_next_change(const epd_device *device);

/* Advances to the end of the running operation and returns the time. BUSY stays high in deep
 * sleep, so check it afterwards. */
epd_time epd_wait(epd_device *device);

/* Speeds or slows the rest of the running operation to end at `end`. The picture is unchanged. */
void epd_fit_busy(epd_device *device, epd_time end);

/* For a recording that missed something. epd_assume_ram puts `byte` in place of a plane's power-on
 * noise, which still counts as unwritten. epd_copy_glass takes the ink, and nothing else, from an
 * idle device with glass of the same size; it is false for any other. */
void epd_assume_ram(epd_device *device, epd_plane plane, uint8_t byte);
bool epd_copy_glass(epd_device *to, const epd_device *from);

/* The input is over: ends the last command, waits, and raises the diagnostics that need the end. */
void epd_finish(epd_device *device);

/* ---- Looking at a device. All of these may be called from a listener. ---- */

typedef enum {
    EPD_STAGE_IDLE,
    EPD_STAGE_CLOCK_ON,
    EPD_STAGE_ANALOG_ON,
    EPD_STAGE_LOAD_TEMPERATURE,
    EPD_STAGE_LOAD_LUT,
    EPD_STAGE_DISPLAY,
    EPD_STAGE_ANALOG_OFF,
    EPD_STAGE_CLOCK_OFF,
    EPD_STAGE_SOFT_RESET,
    EPD_STAGE_FILL,
    EPD_STAGE_DETECT_HV,
    EPD_STAGE_DETECT_VCI,
    EPD_STAGE_SENSE_VCOM,
    EPD_STAGE_WRITE_SENSOR,
    EPD_STAGE_PROGRAM_OTP,
    EPD_STAGE_LOAD_OTP,
    EPD_STAGE_CRC,
    EPD_STAGE_COUNT
} epd_stage;

const char *epd_stage_name(epd_stage stage);

typedef enum { EPD_LUT_NONE, EPD_LUT_WRITTEN, EPD_LUT_FROM_OTP } epd_lut_source;

typedef struct {
    bool powered, in_reset, clock_on, analog_on;
    int sleep_mode; /* 0 when awake */
    epd_stage stage;
    epd_time stage_start, stage_end;
    epd_time busy_until;    /* the expected end of the running operation, or now */
    bool will_display;      /* that operation has a display stage, running or to come */
    bool duration_is_guess; /* its length rests on a stand-in waveform, or on no waveform */
    uint64_t frame;         /* of the running display */
    epd_lut_source lut_source;
    int otp_set;    /* the one loaded, or -1 */
    double celsius; /* the temperature register */
    bool ping_pong, banks_swapped;
    double microcoulombs;    /* drawn since time 0, from typical currents; rough */
    epd_time display_length; /* the running or last one's, unfitted, with its discharge frames */
    int scanned_gates;
} epd_status;

epd_status epd_get_status(const epd_device *device);

/* The waveform of the running display, or else of the last one; NULL before the first. */
const epd_waveform *epd_last_waveform(const epd_device *device);

/* The LUT register and its tail as they stand: epd_waveform_set_size bytes. */
void epd_get_waveform_set(const epd_device *device, uint8_t *set);

/* A command's current parameters: EPD_REGISTER_SIZE bytes. `chip` is 0, or 1 in a cascade. */
const uint8_t *epd_register(const epd_device *device, int chip, epd_op op);
const epd_otp *epd_get_otp(const epd_device *device);

/* The bank that a write to `plane` reaches now. X counts bytes on every chip. */
typedef struct {
    const uint8_t *bytes;   /* `rows` rows of `stride`; the top bit is the lowest source */
    const uint8_t *written; /* the same shape; 0 where the byte is power-on noise */
    int stride, rows;
    int x, y; /* the address counter */
    int x_start, x_end, y_start, y_end;
} epd_ram_view;

epd_ram_view epd_get_ram(const epd_device *device, int chip, epd_plane plane);

/* The visible glass now, mid-update too: width * height pixels, row by row. A NULL palette gives
 * pure colours. */
void epd_glass_rgb(const epd_device *device, const epd_palette *palette, uint8_t *rgb);
epd_shade epd_border(const epd_device *device);

/* Volts on the border electrode, above DCVCOM, now. */
double epd_border_volts(const epd_device *device);

typedef struct {
    epd_shade shade;
    int chip, source, gate;
    int ram_x, ram_y; /* in pixels, or -1 where no RAM reaches the pixel */
    bool bw_bit, red_bit;
    int row; /* the LUT row of the running or last display, or -1 if it left the pixel alone */
} epd_pixel;

epd_pixel epd_get_pixel(const epd_device *device, int x, int y);

/* ---- Diagnostics ---- */

typedef enum { EPD_NOTE, EPD_WARNING, EPD_ERROR } epd_severity;

typedef struct {
    const char *name;        /* "no-lut" */
    const char *summary;     /* one line */
    const char *explanation; /* a paragraph: the cause, what it does and the cure */
} epd_rule;

size_t epd_rule_count(void);
const epd_rule *epd_rule_at(size_t index);
const epd_rule *epd_rule_find(const char *name); /* NULL if there is none */
const char *epd_severity_name(epd_severity severity);

typedef struct {
    int x, y, width, height;
} epd_box;

typedef struct {
    const epd_rule *rule;
    epd_severity severity;
    epd_time time;       /* of the cause, which may be earlier than the event */
    uint64_t origin;     /* of the cause */
    const char *message; /* what was sent, and what it does to the picture */
    const char *advice;  /* what to send instead */
    uint32_t pixels;     /* how many are affected, or 0 */
    epd_box box;         /* around them */
    const uint8_t *mask; /* width * height, nonzero at each of them; or NULL */
} epd_diagnostic;

/* Signs of UltraChip's UC81xx controllers, which share no commands with these chips.
 * epd_ultrachip_sign gives one bit for a command with `count` bytes of data, or 0. OR them over
 * some traffic, and epd_ultrachip_is_likely judges the whole. epd_ultrachip_meaning describes bit
 * `index`, and is NULL past the last. */
uint32_t epd_ultrachip_sign(uint8_t code, uint64_t count);
bool epd_ultrachip_is_likely(uint32_t signs);
const char *epd_ultrachip_meaning(int index);

/* What a recording lacks. A finding that may come only of that is told as a note. */
enum {
    EPD_MISSING_START = 1,    /* it begins after the init */
    EPD_MISSING_END = 2,      /* it stops before the firmware had finished */
    EPD_MISSING_WORDS = 4,    /* some of the traffic was dropped */
    EPD_MISSING_RESET = 8,    /* RES# was not recorded */
    EPD_MISSING_POWER_ON = 16 /* its times do not count from power-on */
};

void epd_note_missing(epd_device *device, unsigned missing);

/* ---- Events ---- */

/* One master activation. */
typedef struct {
    uint32_t index; /* from 0 */
    epd_time start, end;
    uint8_t sequence;
    int mode;
    bool displayed; /* it reached a display stage with the clock and the analog on */
    uint64_t frames;
    epd_lut_source lut_source;
    int otp_set;
    bool stand_in, fitted, interrupted;
    bool ignored; /* it came during another display, and did nothing */
    double microcoulombs;
} epd_update;

typedef enum {
    EPD_REFUSED_ASLEEP,
    EPD_REFUSED_UNPOWERED,
    EPD_REFUSED_IN_RESET, /* RES# is low, or a soft reset runs */
    EPD_REFUSED_BUSY,
    EPD_REFUSED_CLOCK_OFF,
    EPD_REFUSED_ANALOG_OFF,
    EPD_REFUSED_NO_VPP,
    EPD_REFUSED_NO_RANGE
} epd_refusal;

typedef enum {
    EPD_EVENT_COMMAND,       /* code, op, chips; before it acts */
    EPD_EVENT_COMMAND_END,   /* the same with bytes and count; time and origin are its start's */
    EPD_EVENT_READ,          /* code, op, and one byte in bytes */
    EPD_EVENT_REFUSED,       /* refusal, with code and op or with stage */
    EPD_EVENT_WORD_CUT,      /* CS# rose after count bits */
    EPD_EVENT_BUS_TIMING,    /* timing; level is true for a read */
    EPD_EVENT_RESET,         /* RES# went to level; before it acts */
    EPD_EVENT_POWER,         /* VCI went to level; before it acts */
    EPD_EVENT_SLEEP,         /* count is the mode; before it acts */
    EPD_EVENT_BUSY,          /* level */
    EPD_EVENT_STAGE,         /* stage begins, EPD_STAGE_IDLE too; before it acts */
    EPD_EVENT_UPDATE_BEGIN,  /* update */
    EPD_EVENT_DISPLAY_BEGIN, /* update, waveform; the ink has not moved yet */
    EPD_EVENT_DISPLAY_END,   /* update, waveform; the banks have not swapped yet */
    EPD_EVENT_UPDATE_END,    /* update */
    EPD_EVENT_FINISH,
    EPD_EVENT_DIAGNOSTIC /* diagnostic */
} epd_event_kind;

/* Its pointers last only as long as the call. */
typedef struct {
    epd_event_kind kind;
    epd_time time;
    uint64_t origin;
    uint8_t code;
    epd_op op;
    unsigned chips;       /* bit 0 for the first chip, bit 1 for the second */
    const uint8_t *bytes; /* the first 256 at most; NULL for RAM writes */
    uint64_t count;
    bool level;
    epd_stage stage;
    epd_refusal refusal;
    const epd_bus_timing *timing;
    const epd_update *update;
    const epd_waveform *waveform;
    const epd_diagnostic *diagnostic;
} epd_event;

typedef void epd_listener(void *context, const epd_device *device, const epd_event *event);
void epd_listen(epd_device *device, epd_listener *listener, void *context);

/* The device raises no diagnostics from now on, and so runs faster. Its copies inherit this. */
void epd_skip_diagnostics(epd_device *device);

/* Tags the input that follows, with a line number for example. Events carry the tag back. */
void epd_set_origin(epd_device *device, uint64_t origin);

/* ---- Saving ---- */

/* Exact copies, for rewinding. The listener is not copied. epd_copy needs devices of one panel. */
epd_device *epd_clone(const epd_device *device);
bool epd_copy(epd_device *to, const epd_device *from);
size_t epd_device_size(const epd_device *device);

/* State files: the glass, RAM, registers and OTP of a device that runs no operation. epd_state_save
 * returns the size, and writes only if it fits; 0 means that an operation runs. epd_state_load
 * keeps the device's time, and changes nothing when it fails. */
size_t epd_state_save(const epd_device *device, uint8_t *bytes, size_t capacity);
bool epd_state_load(epd_device *device, const uint8_t *bytes, size_t size, epd_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
