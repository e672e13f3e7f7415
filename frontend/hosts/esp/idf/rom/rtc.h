/* Names from the ROM. They are apart from esp_system.h, as drivers have a SW_RESET of their own. */
#ifndef EPDEMU_ROM_RTC_H
#define EPDEMU_ROM_RTC_H

#include <esp_system.h>

EPDEMU_BEGIN_C

typedef enum {
    NO_MEAN,
    POWERON_RESET,
    SW_RESET = 3,
    OWDT_RESET,
    DEEPSLEEP_RESET,
    SDIO_RESET,
    TG0WDT_SYS_RESET,
    TG1WDT_SYS_RESET,
    RTCWDT_SYS_RESET,
    INTRUSION_RESET,
    TGWDT_CPU_RESET,
    SW_CPU_RESET,
    RTCWDT_CPU_RESET,
    EXT_CPU_RESET,
    RTCWDT_BROWN_OUT_RESET,
    RTCWDT_RTC_RESET
} RESET_REASON;

RESET_REASON rtc_get_reset_reason(int core);
#define crc32_le esp_rom_crc32_le

EPDEMU_END_C

#endif
