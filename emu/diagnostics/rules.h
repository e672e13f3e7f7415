/* The rules: their indices for epd_rule_at, and what each takes for granted. */
#ifndef EPD_DIAGNOSTICS_RULES_H
#define EPD_DIAGNOSTICS_RULES_H

#include "epdemu.h"

typedef enum {
    RULE_NO_LUT,
    RULE_LUT_OVERWRITTEN,
    RULE_NO_TEMPERATURE_RANGE,
    RULE_WEAK_WAVEFORM,
    RULE_CLOCK_OFF,
    RULE_ANALOG_OFF,
    RULE_NO_VPP,
    RULE_NEVER_DISPLAYED,
    RULE_UNWRITTEN_RAM,
    RULE_STALE_OLD_IMAGE,
    RULE_STALE_NEW_IMAGE,
    RULE_RED_BYPASSED,
    RULE_GATE_COUNT,
    RULE_WINDOW_RANGE,
    RULE_COUNTER_OUTSIDE_WINDOW,
    RULE_FRAME_MISALIGNED,
    RULE_FRAME_SIZE,
    RULE_SHORT_PARAMETERS,
    RULE_EXTRA_PARAMETERS,
    RULE_UNKNOWN_COMMAND,
    RULE_WRONG_FAMILY,
    RULE_WHILE_BUSY,
    RULE_INTERRUPTED_UPDATE,
    RULE_ASLEEP,
    RULE_LEFT_AWAKE,
    RULE_SLEEP_WITH_ANALOG_ON,
    RULE_VOLTAGE_RANGE,
    RULE_DC_IMBALANCE,
    RULE_NO_FULL_REFRESH,
    RULE_SPI_TIMING,
    RULE_CUT_WORD,
    RULE_DC_STUCK,
    RULE_READ_MISMATCH, /* raised by whoever plays a trace */
    RULE_NO_RED_WAVEFORM,
    RULE_RED_PLANE_FULL,
    RULE_BANKS_EXCHANGED,
    RULE_PLANES_EXCHANGED,
    RULE_OVERWRITTEN_PICTURE,
    RULE_RESERVED_BITS,
    RULE_BORDER_DRIVEN,
    RULE_RELIES_ON_PING_PONG,
    RULE_START_UP,
    RULE_EXTERNAL_SENSOR,
    RULE_OPERATING_TEMPERATURE,
    RULE_NOTHING_DISPLAYED,
    RULE_INCOMPLETE_INPUT,
    RULE_COUNT
} epd_rule_id;

/* What must be true of the input for a finding to hold. See doubt.h. */
enum {
    ASSUMES_RAM = 1,    /* it shows every write to the RAM */
    ASSUMES_GLASS = 2,  /* it shows what was on the glass */
    ASSUMES_SETUP = 4,  /* it shows every write to the registers and the LUT */
    ASSUMES_END = 8,    /* the firmware sent nothing after it */
    ASSUMES_WORDS = 16, /* no command has lost any of its bytes */
    ASSUMES_PANEL = 32, /* the glass has this size, place and ink */
    ASSUMES_CHIP = 64
};

/* Those of most of the rule's findings. A check may add to them or take from them. */
unsigned epd_rule_assumptions(epd_rule_id rule);

#endif
