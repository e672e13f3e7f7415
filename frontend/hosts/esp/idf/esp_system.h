/* The chip itself: resets, identity, memory, clocks and its ROM. Memory never runs short, and no
 * watchdog bites. */
#ifndef EPDEMU_ESP_SYSTEM_H
#define EPDEMU_ESP_SYSTEM_H

#include <esp_err.h>

EPDEMU_BEGIN_C

typedef enum {
    ESP_RST_UNKNOWN,
    ESP_RST_POWERON,
    ESP_RST_EXT,
    ESP_RST_SW,
    ESP_RST_PANIC,
    ESP_RST_INT_WDT,
    ESP_RST_TASK_WDT,
    ESP_RST_WDT,
    ESP_RST_DEEPSLEEP,
    ESP_RST_BROWNOUT,
    ESP_RST_SDIO,
    ESP_RST_USB,
    ESP_RST_JTAG,
    ESP_RST_EFUSE,
    ESP_RST_PWR_GLITCH,
    ESP_RST_CPU_LOCKUP
} esp_reset_reason_t;

__attribute__((noreturn)) void esp_restart(void);
esp_reset_reason_t esp_reset_reason(void);
EPDEMU_CALL_GIVES(const char *, esp_get_idf_version, IDF_VER)

typedef enum {
    CHIP_ESP32 = 1,
    CHIP_ESP32S2 = 2,
    CHIP_ESP32C3 = 5,
    CHIP_ESP32S3 = 9,
    CHIP_ESP32C2 = 12,
    CHIP_ESP32C6 = 13,
    CHIP_ESP32H2 = 16
} esp_chip_model_t;

enum {
    CHIP_FEATURE_EMB_FLASH = BIT0,
    CHIP_FEATURE_WIFI_BGN = BIT1,
    CHIP_FEATURE_BLE = BIT4,
    CHIP_FEATURE_BT = BIT5,
    CHIP_FEATURE_IEEE802154 = BIT6,
    CHIP_FEATURE_EMB_PSRAM = BIT7
};

typedef struct {
    esp_chip_model_t model;
    uint32_t features;
    uint16_t revision;
    uint8_t cores;
} esp_chip_info_t;

void esp_chip_info(esp_chip_info_t *info);

typedef struct {
    uint32_t secure_version;
    char version[32], project_name[32], time[16], date[16], idf_ver[32];
} esp_app_desc_t;

const esp_app_desc_t *esp_app_get_description(void);

typedef enum { ESP_MAC_WIFI_STA, ESP_MAC_WIFI_SOFTAP, ESP_MAC_BT, ESP_MAC_ETH } esp_mac_type_t;
#define MACSTR "%02x:%02x:%02x:%02x:%02x:%02x"
#define MAC2STR(mac) (mac)[0], (mac)[1], (mac)[2], (mac)[3], (mac)[4], (mac)[5]
esp_err_t esp_read_mac(uint8_t *mac, esp_mac_type_t type);
#define esp_efuse_mac_get_default(mac) esp_read_mac(mac, ESP_MAC_WIFI_STA)
#define esp_base_mac_addr_get esp_efuse_mac_get_default

/* The same numbers in each run, and other ones at each boot. */
uint32_t esp_random(void);
void esp_fill_random(void *bytes, size_t count);

enum {
    MALLOC_CAP_EXEC = BIT0,
    MALLOC_CAP_32BIT = BIT1,
    MALLOC_CAP_8BIT = BIT2,
    MALLOC_CAP_DMA = BIT3,
    MALLOC_CAP_SPIRAM = BIT10,
    MALLOC_CAP_INTERNAL = BIT11,
    MALLOC_CAP_DEFAULT = BIT12
};

#define EPDEMU_FREE_HEAP 240000
#define EPDEMU_FLASH_SIZE (4U << 20)
#define heap_caps_malloc(size, abilities) malloc(size)
#define heap_caps_calloc(count, size, abilities) calloc(count, size)
#define heap_caps_realloc(block, size, abilities) realloc(block, size)
#define heap_caps_aligned_alloc(alignment, size, abilities) aligned_alloc(alignment, size)
#define heap_caps_free free
#define heap_caps_malloc_prefer(size, ...) malloc(size)
EPDEMU_CALL_GIVES(uint32_t, esp_get_free_heap_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(uint32_t, esp_get_free_internal_heap_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(uint32_t, esp_get_minimum_free_heap_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(size_t, heap_caps_get_free_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(size_t, heap_caps_get_total_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(size_t, heap_caps_get_minimum_free_size, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(size_t, heap_caps_get_largest_free_block, EPDEMU_FREE_HEAP)
EPDEMU_CALL_GIVES(bool, heap_caps_check_integrity_all, true)
EPDEMU_CALL_GIVES(bool, esp_psram_is_initialized, true)
EPDEMU_CALL_GIVES(size_t, esp_psram_get_size, EPDEMU_FLASH_SIZE)
EPDEMU_CALL_GIVES(size_t, spi_flash_get_chip_size, EPDEMU_FLASH_SIZE)
esp_err_t esp_flash_get_size(void *chip, uint32_t *size);

typedef struct {
    uint32_t timeout_ms, idle_core_mask;
    bool trigger_panic;
} esp_task_wdt_config_t;

typedef struct {
    int max_freq_mhz, min_freq_mhz;
    bool light_sleep_enable;
} esp_pm_config_t, esp_pm_config_esp32_t, esp_pm_config_esp32s2_t, esp_pm_config_esp32s3_t,
    esp_pm_config_esp32c3_t;

typedef enum { ESP_PM_CPU_FREQ_MAX, ESP_PM_APB_FREQ_MAX, ESP_PM_NO_LIGHT_SLEEP } esp_pm_lock_type_t;
typedef struct esp_pm_lock *esp_pm_lock_handle_t;

EPDEMU_CALLS_SUCCEED(esp_task_wdt_init, esp_task_wdt_reconfigure, esp_task_wdt_deinit,
                     esp_task_wdt_add, esp_task_wdt_delete, esp_task_wdt_reset, esp_task_wdt_status,
                     rtc_wdt_feed, rtc_wdt_disable, rtc_wdt_protect_off, rtc_wdt_protect_on,
                     esp_register_shutdown_handler, esp_unregister_shutdown_handler,
                     heap_caps_malloc_extmem_enable, heap_caps_print_heap_info)
EPDEMU_CALLS_SUCCEED(esp_pm_configure, esp_pm_lock_create, esp_pm_lock_acquire, esp_pm_lock_release,
                     esp_pm_lock_delete, esp_pm_dump_locks, rtc_clk_32k_enable,
                     rtc_clk_32k_bootstrap, rtc_clk_slow_freq_set, rtc_clk_slow_src_set)
EPDEMU_CALL_GIVES(int, esp_clk_cpu_freq, 240000000)
EPDEMU_CALL_GIVES(int, esp_clk_apb_freq, 80000000)

/* The RTC's counter runs on through sleeps. */
EPDEMU_CALL_GIVES(uint64_t, esp_clk_rtc_time, guest_now() / GUEST_US)
EPDEMU_CALL_GIVES(uint64_t, esp_rtc_get_time_us, guest_now() / GUEST_US)

void esp_rom_delay_us(uint32_t microseconds);
uint32_t esp_rom_crc32_le(uint32_t crc, const uint8_t *bytes, uint32_t count);
#define ets_delay_us esp_rom_delay_us
#define esp_crc32_le esp_rom_crc32_le
#define ets_printf printf
#define esp_rom_printf printf

EPDEMU_END_C

#endif
