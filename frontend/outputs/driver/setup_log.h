/* Follows a device's commands, and boils them down to those that a display depends on. */
#ifndef OUTPUTS_DRIVER_SETUP_LOG_H
#define OUTPUTS_DRIVER_SETUP_LOG_H

#include "outputs/driver/plan.h"

/* Whether the command sets something that displays depend on, other than RAM and its addresses. */
bool is_setting(epd_op op);

/* It starts as {0}; the caller frees `script.items`. */
typedef struct {
    command_script script; /* since the registers last took their reset values */
    bool left_out[EPD_COMMAND_CODES];
} setup_log;

/* Takes each event of the device. */
void setup_log_follow(setup_log *log, const epd_device *device, const epd_event *event);

/* The commands that take a chip from a soft reset to the settings of the display that is beginning,
 * in the order in which they were sent. RAM addressing is not among them. */
command_script setup_for_display(const setup_log *log, const epd_device *device);

/* True if both leave the same settings, whatever the order of independent writes. */
bool setups_match(const command_script *a, const command_script *b);

#endif
