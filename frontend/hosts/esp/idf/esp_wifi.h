/* Wi-Fi. A station joins under any name and password, unless the run is --offline. An access point
 * is idle. */
#ifndef EPDEMU_ESP_WIFI_H
#define EPDEMU_ESP_WIFI_H

#include <esp_netif.h>

EPDEMU_BEGIN_C

typedef enum {
    WIFI_MODE_NULL,
    WIFI_MODE_STA,
    WIFI_MODE_AP,
    WIFI_MODE_APSTA,
    WIFI_MODE_MAX = 5
} wifi_mode_t;
typedef enum { WIFI_IF_STA, WIFI_IF_AP, ESP_IF_WIFI_STA = 0, ESP_IF_WIFI_AP } wifi_interface_t;
typedef enum { WIFI_PS_NONE, WIFI_PS_MIN_MODEM, WIFI_PS_MAX_MODEM } wifi_ps_type_t;
typedef enum { WIFI_STORAGE_FLASH, WIFI_STORAGE_RAM } wifi_storage_t;
typedef enum { WIFI_FAST_SCAN, WIFI_ALL_CHANNEL_SCAN } wifi_scan_method_t;
typedef enum { WIFI_SCAN_TYPE_ACTIVE, WIFI_SCAN_TYPE_PASSIVE } wifi_scan_type_t;
typedef enum { WIFI_CONNECT_AP_BY_SIGNAL, WIFI_CONNECT_AP_BY_SECURITY } wifi_sort_method_t;
typedef enum {
    WPA3_SAE_PWE_UNSPECIFIED,
    WPA3_SAE_PWE_HUNT_AND_PECK,
    WPA3_SAE_PWE_HASH_TO_ELEMENT,
    WPA3_SAE_PWE_BOTH
} wifi_sae_pwe_method_t;
enum { WIFI_PROTOCOL_11B = 1, WIFI_PROTOCOL_11G = 2, WIFI_PROTOCOL_11N = 4, WIFI_PROTOCOL_LR = 8 };

typedef enum {
    WIFI_AUTH_OPEN,
    WIFI_AUTH_WEP,
    WIFI_AUTH_WPA_PSK,
    WIFI_AUTH_WPA2_PSK,
    WIFI_AUTH_WPA_WPA2_PSK,
    WIFI_AUTH_ENTERPRISE,
    WIFI_AUTH_WPA2_ENTERPRISE = WIFI_AUTH_ENTERPRISE,
    WIFI_AUTH_WPA3_PSK,
    WIFI_AUTH_WPA2_WPA3_PSK,
    WIFI_AUTH_WAPI_PSK,
    WIFI_AUTH_OWE,
    WIFI_AUTH_WPA3_ENT_192
} wifi_auth_mode_t;

typedef enum {
    WIFI_REASON_UNSPECIFIED = 1,
    WIFI_REASON_AUTH_EXPIRE,
    WIFI_REASON_AUTH_LEAVE,
    WIFI_REASON_ASSOC_EXPIRE,
    WIFI_REASON_ASSOC_TOOMANY,
    WIFI_REASON_NOT_AUTHED,
    WIFI_REASON_NOT_ASSOCED,
    WIFI_REASON_ASSOC_LEAVE,
    WIFI_REASON_ASSOC_NOT_AUTHED,
    WIFI_REASON_MIC_FAILURE = 14,
    WIFI_REASON_4WAY_HANDSHAKE_TIMEOUT,
    WIFI_REASON_GROUP_KEY_UPDATE_TIMEOUT,
    WIFI_REASON_802_1X_AUTH_FAILED = 23,
    WIFI_REASON_BEACON_TIMEOUT = 200,
    WIFI_REASON_NO_AP_FOUND,
    WIFI_REASON_AUTH_FAIL,
    WIFI_REASON_ASSOC_FAIL,
    WIFI_REASON_HANDSHAKE_TIMEOUT,
    WIFI_REASON_CONNECTION_FAIL
} wifi_err_reason_t;

ESP_EVENT_DECLARE_BASE(WIFI_EVENT);
typedef enum {
    WIFI_EVENT_WIFI_READY,
    WIFI_EVENT_SCAN_DONE,
    WIFI_EVENT_STA_START,
    WIFI_EVENT_STA_STOP,
    WIFI_EVENT_STA_CONNECTED,
    WIFI_EVENT_STA_DISCONNECTED,
    WIFI_EVENT_STA_AUTHMODE_CHANGE,
    WIFI_EVENT_AP_START = 12,
    WIFI_EVENT_AP_STOP,
    WIFI_EVENT_AP_STACONNECTED,
    WIFI_EVENT_AP_STADISCONNECTED
} wifi_event_t;

