/* ESP-NOW, which is idle: nothing comes, and nothing is confirmed. */
#ifndef EPDEMU_ESP_NOW_H
#define EPDEMU_ESP_NOW_H

#include <esp_wifi.h>

EPDEMU_BEGIN_C

enum { ESP_NOW_ETH_ALEN = 6, ESP_NOW_KEY_LEN = 16, ESP_NOW_MAX_DATA_LEN = 250 };
typedef enum { ESP_NOW_SEND_SUCCESS, ESP_NOW_SEND_FAIL } esp_now_send_status_t;

typedef struct {
    uint8_t peer_addr[ESP_NOW_ETH_ALEN], lmk[ESP_NOW_KEY_LEN], channel;
    wifi_interface_t ifidx;
    bool encrypt;
} esp_now_peer_info_t;

typedef struct esp_now_recv_info {
    uint8_t *src_addr, *des_addr;
} esp_now_recv_info_t, esp_now_send_info_t, wifi_tx_info_t;

typedef void (*esp_now_recv_cb_t)(const esp_now_recv_info_t *from, const uint8_t *bytes, int count);
typedef void (*esp_now_send_cb_t)(const uint8_t *address, esp_now_send_status_t status);

EPDEMU_CALL_STARTS_IDLE(esp_now_init, "ESP-NOW")
EPDEMU_CALLS_SUCCEED(esp_now_deinit, esp_now_register_recv_cb, esp_now_register_send_cb,
                     esp_now_add_peer, esp_now_del_peer, esp_now_is_peer_exist, esp_now_send,
                     esp_now_set_pmk)

EPDEMU_END_C

#endif
