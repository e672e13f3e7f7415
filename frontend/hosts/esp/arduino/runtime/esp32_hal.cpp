#include <Arduino.h>

#ifdef ESP32
static uint32_t megahertz_now = F_CPU / 1000000;

uint32_t analogReadMilliVolts(uint8_t pin) {
    guest_pass(100 * GUEST_US);
    return guest_analog_millivolts(pin);
}

bool setCpuFrequencyMhz(uint32_t megahertz) {
    megahertz_now = megahertz;
    return true;
}

uint32_t getCpuFrequencyMhz() {
    return megahertz_now;
}

/* A touch lowers the first ESP32's count, and raises that of the later chips. */
uint16_t touchRead(uint8_t pin) {
    guest_expect(pin, false);
#ifdef CONFIG_IDF_TARGET_ESP32
    return epdemu_is_touched(pin) ? 10 : 70;
#else
    return epdemu_is_touched(pin) ? 60000 : 20000;
#endif
}

void touchAttachInterrupt(uint8_t pin, void (*handler)(), uint32_t /*threshold*/) {
    epdemu_use_touch(pin);
    attachInterrupt(pin, handler, FALLING);
}

void touchSleepWakeUpEnable(uint8_t pin, uint32_t /*threshold*/) {
    epdemu_use_touch(pin);
    esp_sleep_enable_touchpad_wakeup();
}

struct hw_timer_t {
    double tick; /* in nanoseconds */
    uint64_t zero_time, alarm;
    bool repeats;
    void (*handler)();
    guest_timer timer;
};

static void fire(void *self) {
    auto *timer = static_cast<hw_timer_t *>(self);
    if (timer->repeats)
        timer->zero_time = guest_now();
    if (timer->handler)
        timer->handler();
}

hw_timer_t *timerBegin(uint32_t hertz) {
    auto *timer = new hw_timer_t{1e9 / hertz, guest_now(), 0, false, nullptr, {}};
    timer->timer.handler = fire;
    timer->timer.argument = timer;
    return timer;
}

hw_timer_t *timerBegin(uint8_t /*number*/, uint16_t divider, bool /*counts_up*/) {
    return timerBegin(APB_CLK_FREQ / max(divider, 2));
}

void timerEnd(hw_timer_t *timer) {
    timerAlarmDisable(timer);
    delete timer;
}

void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool /*edge*/) {
    timer->handler = handler;
}

void timerDetachInterrupt(hw_timer_t *timer) {
    timer->handler = nullptr;
}

void timerAlarm(hw_timer_t *timer, uint64_t count, bool repeats, uint64_t /*times*/) {
    timerAlarmWrite(timer, count, repeats);
    timerAlarmEnable(timer);
}

void timerAlarmWrite(hw_timer_t *timer, uint64_t count, bool repeats) {
    timer->alarm = llround(count * timer->tick);
    timer->repeats = repeats;
    if (timer->timer.running)
        timerAlarmEnable(timer);
}

void timerAlarmEnable(hw_timer_t *timer) {
    uint64_t passed = min(guest_now() - timer->zero_time, timer->alarm);
    guest_timer_start(&timer->timer, timer->alarm - passed, timer->repeats ? timer->alarm : 0);
}

void timerAlarmDisable(hw_timer_t *timer) {
    guest_timer_stop(&timer->timer);
}

void timerWrite(hw_timer_t *timer, uint64_t count) {
    timer->zero_time = guest_now() - llround(count * timer->tick);
    if (timer->timer.running)
        timerAlarmEnable(timer);
}

uint64_t timerReadMicros(hw_timer_t *timer) {
    return llround(timerRead(timer) * timer->tick) / GUEST_US;
}

uint64_t timerRead(hw_timer_t *timer) {
    guest_poll();
    return (guest_now() - timer->zero_time) / timer->tick;
}
#endif
