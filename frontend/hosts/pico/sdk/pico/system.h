/* The SDK's smaller parts: the watchdog, clocks, the boot ROM, identity and sleep. */
#ifndef PICO_SYSTEM_H
#define PICO_SYSTEM_H

#include "pico/stdlib.h"

#ifdef __cplusplus
extern "C" {
#endif

void watchdog_enable(uint32_t delay_ms, bool pause_on_debug);
void watchdog_update(void);
void watchdog_disable(void);
void watchdog_reboot(uint32_t pc, uint32_t sp, uint32_t delay_ms);
bool watchdog_caused_reboot(void);
#define watchdog_enable_caused_reboot watchdog_caused_reboot

/* Only `scratch` means anything: it outlives a reboot. */
typedef struct {
    io_rw_32 ctrl, load, reason, scratch[8];
} watchdog_hw_t;

watchdog_hw_t *pico_watchdog(void);
#define watchdog_hw pico_watchdog()

typedef enum clock_index {
    clk_ref = 4,
    clk_sys,
    clk_peri,
    clk_usb,
    clk_adc,
    clk_rtc
} clock_handle_t;
uint32_t clock_get_hz(clock_handle_t clock);
#define clocks_init() ((void)0)
#define vreg_set_voltage(voltage) ((void)0)

__attribute__((noreturn)) void reset_usb_boot(uint32_t led_mask, uint32_t disabled_interfaces);

uint32_t get_rand_32(void);
uint64_t get_rand_64(void);

#define PICO_UNIQUE_BOARD_ID_SIZE_BYTES 8
typedef struct {
    uint8_t id[PICO_UNIQUE_BOARD_ID_SIZE_BYTES];
} pico_unique_board_id_t;

void pico_get_unique_board_id(pico_unique_board_id_t *id);
void pico_get_unique_board_id_string(char *text, uint size);

/* From pico-extras. */
#define sleep_run_from_xosc() ((void)0)
#define sleep_run_from_rosc() ((void)0)
#define sleep_power_up() ((void)0)
void sleep_goto_sleep_until(datetime_t *date, void (*callback)(void));
void sleep_goto_dormant_until_pin(uint gpio, bool edge, bool high);
#define sleep_goto_dormant_until_edge_high(gpio) sleep_goto_dormant_until_pin(gpio, true, true)
#define sleep_goto_dormant_until_level_high(gpio) sleep_goto_dormant_until_pin(gpio, false, true)

#ifdef __cplusplus
}
#endif

#endif
