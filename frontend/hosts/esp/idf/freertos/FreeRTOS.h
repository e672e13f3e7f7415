/* FreeRTOS as ESP-IDF has it: tasks, notifications, queues, semaphores, event groups and timers.
 * guest_tasks.h says how they are scheduled. Calls made FromISR are the plain ones with no wait. */
#ifndef EPDEMU_FREERTOS_FREERTOS_H
#define EPDEMU_FREERTOS_FREERTOS_H

#include <esp_system.h>
#include <guest_tasks.h>
#include <limits.h>

EPDEMU_BEGIN_C

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t, portTickType, EventBits_t;
typedef uint8_t StackType_t;
typedef guest_task *TaskHandle_t, *xTaskHandle;
typedef struct QueueDefinition *QueueHandle_t, *SemaphoreHandle_t, *xQueueHandle, *xSemaphoreHandle;
typedef struct EventGroupDef_t *EventGroupHandle_t;
typedef struct tmrTimerControl *TimerHandle_t, *xTimerHandle;
typedef void (*TaskFunction_t)(void *argument);
typedef void (*TimerCallbackFunction_t)(TimerHandle_t timer);

/* Ours are all on the heap. */
typedef struct {
    int unused;
} StaticTask_t, StaticQueue_t, StaticSemaphore_t, StaticEventGroup_t, StaticTimer_t, portMUX_TYPE;

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define errQUEUE_FULL 0
#define errQUEUE_EMPTY 0
#define portBASE_TYPE int
#define portMAX_DELAY ((TickType_t)0xffffffff)
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(milliseconds)                                                                \
    ((TickType_t)((uint64_t)(milliseconds)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 768
#define configASSERT assert
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY INT_MAX
#define portNUM_PROCESSORS SOC_CPU_CORES_NUM
#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1
#define pvPortMalloc malloc
#define vPortFree free

/* When a wait of so many ticks ends. */
uint64_t epdemu_after_ticks(TickType_t ticks);

/* ---- Critical sections ---- */

#define portMUX_INITIALIZER_UNLOCKED                                                               \
    { 0 }
#define portENTER_CRITICAL(...) guest_mask(true)
#define portEXIT_CRITICAL(...) guest_mask(false)
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portENTER_CRITICAL_SAFE portENTER_CRITICAL
#define portEXIT_CRITICAL_SAFE portEXIT_CRITICAL
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskENTER_CRITICAL_ISR portENTER_CRITICAL
#define taskEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portDISABLE_INTERRUPTS portENTER_CRITICAL
#define portENABLE_INTERRUPTS portEXIT_CRITICAL
#define vTaskSuspendAll portENTER_CRITICAL
#define xTaskResumeAll() (guest_mask(false), pdFALSE)
#define xPortInIsrContext guest_in_interrupt
#define taskYIELD guest_yield
#define portYIELD guest_yield
#define vPortYield guest_yield
EPDEMU_CALLS_SUCCEED(portYIELD_FROM_ISR, portMUX_INITIALIZE, spinlock_initialize,
                     vTaskStartScheduler)

/* ---- Tasks. A NULL handle is the caller's. ---- */

typedef enum { eRunning, eReady, eBlocked, eSuspended, eDeleted, eInvalid } eTaskState;
typedef enum {
    eNoAction,
    eSetBits,
    eIncrement,
    eSetValueWithOverwrite,
    eSetValueWithoutOverwrite
} eNotifyAction;

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t body, const char *name, uint32_t stack,
                                   void *argument, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core);
TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t body, const char *name, uint32_t stack,
                                           void *argument, UBaseType_t priority,
                                           StackType_t *memory, StaticTask_t *state,
                                           BaseType_t core);
