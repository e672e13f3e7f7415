/* What all of ESP-IDF's headers stand on: error codes, attributes, bits and the version. */
#ifndef EPDEMU_ESP_ERR_H
#define EPDEMU_ESP_ERR_H

#include <assert.h>
#include <epdemu_calls.h>
#include <inttypes.h>
#include <sdkconfig.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

EPDEMU_BEGIN_C

#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#ifdef EPDEMU_OLDER_SDK
#define ESP_IDF_VERSION_MAJOR 4
#define ESP_IDF_VERSION_MINOR 4
#define ESP_IDF_VERSION_PATCH 7
#define IDF_VER "v4.4.7"
#else
#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 3
#define ESP_IDF_VERSION_PATCH 1
#define IDF_VER "v5.3.1"
#endif
#define ESP_IDF_VERSION                                                                            \
    ESP_IDF_VERSION_VAL(ESP_IDF_VERSION_MAJOR, ESP_IDF_VERSION_MINOR, ESP_IDF_VERSION_PATCH)

typedef int esp_err_t;

#define ESP_OK 0
#define ESP_FAIL (-1)

/* clang-format off */
#define EPDEMU_ERRORS(X) \
    X(NO_MEM, 0x101) X(INVALID_ARG, 0x102) X(INVALID_STATE, 0x103) X(INVALID_SIZE, 0x104) \
    X(NOT_FOUND, 0x105) X(NOT_SUPPORTED, 0x106) X(TIMEOUT, 0x107) X(INVALID_RESPONSE, 0x108) \
    X(INVALID_CRC, 0x109) X(INVALID_VERSION, 0x10a) X(INVALID_MAC, 0x10b) X(NOT_FINISHED, 0x10c) \
    X(NOT_ALLOWED, 0x10d) X(NVS_NOT_INITIALIZED, 0x1101) X(NVS_NOT_FOUND, 0x1102) \
    X(NVS_TYPE_MISMATCH, 0x1103) X(NVS_READ_ONLY, 0x1104) X(NVS_NOT_ENOUGH_SPACE, 0x1105) \
    X(NVS_INVALID_NAME, 0x1106) X(NVS_INVALID_HANDLE, 0x1107) X(NVS_KEY_TOO_LONG, 0x1109) \
    X(NVS_INVALID_LENGTH, 0x110c) X(NVS_NO_FREE_PAGES, 0x110d) X(NVS_NEW_VERSION_FOUND, 0x1110) \
    X(OTA_VALIDATE_FAILED, 0x1503) X(WIFI_NOT_INIT, 0x3001) X(WIFI_NOT_STARTED, 0x3002) \
    X(WIFI_MODE, 0x3005) X(WIFI_CONN, 0x3007) X(WIFI_SSID, 0x300a) X(WIFI_NOT_CONNECT, 0x300f) \
    X(HTTP_MAX_REDIRECT, 0x7001) X(HTTP_CONNECT, 0x7002) X(HTTP_WRITE_DATA, 0x7003) \
    X(HTTP_FETCH_HEADER, 0x7004) X(HTTP_EAGAIN, 0x7007) X(HTTPS_OTA_IN_PROGRESS, 0x9001)
/* clang-format on */
#define EPDEMU_ERROR_CODE(name, code) ESP_ERR_##name = (code),
enum { EPDEMU_ERRORS(EPDEMU_ERROR_CODE) };

const char *esp_err_to_name(esp_err_t code);
esp_err_t epdemu_check(esp_err_t code, bool aborts, const char *call, const char *file, int line);
#define ESP_ERROR_CHECK(call)                                                                      \
    ((void)epdemu_check((esp_err_t)(call), true, #call, __FILE__, __LINE__))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call)                                                        \
    epdemu_check((esp_err_t)(call), false, #call, __FILE__, __LINE__)

/* RTC memory: runtime/start.c carries these sections from boot to boot. */
#define RTC_DATA_ATTR __attribute__((section("epdemu_rtc_data")))
#define RTC_NOINIT_ATTR __attribute__((section("epdemu_rtc_noinit")))
#define RTC_SLOW_ATTR RTC_DATA_ATTR
#define RTC_FAST_ATTR RTC_DATA_ATTR
#define RTC_RODATA_ATTR
#define RTC_IRAM_ATTR
#define IRAM_ATTR
#define DRAM_ATTR
#define DRAM_STR(text) (text)
#define DMA_ATTR
#define EXT_RAM_ATTR
#define EXT_RAM_BSS_ATTR
#define NOINLINE_ATTR
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))
#define FORCE_INLINE_ATTR static inline

#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))
/* clang-format off */
enum {
    BIT0 = 1 << 0, BIT1 = 1 << 1, BIT2 = 1 << 2, BIT3 = 1 << 3,
    BIT4 = 1 << 4, BIT5 = 1 << 5, BIT6 = 1 << 6, BIT7 = 1 << 7,
    BIT8 = 1 << 8, BIT9 = 1 << 9, BIT10 = 1 << 10, BIT11 = 1 << 11,
    BIT12 = 1 << 12, BIT13 = 1 << 13, BIT14 = 1 << 14, BIT15 = 1 << 15,
    BIT16 = 1 << 16, BIT17 = 1 << 17, BIT18 = 1 << 18, BIT19 = 1 << 19,
    BIT20 = 1 << 20, BIT21 = 1 << 21, BIT22 = 1 << 22, BIT23 = 1 << 23,
    BIT24 = 1 << 24, BIT25 = 1 << 25, BIT26 = 1 << 26, BIT27 = 1 << 27,
    BIT28 = 1 << 28, BIT29 = 1 << 29, BIT30 = 1 << 30,
};
/* clang-format on */
#define BIT31 0x80000000U

enum {
    ESP_INTR_FLAG_LEVEL1 = BIT1,
    ESP_INTR_FLAG_LEVEL2 = BIT2,
    ESP_INTR_FLAG_LEVEL3 = BIT3,
    ESP_INTR_FLAG_LOWMED = BIT1 | BIT2 | BIT3,
    ESP_INTR_FLAG_SHARED = BIT8,
    ESP_INTR_FLAG_EDGE = BIT9,
    ESP_INTR_FLAG_IRAM = BIT10
};
typedef struct intr_handle_data_t *intr_handle_t;

#if defined(CONFIG_IDF_TARGET_ESP32C3)
#define SOC_CPU_CORES_NUM 1
#define SOC_GPIO_PIN_COUNT 22
#elif defined(CONFIG_IDF_TARGET_ESP32C6)
#define SOC_CPU_CORES_NUM 1
#define SOC_GPIO_PIN_COUNT 31
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
#define SOC_CPU_CORES_NUM 1
#define SOC_GPIO_PIN_COUNT 47
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
#define SOC_CPU_CORES_NUM 2
#define SOC_GPIO_PIN_COUNT 49
#else
#define SOC_CPU_CORES_NUM 2
#define SOC_GPIO_PIN_COUNT 40
#endif

#if defined(CONFIG_IDF_TARGET_ESP32C3) || defined(CONFIG_IDF_TARGET_ESP32C6)
#define SOC_GPIO_SUPPORT_DEEPSLEEP_WAKEUP 1
#else
#define SOC_PM_SUPPORT_EXT0_WAKEUP 1
#endif
#ifndef CONFIG_IDF_TARGET_ESP32C3
#define SOC_PM_SUPPORT_EXT1_WAKEUP 1
#endif
#define SOC_WIFI_SUPPORTED 1

EPDEMU_END_C

#endif
