/* How the board's retained memory is laid out. */
#ifndef EPDEMU_RUNTIME_RTC_MEMORY_H
#define EPDEMU_RUNTIME_RTC_MEMORY_H

#include <epdemu_calls.h>

EPDEMU_BEGIN_C

enum { EPDEMU_RTC_SECTION_SIZE = 60 * 1024 };

typedef struct {
    /* As bits, one for each pin. */
    uint64_t ext0, ext1, gpio, touch; /* the wake sources of the last sleep */
    uint64_t held;

    bool deep_sleep_holds; /* gpio_deep_sleep_hold_en */
    uint64_t random_state;
    uint8_t esp8266_user[768];
    uint8_t data[EPDEMU_RTC_SECTION_SIZE], noinit[EPDEMU_RTC_SECTION_SIZE];
} epdemu_rtc_memory;

static inline epdemu_rtc_memory *epdemu_rtc(void) {
    return (epdemu_rtc_memory *)guest_retained();
}

void epdemu_save_rtc_memory(void);

EPDEMU_END_C

#endif
