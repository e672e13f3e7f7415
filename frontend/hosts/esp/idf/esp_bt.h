/* The Bluetooth controller, which is idle. */
#ifndef EPDEMU_ESP_BT_H
#define EPDEMU_ESP_BT_H

#include <esp_err.h>

EPDEMU_BEGIN_C

typedef enum {
    ESP_BT_MODE_IDLE,
    ESP_BT_MODE_BLE,
    ESP_BT_MODE_CLASSIC_BT,
    ESP_BT_MODE_BTDM
} esp_bt_mode_t;
typedef enum {
    ESP_BLE_PWR_TYPE_CONN_HDL0,
    ESP_BLE_PWR_TYPE_ADV = 9,
    ESP_BLE_PWR_TYPE_SCAN,
    ESP_BLE_PWR_TYPE_DEFAULT
} esp_ble_power_type_t;
typedef enum {
    ESP_PWR_LVL_N12,
    ESP_PWR_LVL_N9,
    ESP_PWR_LVL_N6,
    ESP_PWR_LVL_N3,
    ESP_PWR_LVL_N0,
    ESP_PWR_LVL_P3,
    ESP_PWR_LVL_P6,
    ESP_PWR_LVL_P9
} esp_power_level_t;
typedef uint8_t esp_bd_addr_t[6];

typedef struct {
    uint8_t mode;
} esp_bt_controller_config_t;
#define BT_CONTROLLER_INIT_CONFIG_DEFAULT()                                                        \
    { ESP_BT_MODE_BLE }

EPDEMU_CALL_STARTS_IDLE(esp_bt_controller_enable, "Bluetooth")
EPDEMU_CALL_GIVES(esp_power_level_t, esp_ble_tx_power_get, ESP_PWR_LVL_P3)
EPDEMU_CALLS_SUCCEED(esp_bt_controller_init, esp_bt_controller_disable, esp_bt_controller_deinit,
                     esp_bt_controller_mem_release, esp_bt_mem_release, esp_bluedroid_init,
                     esp_bluedroid_enable, esp_bluedroid_disable, esp_bluedroid_deinit,
                     esp_ble_tx_power_set, esp_nimble_hci_init, esp_nimble_hci_and_controller_init)

EPDEMU_END_C

#endif
