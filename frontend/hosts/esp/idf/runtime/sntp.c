#include <esp_sntp.h>
#include <guest_network.h>

#define ROUND_TRIP (200 * GUEST_MS) /* a guess, with the look-up of the server's name */

static uint32_t interval = 3600 * 1000;
static sntp_sync_status_t sync_status;
static sntp_sync_time_cb_t on_sync;
static bool enabled, synced;
static guest_timer request;

static void take_answer(void *unused) {
    (void)unused;
    guest_timer_start(&request, guest_online ? interval * GUEST_MS : ROUND_TRIP, 0);
    if (!guest_online)
        return;
    guest_set_system_time(guest_true_time());
    sync_status = SNTP_SYNC_STATUS_COMPLETED;
    synced = true;
    struct timeval now;
    gettimeofday(&now, NULL);
    if (on_sync)
        on_sync(&now);
    guest_wake(&synced);
}

void sntp_init(void) {
    enabled = true;
    request.handler = take_answer;
    guest_timer_start(&request, ROUND_TRIP, 0);
}

void sntp_stop(void) {
    enabled = synced = false;
    guest_timer_stop(&request);
}

bool sntp_restart(void) {
    if (enabled)
        sntp_init();
    return enabled;
}

bool sntp_enabled(void) {
    return enabled;
}

sntp_sync_status_t sntp_get_sync_status(void) {
    guest_poll();
    sntp_sync_status_t status = sync_status;
    sync_status = SNTP_SYNC_STATUS_RESET;
    return status;
}

void sntp_set_sync_status(sntp_sync_status_t status) {
    sync_status = status;
}

void sntp_set_time_sync_notification_cb(sntp_sync_time_cb_t callback) {
    on_sync = callback;
}

void sntp_set_sync_interval(uint32_t milliseconds) {
    interval = milliseconds < 15000 ? 15000 : milliseconds;
}

uint32_t sntp_get_sync_interval(void) {
    return interval;
}

esp_err_t esp_netif_sntp_init(const esp_sntp_config_t *config) {
    on_sync = config->sync_cb ? config->sync_cb : on_sync;
    if (config->start)
        sntp_init();
    return ESP_OK;
}

esp_err_t esp_netif_sntp_sync_wait(TickType_t ticks) {
    bool done = synced || guest_wait(&synced, epdemu_after_ticks(ticks));
    synced = false;
    return done ? ESP_OK : ESP_ERR_TIMEOUT;
}
