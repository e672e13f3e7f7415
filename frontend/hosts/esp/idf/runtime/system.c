#include <guest_tasks.h>
#include <rom/rtc.h>

#include "rtc_memory.h"

#define CRC32_POLYNOMIAL 0xedb88320U

void esp_restart(void) {
    epdemu_save_rtc_memory();
    guest_restart();
}

esp_reset_reason_t esp_reset_reason(void) {
    int cause = guest_boot_cause();
    return cause == GUEST_POWER_ON    ? ESP_RST_POWERON
           : cause == GUEST_RESTARTED ? ESP_RST_SW
                                      : ESP_RST_DEEPSLEEP;
}

RESET_REASON rtc_get_reset_reason(int core) {
    (void)core;
    esp_reset_reason_t reason = esp_reset_reason();
    return reason == ESP_RST_POWERON ? POWERON_RESET
           : reason == ESP_RST_SW    ? SW_CPU_RESET
                                     : DEEPSLEEP_RESET;
}

void esp_chip_info(esp_chip_info_t *info) {
    const char *kind = &CONFIG_IDF_TARGET[strlen("esp32")];
    esp_chip_model_t model = !strcmp(kind, "s2")   ? CHIP_ESP32S2
                             : !strcmp(kind, "s3") ? CHIP_ESP32S3
                             : !strcmp(kind, "c3") ? CHIP_ESP32C3
                             : !strcmp(kind, "c6") ? CHIP_ESP32C6
                                                   : CHIP_ESP32;
    *info =
        (esp_chip_info_t){model, CHIP_FEATURE_WIFI_BGN | CHIP_FEATURE_BLE, 0, SOC_CPU_CORES_NUM};
}

const esp_app_desc_t *esp_app_get_description(void) {
    static const esp_app_desc_t description = {0,          "1",           "firmware",
                                               "00:00:00", "Jan  1 2026", IDF_VER};
    return &description;
}

/* A locally administered address, which no real board has. */
esp_err_t esp_read_mac(uint8_t *mac, esp_mac_type_t type) {
    memcpy(mac, (uint8_t[]){0x02, 0x00, 0x00, 0xe9, 0xde, (uint8_t)(0x10 + type)}, 6);
    return ESP_OK;
}

uint32_t esp_random(void) {
    uint64_t *state = &epdemu_rtc()->random_state;
    *state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (uint32_t)(*state >> 32);
}

void esp_fill_random(void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)(esp_random() >> 24);
}

esp_err_t esp_flash_get_size(void *chip, uint32_t *size) {
    (void)chip;
    *size = EPDEMU_FLASH_SIZE;
    return ESP_OK;
}

void esp_rom_delay_us(uint32_t microseconds) {
    guest_pass(microseconds * GUEST_US);
    if (microseconds >= 100)
        guest_poll();
}

uint32_t esp_rom_crc32_le(uint32_t crc, const uint8_t *bytes, uint32_t count) {
    crc = ~crc;
    for (uint32_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
    }
    return ~crc;
}
