/* SNTP, under lwIP's names and both of Espressif's. Any server gives the true time. */
#ifndef EPDEMU_ESP_SNTP_H
#define EPDEMU_ESP_SNTP_H

#include <esp_netif.h>
#include <sys/time.h>
#include <time.h>

EPDEMU_BEGIN_C

typedef enum { SNTP_SYNC_MODE_IMMED, SNTP_SYNC_MODE_SMOOTH } sntp_sync_mode_t;
typedef enum {
    SNTP_SYNC_STATUS_RESET,
    SNTP_SYNC_STATUS_COMPLETED,
    SNTP_SYNC_STATUS_IN_PROGRESS
} sntp_sync_status_t;
typedef enum {
    ESP_SNTP_OPMODE_POLL,
    ESP_SNTP_OPMODE_LISTENONLY,
    SNTP_OPMODE_POLL = 0
} esp_sntp_operatingmode_t;
typedef void (*sntp_sync_time_cb_t)(struct timeval *now);
typedef sntp_sync_time_cb_t esp_sntp_time_cb_t;
#define SNTP_MAX_SERVERS CONFIG_LWIP_SNTP_MAX_SERVERS

void sntp_init(void);
void sntp_stop(void);
bool sntp_restart(void);
bool sntp_enabled(void);
sntp_sync_status_t sntp_get_sync_status(void); /* completed only once for each sync */
void sntp_set_sync_status(sntp_sync_status_t status);
void sntp_set_time_sync_notification_cb(sntp_sync_time_cb_t callback);
void sntp_set_sync_interval(uint32_t milliseconds);
uint32_t sntp_get_sync_interval(void);

#define esp_sntp_init sntp_init
#define esp_sntp_stop sntp_stop
#define esp_sntp_restart sntp_restart
#define esp_sntp_enabled sntp_enabled
#define esp_sntp_get_sync_status sntp_get_sync_status
#define esp_sntp_set_sync_status sntp_set_sync_status
#define esp_sntp_set_time_sync_notification_cb sntp_set_time_sync_notification_cb
#define esp_sntp_set_sync_interval sntp_set_sync_interval
#define esp_sntp_get_sync_interval sntp_get_sync_interval
#define esp_sntp_getserver sntp_getserver
EPDEMU_CALL_GIVES(const ip_addr_t *, sntp_getserver, NULL)
#define esp_sntp_getservername sntp_getservername
EPDEMU_CALL_GIVES(const char *, sntp_getservername, "ntp.example")
EPDEMU_CALL_GIVES(sntp_sync_mode_t, sntp_get_sync_mode, SNTP_SYNC_MODE_IMMED)
EPDEMU_CALLS_SUCCEED(sntp_setoperatingmode, sntp_setservername, sntp_setserver,
                     sntp_servermode_dhcp, sntp_set_sync_mode, esp_sntp_setoperatingmode,
                     esp_sntp_setservername, esp_sntp_setserver, esp_sntp_servermode_dhcp,
                     esp_sntp_set_sync_mode)

typedef struct {
    bool smooth_sync, server_from_dhcp, wait_for_sync, start;
    esp_sntp_time_cb_t sync_cb;
    bool renew_servers_after_new_IP;
    ip_event_t ip_event_to_renew;
    size_t index_of_first_server, num_of_servers;
    const char *servers[4];
} esp_sntp_config_t;

#define ESP_SNTP_SERVER_LIST(...)                                                                  \
    { __VA_ARGS__ }
#define ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(count, ...)                                         \
    { false, false, true, true, NULL, false, IP_EVENT_STA_GOT_IP, 0, count, __VA_ARGS__ }
#define ESP_NETIF_SNTP_DEFAULT_CONFIG(server) ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(1, {server})

esp_err_t esp_netif_sntp_init(const esp_sntp_config_t *config);
esp_err_t esp_netif_sntp_sync_wait(TickType_t ticks);
#define esp_netif_sntp_start() (sntp_init(), ESP_OK)
#define esp_netif_sntp_deinit sntp_stop

EPDEMU_END_C

#endif
