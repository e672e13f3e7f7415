#include <driver/gpio.h>
#include <guest_pads.h>
#include <guest_tasks.h>

enum { OPEN_DRAIN_BIT = 4 };

_Static_assert((int)GPIO_INTR_HIGH_LEVEL == (int)GUEST_WHILE_HIGH, "triggers are numbered alike");

static struct {
    gpio_int_type_t type;
    bool disabled;
    gpio_isr_t handler;
    void *argument;
} interrupts[EPDEMU_GPIO_COUNT];

static esp_err_t apply(gpio_num_t pin) {
    if (!GPIO_IS_VALID_GPIO(pin))
        return ESP_ERR_INVALID_ARG;
    guest_pad_apply(pin);
    return ESP_OK;
}

static void set_mode(guest_pad *pad, gpio_mode_t mode) {
    pad->output = mode & GPIO_MODE_OUTPUT;
    pad->open_drain = mode & OPEN_DRAIN_BIT;
}

esp_err_t gpio_config(const gpio_config_t *config) {
    if (!config->pin_bit_mask)
        return ESP_ERR_INVALID_ARG;
    for (int pin = 0; pin < EPDEMU_GPIO_COUNT; pin++) {
        if (!(config->pin_bit_mask >> pin & 1))
            continue;
        guest_pad *pad = guest_pad_of(pin);
        set_mode(pad, config->mode);
        pad->pull_up = config->pull_up_en;
        pad->pull_down = config->pull_down_en;
        apply(pin);
        gpio_set_intr_type(pin, config->intr_type);
    }
    return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin) {
    set_mode(guest_pad_of(pin), GPIO_MODE_DISABLE);
    return gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY);
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
    set_mode(guest_pad_of(pin), mode);
    return apply(pin);
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
    guest_pad_of(pin)->latch = level;
    return apply(pin);
}

int gpio_get_level(gpio_num_t pin) {
    return guest_pad_read(pin);
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t mode) {
    guest_pad_of(pin)->pull_up = mode == GPIO_PULLUP_ONLY || mode == GPIO_PULLUP_PULLDOWN;
    guest_pad_of(pin)->pull_down = mode == GPIO_PULLDOWN_ONLY || mode == GPIO_PULLUP_PULLDOWN;
    return apply(pin);
}

static esp_err_t set_pull(gpio_num_t pin, bool up, bool on) {
    guest_pad *pad = guest_pad_of(pin);
    *(up ? &pad->pull_up : &pad->pull_down) = on;
    return apply(pin);
}

esp_err_t gpio_pullup_en(gpio_num_t pin) {
    return set_pull(pin, true, true);
}

esp_err_t gpio_pullup_dis(gpio_num_t pin) {
    return set_pull(pin, true, false);
}

esp_err_t gpio_pulldown_en(gpio_num_t pin) {
    return set_pull(pin, false, true);
}

esp_err_t gpio_pulldown_dis(gpio_num_t pin) {
    return set_pull(pin, false, false);
}

static esp_err_t attach(gpio_num_t pin) {
    bool on = interrupts[pin].type != GPIO_INTR_DISABLE && !interrupts[pin].disabled;
    if (interrupts[pin].handler)
        guest_attach(pin, interrupts[pin].type, on ? interrupts[pin].handler : NULL,
                     interrupts[pin].argument);
    return ESP_OK;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type) {
    if (!GPIO_IS_VALID_GPIO(pin))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].type = type;
    return attach(pin);
}

static esp_err_t enable(gpio_num_t pin, bool enabled) {
    if (!GPIO_IS_VALID_GPIO(pin))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].disabled = !enabled;
    return attach(pin);
}

esp_err_t gpio_intr_enable(gpio_num_t pin) {
    return enable(pin, true);
}

esp_err_t gpio_intr_disable(gpio_num_t pin) {
    return enable(pin, false);
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument) {
    if (!GPIO_IS_VALID_GPIO(pin))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].handler = handler;
    interrupts[pin].argument = argument;
    return enable(pin, true);
}

esp_err_t gpio_isr_handler_remove(gpio_num_t pin) {
    esp_err_t code = enable(pin, false);
    if (code == ESP_OK)
        interrupts[pin].handler = NULL;
    return code;
}

esp_err_t rtc_gpio_set_direction(gpio_num_t pin, rtc_gpio_mode_t mode) {
    bool drives = mode != RTC_GPIO_MODE_INPUT_ONLY && mode != RTC_GPIO_MODE_DISABLED;
    return gpio_set_direction(pin, mode >= RTC_GPIO_MODE_OUTPUT_OD ? GPIO_MODE_OUTPUT_OD
                                   : drives                        ? GPIO_MODE_OUTPUT
                                                                   : GPIO_MODE_INPUT);
}

esp_err_t rtc_gpio_isolate(gpio_num_t pin) {
    *guest_pad_of(pin) = (guest_pad){0};
    return apply(pin);
}
