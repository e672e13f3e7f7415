/* Logging, and the checks that log. */
#ifndef EPDEMU_ESP_LOG_H
#define EPDEMU_ESP_LOG_H

#include <esp_err.h>
#include <stdarg.h>

EPDEMU_BEGIN_C

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE
} esp_log_level_t;

typedef int (*vprintf_like_t)(const char *format, va_list values);

void esp_log_level_set(const char *tag, esp_log_level_t level);
esp_log_level_t esp_log_level_get(const char *tag);
uint32_t esp_log_timestamp(void);
void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...);
void epdemu_log(int level, const char *tag, const char *format, ...);
void epdemu_log_bytes(int level, const char *tag, const void *bytes, size_t count);
EPDEMU_CALL_GIVES(vprintf_like_t, esp_log_set_vprintf, vprintf)

/* Arduino's logging ignores the tag, which need not even be declared. */
#ifdef ARDUINO
#ifndef CORE_DEBUG_LEVEL
#define CORE_DEBUG_LEVEL 0
#endif
#define ESP_LOG_LEVEL_LOCAL(level, tag, ...) EPDEMU_LOG_##level(__VA_ARGS__)
#define EPDEMU_ARDUINO_LOG(...) epdemu_log(0, __func__, __VA_ARGS__)
#if CORE_DEBUG_LEVEL >= 1
#define EPDEMU_LOG_ESP_LOG_ERROR EPDEMU_ARDUINO_LOG
#else
#define EPDEMU_LOG_ESP_LOG_ERROR(...) ((void)0)
#endif
#if CORE_DEBUG_LEVEL >= 2
#define EPDEMU_LOG_ESP_LOG_WARN EPDEMU_ARDUINO_LOG
#else
#define EPDEMU_LOG_ESP_LOG_WARN(...) ((void)0)
#endif
#if CORE_DEBUG_LEVEL >= 3
#define EPDEMU_LOG_ESP_LOG_INFO EPDEMU_ARDUINO_LOG
#else
#define EPDEMU_LOG_ESP_LOG_INFO(...) ((void)0)
#endif
#if CORE_DEBUG_LEVEL >= 4
#define EPDEMU_LOG_ESP_LOG_DEBUG EPDEMU_ARDUINO_LOG
#else
#define EPDEMU_LOG_ESP_LOG_DEBUG(...) ((void)0)
#endif
#define EPDEMU_LOG_ESP_LOG_VERBOSE(...) ((void)0)
#else
#define ESP_LOG_LEVEL_LOCAL(level, tag, ...)                                                       \
    do {                                                                                           \
        if (LOG_LOCAL_LEVEL >= (level))                                                            \
            epdemu_log(level, tag, __VA_ARGS__);                                                   \
    } while (0)
#endif

#ifndef LOG_LOCAL_LEVEL
#define LOG_LOCAL_LEVEL CONFIG_LOG_MAXIMUM_LEVEL
#endif

#define ESP_LOG_LEVEL epdemu_log
#define ESP_LOGE(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_VERBOSE, tag, __VA_ARGS__)
#define ESP_EARLY_LOGE ESP_LOGE
#define ESP_EARLY_LOGW ESP_LOGW
#define ESP_EARLY_LOGI ESP_LOGI
#define ESP_EARLY_LOGD ESP_LOGD
#define ESP_DRAM_LOGE ESP_LOGE
#define ESP_DRAM_LOGI ESP_LOGI
#define ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, count, level)                                         \
    epdemu_log_bytes(level, tag, bytes, count)
#define ESP_LOG_BUFFER_HEXDUMP ESP_LOG_BUFFER_HEX_LEVEL
#define ESP_LOG_BUFFER_HEX(tag, bytes, count) epdemu_log_bytes(ESP_LOG_INFO, tag, bytes, count)
#define ESP_LOG_BUFFER_CHAR ESP_LOG_BUFFER_HEX
#define esp_log_buffer_hex ESP_LOG_BUFFER_HEX

// NOLINTBEGIN(bugprone-macro-parentheses): they take statements and labels
#define EPDEMU_UNLESS(condition, action, tag, ...)                                                 \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ESP_LOGE(tag, __VA_ARGS__);                                                            \
            action;                                                                                \
        }                                                                                          \
    } while (0)
#define ESP_RETURN_ON_FALSE(condition, code, ...) EPDEMU_UNLESS(condition, return code, __VA_ARGS__)
#define ESP_RETURN_VOID_ON_FALSE(condition, ...) EPDEMU_UNLESS(condition, return, __VA_ARGS__)
#define ESP_RETURN_VOID_ON_ERROR(call, ...) EPDEMU_UNLESS((call) == ESP_OK, return, __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(condition, code, label, ...)                                             \
    EPDEMU_UNLESS(condition, ret = code; goto label, __VA_ARGS__)
#define ESP_RETURN_ON_ERROR(call, ...)                                                             \
    do {                                                                                           \
        esp_err_t epdemu_code = (call);                                                            \
        ESP_RETURN_ON_FALSE(epdemu_code == ESP_OK, epdemu_code, __VA_ARGS__);                      \
    } while (0)
#define ESP_GOTO_ON_ERROR(call, ...)                                                               \
    do {                                                                                           \
        esp_err_t epdemu_code = (call);                                                            \
        ESP_GOTO_ON_FALSE(epdemu_code == ESP_OK, epdemu_code, __VA_ARGS__);                        \
    } while (0)
// NOLINTEND(bugprone-macro-parentheses)

EPDEMU_END_C

#endif
