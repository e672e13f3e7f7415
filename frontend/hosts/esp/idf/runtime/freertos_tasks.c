/* Tasks, their delays and notifications, and timers. */
#include <freertos/FreeRTOS.h>

extern const unsigned epdemu_tick_rate; /* the project's */

struct tmrTimerControl {
    guest_timer timer;
    TickType_t period;
    bool repeats;
    void *id;
    TimerCallbackFunction_t callback;
};

static uint64_t tick_time(void) {
    return GUEST_SECOND / epdemu_tick_rate;
}

/* The first tick may be almost over. */
uint64_t epdemu_after_ticks(TickType_t ticks) {
    if (ticks == portMAX_DELAY)
        return GUEST_FOREVER;
    return guest_now() - guest_uptime() % tick_time() + ticks * tick_time();
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t body, const char *name, uint32_t stack,
                                   void *argument, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core) {
    (void)stack;
    TaskHandle_t created = guest_task_start(body, argument, name, (int)priority);
    guest_facts_of(created)->core = core == tskNO_AFFINITY ? 0 : core;
    if (task)
        *task = created;
    guest_reschedule();
    return pdPASS;
}

TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t body, const char *name, uint32_t stack,
                                           void *argument, UBaseType_t priority,
                                           StackType_t *memory, StaticTask_t *state,
                                           BaseType_t core) {
    (void)memory, (void)state;
    TaskHandle_t task;
    xTaskCreatePinnedToCore(body, name, stack, argument, priority, &task, core);
    return task;
}

void vTaskDelete(TaskHandle_t task) {
    guest_facts_of(task)->ended = true;
    guest_reschedule();
}

void vTaskSuspend(TaskHandle_t task) {
    guest_facts_of(task)->suspended = true;
    guest_reschedule();
}

void vTaskResume(TaskHandle_t task) {
    guest_facts_of(task)->suspended = false;
    guest_reschedule();
}

void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority) {
    guest_facts_of(task)->priority = (int)priority;
    guest_reschedule();
}

eTaskState eTaskGetState(TaskHandle_t task) {
    const guest_task_facts *facts = guest_facts_of(task);
    return facts->ended                   ? eDeleted
           : facts->suspended             ? eSuspended
           : task == guest_task_current() ? eRunning
                                          : eBlocked;
}

void vTaskDelay(TickType_t ticks) {
    if (ticks)
        guest_delay(epdemu_after_ticks(ticks) - guest_now());
    else
        guest_poll();
}

TickType_t xTaskGetTickCount(void) {
    guest_poll();
    return (TickType_t)(guest_uptime() / tick_time());
}

BaseType_t xTaskDelayUntil(TickType_t *last_waking, TickType_t ticks) {
    TickType_t passed = xTaskGetTickCount() - *last_waking;
    *last_waking += ticks;
    vTaskDelay(passed < ticks ? ticks - passed : 0);
    return passed < ticks;
}

BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action) {
    guest_task_facts *facts = guest_facts_of(task);
    if (action == eSetValueWithoutOverwrite && facts->notified)
        return pdFAIL;
    facts->notification = action == eNoAction    ? facts->notification
                          : action == eSetBits   ? facts->notification | value
                          : action == eIncrement ? facts->notification + 1
                                                 : value;
    facts->notified = true;
    guest_wake(facts);
    return pdPASS;
}

BaseType_t xTaskNotifyWait(uint32_t clear_first, uint32_t clear_after, uint32_t *value,
                           TickType_t ticks) {
    guest_task_facts *facts = guest_facts_of(NULL);
    if (!facts->notified) {
        facts->notification &= ~clear_first;
        guest_wait(facts, epdemu_after_ticks(ticks));
    }
    bool notified = facts->notified;
    if (value)
        *value = facts->notification;
    facts->notification &= notified ? ~clear_after : UINT32_MAX;
    facts->notified = false;
    return notified;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks) {
    guest_task_facts *facts = guest_facts_of(NULL);
    if (!facts->notification)
        guest_wait(facts, epdemu_after_ticks(ticks));
    uint32_t count = facts->notification;
    facts->notification = clears || !count ? 0 : count - 1;
    facts->notified = false;
    return count;
}

static void fire(void *timer) {
    ((TimerHandle_t)timer)->callback(timer);
}

TimerHandle_t xTimerCreate(const char *name, TickType_t period, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback) {
    (void)name;
    TimerHandle_t timer = malloc(sizeof *timer);
    if (timer)
        *timer = (struct tmrTimerControl){
            {.handler = fire, .argument = timer}, period, repeats, id, callback};
    return timer;
}

BaseType_t xTimerStart(TimerHandle_t timer, TickType_t wait) {
    (void)wait;
    uint64_t period = timer->period * tick_time();
    guest_timer_start(&timer->timer, period, timer->repeats ? period : 0);
    return pdPASS;
}

BaseType_t xTimerStop(TimerHandle_t timer, TickType_t wait) {
    (void)wait;
    guest_timer_stop(&timer->timer);
    return pdPASS;
}

BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t wait) {
    xTimerStop(timer, wait);
    free(timer);
    return pdPASS;
}

BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t wait) {
    timer->period = period;
    return xTimerStart(timer, wait);
}

BaseType_t xTimerIsTimerActive(TimerHandle_t timer) {
    return timer->timer.running;
}

void *pvTimerGetTimerID(TimerHandle_t timer) {
    return timer->id;
}

void vTimerSetTimerID(TimerHandle_t timer, void *id) {
    timer->id = id;
}
