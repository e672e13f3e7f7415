#include <esp_wifi.h>
#include <guest_network.h>

/* Guesses, for a home network. */
#define JOIN_TIME GUEST_SECOND
#define SEARCH_TIME (2500 * GUEST_MS)

enum { SIGNAL_DBM = -55, CHANNEL = 6 };

struct esp_netif_obj {
    int unused;
};

esp_event_base_t const WIFI_EVENT = "WIFI_EVENT";
esp_event_base_t const IP_EVENT = "IP_EVENT";

static wifi_mode_t current_mode = WIFI_MODE_STA;
static bool started;
static epdemu_wifi_state state;

/* As if the network had been joined before. */
static wifi_config_t configs[2] = {{.sta = {.ssid = "epdemu", .password = "password"}}};

epdemu_wifi_state epdemu_wifi(void) {
    guest_poll();
    return state;
}

static void tell(int32_t id, uint8_t reason) {
    wifi_event_sta_disconnected_t details = {
        .channel = CHANNEL, .reason = reason, .authmode = WIFI_AUTH_WPA2_PSK};
    memcpy(details.ssid, configs[WIFI_IF_STA].sta.ssid, sizeof details.ssid);
    details.ssid_len = (uint8_t)strnlen((char *)details.ssid, sizeof details.ssid);
    esp_event_post(WIFI_EVENT, id, &details, sizeof details, 0);
}

static void finish_joining(void *unused) {
    (void)unused;
    guest_online = guest_wifi_in_reach();
    state = guest_online ? EPDEMU_WIFI_JOINED : EPDEMU_WIFI_NOT_FOUND;
    tell(guest_online ? WIFI_EVENT_STA_CONNECTED : WIFI_EVENT_STA_DISCONNECTED,
         WIFI_REASON_NO_AP_FOUND);
    ip_event_got_ip_t got = {.esp_netif = esp_netif_create_default_wifi_sta(), .ip_changed = true};
    esp_netif_get_ip_info(got.esp_netif, &got.ip_info);
    if (guest_online)
        esp_event_post(IP_EVENT, IP_EVENT_STA_GOT_IP, &got, sizeof got, 0);
}

static guest_timer joining = {.handler = finish_joining};

static void announce_start(wifi_mode_t parts) {
    if (parts & WIFI_MODE_STA)
        tell(WIFI_EVENT_STA_START, 0);
    if (parts & WIFI_MODE_AP) {
        guest_idle_part("a Wi-Fi access point");
        tell(WIFI_EVENT_AP_START, 0);
    }
}

esp_err_t esp_wifi_set_mode(wifi_mode_t mode) {
    wifi_mode_t added = mode & ~current_mode;
    current_mode = mode;
    if (!(mode & WIFI_MODE_STA))
        esp_wifi_disconnect();
    if (started)
        announce_start(added);
    return ESP_OK;
}

esp_err_t esp_wifi_get_mode(wifi_mode_t *mode) {
    *mode = current_mode;
    return ESP_OK;
}

esp_err_t esp_wifi_set_config(int interface, const wifi_config_t *config) {
    configs[interface != WIFI_IF_STA] = *config;
    return ESP_OK;
}

esp_err_t esp_wifi_get_config(int interface, wifi_config_t *config) {
    *config = configs[interface != WIFI_IF_STA];
    return ESP_OK;
}

esp_err_t esp_wifi_start(void) {
    bool was_started = started;
    started = true;
    if (!was_started)
        announce_start(current_mode);
    return ESP_OK;
}

esp_err_t esp_wifi_stop(void) {
    bool was_started = started;
    started = false;
    esp_wifi_disconnect();
    if (was_started)
        tell(WIFI_EVENT_STA_STOP, 0);
    return ESP_OK;
}

esp_err_t esp_wifi_connect(void) {
    if (!started)
        return ESP_ERR_WIFI_NOT_STARTED;
    if (state == EPDEMU_WIFI_JOINED || state == EPDEMU_WIFI_JOINING)
        return ESP_OK;
    state = EPDEMU_WIFI_JOINING;
    guest_timer_start(&joining, guest_wifi_in_reach() ? JOIN_TIME : SEARCH_TIME, 0);
    return ESP_OK;
}

esp_err_t esp_wifi_disconnect(void) {
    bool was_joined = guest_online;
    guest_timer_stop(&joining);
    guest_online = false;
    state = EPDEMU_WIFI_IDLE;
    if (was_joined)
        tell(WIFI_EVENT_STA_DISCONNECTED, WIFI_REASON_ASSOC_LEAVE);
    return ESP_OK;
}

static void describe(wifi_ap_record_t *record) {
    *record = (wifi_ap_record_t){{2, 0, 0, 0, 0, 1}, "", CHANNEL, SIGNAL_DBM, WIFI_AUTH_WPA2_PSK};
    memcpy(record->ssid, configs[WIFI_IF_STA].sta.ssid, sizeof configs->sta.ssid);
}

esp_err_t esp_wifi_sta_get_ap_info(wifi_ap_record_t *record) {
    describe(record);
    return epdemu_wifi() == EPDEMU_WIFI_JOINED ? ESP_OK : ESP_ERR_WIFI_NOT_CONNECT;
}

esp_err_t esp_wifi_sta_get_rssi(int *dbm) {
    *dbm = SIGNAL_DBM;
    return epdemu_wifi() == EPDEMU_WIFI_JOINED ? ESP_OK : ESP_FAIL;
}

esp_err_t esp_wifi_scan_start(const wifi_scan_config_t *config, bool blocks) {
    (void)config;
    guest_delay(blocks ? SEARCH_TIME : 0);
    tell(WIFI_EVENT_SCAN_DONE, 0);
    return ESP_OK;
}

esp_err_t esp_wifi_scan_get_ap_num(uint16_t *count) {
    *count = guest_wifi_in_reach();
    return ESP_OK;
}

esp_err_t esp_wifi_scan_get_ap_records(uint16_t *count, wifi_ap_record_t *records) {
    *count = *count && guest_wifi_in_reach();
    if (*count)
        describe(records);
    return ESP_OK;
}

esp_err_t example_connect(void) {
    esp_wifi_start();
    esp_wifi_connect();
    while (state == EPDEMU_WIFI_JOINING)
        guest_delay(10 * GUEST_MS);
    return guest_online ? ESP_OK : ESP_FAIL;
}

esp_netif_t *esp_netif_create_default_wifi_sta(void) {
    static esp_netif_t station;
    return &station;
}

esp_err_t esp_netif_get_ip_info(esp_netif_t *interface, esp_netif_ip_info_t *info) {
    (void)interface;
    esp_netif_ip_info_t joined = {
        {EPDEMU_STATION_ADDRESS}, {EPDEMU_NETWORK_MASK}, {EPDEMU_GATEWAY_ADDRESS}};
    *info = guest_online ? joined : (esp_netif_ip_info_t){{0}, {0}, {0}};
    return ESP_OK;
}

char *esp_ip4addr_ntoa(const esp_ip4_addr_t *address, char *text, int room) {
    snprintf(text, (size_t)room, IPSTR, IP2STR(address));
    return text;
}

uint32_t esp_ip4addr_aton(const char *text) {
    return guest_resolve(text);
}
