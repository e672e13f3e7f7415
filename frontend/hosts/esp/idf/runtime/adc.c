#include <driver/adc.h>

enum { CHANNELS = 10, FULL_SCALE_MILLIVOLTS = 3300, FULL_SCALE = 4095 };

static int pin_of(int unit, int channel) {
#if defined(CONFIG_IDF_TARGET_ESP32)
    static const int pins[][CHANNELS] = {{36, 37, 38, 39, 32, 33, 34, 35, -1, -1},
                                         {4, 0, 2, 15, 13, 12, 14, 27, 25, 26}};
    return pins[unit != ADC_UNIT_1][(unsigned)channel % CHANNELS];
#elif defined(CONFIG_IDF_TARGET_ESP32C3) || defined(CONFIG_IDF_TARGET_ESP32C6)
    return unit == ADC_UNIT_1 ? channel : 5;
#else
    return 1 + unit * CHANNELS + channel;
#endif
}

int epdemu_adc_read(int unit, int channel) {
    guest_pass(100 * GUEST_US);
    uint32_t raw =
        guest_analog_millivolts(pin_of(unit, channel)) * FULL_SCALE / FULL_SCALE_MILLIVOLTS;
    return raw < FULL_SCALE ? (int)raw : FULL_SCALE;
}

esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t attenuation, int width,
                                             uint32_t reference,
                                             esp_adc_cal_characteristics_t *result) {
    *result = (esp_adc_cal_characteristics_t){unit, attenuation, width, .vref = reference};
    return ESP_ADC_CAL_VAL_EFUSE_VREF;
}

esp_err_t esp_adc_cal_get_voltage(adc_channel_t channel,
                                  const esp_adc_cal_characteristics_t *characteristics,
                                  uint32_t *millivolts) {
    *millivolts = EPDEMU_ADC_MILLIVOLTS(epdemu_adc_read(characteristics->adc_num, channel));
    return ESP_OK;
}

esp_err_t adc_oneshot_new_unit(const adc_oneshot_unit_init_cfg_t *config,
                               adc_oneshot_unit_handle_t *unit) {
    static adc_oneshot_unit_init_cfg_t units[] = {{.unit_id = ADC_UNIT_1}, {.unit_id = ADC_UNIT_2}};
    *unit = &units[config->unit_id != ADC_UNIT_1];
    return ESP_OK;
}

esp_err_t adc_oneshot_io_to_channel(int pin, adc_unit_t *unit, adc_channel_t *channel) {
    for (int index = 0; index < 2 * CHANNELS; index++) {
        *unit = index / CHANNELS;
        *channel = index % CHANNELS;
        if (pin_of(*unit, *channel) == pin)
            return ESP_OK;
    }
    return ESP_ERR_NOT_FOUND;
}

esp_err_t adc_oneshot_channel_to_io(adc_unit_t unit, adc_channel_t channel, int *pin) {
    *pin = pin_of(unit, channel);
    return *pin < 0 ? ESP_ERR_INVALID_ARG : ESP_OK;
}

esp_err_t adc_oneshot_get_calibrated_result(adc_oneshot_unit_handle_t unit,
                                            adc_cali_handle_t scheme, adc_channel_t channel,
                                            int *millivolts) {
    *millivolts = (int)EPDEMU_ADC_MILLIVOLTS(epdemu_adc_read(unit->unit_id, channel));
    return scheme ? ESP_OK : ESP_ERR_INVALID_ARG;
}

esp_err_t adc_cali_create_scheme_line_fitting(const struct adc_cali_scheme_t *config,
                                              adc_cali_handle_t *scheme) {
    static struct adc_cali_scheme_t ideal;
    *scheme = &ideal;
    return config ? ESP_OK : ESP_ERR_INVALID_ARG;
}
