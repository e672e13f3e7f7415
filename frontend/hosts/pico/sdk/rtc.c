#include "hardware/rtc.h"

#include <stdio.h>

#include "pico/system.h"
#include "pico_internal.h"

static bool is_running, has_rung;
static datetime_t alarm_date;
static rtc_callback_t alarm_callback;
static guest_timer alarm_ticker;

bool datetime_to_time(const datetime_t *date, time_t *seconds) {
    struct tm parts = {.tm_year = date->year - 1900,
                       .tm_mon = date->month - 1,
                       .tm_mday = date->day,
                       .tm_hour = date->hour,
                       .tm_min = date->min,
                       .tm_sec = date->sec};
    *seconds = timegm(&parts);
    return true;
}

bool time_to_datetime(time_t seconds, datetime_t *date) {
    struct tm parts;
    if (!gmtime_r(&seconds, &parts))
        return false;
    *date = (datetime_t){(int16_t)(parts.tm_year + 1900),
                         (int8_t)(parts.tm_mon + 1),
                         (int8_t)parts.tm_mday,
                         (int8_t)parts.tm_wday,
                         (int8_t)parts.tm_hour,
                         (int8_t)parts.tm_min,
                         (int8_t)parts.tm_sec};
    return true;
}

void datetime_to_str(char *text, uint size, const datetime_t *date) {
    char day[sizeof "Wednesday"], month[sizeof "September"];
    struct tm parts = {.tm_wday = date->dotw, .tm_mon = date->month - 1};
    strftime(day, sizeof day, "%A", &parts);
    strftime(month, sizeof month, "%B", &parts);
    snprintf(text, size, "%s %d %s %d:%02d:%02d %d", day, date->day, month, date->hour, date->min,
             date->sec, date->year);
}

bool aon_timer_set_time(const struct timespec *now) {
    guest_set_system_time(now->tv_sec * (int64_t)GUEST_SECOND + now->tv_nsec);
    return is_running = true;
}

bool aon_timer_get_time(struct timespec *now) {
    return is_running && clock_gettime(CLOCK_REALTIME, now) == 0;
}

bool aon_timer_set_time_calendar(const struct tm *date) {
    struct tm copy = *date;
    return aon_timer_set_time(&(struct timespec){.tv_sec = timegm(&copy)});
}

bool aon_timer_get_time_calendar(struct tm *date) {
    time_t now = time(NULL);
    return is_running && gmtime_r(&now, date);
}

void rtc_init(void) {
    is_running = false;
}

bool rtc_running(void) {
    return is_running;
}

bool rtc_set_datetime(const datetime_t *date) {
    if (date->year < 0 || date->year > 2200 || date->month < 1 || date->month > 12 ||
        date->day < 1 || date->day > 31 || date->dotw < 0 || date->dotw > 6 || date->hour < 0 ||
        date->hour > 23 || date->min < 0 || date->min > 59 || date->sec < 0 || date->sec > 59)
        return false;
    struct timespec now = {0};
    return datetime_to_time(date, &now.tv_sec) && aon_timer_set_time(&now);
}

bool rtc_get_datetime(datetime_t *date) {
    return is_running && time_to_datetime(time(NULL), date);
}

/* Programs give any day of the week, and a Pico counts on from that, so it is not compared. */
static void check_alarm(void *unused) {
    (void)unused;
    datetime_t now;
    if (!time_to_datetime(guest_system_time() / (int64_t)GUEST_SECOND, &now))
        return;
    const int pairs[][2] = {{alarm_date.year, now.year},
                            {alarm_date.month, now.month},
                            {alarm_date.day, now.day},
                            {alarm_date.hour, now.hour},
                            {alarm_date.min, now.min},
                            {alarm_date.sec, now.sec},
                            {alarm_date.day < 0 ? alarm_date.dotw : -1, now.dotw}};
    for (size_t i = 0; i < count_of(pairs); i++)
        if (pairs[i][0] >= 0 && pairs[i][0] != pairs[i][1])
            return;
    has_rung = true;
    if (alarm_callback)
        alarm_callback();
    guest_wake(&has_rung);
}

void rtc_enable_alarm(void) {
    alarm_ticker.handler = check_alarm;
    pico_watch_for_empty_loops();
    guest_timer_start(&alarm_ticker, GUEST_SECOND - (uint64_t)guest_system_time() % GUEST_SECOND,
                      GUEST_SECOND);
}

void rtc_disable_alarm(void) {
    guest_timer_stop(&alarm_ticker);
}

void rtc_set_alarm(const datetime_t *date, rtc_callback_t callback) {
    alarm_date = *date;
    alarm_callback = callback;
    rtc_enable_alarm();
}

void sleep_goto_sleep_until(datetime_t *date, void (*callback)(void)) {
    rtc_set_alarm(date, callback);
    for (has_rung = false; !has_rung;)
        guest_wait(&has_rung, GUEST_FOREVER);
}
