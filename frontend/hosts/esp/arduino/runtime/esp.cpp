#include <Arduino.h>
#include <esp_sleep.h>
#include <runtime/rtc_memory.h>

void EspClass::restart() {
    esp_restart();
}

/* An ESP8266 takes 0 for no timer. Its pin 16 is taken to be wired to RST. */
void EspClass::deepSleep(uint64_t microseconds, int /*radio*/) {
    if (microseconds)
        esp_sleep_enable_timer_wakeup(microseconds);
    esp_deep_sleep_start();
}

const char *EspClass::getChipModel() {
    static String model = CONFIG_IDF_TARGET;
    model.toUpperCase();
    if (model.length() > strlen("ESP32") && model.indexOf('-') < 0)
        model.replace("ESP32", "ESP32-");
    return model.c_str();
}

uint64_t EspClass::getEfuseMac() {
    uint64_t mac = 0;
    esp_read_mac(reinterpret_cast<uint8_t *>(&mac), ESP_MAC_WIFI_STA);
    return mac;
}

#ifdef ESP8266
static const uint32_t FIRST_USER_WORD = 64;

static uint8_t *rtc_bytes(uint32_t word, size_t count) {
    size_t offset = size_t{word} * sizeof word;
    return offset + count <= sizeof epdemu_rtc()->esp8266_user ? epdemu_rtc()->esp8266_user + offset
                                                               : nullptr;
}

bool system_rtc_mem_read(uint32_t word, void *bytes, uint32_t count) {
    const uint8_t *kept = rtc_bytes(word, count);
    return kept && memcpy(bytes, kept, count);
}

bool system_rtc_mem_write(uint32_t word, const void *bytes, uint32_t count) {
    uint8_t *kept = rtc_bytes(word, count);
    return kept && memcpy(kept, bytes, count);
}

bool EspClass::rtcUserMemoryRead(uint32_t word, void *bytes, size_t count) {
    return system_rtc_mem_read(FIRST_USER_WORD + word, bytes, count);
}

bool EspClass::rtcUserMemoryWrite(uint32_t word, const void *bytes, size_t count) {
    return system_rtc_mem_write(FIRST_USER_WORD + word, bytes, count);
}

rst_info *system_get_rst_info() {
    static rst_info info;
    esp_reset_reason_t reason = esp_reset_reason();
    info.reason = reason == ESP_RST_POWERON ? REASON_DEFAULT_RST
                  : reason == ESP_RST_SW    ? REASON_SOFT_RESTART
                                            : REASON_DEEP_SLEEP_AWAKE;
    return &info;
}

String EspClass::getResetReason() {
    esp_reset_reason_t reason = esp_reset_reason();
    return reason == ESP_RST_POWERON ? "Power On"
           : reason == ESP_RST_SW    ? "Software/System restart"
                                     : "Deep-Sleep Wake";
}
#endif
