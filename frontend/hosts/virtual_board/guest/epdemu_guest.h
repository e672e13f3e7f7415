/* The virtual board, as firmware sees it. Each vendor's API is a thin layer over these calls, which
 * take only scalars and pointers, so that an interpreter can make them through a foreign function
 * interface. They are for one thread, in a process that epdemu started.
 *
 * Times are nanoseconds, and pass only within these calls. Pins are 0 to GUEST_PINS - 1; others are
 * ignored, and read low. When the run is over, a call ends the process and does not return. */
#ifndef EPDEMU_GUEST_H
#define EPDEMU_GUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GUEST_US UINT64_C(1000)
#define GUEST_MS UINT64_C(1000000)
#define GUEST_SECOND UINT64_C(1000000000)
#define GUEST_FOREVER UINT64_MAX

enum { GUEST_PINS = 128, GUEST_RETAINED_SIZE = 128 * 1024 };

/* ---- Time ---- */

uint64_t guest_now(void);    /* since power-on */
uint64_t guest_uptime(void); /* since this boot */

/* Short work, or a delay of microseconds. */
void guest_pass(uint64_t duration);

/* The time of one look at a pin or a clock: 1 us, growing to 250 us while the firmware does nothing
 * else, so that loops that poll end quickly. */
void guest_idle(void);

/* Waits until guest_now is `time`, and returns true; or false, as soon as an input has changed. */
bool guest_wait_until(uint64_t time);

/* Since 1970 in UTC. The true time is what NTP gives. The system's clock starts at 0 at power-on,
 * and runs on through sleeps and restarts. */
int64_t guest_true_time(void);
int64_t guest_system_time(void);
void guest_set_system_time(int64_t time);

/* ---- Pins and buses ---- */

enum { GUEST_FLOATING, GUEST_PULL_DOWN, GUEST_PULL_UP, GUEST_LOW, GUEST_HIGH };

/* Takes 1 us. */
void guest_drive(int pin, int drive);

/* The firmware looks at a pin, which is how BUSY is found. Takes no time: call guest_idle too. */
bool guest_read(int pin);

/* The level as of the last wait or read, without looking: for serving pin interrupts. */
bool guest_peek(int pin);

/* Grows whenever guest_peek may give something new. */
uint32_t guest_input_changes(void);

/* The firmware takes `level` for this input's active one, as by an interrupt on a falling edge. So
 * if nothing else holds the pin, the board has a resistor that holds it at the other. */
void guest_expect(int pin, bool level);

/* A held pin keeps its drive, in deep sleep too. What was asked meanwhile applies on release. */
void guest_hold(int pin, bool held);

uint32_t guest_analog_millivolts(int pin);
uint32_t guest_battery_millivolts(void);

/* Takes the bytes' time on the bus. A NULL `sent` sends 0xff. `received` may be NULL, which is
 * faster, or the same as `sent`. Chip selects are the caller's to drive. */
void guest_spi(int clock_pin, int data_pin, uint32_t hertz, int mode, bool lsb_first,
               const uint8_t *sent, uint8_t *received, size_t count);

/* One message each, at 100 kHz, on the one I2C bus. False if no device has that address. */
bool guest_i2c_write(int address, const uint8_t *bytes, size_t count);
bool guest_i2c_read(int address, uint8_t *bytes, size_t count);

/* ---- The console: standard output, and --serial-input. They take no time. ---- */

void guest_console_write(const void *bytes, size_t count);
uint32_t guest_console_available(void);
int guest_console_read(void); /* -1 if there is nothing */

/* ---- Sleep ---- */

enum { GUEST_POWER_ON, GUEST_RESTARTED, GUEST_WOKE_BY_TIMER, GUEST_WOKE_BY_PIN };

/* The next sleep, and only that, also ends when this pin is at `level`. A clock chip's alarm goes
 * to the first pin named with a low level, unless --alarm-pin names another. */
void guest_wake_on(int pin, bool level);

/* `duration` may be GUEST_FOREVER. A light sleep returns what ended it. A deep sleep lets go of all
 * pins that are not held and ends the process, which is started again on waking. */
int guest_light_sleep(uint64_t duration);
__attribute__((noreturn)) void guest_deep_sleep(uint64_t duration);
__attribute__((noreturn)) void guest_restart(void);

int guest_boot_cause(void);
bool guest_woke_by(int pin); /* in the last sleep, deep or light */

/* ---- What outlives a boot. Each run starts afresh. ---- */

/* GUEST_RETAINED_SIZE bytes, zero at power-on. */
uint8_t *guest_retained(void);

/* A folder of this run's own, which starts as a copy of --files. */
const char *guest_files(void);

/* Settings in flash. Reading returns the value's whole size, or -1 if there is none, and copies as
 * much as there is room for. Erasing a NULL key erases the space, and a NULL space everything. */
int32_t guest_setting_read(const char *space, const char *key, void *bytes, size_t room);
bool guest_setting_write(const char *space, const char *key, const void *bytes, size_t size);
bool guest_setting_erase(const char *space, const char *key);

/* ---- The network ---- */

/* False with --offline. */
bool guest_wifi_in_reach(void);

/* The path of the --reply file that answers `url`, good until the next call. If there is none this
 * gives NULL, and the user is told which option would answer it. */
const char *guest_http_reply(const char *url);

/* ---- Telling the user ---- */

/* The firmware has started something that is not emulated, such as "mDNS". Listed once. */
void guest_idle_part(const char *name);

/* Printed once for each text. */
void guest_warn(const char *text);

/* Ends the run as a success; `how` completes "stopped NAME, which ...". */
__attribute__((noreturn)) void guest_halt(const char *how);

/* For compiled firmware: from now on a crash is reported by function and line. */
void guest_report_crashes(void);

#ifdef __cplusplus
}
#endif

#endif
