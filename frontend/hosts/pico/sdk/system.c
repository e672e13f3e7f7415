#include "pico/system.h"

#include <stdio.h>

#include "pico_internal.h"

#define USB_CLOCK_HZ (48 * MHZ)

static uint32_t system_hertz = SYS_CLK_HZ, peripheral_hertz = SYS_CLK_HZ;
static guest_timer watchdog;
static uint64_t watchdog_span;

/* The SDK then runs the peripherals from the USB clock, which keeps its rate. */
bool set_sys_clock_khz(uint32_t kilohertz, bool required) {
    (void)required;
    system_hertz = kilohertz * KHZ;
    peripheral_hertz = USB_CLOCK_HZ;
    return true;
}

uint32_t clock_get_hz(clock_handle_t clock) {
    return clock == clk_sys    ? system_hertz
           : clock == clk_peri ? peripheral_hertz
           : clock == clk_ref  ? 12 * MHZ
                               : USB_CLOCK_HZ;
}

static void bite(void *unused) {
    (void)unused;
    if (watchdog_span > GUEST_SECOND / 10) /* a shorter one is a way of asking for a reboot */
        guest_warn("the watchdog was not fed in time, and reset the board");
    guest_restart();
}

void watchdog_enable(uint32_t delay_ms, bool pause_on_debug) {
    (void)pause_on_debug;
    watchdog_span = delay_ms * GUEST_MS;
    watchdog.handler = bite;
    pico_watch_for_empty_loops();
    guest_timer_start(&watchdog, watchdog_span, 0);
}

void watchdog_update(void) {
    if (watchdog.running && watchdog_span)
        guest_timer_start(&watchdog, watchdog_span, 0);
}

void watchdog_disable(void) {
    guest_timer_stop(&watchdog);
}

void watchdog_reboot(uint32_t pc, uint32_t sp, uint32_t delay_ms) {
    (void)pc, (void)sp;
    if (!delay_ms)
        guest_restart();
    watchdog_enable(delay_ms, false);
    watchdog_span = 0;
}

bool watchdog_caused_reboot(void) {
    return guest_boot_cause() != GUEST_POWER_ON;
}

watchdog_hw_t *pico_watchdog(void) {
    return (watchdog_hw_t *)guest_retained();
}

void reset_usb_boot(uint32_t led_mask, uint32_t disabled_interfaces) {
    (void)led_mask, (void)disabled_interfaces;
    guest_halt("went into its bootloader");
}

/* The same in each run: a linear congruential generator, with Knuth's constants. */
uint32_t get_rand_32(void) {
    static uint64_t state;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407) + guest_now();
    return (uint32_t)(state >> 32);
}

uint64_t get_rand_64(void) {
    uint64_t high = get_rand_32();
    return high << 32 | get_rand_32();
}

void pico_get_unique_board_id(pico_unique_board_id_t *id) {
    *id = (pico_unique_board_id_t){{0x02, 0xe9, 0xde, 0, 0, 1, 0, 0}};
}

void pico_get_unique_board_id_string(char *text, uint size) {
    snprintf(text, size, "02E9DE0000010000");
}

void sleep_goto_dormant_until_pin(uint gpio, bool edge, bool high) {
    guest_expect((int)gpio, high);
    if (edge && guest_peek((int)gpio) == high) {
        guest_wake_on((int)gpio, !high);
        guest_light_sleep(GUEST_FOREVER);
    }
    guest_wake_on((int)gpio, high);
    guest_light_sleep(GUEST_FOREVER);
}
