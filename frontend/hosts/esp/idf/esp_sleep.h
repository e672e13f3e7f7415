/* Light and deep sleep, woken by the timer, by pins or by touch. */
#ifndef EPDEMU_ESP_SLEEP_H
#define EPDEMU_ESP_SLEEP_H

#include <driver/touch_pad.h>

EPDEMU_BEGIN_C

typedef enum {
    ESP_SLEEP_WAKEUP_UNDEFINED,
    ESP_SLEEP_WAKEUP_ALL,
    ESP_SLEEP_WAKEUP_EXT0,
    ESP_SLEEP_WAKEUP_EXT1,
    ESP_SLEEP_WAKEUP_TIMER,
    ESP_SLEEP_WAKEUP_TOUCHPAD,
    ESP_SLEEP_WAKEUP_ULP,
    ESP_SLEEP_WAKEUP_GPIO,
    ESP_SLEEP_WAKEUP_UART,
    ESP_SLEEP_WAKEUP_WIFI,
    ESP_SLEEP_WAKEUP_COCPU,
    ESP_SLEEP_WAKEUP_COCPU_TRAP_TRIG,
    ESP_SLEEP_WAKEUP_BT
} esp_sleep_source_t,
    esp_sleep_wakeup_cause_t;

typedef enum {
    ESP_EXT1_WAKEUP_ALL_LOW,
    ESP_EXT1_WAKEUP_ANY_LOW = 0,
    ESP_EXT1_WAKEUP_ANY_HIGH
} esp_sleep_ext1_wakeup_mode_t;
typedef enum {
    ESP_GPIO_WAKEUP_GPIO_LOW,
    ESP_GPIO_WAKEUP_GPIO_HIGH
} esp_deepsleep_gpio_wake_up_mode_t;
typedef enum { ESP_PD_OPTION_OFF, ESP_PD_OPTION_ON, ESP_PD_OPTION_AUTO } esp_sleep_pd_option_t;

typedef enum {
    ESP_PD_DOMAIN_RTC_PERIPH,
    ESP_PD_DOMAIN_RTC_SLOW_MEM,
    ESP_PD_DOMAIN_RTC_FAST_MEM,
    ESP_PD_DOMAIN_XTAL,
    ESP_PD_DOMAIN_RC_FAST,
    ESP_PD_DOMAIN_RTC8M = ESP_PD_DOMAIN_RC_FAST,
    ESP_PD_DOMAIN_CPU,
    ESP_PD_DOMAIN_VDDSDIO,
    ESP_PD_DOMAIN_MODEM,
    ESP_PD_DOMAIN_MAX
} esp_sleep_pd_domain_t;

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t microseconds);
esp_err_t esp_sleep_enable_ext0_wakeup(gpio_num_t pin, int level);
esp_err_t esp_sleep_enable_ext1_wakeup(uint64_t pins, esp_sleep_ext1_wakeup_mode_t mode);
esp_err_t esp_sleep_enable_ext1_wakeup_io(uint64_t pins, esp_sleep_ext1_wakeup_mode_t mode);
esp_err_t esp_sleep_disable_ext1_wakeup_io(uint64_t pins);
esp_err_t esp_deep_sleep_enable_gpio_wakeup(uint64_t pins, esp_deepsleep_gpio_wake_up_mode_t mode);
esp_err_t esp_sleep_enable_gpio_wakeup(void);
esp_err_t esp_sleep_enable_touchpad_wakeup(void);
esp_err_t esp_sleep_disable_wakeup_source(esp_sleep_source_t source);

esp_err_t esp_light_sleep_start(void);
__attribute__((noreturn)) void esp_deep_sleep_start(void);
__attribute__((noreturn)) void esp_deep_sleep(uint64_t microseconds);

esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void);
uint64_t esp_sleep_get_ext1_wakeup_status(void);
uint64_t esp_sleep_get_gpio_wakeup_status(void);
touch_pad_t esp_sleep_get_touchpad_wakeup_status(void);

#define esp_deep_sleep_try_to_start() (esp_deep_sleep_start(), ESP_OK)
#define esp_deep_sleep_enable_timer_wakeup esp_sleep_enable_timer_wakeup
#define esp_sleep_get_wakeup_causes() BIT(esp_sleep_get_wakeup_cause())
#define esp_sleep_is_valid_wakeup_gpio rtc_gpio_is_valid_gpio

EPDEMU_CALLS_SUCCEED(esp_sleep_pd_config, esp_deep_sleep_disable_rom_logging,
                     esp_sleep_config_gpio_isolate, esp_sleep_enable_gpio_switch,
                     esp_sleep_enable_uart_wakeup, esp_sleep_enable_wifi_wakeup,
                     esp_default_wake_deep_sleep)
EPDEMU_CALL_STARTS_IDLE(esp_sleep_enable_ulp_wakeup, "the ULP")
EPDEMU_CALL_STARTS_IDLE(esp_set_deep_sleep_wake_stub, "a wake stub")

EPDEMU_END_C

#endif
