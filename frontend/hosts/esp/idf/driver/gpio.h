/* Pins, as digital pads and as the RTC's. */
#ifndef EPDEMU_DRIVER_GPIO_H
#define EPDEMU_DRIVER_GPIO_H

#include <esp_err.h>

EPDEMU_BEGIN_C

/* clang-format off */
typedef enum {
    GPIO_NUM_NC = -1,
    GPIO_NUM_0, GPIO_NUM_1, GPIO_NUM_2, GPIO_NUM_3, GPIO_NUM_4, GPIO_NUM_5, GPIO_NUM_6,
    GPIO_NUM_7, GPIO_NUM_8, GPIO_NUM_9, GPIO_NUM_10, GPIO_NUM_11, GPIO_NUM_12, GPIO_NUM_13,
    GPIO_NUM_14, GPIO_NUM_15, GPIO_NUM_16, GPIO_NUM_17, GPIO_NUM_18, GPIO_NUM_19, GPIO_NUM_20,
    GPIO_NUM_21, GPIO_NUM_22, GPIO_NUM_23, GPIO_NUM_24, GPIO_NUM_25, GPIO_NUM_26, GPIO_NUM_27,
    GPIO_NUM_28, GPIO_NUM_29, GPIO_NUM_30, GPIO_NUM_31, GPIO_NUM_32, GPIO_NUM_33, GPIO_NUM_34,
    GPIO_NUM_35, GPIO_NUM_36, GPIO_NUM_37, GPIO_NUM_38, GPIO_NUM_39, GPIO_NUM_40, GPIO_NUM_41,
    GPIO_NUM_42, GPIO_NUM_43, GPIO_NUM_44, GPIO_NUM_45, GPIO_NUM_46, GPIO_NUM_47, GPIO_NUM_48,
    GPIO_NUM_MAX = SOC_GPIO_PIN_COUNT
} gpio_num_t;
/* clang-format on */

/* ESP-IDF 4's masks, for the pins that can wake a chip. */
#define GPIO_SEL_0 BIT64(0)
#define GPIO_SEL_1 BIT64(1)
#define GPIO_SEL_2 BIT64(2)
#define GPIO_SEL_3 BIT64(3)
#define GPIO_SEL_4 BIT64(4)
#define GPIO_SEL_5 BIT64(5)
#define GPIO_SEL_6 BIT64(6)
#define GPIO_SEL_7 BIT64(7)
#define GPIO_SEL_8 BIT64(8)
#define GPIO_SEL_9 BIT64(9)
#define GPIO_SEL_10 BIT64(10)
#define GPIO_SEL_11 BIT64(11)
#define GPIO_SEL_12 BIT64(12)
#define GPIO_SEL_13 BIT64(13)
#define GPIO_SEL_14 BIT64(14)
#define GPIO_SEL_15 BIT64(15)
#define GPIO_SEL_16 BIT64(16)
#define GPIO_SEL_17 BIT64(17)
#define GPIO_SEL_18 BIT64(18)
#define GPIO_SEL_19 BIT64(19)
#define GPIO_SEL_20 BIT64(20)
#define GPIO_SEL_21 BIT64(21)
#define GPIO_SEL_25 BIT64(25)
#define GPIO_SEL_26 BIT64(26)
#define GPIO_SEL_27 BIT64(27)
#define GPIO_SEL_32 BIT64(32)
#define GPIO_SEL_33 BIT64(33)
#define GPIO_SEL_34 BIT64(34)
#define GPIO_SEL_35 BIT64(35)
#define GPIO_SEL_36 BIT64(36)
#define GPIO_SEL_37 BIT64(37)
#define GPIO_SEL_38 BIT64(38)
#define GPIO_SEL_39 BIT64(39)

#define GPIO_PIN_COUNT SOC_GPIO_PIN_COUNT
#define EPDEMU_GPIO_COUNT 49 /* the most of any chip: a pin that this one lacks is not refused */
#define GPIO_IS_VALID_GPIO(pin) ((pin) >= 0 && (pin) < EPDEMU_GPIO_COUNT)
#define GPIO_IS_VALID_OUTPUT_GPIO GPIO_IS_VALID_GPIO

typedef enum {
    GPIO_MODE_DISABLE,
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT,
    GPIO_MODE_INPUT_OUTPUT,
    GPIO_MODE_OUTPUT_OD = 6,
    GPIO_MODE_INPUT_OUTPUT_OD
} gpio_mode_t;

typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;
typedef enum {
    GPIO_PULLUP_ONLY,
    GPIO_PULLDOWN_ONLY,
    GPIO_PULLUP_PULLDOWN,
    GPIO_FLOATING
} gpio_pull_mode_t;
typedef enum {
    GPIO_DRIVE_CAP_0,
    GPIO_DRIVE_CAP_1,
    GPIO_DRIVE_CAP_2,
    GPIO_DRIVE_CAP_3,
    GPIO_DRIVE_CAP_DEFAULT = 2
} gpio_drive_cap_t;

typedef enum {
    GPIO_INTR_DISABLE,
    GPIO_INTR_POSEDGE,
    GPIO_INTR_NEGEDGE,
    GPIO_INTR_ANYEDGE,
    GPIO_INTR_LOW_LEVEL,
    GPIO_INTR_HIGH_LEVEL
} gpio_int_type_t;
#define GPIO_PIN_INTR_DISABLE GPIO_INTR_DISABLE
#define GPIO_PIN_INTR_POSEDGE GPIO_INTR_POSEDGE
#define GPIO_PIN_INTR_NEGEDGE GPIO_INTR_NEGEDGE

typedef struct {
    uint64_t pin_bit_mask;
    gpio_mode_t mode;
    gpio_pullup_t pull_up_en;
    gpio_pulldown_t pull_down_en;
    gpio_int_type_t intr_type;
} gpio_config_t;

typedef void (*gpio_isr_t)(void *argument);

esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_reset_pin(gpio_num_t pin);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);
esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t mode);
esp_err_t gpio_pullup_en(gpio_num_t pin);
esp_err_t gpio_pullup_dis(gpio_num_t pin);
esp_err_t gpio_pulldown_en(gpio_num_t pin);
esp_err_t gpio_pulldown_dis(gpio_num_t pin);

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type);
esp_err_t gpio_intr_enable(gpio_num_t pin);
esp_err_t gpio_intr_disable(gpio_num_t pin);
esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument);
esp_err_t gpio_isr_handler_remove(gpio_num_t pin);

/* In runtime/sleep.c. A pad that is not the RTC's is held in deep sleep only after the third. */
esp_err_t gpio_hold_en(gpio_num_t pin);
esp_err_t gpio_hold_dis(gpio_num_t pin);
void gpio_deep_sleep_hold_en(void);
void gpio_deep_sleep_hold_dis(void);
esp_err_t gpio_wakeup_enable(gpio_num_t pin, gpio_int_type_t level);
esp_err_t gpio_wakeup_disable(gpio_num_t pin);
bool rtc_gpio_is_valid_gpio(gpio_num_t pin);

typedef enum {
    RTC_GPIO_MODE_INPUT_ONLY,
    RTC_GPIO_MODE_OUTPUT_ONLY,
    RTC_GPIO_MODE_INPUT_OUTPUT,
    RTC_GPIO_MODE_DISABLED,
    RTC_GPIO_MODE_OUTPUT_OD,
    RTC_GPIO_MODE_INPUT_OUTPUT_OD
} rtc_gpio_mode_t;

esp_err_t rtc_gpio_set_direction(gpio_num_t pin, rtc_gpio_mode_t mode);
esp_err_t rtc_gpio_isolate(gpio_num_t pin);
#define rtc_gpio_set_level gpio_set_level
#define rtc_gpio_get_level gpio_get_level
#define rtc_gpio_pullup_en gpio_pullup_en
#define rtc_gpio_pullup_dis gpio_pullup_dis
#define rtc_gpio_pulldown_en gpio_pulldown_en
#define rtc_gpio_pulldown_dis gpio_pulldown_dis
#define rtc_gpio_hold_en gpio_hold_en
#define rtc_gpio_hold_dis gpio_hold_dis
#define rtc_gpio_wakeup_enable gpio_wakeup_enable
#define rtc_gpio_wakeup_disable gpio_wakeup_disable

EPDEMU_CALLS_SUCCEED(gpio_install_isr_service, gpio_uninstall_isr_service, gpio_pad_select_gpio,
                     esp_rom_gpio_pad_select_gpio, gpio_set_drive_capability, gpio_sleep_sel_en,
                     gpio_sleep_sel_dis, gpio_sleep_set_direction, gpio_sleep_set_pull_mode,
                     rtc_gpio_init, rtc_gpio_deinit, rtc_gpio_set_direction_in_sleep,
                     rtc_gpio_set_drive_capability, gpio_dump_io_configuration)

EPDEMU_END_C

#endif