#define xTaskCreate(...) xTaskCreatePinnedToCore(__VA_ARGS__, tskNO_AFFINITY)
#define xTaskCreateStatic(...) xTaskCreateStaticPinnedToCore(__VA_ARGS__, tskNO_AFFINITY)
#define xTaskCreateUniversal xTaskCreatePinnedToCore
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
#define xTaskResumeFromISR(task) (vTaskResume(task), pdTRUE)
void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority);
eTaskState eTaskGetState(TaskHandle_t task);
#define uxTaskPriorityGet(task) ((UBaseType_t)guest_facts_of(task)->priority)
#define pcTaskGetName(task) ((char *)guest_facts_of(task)->name)
#define pcTaskGetTaskName pcTaskGetName
#define xTaskGetCurrentTaskHandle guest_task_current
#define uxTaskGetNumberOfTasks guest_task_count
EPDEMU_CALL_GIVES(BaseType_t, xPortGetCoreID, guest_facts_of(NULL)->core % SOC_CPU_CORES_NUM)
EPDEMU_CALL_GIVES(UBaseType_t, uxTaskGetStackHighWaterMark, 1024)
EPDEMU_CALL_GIVES(size_t, xPortGetFreeHeapSize, EPDEMU_FREE_HEAP)

void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *last_waking, TickType_t ticks);
TickType_t xTaskGetTickCount(void);
#define vTaskDelayUntil xTaskDelayUntil
#define xTaskGetTickCountFromISR xTaskGetTickCount

BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action);
BaseType_t xTaskNotifyWait(uint32_t clear_first, uint32_t clear_after, uint32_t *value,
                           TickType_t ticks);
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks);
#define xTaskNotifyGive(task) xTaskNotify(task, 0, eIncrement)
#define vTaskNotifyGiveFromISR(task, woken) xTaskNotifyGive(task)
#define xTaskNotifyFromISR(task, value, action, woken) xTaskNotify(task, value, action)

/* ---- Queues, and semaphores as queues of empty items ---- */

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueReset(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);
#define xQueueCreateStatic(length, item_size, memory, state) xQueueCreate(length, item_size)
#define xQueueSendToBack xQueueSend
#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)
#define xQueueSendToBackFromISR xQueueSendFromISR
#define xQueueSendToFrontFromISR(queue, item, woken) xQueueSendToFront(queue, item, 0)
#define xQueueOverwriteFromISR(queue, item, woken) xQueueOverwrite(queue, item)
#define xQueueReceiveFromISR(queue, item, woken) xQueueReceive(queue, item, 0)

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define xSemaphoreCreateBinaryStatic(state) xSemaphoreCreateBinary()
#define xSemaphoreCreateMutexStatic(state) xSemaphoreCreateMutex()
#define vSemaphoreCreateBinary(semaphore) ((semaphore) = xSemaphoreCreateMutex())
#define vSemaphoreDelete vQueueDelete
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreTakeFromISR(semaphore, woken) xSemaphoreTake(semaphore, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define uxSemaphoreGetCount uxQueueMessagesWaiting

/* ---- Event groups ---- */

EventGroupHandle_t xEventGroupCreate(void);
void vEventGroupDelete(EventGroupHandle_t group);
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t needs_all, TickType_t ticks);
#define xEventGroupCreateStatic(state) xEventGroupCreate()
#define xEventGroupGetBits(group) xEventGroupClearBits(group, 0)
#define xEventGroupGetBitsFromISR xEventGroupGetBits
#define xEventGroupSetBitsFromISR(group, bits, woken) (xEventGroupSetBits(group, bits), pdPASS)
#define xEventGroupClearBitsFromISR xEventGroupClearBits

/* ---- Timers. Their commands take effect at once, so `wait` is not needed. ---- */

TimerHandle_t xTimerCreate(const char *name, TickType_t period, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t wait);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t wait);
BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t wait);
BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t wait);
BaseType_t xTimerIsTimerActive(TimerHandle_t timer);
void *pvTimerGetTimerID(TimerHandle_t timer);
void vTimerSetTimerID(TimerHandle_t timer, void *id);
#define xTimerCreateStatic(name, period, repeats, id, callback, state)                             \
    xTimerCreate(name, period, repeats, id, callback)
#define xTimerReset xTimerStart
#define xTimerStartFromISR(timer, woken) xTimerStart(timer, 0)
#define xTimerResetFromISR xTimerStartFromISR
#define xTimerStopFromISR(timer, woken) xTimerStop(timer, 0)

EPDEMU_END_C

#endif
