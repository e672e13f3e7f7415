/* The project's settings, and defaults for those that our headers and most firmware use. */
#ifndef EPDEMU_SDKCONFIG_H
#define EPDEMU_SDKCONFIG_H

#if __has_include(<epdemu_project_config.h>)
#include <epdemu_project_config.h>
#endif

#if defined(CONFIG_IDF_TARGET_ESP32S2)
#define CONFIG_IDF_TARGET "esp32s2"
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
#define CONFIG_IDF_TARGET "esp32s3"
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
#define CONFIG_IDF_TARGET "esp32c3"
#elif defined(CONFIG_IDF_TARGET_ESP32C6)
#define CONFIG_IDF_TARGET "esp32c6"
#else
#define CONFIG_IDF_TARGET "esp32"
#endif

#ifdef ARDUINO
#define CONFIG_BT_ENABLED 1
#define CONFIG_BLUEDROID_ENABLED 1
#define CONFIG_BT_SPP_ENABLED 1
#endif

#if !defined(CONFIG_FREERTOS_HZ) && defined(ARDUINO)
#define CONFIG_FREERTOS_HZ 1000
#elif !defined(CONFIG_FREERTOS_HZ)
#define CONFIG_FREERTOS_HZ 100
#endif
#ifndef CONFIG_LOG_DEFAULT_LEVEL
#define CONFIG_LOG_DEFAULT_LEVEL 3
#endif
#ifndef CONFIG_LOG_MAXIMUM_LEVEL
#define CONFIG_LOG_MAXIMUM_LEVEL CONFIG_LOG_DEFAULT_LEVEL
#endif
#ifndef CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ
#define CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ 160
#endif
#ifndef CONFIG_ESP_CONSOLE_UART_NUM
#define CONFIG_ESP_CONSOLE_UART_NUM 0
#endif
#ifndef CONFIG_XTAL_FREQ
#define CONFIG_XTAL_FREQ 40
#endif
#ifndef CONFIG_WL_SECTOR_SIZE
#define CONFIG_WL_SECTOR_SIZE 4096
#endif
#ifndef CONFIG_LWIP_SNTP_MAX_SERVERS
#define CONFIG_LWIP_SNTP_MAX_SERVERS 3
#endif

#endif
