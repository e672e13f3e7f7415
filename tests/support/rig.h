/* Drives a device in a few words. A mistake in the test itself aborts. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "epdemu.h"

#define RIG_FORMAT(index) __attribute__((format(printf, index, (index) + 1)))

/* A device that is destroyed at the end of its block. */
#define RIG_DEVICE __attribute__((cleanup(rig_close))) epd_device

/* The size of rig_open_small's glass, which starts at RAM column 0. */
enum { RIG_WIDTH = 64, RIG_HEIGHT = 32 };

/* From a panel file's text, with ' for ". */
RIG_FORMAT(1) epd_device *rig_open(const char *format, ...);
epd_device *rig_open_small(const char *chip);
void rig_close(epd_device **device);

epd_chip rig_chip_named(const char *name);
const epd_chip *rig_chip(const epd_device *device);
bool rig_is(const epd_device *device, const char *chip);

/* Statements end in ';'. Each is "wait", "reset", or a command and its data in hex: "24 ff*50".
 * Words take no time. */
RIG_FORMAT(2) void rig_send(epd_device *device, const char *format, ...);
void rig_write(epd_device *device, uint8_t code, const uint8_t *bytes, size_t count);

/* Sends, waits, and returns the milliseconds that BUSY was high. */
RIG_FORMAT(2) double rig_run(epd_device *device, const char *format, ...);

/* The bytes as "01 02"; the text lasts until the next call. At most 256. */
const char *rig_read(epd_device *device, uint8_t code, int count);

void rig_delay(epd_device *device, double milliseconds);
void rig_power_cycle(epd_device *device);
void rig_set_celsius(epd_device *device, double celsius);
void rig_set_vci(epd_device *device, double volts);
void rig_set_vpp(epd_device *device, bool applied);

/* X counts bytes, whatever the chip takes. */
void rig_window(epd_device *device, int x_start, int x_end, int y_start, int y_end);
void rig_counter(epd_device *device, int x, int y);

/* Sets the whole of a plane to one byte, and leaves the window whole and the counter at 0, 0. */
void rig_paint(epd_device *device, epd_plane plane, uint8_t byte);
uint8_t rig_ram(const epd_device *device, epd_plane plane, int x, int y);

/* Writes a mode 1 LUT of one phase, and no voltages. Where the LUT has a frame rate it is 50 Hz. */
void rig_flat_lut(epd_device *device, epd_level for_0, epd_level for_1, int frames);

/* Shows the black/white plane with such a LUT, for long enough to pass mid-gray. */
void rig_show(epd_device *device);

/* The first byte of 21 that bypasses the red plane, on chips that have one. */
int rig_without_red(const epd_device *device);

double rig_darkness(const epd_device *device, int x, int y);
bool rig_is_dark(const epd_device *device, int x, int y);

/* A seeded generator: a number below `limit`. */
uint32_t rig_random(uint64_t *seed, uint32_t limit);

#endif
