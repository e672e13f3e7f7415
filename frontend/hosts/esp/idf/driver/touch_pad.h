/* Touch pads, numbered as on the first ESP32 or else as on the S2 and S3. Pressing a pad's pin
 * touches it. */
#ifndef EPDEMU_DRIVER_TOUCH_PAD_H
#define EPDEMU_DRIVER_TOUCH_PAD_H

#include <driver/gpio.h>

EPDEMU_BEGIN_C

typedef enum {
    TOUCH_PAD_NUM0,
    TOUCH_PAD_NUM1,
    TOUCH_PAD_NUM2,
    TOUCH_PAD_NUM3,
    TOUCH_PAD_NUM4,
    TOUCH_PAD_NUM5,
    TOUCH_PAD_NUM6,
    TOUCH_PAD_NUM7,
    TOUCH_PAD_NUM8,
    TOUCH_PAD_NUM9,
#ifndef CONFIG_IDF_TARGET_ESP32
    TOUCH_PAD_NUM10,
    TOUCH_PAD_NUM11,
    TOUCH_PAD_NUM12,
    TOUCH_PAD_NUM13,
    TOUCH_PAD_NUM14,
#endif
    TOUCH_PAD_MAX
} touch_pad_t;

typedef enum { TOUCH_TRIGGER_BELOW, TOUCH_TRIGGER_ABOVE } touch_trigger_mode_t;
enum { TOUCH_FSM_MODE_TIMER, TOUCH_FSM_MODE_SW };
enum { TOUCH_HVOLT_2V4, TOUCH_HVOLT_2V5, TOUCH_HVOLT_2V6, TOUCH_HVOLT_2V7 };
enum { TOUCH_LVOLT_0V5, TOUCH_LVOLT_0V6, TOUCH_LVOLT_0V7, TOUCH_LVOLT_0V8 };
enum { TOUCH_HVOLT_ATTEN_1V5, TOUCH_HVOLT_ATTEN_1V, TOUCH_HVOLT_ATTEN_0V5, TOUCH_HVOLT_ATTEN_0V };

int epdemu_touch_pin(int pad);
bool epdemu_is_touched(int pin);
void epdemu_use_touch(int pin);

esp_err_t epdemu_touch_config(int pad, ...);
#define touch_pad_config epdemu_touch_config
esp_err_t touch_pad_read(touch_pad_t pad, uint16_t *count);
#define touch_pad_read_filtered touch_pad_read
#define touch_pad_read_raw_data touch_pad_read
uint32_t touch_pad_get_status(void);
esp_err_t touch_pad_set_trigger_mode(touch_trigger_mode_t mode);
esp_err_t touch_pad_get_trigger_mode(touch_trigger_mode_t *mode);
esp_err_t touch_pad_isr_register(void (*handler)(void *), void *argument);

EPDEMU_CALLS_SUCCEED(touch_pad_init, touch_pad_deinit, touch_pad_set_fsm_mode, touch_pad_fsm_start,
                     touch_pad_set_voltage, touch_pad_set_thresh, touch_pad_filter_start,
                     touch_pad_filter_stop, touch_pad_clear_status, touch_pad_intr_enable,
                     touch_pad_intr_disable, touch_pad_set_meas_time)

EPDEMU_END_C

#endif
