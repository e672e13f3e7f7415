/* The ADC, in its older and newer APIs. It is ideal: 12 bits span 0 to 3.3 V at any attenuation. */
#ifndef EPDEMU_DRIVER_ADC_H
#define EPDEMU_DRIVER_ADC_H

#include <driver/gpio.h>

EPDEMU_BEGIN_C

#define EPDEMU_ADC_CHANNELS(prefix)                                                                \
    prefix##0, prefix##1, prefix##2, prefix##3, prefix##4, prefix##5, prefix##6, prefix##7,        \
        prefix##8, prefix##9
typedef enum { EPDEMU_ADC_CHANNELS(ADC_CHANNEL_) } adc_channel_t;
typedef enum { EPDEMU_ADC_CHANNELS(ADC1_CHANNEL_), ADC1_CHANNEL_MAX } adc1_channel_t;
typedef enum { EPDEMU_ADC_CHANNELS(ADC2_CHANNEL_), ADC2_CHANNEL_MAX } adc2_channel_t;
#define ADC1_GPIO32_CHANNEL ADC1_CHANNEL_4
#define ADC1_GPIO33_CHANNEL ADC1_CHANNEL_5
#define ADC1_GPIO34_CHANNEL ADC1_CHANNEL_6
#define ADC1_GPIO35_CHANNEL ADC1_CHANNEL_7
#define ADC1_GPIO36_CHANNEL ADC1_CHANNEL_0
#define ADC1_GPIO37_CHANNEL ADC1_CHANNEL_1
#define ADC1_GPIO38_CHANNEL ADC1_CHANNEL_2
#define ADC1_GPIO39_CHANNEL ADC1_CHANNEL_3

typedef enum { ADC_UNIT_1, ADC_UNIT_2 } adc_unit_t;
typedef enum { ADC_ULP_MODE_DISABLE } adc_ulp_mode_t;
typedef enum { ADC_RTC_CLK_SRC_DEFAULT, ADC_RTC_CLK_SRC_RC_FAST = 0 } adc_oneshot_clk_src_t;

typedef enum {
    ADC_ATTEN_DB_0,
    ADC_ATTEN_DB_2_5,
    ADC_ATTEN_DB_6,
    ADC_ATTEN_DB_12,
    ADC_ATTEN_DB_11 = 3,
    ADC_ATTEN_0db = 0,
    ADC_ATTEN_2_5db,
    ADC_ATTEN_6db,
    ADC_ATTEN_11db
} adc_atten_t;

typedef enum {
    ADC_BITWIDTH_DEFAULT,
    ADC_BITWIDTH_9 = 9,
    ADC_BITWIDTH_10,
    ADC_BITWIDTH_11,
    ADC_BITWIDTH_12,
    ADC_BITWIDTH_13
} adc_bitwidth_t;

typedef enum {
    ADC_WIDTH_BIT_9 = 9,
    ADC_WIDTH_BIT_10,
    ADC_WIDTH_BIT_11,
    ADC_WIDTH_BIT_12,
    ADC_WIDTH_BIT_13,
    ADC_WIDTH_BIT_DEFAULT = 12,
    ADC_WIDTH_12Bit = 12
} adc_bits_width_t;

typedef enum {
    ESP_ADC_CAL_VAL_EFUSE_VREF,
    ESP_ADC_CAL_VAL_EFUSE_TP,
    ESP_ADC_CAL_VAL_DEFAULT_VREF,
    ESP_ADC_CAL_VAL_EFUSE_TP_FIT,
    ESP_ADC_CAL_VAL_NOT_SUPPORTED
} esp_adc_cal_value_t;

typedef struct {
    adc_unit_t adc_num;
    adc_atten_t atten;
    adc_bits_width_t bit_width;
    uint32_t coeff_a, coeff_b, vref;
} esp_adc_cal_characteristics_t;

int epdemu_adc_read(int unit, int channel);
#define EPDEMU_ADC_MILLIVOLTS(raw) (((uint32_t)(raw)*3300 + 2047) / 4095)

#define adc1_get_raw(channel) epdemu_adc_read(ADC_UNIT_1, channel)
#define adc2_get_raw(channel, width, raw) (*(raw) = epdemu_adc_read(ADC_UNIT_2, channel), ESP_OK)
#define esp_adc_cal_raw_to_voltage(raw, characteristics) EPDEMU_ADC_MILLIVOLTS(raw)
esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t attenuation, int width,
                                             uint32_t reference,
                                             esp_adc_cal_characteristics_t *result);

esp_err_t esp_adc_cal_get_voltage(adc_channel_t channel,
                                  const esp_adc_cal_characteristics_t *characteristics,
                                  uint32_t *millivolts);

typedef struct adc_oneshot_unit_ctx_t {
    adc_unit_t unit_id;
    adc_oneshot_clk_src_t clk_src;
    adc_ulp_mode_t ulp_mode;
} adc_oneshot_unit_init_cfg_t, *adc_oneshot_unit_handle_t;

typedef struct {
    adc_atten_t atten;
    adc_bitwidth_t bitwidth;
} adc_oneshot_chan_cfg_t;

typedef struct adc_cali_scheme_t {
    adc_unit_t unit_id;
    adc_channel_t chan;
    adc_atten_t atten;
    adc_bitwidth_t bitwidth;
    uint32_t default_vref;
} adc_cali_line_fitting_config_t, adc_cali_curve_fitting_config_t, *adc_cali_handle_t;

#define ADC_CALI_SCHEME_LINE_FITTING_SUPPORTED 1
#define ADC_CALI_SCHEME_CURVE_FITTING_SUPPORTED 1

esp_err_t adc_oneshot_new_unit(const adc_oneshot_unit_init_cfg_t *config,
                               adc_oneshot_unit_handle_t *unit);
esp_err_t adc_oneshot_io_to_channel(int pin, adc_unit_t *unit, adc_channel_t *channel);
esp_err_t adc_oneshot_channel_to_io(adc_unit_t unit, adc_channel_t channel, int *pin);
esp_err_t adc_oneshot_get_calibrated_result(adc_oneshot_unit_handle_t unit,
                                            adc_cali_handle_t scheme, adc_channel_t channel,
                                            int *millivolts);
esp_err_t adc_cali_create_scheme_line_fitting(const struct adc_cali_scheme_t *config,
                                              adc_cali_handle_t *scheme);
#define adc_cali_create_scheme_curve_fitting adc_cali_create_scheme_line_fitting
#define adc_oneshot_read(unit, channel, raw)                                                       \
    (*(raw) = epdemu_adc_read((unit)->unit_id, channel), ESP_OK)
#define adc_cali_raw_to_voltage(scheme, raw, millivolts)                                           \
    (*(millivolts) = EPDEMU_ADC_MILLIVOLTS(raw), ESP_OK)

EPDEMU_CALLS_SUCCEED(adc1_config_width, adc1_config_channel_atten, adc2_config_channel_atten,
                     adc_power_on, adc_power_off, adc_power_acquire, adc_power_release,
                     esp_adc_cal_check_efuse, adc_oneshot_config_channel, adc_oneshot_del_unit,
                     adc_cali_delete_scheme_line_fitting, adc_cali_delete_scheme_curve_fitting)

EPDEMU_END_C

#endif
