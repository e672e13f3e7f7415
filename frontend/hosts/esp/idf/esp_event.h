/* Event loops. Each has a task, unless it is made without a name for one. */
#ifndef EPDEMU_ESP_EVENT_H
#define EPDEMU_ESP_EVENT_H

#include <freertos/FreeRTOS.h>

EPDEMU_BEGIN_C

typedef const char *esp_event_base_t;
typedef struct esp_event_loop *esp_event_loop_handle_t;
typedef void *esp_event_handler_instance_t;
typedef void (*esp_event_handler_t)(void *argument, esp_event_base_t base, int32_t id, void *data);

#define ESP_EVENT_DECLARE_BASE(name) extern esp_event_base_t const name
#define ESP_EVENT_DEFINE_BASE(name) esp_event_base_t const name = #name
#define ESP_EVENT_ANY_BASE NULL
#define ESP_EVENT_ANY_ID (-1)

typedef struct {
    int32_t queue_size;
    const char *task_name;
    UBaseType_t task_priority;
    uint32_t task_stack_size;
    BaseType_t task_core_id;
} esp_event_loop_args_t;

/* A NULL loop is the default one, which is always there. */
esp_err_t esp_event_loop_create(const esp_event_loop_args_t *settings,
                                esp_event_loop_handle_t *loop);
esp_err_t esp_event_loop_run(esp_event_loop_handle_t loop, TickType_t ticks);
esp_err_t esp_event_handler_instance_register_with(esp_event_loop_handle_t loop,
                                                   esp_event_base_t base, int32_t id,
                                                   esp_event_handler_t handler, void *argument,
                                                   esp_event_handler_instance_t *instance);
esp_err_t epdemu_event_unregister(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                                  const void *handler_or_instance);
esp_err_t esp_event_post_to(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                            const void *data, size_t size, TickType_t ticks);

#define esp_event_handler_register_with(...)                                                       \
    esp_event_handler_instance_register_with(__VA_ARGS__, NULL)
#define esp_event_handler_instance_register(...)                                                   \
    esp_event_handler_instance_register_with(NULL, __VA_ARGS__)
#define esp_event_handler_register(...) esp_event_handler_register_with(NULL, __VA_ARGS__)
#define esp_event_handler_unregister_with(loop, base, id, handler)                                 \
    epdemu_event_unregister(loop, base, id, (const void *)(handler))
#define esp_event_handler_instance_unregister_with esp_event_handler_unregister_with
#define esp_event_handler_unregister(...) esp_event_handler_unregister_with(NULL, __VA_ARGS__)
#define esp_event_handler_instance_unregister esp_event_handler_unregister
#define esp_event_post(...) esp_event_post_to(NULL, __VA_ARGS__)
#define esp_event_isr_post(base, id, data, size, woken) esp_event_post(base, id, data, size, 0)
#define esp_event_isr_post_to(loop, base, id, data, size, woken)                                   \
    esp_event_post_to(loop, base, id, data, size, 0)
EPDEMU_CALLS_SUCCEED(esp_event_loop_create_default, esp_event_loop_delete_default,
                     esp_event_loop_delete)

EPDEMU_END_C

#endif
