#include <esp_sleep.h>

#include "rtc_memory.h"

#if defined(CONFIG_IDF_TARGET_ESP32)
#define RTC_PINS 0xff0e00f015ULL
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
#define RTC_PINS 0x3fULL
#elif defined(CONFIG_IDF_TARGET_ESP32C6)
#define RTC_PINS UINT64_MAX /* it holds any pad by itself */
#else
#define RTC_PINS 0x3fffffULL
#endif

/* Each a bit for each pin. */
typedef struct {
    uint64_t pins, levels;
} wake_pins;

static wake_pins ext0, ext1, deep_gpio, light_gpio;
static bool light_gpio_enabled, touch_enabled;
static uint64_t timer = GUEST_FOREVER;
static int light_cause = -1; /* of the last light sleep */

static esp_err_t add(wake_pins *source, uint64_t pins, bool level) {
    source->pins |= pins;
    source->levels = level ? source->levels | pins : source->levels & ~pins;
    return ESP_OK;
}

static uint64_t bit_of(gpio_num_t pin) {
    return GPIO_IS_VALID_GPIO(pin) ? BIT64(pin) : 0;
}

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t microseconds) {
    timer = microseconds < GUEST_FOREVER / GUEST_US ? microseconds * GUEST_US : GUEST_FOREVER;
    return ESP_OK;
}

esp_err_t esp_sleep_enable_ext0_wakeup(gpio_num_t pin, int level) {
    ext0.pins = 0;
    return bit_of(pin) ? add(&ext0, bit_of(pin), level) : ESP_ERR_INVALID_ARG;
}

esp_err_t esp_sleep_enable_ext1_wakeup(uint64_t pins, esp_sleep_ext1_wakeup_mode_t mode) {
    ext1.pins = 0;
    return add(&ext1, pins, mode);
}

esp_err_t esp_sleep_enable_ext1_wakeup_io(uint64_t pins, esp_sleep_ext1_wakeup_mode_t mode) {
    return add(&ext1, pins, mode);
}

esp_err_t esp_sleep_disable_ext1_wakeup_io(uint64_t pins) {
    ext1.pins &= pins ? ~pins : 0;
    return ESP_OK;
}

esp_err_t esp_deep_sleep_enable_gpio_wakeup(uint64_t pins, esp_deepsleep_gpio_wake_up_mode_t mode) {
    return add(&deep_gpio, pins, mode);
}

esp_err_t gpio_wakeup_enable(gpio_num_t pin, gpio_int_type_t level) {
    if (level != GPIO_INTR_LOW_LEVEL && level != GPIO_INTR_HIGH_LEVEL)
        return ESP_ERR_INVALID_ARG;
    return add(&light_gpio, bit_of(pin), level == GPIO_INTR_HIGH_LEVEL);
}

esp_err_t gpio_wakeup_disable(gpio_num_t pin) {
    light_gpio.pins &= ~bit_of(pin);
    return ESP_OK;
}

esp_err_t esp_sleep_enable_gpio_wakeup(void) {
    light_gpio_enabled = true;
    return ESP_OK;
}

esp_err_t esp_sleep_enable_touchpad_wakeup(void) {
    touch_enabled = true;
    return ESP_OK;
}

esp_err_t esp_sleep_disable_wakeup_source(esp_sleep_source_t source) {
    bool all = source == ESP_SLEEP_WAKEUP_ALL;
    if (all || source == ESP_SLEEP_WAKEUP_TIMER)
        timer = GUEST_FOREVER;
    if (all || source == ESP_SLEEP_WAKEUP_EXT0)
        ext0.pins = 0;
    if (all || source == ESP_SLEEP_WAKEUP_EXT1)
        ext1.pins = 0;
    if (all || source == ESP_SLEEP_WAKEUP_GPIO)
        deep_gpio.pins = light_gpio_enabled = false;
    touch_enabled &= !all && source != ESP_SLEEP_WAKEUP_TOUCHPAD;
    return ESP_OK;
}

