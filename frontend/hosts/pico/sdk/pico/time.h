#ifndef PICO_TIME_H
#define PICO_TIME_H

#include "pico.h"

#ifdef __cplusplus
extern "C" {
#endif

#define nil_time ((absolute_time_t)0)
#define at_the_end_of_time ((absolute_time_t)INT64_MAX)

uint64_t time_us_64(void);
#define time_us_32() ((uint32_t)time_us_64())
#define get_absolute_time() time_us_64()
#define to_us_since_boot(time) ((uint64_t)(time))
#define from_us_since_boot(microseconds) ((absolute_time_t)(microseconds))
#define update_us_since_boot(time, microseconds) ((void)(*(time) = (microseconds)))
#define us_to_ms(microseconds) ((uint32_t)((microseconds) / 1000))
#define to_ms_since_boot(time) us_to_ms(time)
#define is_nil_time(time) ((time) == nil_time)
#define is_at_the_end_of_time(time) ((time) == at_the_end_of_time)

absolute_time_t delayed_by_us(absolute_time_t time, uint64_t microseconds);
absolute_time_t delayed_by_ms(absolute_time_t time, uint32_t milliseconds);
absolute_time_t make_timeout_time_us(uint64_t microseconds);
absolute_time_t make_timeout_time_ms(uint32_t milliseconds);
int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to);
bool time_reached(absolute_time_t time);

void sleep_until(absolute_time_t time);
void sleep_us(uint64_t microseconds);
void sleep_ms(uint32_t milliseconds);
bool best_effort_wfe_or_timeout(absolute_time_t time);
#define busy_wait_until sleep_until
#define busy_wait_us sleep_us
#define busy_wait_us_32 sleep_us
#define busy_wait_ms sleep_ms

typedef int32_t alarm_id_t;
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *user_data);

alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                        bool fire_if_past);
alarm_id_t add_alarm_in_us(uint64_t microseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past);
alarm_id_t add_alarm_in_ms(uint32_t milliseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past);
bool cancel_alarm(alarm_id_t id);

typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);
struct repeating_timer {
    int64_t delay_us;
    alarm_id_t alarm_id;
    repeating_timer_callback_t callback;
    void *user_data;
};

bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);
bool add_repeating_timer_ms(int32_t delay_ms, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);
bool cancel_repeating_timer(repeating_timer_t *timer);

#ifdef __cplusplus
}
#endif

#endif
