#include <esp_event.h>

enum { DEFAULT_QUEUE_SIZE = 32, DEFAULT_PRIORITY = 20 };

/* Never freed, since a handler may unregister itself. */
typedef struct registration {
    esp_event_base_t base;
    int32_t id;
    esp_event_handler_t handler; /* NULL once it is unregistered */
    void *argument;
    struct registration *next;
} registration;

typedef struct {
    esp_event_base_t base;
    int32_t id;
    void *data;
} posted_event;

struct esp_event_loop {
    QueueHandle_t queue;
    registration *handlers;
};

static esp_event_loop_handle_t or_default(esp_event_loop_handle_t loop) {
    static esp_event_loop_handle_t usual;
    if (!loop && !usual)
        esp_event_loop_create(
            &(esp_event_loop_args_t){DEFAULT_QUEUE_SIZE, "sys_evt", DEFAULT_PRIORITY, 0, 0},
            &usual);
    return loop ? loop : usual;
}

esp_err_t esp_event_loop_run(esp_event_loop_handle_t loop, TickType_t ticks) {
    for (posted_event event; xQueueReceive(or_default(loop)->queue, &event, ticks);) {
        for (const registration *each = or_default(loop)->handlers; each; each = each->next)
            if (each->handler && (!each->base || each->base == event.base) &&
                (each->id == ESP_EVENT_ANY_ID || each->id == event.id))
                each->handler(each->argument, event.base, event.id, event.data);
        free(event.data);
    }
    return ESP_OK;
}

static void serve(void *loop) {
    esp_event_loop_run(loop, portMAX_DELAY);
}

esp_err_t esp_event_loop_create(const esp_event_loop_args_t *settings,
                                esp_event_loop_handle_t *loop) {
    if (!(*loop = calloc(1, sizeof **loop)))
        return ESP_ERR_NO_MEM;
    (*loop)->queue = xQueueCreate((UBaseType_t)settings->queue_size, sizeof(posted_event));
    if (settings->task_name)
        guest_task_start(serve, *loop, settings->task_name, (int)settings->task_priority);
    return ESP_OK;
}

esp_err_t esp_event_handler_instance_register_with(esp_event_loop_handle_t loop,
                                                   esp_event_base_t base, int32_t id,
                                                   esp_event_handler_t handler, void *argument,
                                                   esp_event_handler_instance_t *instance) {
    registration **link = &or_default(loop)->handlers;
    while (*link &&
           (instance || (*link)->handler != handler || (*link)->base != base || (*link)->id != id))
        link = &(*link)->next;
    if (!*link && !(*link = calloc(1, sizeof **link)))
        return ESP_ERR_NO_MEM;
    **link = (registration){base, id, handler, argument, (*link)->next};
    if (instance)
        *instance = *link;
    return ESP_OK;
}

esp_err_t epdemu_event_unregister(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                                  const void *handler_or_instance) {
    for (registration *each = or_default(loop)->handlers; each; each = each->next)
        if (each == handler_or_instance || ((const void *)each->handler == handler_or_instance &&
                                            each->base == base && each->id == id))
            each->handler = NULL;
    return ESP_OK;
}

esp_err_t esp_event_post_to(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                            const void *data, size_t size, TickType_t ticks) {
    posted_event event = {base, id, data && size ? malloc(size) : NULL};
    if (event.data)
        memcpy(event.data, data, size);
    if (xQueueSend(or_default(loop)->queue, &event, ticks))
        return ESP_OK;
    free(event.data);
    return ESP_ERR_TIMEOUT;
}
