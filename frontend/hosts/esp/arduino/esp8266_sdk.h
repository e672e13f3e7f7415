/* The ESP8266 core's own functions, and the few of its SDK that sketches call. */
#ifndef EPDEMU_ESP8266_SDK_H
#define EPDEMU_ESP8266_SDK_H

#include <Arduino.h>
#include <esp_system.h>
#include <soc/soc.h>

#define ARDUINO_ESP8266_MAJOR 3
#define ARDUINO_ESP8266_MINOR 1
#define ARDUINO_ESP8266_REVISION 2
#define secureRandom random
#define ADC_MODE(mode)
#define RF_MODE(mode)
#define os_printf printf

EPDEMU_BEGIN_C

typedef uint8_t uint8;
typedef uint16_t uint16;
typedef uint32_t uint32;
typedef int8_t sint8;

enum rst_reason {
    REASON_DEFAULT_RST,
    REASON_WDT_RST,
    REASON_EXCEPTION_RST,
    REASON_SOFT_WDT_RST,
    REASON_SOFT_RESTART,
    REASON_DEEP_SLEEP_AWAKE,
    REASON_EXT_SYS_RST
};
enum sleep_type { NONE_SLEEP_T, LIGHT_SLEEP_T, MODEM_SLEEP_T };

struct rst_info {
    uint32_t reason, exccause, epc1, epc2, epc3, excvaddr, depc;
};

struct rst_info *system_get_rst_info(void);

/* RTC memory is counted in words, and the user's begins at word 64. */
bool system_rtc_mem_read(uint32_t word, void *bytes, uint32_t count);
bool system_rtc_mem_write(uint32_t word, const void *bytes, uint32_t count);

EPDEMU_CALL_GIVES(uint32_t, system_get_free_heap_size, 40000)
EPDEMU_CALLS_SUCCEED(wifi_set_sleep_type, system_update_cpu_freq, system_deep_sleep_set_option,
                     wdt_reset, analogWriteRange, analogWriteFreq, optimistic_yield, esp_yield,
                     analogWriteResolution, enableWiFiAtBootTime)

EPDEMU_END_C

#ifdef __cplusplus
extern "C++" {
#include <soc/gpio_struct.h>

#define GPO GPIO.out
#define GPOS GPIO.out_w1ts
#define GPOC GPIO.out_w1tc
#define GPI GPIO.in
#define GPE (epdemu_register<GPIO_ENABLE_REG>())

/* Pin 16 has registers of its own, which do nothing here. */
inline uint32_t GPC16, GP16E, GP16O, GP16I = 1;
#define GP16FFS(function) ((void)0)

void configTime(const char *zone, const char *server, const char *second = nullptr,
                const char *third = nullptr);
void setTZ(const char *zone);
void epdemu_on_time_set(void (*handler)(void *), void *argument);

template <class Function>
auto epdemu_tell_of_sntp(Function &function, int) -> decltype(function(true)) {
    return function(true);
}

template <class Function> void epdemu_tell_of_sntp(Function &function, long) {
    function();
}

template <class Function> void settimeofday_cb(Function function) {
    epdemu_on_time_set([](void *kept) { epdemu_tell_of_sntp(*static_cast<Function *>(kept), 0); },
                       new Function(function));
}
}
#endif

#endif
