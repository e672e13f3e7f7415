/* Espressif's Ticker: a function called later, once or again and again. */
#ifndef EPDEMU_TICKER_H
#define EPDEMU_TICKER_H

#include <Arduino.h>
#include <functional>
#include <guest_tasks.h>

class Ticker {
  public:
    ~Ticker() {
        detach();
    }

    template <class... Call> void attach(float seconds, Call... call) {
        start(seconds * 1e9, true, call...);
    }

    template <class... Call> void attach_ms(uint64_t milliseconds, Call... call) {
        start(milliseconds * GUEST_MS, true, call...);
    }

    template <class... Call> void once(float seconds, Call... call) {
        start(seconds * 1e9, false, call...);
    }

    template <class... Call> void once_ms(uint64_t milliseconds, Call... call) {
        start(milliseconds * GUEST_MS, false, call...);
    }

    /* The ESP8266's, which there wait for loop() to return. */
    template <class Function> void attach_scheduled(float seconds, Function function) {
        attach(seconds, function);
    }

    template <class Function> void attach_ms_scheduled(uint64_t milliseconds, Function function) {
        attach_ms(milliseconds, function);
    }

    template <class Function> void once_scheduled(float seconds, Function function) {
        once(seconds, function);
    }

    template <class Function> void once_ms_scheduled(uint64_t milliseconds, Function function) {
        once_ms(milliseconds, function);
    }

    void detach() {
        guest_timer_stop(&timer);
    }

    bool active() const {
        return timer.running;
    }

  private:
    template <class Function, class... Argument>
    void start(uint64_t after, bool repeats, Function function, Argument... argument) {
        action = [=]() mutable { function(argument...); };
        timer.handler = [](void *self) {
            std::function<void()>(static_cast<Ticker *>(self)->action)();
        };
        timer.argument = this;
        guest_timer_start(&timer, after, repeats ? after : 0);
    }

    std::function<void()> action;
    guest_timer timer{};
};

#endif
