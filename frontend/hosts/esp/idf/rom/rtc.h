/* Names from the ROM. They are apart from esp_system.h, as drivers have a SW_RESET of their own. */
#ifndef EPDEMU_ROM_RTC_H
#define EPDEMU_ROM_RTC_H

#include <esp_system.h>

EPDEMU_BEGIN_C

typedef enum {
    POWERON_RESET = 1,
    SW_RESET = 3,
    DEEPSLEEP_RESET = 5,
    SW_CPU_RESET = 12,
    RTCWDT_BROWN_OUT_RESET = 15
} RESET_REASON;

RESET_REASON rtc_get_reset_reason(int core);
#define crc32_le esp_rom_crc32_le

EPDEMU_END_C

#endif
