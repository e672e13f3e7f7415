#include <driver/touch_pad.h>
#include <guest_pads.h>
#include <guest_tasks.h>

#include "rtc_memory.h"

/* Of the order that a real pad gives. */
enum { UNTOUCHED_COUNT = 1000, TOUCHED_COUNT = 200 };

static uint32_t configured;
static touch_trigger_mode_t trigger;

int epdemu_touch_pin(int pad) {
#ifdef CONFIG_IDF_TARGET_ESP32
    static const int pins[] = {4, 0, 2, 15, 13, 12, 14, 27, 33, 32};
    return pins[(unsigned)pad % TOUCH_PAD_MAX];
#else
    return pad;
#endif
}

void epdemu_use_touch(int pin) {
    epdemu_rtc()->touch |= BIT64(pin & 63);
    guest_expect(pin, false);
}

bool epdemu_is_touched(int pin) {
    guest_poll();
    return !guest_peek(pin);
}

esp_err_t epdemu_touch_config(int pad, ...) {
    configured |= BIT(pad & 31);
    epdemu_use_touch(epdemu_touch_pin(pad));
    return ESP_OK;
}

esp_err_t touch_pad_read(touch_pad_t pad, uint16_t *count) {
    *count = epdemu_is_touched(epdemu_touch_pin(pad)) ? TOUCHED_COUNT : UNTOUCHED_COUNT;
    return ESP_OK;
}

uint32_t touch_pad_get_status(void) {
    uint32_t touched = 0;
    for (int pad = 0; pad < TOUCH_PAD_MAX; pad++)
        touched |= (uint32_t)!guest_peek(epdemu_touch_pin(pad)) << pad;
    return configured & (trigger == TOUCH_TRIGGER_BELOW ? touched : ~touched);
}

esp_err_t touch_pad_set_trigger_mode(touch_trigger_mode_t mode) {
    trigger = mode;
    return ESP_OK;
}

esp_err_t touch_pad_get_trigger_mode(touch_trigger_mode_t *mode) {
    *mode = trigger;
    return ESP_OK;
}

esp_err_t touch_pad_isr_register(void (*handler)(void *), void *argument) {
    for (int pad = 0; pad < TOUCH_PAD_MAX; pad++)
        if (configured >> pad & 1)
            guest_attach(epdemu_touch_pin(pad), GUEST_CHANGE, handler, argument);
    return ESP_OK;
}