typedef struct {
    int nvs_enable;
} wifi_init_config_t;
#define WIFI_INIT_CONFIG_DEFAULT()                                                                 \
    { 1 }

typedef enum { WIFI_BW_HT20 = 1, WIFI_BW_HT40 } wifi_bandwidth_t;
typedef enum { WIFI_COUNTRY_POLICY_AUTO, WIFI_COUNTRY_POLICY_MANUAL } wifi_country_policy_t;

typedef struct {
    char cc[3];
    uint8_t schan, nchan;
    int8_t max_tx_power;
    wifi_country_policy_t policy;
} wifi_country_t;

typedef struct {
    bool capable, required;
} wifi_pmf_config_t;

typedef struct {
    uint8_t ssid[32], password[64];
    wifi_scan_method_t scan_method;
    bool bssid_set;
    uint8_t bssid[6], channel;
    uint16_t listen_interval;
    wifi_sort_method_t sort_method;
    struct {
        int8_t rssi;
        wifi_auth_mode_t authmode;
    } threshold;
    wifi_pmf_config_t pmf_cfg;
    uint32_t rm_enabled : 1, btm_enabled : 1, mbo_enabled : 1, ft_enabled : 1, owe_enabled : 1;
    wifi_sae_pwe_method_t sae_pwe_h2e;
    uint8_t failure_retry_cnt, sae_h2e_identifier[32];
} wifi_sta_config_t;

typedef struct {
    uint8_t ssid[32], password[64], ssid_len, channel;
    wifi_auth_mode_t authmode;
    uint8_t ssid_hidden, max_connection;
    uint16_t beacon_interval;
    wifi_pmf_config_t pmf_cfg;
    wifi_sae_pwe_method_t sae_pwe_h2e;
} wifi_ap_config_t;

typedef union {
    wifi_ap_config_t ap;
    wifi_sta_config_t sta;
} wifi_config_t;

typedef struct {
    uint8_t bssid[6], ssid[33], primary;
    int8_t rssi;
    wifi_auth_mode_t authmode;
} wifi_ap_record_t;

typedef struct {
    uint8_t *ssid, *bssid, channel;
    bool show_hidden;
    wifi_scan_type_t scan_type;
    struct {
        struct {
            uint32_t min, max;
        } active;
        uint32_t passive;
    } scan_time;
} wifi_scan_config_t;

typedef struct {
    uint8_t ssid[32], ssid_len, bssid[6], channel, reason;
    int8_t rssi;
    wifi_auth_mode_t authmode;
} wifi_event_sta_connected_t, wifi_event_sta_disconnected_t;

typedef struct {
    uint8_t mac[6], aid, reason;
} wifi_event_ap_staconnected_t, wifi_event_ap_stadisconnected_t;

esp_err_t esp_wifi_set_mode(wifi_mode_t mode);
esp_err_t esp_wifi_get_mode(wifi_mode_t *mode);
esp_err_t esp_wifi_set_config(int interface, const wifi_config_t *config);
esp_err_t esp_wifi_get_config(int interface, wifi_config_t *config);
esp_err_t esp_wifi_start(void);
esp_err_t esp_wifi_stop(void);
esp_err_t esp_wifi_connect(void);
esp_err_t esp_wifi_disconnect(void);
esp_err_t esp_wifi_sta_get_ap_info(wifi_ap_record_t *record);
esp_err_t esp_wifi_sta_get_rssi(int *dbm);
esp_err_t esp_wifi_scan_start(const wifi_scan_config_t *config, bool blocks);
esp_err_t esp_wifi_scan_get_ap_num(uint16_t *count);
esp_err_t esp_wifi_scan_get_ap_records(uint16_t *count, wifi_ap_record_t *records);
#define esp_wifi_get_mac(interface, mac) esp_read_mac(mac, (esp_mac_type_t)(interface))

/* As ESP-IDF's examples have them. */
esp_err_t example_connect(void);
#define example_disconnect esp_wifi_stop

typedef enum {
    EPDEMU_WIFI_IDLE,
    EPDEMU_WIFI_JOINING,
    EPDEMU_WIFI_JOINED,
    EPDEMU_WIFI_NOT_FOUND
} epdemu_wifi_state;
epdemu_wifi_state epdemu_wifi(void);

EPDEMU_CALLS_SUCCEED(esp_wifi_init, esp_wifi_deinit, esp_wifi_restore, esp_wifi_set_ps,
                     esp_wifi_set_storage, esp_wifi_set_max_tx_power, esp_wifi_set_protocol,
                     esp_wifi_set_bandwidth, esp_wifi_set_channel, esp_wifi_set_country_code,
                     esp_wifi_set_mac, esp_wifi_scan_stop, esp_wifi_set_country,
                     esp_wifi_clear_ap_list, esp_wifi_set_inactive_time)

EPDEMU_END_C

#endif
