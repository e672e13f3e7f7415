/* STM32duino's timers, as sources of periodic interrupts. */
#ifndef HardwareTimer_h
#define HardwareTimer_h
#ifdef __cplusplus

#include "epdemu_members.h"
#include "guest_tasks.h"

struct TIM_TypeDef;
enum TimerFormat_t { TICK_FORMAT, MICROSEC_FORMAT, HERTZ_FORMAT };

static TIM_TypeDef *const TIM1 = nullptr, *const TIM2 = nullptr, *const TIM3 = nullptr,
                          *const TIM4 = nullptr, *const TIM5 = nullptr;

class HardwareTimer {
  public:
    explicit HardwareTimer(TIM_TypeDef * /*instance*/ = nullptr) {
    }

    ~HardwareTimer() {
        pause();
    }

    void setPrescaleFactor(uint32_t factor) {
        prescaler = factor;
    }

    void setOverflow(uint32_t value, TimerFormat_t format = TICK_FORMAT) {
        period = format == MICROSEC_FORMAT ? value * GUEST_US
                 : format == HERTZ_FORMAT  ? GUEST_SECOND / (value ? value : 1)
                                           : uint64_t{value} * prescaler * 1000 / (F_CPU / 1000000);
    }

    void attachInterrupt(void (*function)()) {
        handler = function;
    }

    void resume() {
        timer.handler = fire;
        timer.argument = this;
        guest_timer_start(&timer, period, period);
    }

    void pause() {
        guest_timer_stop(&timer);
    }

    EPDEMU_IGNORED(refresh, setCount)

  private:
    static void fire(void *self) {
        if (static_cast<HardwareTimer *>(self)->handler)
            static_cast<HardwareTimer *>(self)->handler();
    }

    guest_timer timer{};
    uint64_t period = GUEST_SECOND, prescaler = 1;
    void (*handler)() = nullptr;
};

#endif
#endif