static uint64_t arm(wake_pins source) {
    for (int pin = 0; pin < EPDEMU_GPIO_COUNT; pin++)
        if (source.pins >> pin & 1)
            guest_wake_on(pin, source.levels >> pin & 1);
    return source.pins;
}

/* EXT0 goes first, as the likeliest to be wired to a clock chip's alarm. */
static void arm_sources(wake_pins gpio) {
    epdemu_rtc_memory *rtc = epdemu_rtc();
    rtc->ext0 = arm(ext0);
    rtc->ext1 = arm(ext1);
    rtc->gpio = arm(gpio);
    if (touch_enabled)
        arm((wake_pins){rtc->touch, 0});
}

esp_err_t esp_light_sleep_start(void) {
    arm_sources(light_gpio_enabled ? light_gpio : (wake_pins){0});
    light_cause = guest_light_sleep(timer);
    return ESP_OK;
}

void esp_deep_sleep_start(void) {
    epdemu_rtc_memory *rtc = epdemu_rtc();
    for (int pin = 0; pin < EPDEMU_GPIO_COUNT && !rtc->deep_sleep_holds; pin++)
        if ((rtc->held & ~RTC_PINS) >> pin & 1)
            gpio_hold_dis(pin);
    arm_sources(deep_gpio);
    epdemu_save_rtc_memory();
    guest_deep_sleep(timer);
}

void esp_deep_sleep(uint64_t microseconds) {
    esp_sleep_enable_timer_wakeup(microseconds);
    esp_deep_sleep_start();
}

static uint64_t that_woke(uint64_t pins) {
    for (int pin = 0; pin < EPDEMU_GPIO_COUNT; pin++)
        pins &= guest_woke_by(pin) ? UINT64_MAX : ~BIT64(pin);
    return pins & (BIT64(EPDEMU_GPIO_COUNT) - 1);
}

esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void) {
    int cause = light_cause < 0 ? guest_boot_cause() : light_cause;
    if (cause != GUEST_WOKE_BY_PIN)
        return cause == GUEST_WOKE_BY_TIMER ? ESP_SLEEP_WAKEUP_TIMER : ESP_SLEEP_WAKEUP_UNDEFINED;
    return that_woke(epdemu_rtc()->ext0)   ? ESP_SLEEP_WAKEUP_EXT0
           : that_woke(epdemu_rtc()->ext1) ? ESP_SLEEP_WAKEUP_EXT1
           : that_woke(epdemu_rtc()->gpio) ? ESP_SLEEP_WAKEUP_GPIO
                                           : ESP_SLEEP_WAKEUP_TOUCHPAD;
}

uint64_t esp_sleep_get_ext1_wakeup_status(void) {
    return that_woke(epdemu_rtc()->ext1);
}

uint64_t esp_sleep_get_gpio_wakeup_status(void) {
    return that_woke(epdemu_rtc()->gpio);
}

touch_pad_t esp_sleep_get_touchpad_wakeup_status(void) {
    int pad = 0;
    while (pad < TOUCH_PAD_MAX && !(that_woke(epdemu_rtc()->touch) >> epdemu_touch_pin(pad) & 1))
        pad++;
    return pad;
}

static esp_err_t hold(gpio_num_t pin, bool held) {
    uint64_t *all = &epdemu_rtc()->held;
    *all = held ? *all | bit_of(pin) : *all & ~bit_of(pin);
    guest_hold(pin, held);
    return ESP_OK;
}

esp_err_t gpio_hold_en(gpio_num_t pin) {
    return hold(pin, true);
}

esp_err_t gpio_hold_dis(gpio_num_t pin) {
    return hold(pin, false);
}

void gpio_deep_sleep_hold_en(void) {
    epdemu_rtc()->deep_sleep_holds = true;
}

void gpio_deep_sleep_hold_dis(void) {
    epdemu_rtc()->deep_sleep_holds = false;
}

bool rtc_gpio_is_valid_gpio(gpio_num_t pin) {
    return RTC_PINS & bit_of(pin);
}
