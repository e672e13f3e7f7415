/* The RP2040's calendar, and the always-on timer, which are the same clock. */
#ifndef PICO_HARDWARE_RTC_H
#define PICO_HARDWARE_RTC_H

#include "pico.h"
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*rtc_callback_t)(void);

void rtc_init(void);
bool rtc_running(void);
bool rtc_set_datetime(const datetime_t *date);
bool rtc_get_datetime(datetime_t *date);
void rtc_set_alarm(const datetime_t *date, rtc_callback_t callback); /* -1 matches any value */
void rtc_enable_alarm(void);
void rtc_disable_alarm(void);

void datetime_to_str(char *text, uint size, const datetime_t *date);
bool datetime_to_time(const datetime_t *date, time_t *seconds);
bool time_to_datetime(time_t seconds, datetime_t *date);

bool aon_timer_set_time(const struct timespec *now);
bool aon_timer_get_time(struct timespec *now);
bool aon_timer_set_time_calendar(const struct tm *date);
bool aon_timer_get_time_calendar(struct tm *date);
#define aon_timer_start aon_timer_set_time
#define aon_timer_start_calendar aon_timer_set_time_calendar
#define aon_timer_is_running rtc_running

#ifdef __cplusplus
}
#endif

#endif
