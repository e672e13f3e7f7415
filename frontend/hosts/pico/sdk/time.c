#include "pico/time.h"

#include "pico_internal.h"

enum { ALARMS = 16 };

typedef struct {
    guest_timer timer;
    alarm_id_t id; /* 0 if it is free */
    absolute_time_t time;
    alarm_callback_t callback;
    void *user_data;
} alarm_slot;

static alarm_slot alarms[ALARMS];

static absolute_time_t now(void) {
    return guest_uptime() / GUEST_US;
}

uint64_t pico_deadline(absolute_time_t time) {
    uint64_t booted = guest_now() - guest_uptime();
    return time < (GUEST_FOREVER - booted) / GUEST_US ? booted + time * GUEST_US : GUEST_FOREVER;
}

uint64_t time_us_64(void) {
    tight_loop_contents();
    return now();
}

absolute_time_t delayed_by_us(absolute_time_t time, uint64_t microseconds) {
    return microseconds < at_the_end_of_time - time ? time + microseconds : at_the_end_of_time;
}

absolute_time_t delayed_by_ms(absolute_time_t time, uint32_t milliseconds) {
    return delayed_by_us(time, milliseconds * UINT64_C(1000));
}

absolute_time_t make_timeout_time_us(uint64_t microseconds) {
    return delayed_by_us(now(), microseconds);
}

absolute_time_t make_timeout_time_ms(uint32_t milliseconds) {
    return delayed_by_ms(now(), milliseconds);
}

int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to) {
    return (int64_t)(to - from);
}

bool time_reached(absolute_time_t time) {
    return time_us_64() >= time;
}

void sleep_until(absolute_time_t time) {
    tight_loop_contents();
    uint64_t end = pico_deadline(time);
    if (end > guest_now())
        guest_delay(end - guest_now());
    if (pico_catch_up_spi)
        pico_catch_up_spi(true);
}

void sleep_us(uint64_t microseconds) {
    sleep_until(make_timeout_time_us(microseconds));
}

void sleep_ms(uint32_t milliseconds) {
    sleep_until(make_timeout_time_ms(milliseconds));
}

bool best_effort_wfe_or_timeout(absolute_time_t time) {
    sleep_until(MIN(time, now() + 1000));
    return now() >= time;
}

static void set_alarm(alarm_slot *alarm, absolute_time_t time) {
    uint64_t end = pico_deadline(time);
    alarm->time = time;
    if (end != GUEST_FOREVER)
        guest_timer_start(&alarm->timer, end > guest_now() ? end - guest_now() : 0, 0);
}

/* A callback asks to run again after a time from its return, or if negative from when it was due.
 */
static void ring(void *argument) {
    alarm_slot *alarm = argument;
    alarm_id_t id = alarm->id;
    int64_t again = alarm->callback(id, alarm->user_data);
    if (alarm->id != id)
        return;
    if (again)
        set_alarm(alarm, again > 0 ? now() + (uint64_t)again : alarm->time - (uint64_t)again);
    else
        alarm->id = 0;
}

alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                        bool fire_if_past) {
    static alarm_id_t last_id;
    if (time < now() && !fire_if_past)
        return 0;
    pico_watch_for_empty_loops();
    for (alarm_slot *alarm = alarms; alarm < alarms + ALARMS; alarm++) {
        if (alarm->id)
            continue;
        last_id = last_id % INT32_MAX + 1;
        *alarm =
            (alarm_slot){{.handler = ring, .argument = alarm}, last_id, time, callback, user_data};
        set_alarm(alarm, time);
        return last_id;
    }
    return PICO_ERROR_GENERIC;
}

alarm_id_t add_alarm_in_us(uint64_t microseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past) {
    return add_alarm_at(make_timeout_time_us(microseconds), callback, user_data, fire_if_past);
}

alarm_id_t add_alarm_in_ms(uint32_t milliseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past) {
    return add_alarm_at(make_timeout_time_ms(milliseconds), callback, user_data, fire_if_past);
}

bool cancel_alarm(alarm_id_t id) {
    for (alarm_slot *alarm = alarms; id && alarm < alarms + ALARMS; alarm++)
        if (alarm->id == id) {
            guest_timer_stop(&alarm->timer);
            alarm->id = 0;
            return true;
        }
    return false;
}

static int64_t repeat(alarm_id_t id, void *argument) {
    (void)id;
    repeating_timer_t *timer = argument;
    return timer->callback(timer) ? timer->delay_us : 0;
}

bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer) {
    *timer = (repeating_timer_t){delay_us ? delay_us : 1, 0, callback, user_data};
    timer->alarm_id = add_alarm_in_us((uint64_t)MAX(delay_us, -delay_us), repeat, timer, true);
    return timer->alarm_id > 0;
}

bool add_repeating_timer_ms(int32_t delay_ms, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer) {
    return add_repeating_timer_us(delay_ms * INT64_C(1000), callback, user_data, timer);
}

bool cancel_repeating_timer(repeating_timer_t *timer) {
    return cancel_alarm(timer->alarm_id);
}
