/* A LUT's voltages one at a time, in volts. */
#ifndef TRAFFIC_LUT_TABLE_VOLTAGE_SETTINGS_H
#define TRAFFIC_LUT_TABLE_VOLTAGE_SETTINGS_H

#include "traffic/lut_table/lut_table.h"

typedef struct {
    const char *name; /* "vsh1" */
    epd_op op;
    size_t byte;   /* among the register's parameters */
    size_t offset; /* in an epd_voltages */
} voltage_setting;

/* It ends in {0}. */
extern const voltage_setting voltage_settings[];

/* Its place in the LUT's tail, or 0 if the tail has none. */
size_t voltage_place(const lut *table, const voltage_setting *setting);
double voltage_of(const lut *table, const voltage_setting *setting);

/* Sets the nearest voltage that the chip has, and returns it. The tail must have a place for it. */
double voltage_set(lut *table, const voltage_setting *setting, double volts);

/* Fills `set` with a LUT of one frame, at the nearest voltages and frame time that the chip has. */
void encode_settings(const lut *table, epd_voltages volts, epd_time frame_time, uint8_t *set);

/* Sets the dummy lines and line width that come nearest to a frame time, on chips that have them.
 */
void line_timing_set(lut *table, epd_time frame_time);

#endif
