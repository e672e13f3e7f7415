/* A Pico W's radio: its LED, and Wi-Fi that connects. There is no lwIP to use it with. */
#ifndef PICO_CYW43_ARCH_H
#define PICO_CYW43_ARCH_H

#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef CYW43_WL_GPIO_LED_PIN
#define CYW43_WL_GPIO_LED_PIN 0
#endif
#define CYW43_AUTH_OPEN 0
#define CYW43_AUTH_WPA_TKIP_PSK 0x00200002
#define CYW43_AUTH_WPA2_AES_PSK 0x00400004
#define CYW43_AUTH_WPA2_MIXED_PSK 0x00400006

int cyw43_arch_init(void);
#define cyw43_arch_init_with_country(country) cyw43_arch_init()
#define cyw43_arch_deinit() ((void)0)
#define cyw43_arch_enable_sta_mode() ((void)0)
#define cyw43_arch_disable_sta_mode() ((void)0)
#define cyw43_arch_poll tight_loop_contents
#define cyw43_arch_gpio_put(pin, value) ((void)(value))
#define cyw43_arch_gpio_get(pin) false
int cyw43_arch_wifi_connect_blocking(const char *name, const char *password, uint32_t kind);
#define cyw43_arch_wifi_connect_timeout_ms(name, password, kind, timeout)                          \
    cyw43_arch_wifi_connect_blocking(name, password, kind)

#ifdef __cplusplus
}
#endif

#endif
