#include <esp_timer.h>
#include <guest_tasks.h>

struct esp_timer {
    guest_timer timer;
};

int64_t esp_timer_get_time(void) {
    guest_poll();
    return (int64_t)(guest_uptime() / GUEST_US);
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer) {
    if (!settings || !settings->callback || !timer)
        return ESP_ERR_INVALID_ARG;
    if (!(*timer = calloc(1, sizeof **timer)))
        return ESP_ERR_NO_MEM;
    (*timer)->timer = (guest_timer){.handler = settings->callback, .argument = settings->arg};
    return ESP_OK;
}

static esp_err_t expect(esp_timer_handle_t timer, bool running) {
    return !timer                            ? ESP_ERR_INVALID_ARG
           : timer->timer.running == running ? ESP_OK
                                             : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, uint64_t microseconds, bool repeats,
                       bool running) {
    esp_err_t code = expect(timer, running);
    if (code == ESP_OK)
        guest_timer_start(&timer->timer, microseconds * GUEST_US,
                          repeats * microseconds * GUEST_US);
    return code;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds) {
    return start(timer, microseconds, false, false);
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds) {
    return start(timer, microseconds, true, false);
}

esp_err_t esp_timer_restart(esp_timer_handle_t timer, uint64_t microseconds) {
    return start(timer, microseconds, timer && timer->timer.period, true);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer) {
    esp_err_t code = expect(timer, true);
    if (code == ESP_OK)
        guest_timer_stop(&timer->timer);
    return code;
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer) {
    esp_err_t code = expect(timer, false);
    if (code == ESP_OK)
        free(timer);
    return code;
}

bool esp_timer_is_active(esp_timer_handle_t timer) {
    return expect(timer, true) == ESP_OK;
}
