#include "../WiFi.h"

static wifi_mode_t current_mode;

struct event_listener {
    void (*tell)(void *, arduino_event_t &);
    void *handler;
    arduino_event_id_t only;
};

void WiFiClass::name_network(const String &name) {
    wifi_config_t config{};
    name.getBytes(config.sta.ssid, sizeof config.sta.ssid);
    esp_wifi_set_config(WIFI_IF_STA, &config);
}

wl_status_t WiFiClass::begin() {
    mode(static_cast<wifi_mode_t>(current_mode | WIFI_STA));
    esp_wifi_connect();
    return status();
}

wl_status_t WiFiClass::status() {
    epdemu_wifi_state state = epdemu_wifi();
    return state == EPDEMU_WIFI_JOINED      ? WL_CONNECTED
           : state == EPDEMU_WIFI_NOT_FOUND ? WL_NO_SSID_AVAIL
                                            : WL_DISCONNECTED;
}

uint8_t WiFiClass::waitForConnectResult(unsigned long patience_ms) {
    for (unsigned long start = millis();
         epdemu_wifi() == EPDEMU_WIFI_JOINING && millis() - start < patience_ms;)
        delay(100);
    return status();
}

bool WiFiClass::disconnect(bool turns_off, bool /*forgets*/, unsigned long /*patience_ms*/) {
    return esp_wifi_disconnect() == ESP_OK &&
           (!turns_off || mode(static_cast<wifi_mode_t>(current_mode & WIFI_AP)));
}

bool WiFiClass::mode(wifi_mode_t wanted) {
    current_mode = wanted;
    esp_wifi_set_mode(wanted);
    return (wanted == WIFI_OFF ? esp_wifi_stop() : esp_wifi_start()) == ESP_OK;
}

wifi_mode_t WiFiClass::getMode() {
    return current_mode;
}

static wifi_ap_record_t &access_point() {
    static wifi_ap_record_t record;
    esp_wifi_sta_get_ap_info(&record);
    return record;
}

String WiFiClass::SSID(int /*found*/) {
    return reinterpret_cast<const char *>(access_point().ssid);
}

uint8_t *WiFiClass::BSSID(int /*found*/) {
    return access_point().bssid;
}

int8_t WiFiClass::RSSI(int found) {
    return found >= 0 || isConnected() ? access_point().rssi : 0;
}

uint8_t *WiFiClass::macAddress(uint8_t *mac) {
    esp_read_mac(mac, ESP_MAC_WIFI_STA);
    return mac;
}

String WiFiClass::macAddress() {
    uint8_t mac[WL_MAC_ADDR_LENGTH];
    char text[3 * sizeof mac];
    macAddress(mac);
    snprintf(text, sizeof text, "%02X:%02X:%02X:%02X:%02X:%02X", MAC2STR(mac));
    return text;
}

int WiFiClass::hostByName(const char *name, IPAddress &address, uint32_t /*patience_ms*/) {
    address = guest_resolve(name);
    return address.isSet();
}

/* The station's events have the same numbers in both. */
static void pass_on(void *kept, esp_event_base_t base, int32_t id, void *details) {
    const auto *listener = static_cast<event_listener *>(kept);
    arduino_event_t event{};
    if (base == IP_EVENT) {
        event.event_id = ARDUINO_EVENT_WIFI_STA_GOT_IP;
        event.event_info.got_ip = *static_cast<ip_event_got_ip_t *>(details);
    } else {
        event.event_id = id == WIFI_EVENT_AP_START ? ARDUINO_EVENT_WIFI_AP_START
                                                   : static_cast<arduino_event_id_t>(id);
        event.event_info.disconnected = *static_cast<wifi_event_sta_disconnected_t *>(details);
    }
    if (listener->only == ARDUINO_EVENT_MAX || listener->only == event.event_id)
        listener->tell(listener->handler, event);
}

wifi_event_id_t WiFiClass::listen(void (*tell)(void *, arduino_event_t &), void *handler,
                                  arduino_event_id_t only) {
    static wifi_event_id_t count;
    auto *listener = new event_listener{tell, handler, only};
    esp_event_handler_instance_t instance;
    esp_event_handler_instance_register(WIFI_EVENT, ESP_EVENT_ANY_ID, pass_on, listener, &instance);
    esp_event_handler_instance_register(IP_EVENT, ESP_EVENT_ANY_ID, pass_on, listener, &instance);
    return ++count;
}
