/* The WiFi object of both cores, over esp_wifi.h. */
#ifndef EPDEMU_WIFI_H
#define EPDEMU_WIFI_H

#include <esp_wifi.h>

#include "WiFiClient.h"
#include "WiFiUdp.h"

typedef enum {
    WL_IDLE_STATUS,
    WL_NO_SSID_AVAIL,
    WL_SCAN_COMPLETED,
    WL_CONNECTED,
    WL_CONNECT_FAILED,
    WL_CONNECTION_LOST,
#ifdef ESP8266
    WL_WRONG_PASSWORD,
#endif
    WL_DISCONNECTED,
    WL_STOPPED = 254,
    WL_NO_SHIELD
} wl_status_t;

typedef wifi_mode_t WiFiMode_t, WiFiMode;
#define WIFI_OFF WIFI_MODE_NULL
#define WIFI_STA WIFI_MODE_STA
#define WIFI_AP WIFI_MODE_AP
#define WIFI_AP_STA WIFI_MODE_APSTA
#define WL_MAC_ADDR_LENGTH 6
enum { WIFI_SCAN_RUNNING = -1, WIFI_SCAN_FAILED = -2 };

/* In quarters of a dBm. */
typedef enum {
    WIFI_POWER_19_5dBm = 78,
    WIFI_POWER_19dBm = 76,
    WIFI_POWER_18_5dBm = 74,
    WIFI_POWER_17dBm = 68,
    WIFI_POWER_15dBm = 60,
    WIFI_POWER_13dBm = 52,
    WIFI_POWER_11dBm = 44,
    WIFI_POWER_8_5dBm = 34,
    WIFI_POWER_7dBm = 28,
    WIFI_POWER_5dBm = 20,
    WIFI_POWER_2dBm = 8,
    WIFI_POWER_MINUS_1dBm = -4
} wifi_power_t;

#ifndef INADDR_NONE
#define INADDR_NONE IPAddress()
#endif

typedef enum {
    ARDUINO_EVENT_WIFI_READY,
    ARDUINO_EVENT_WIFI_SCAN_DONE,
    ARDUINO_EVENT_WIFI_STA_START,
    ARDUINO_EVENT_WIFI_STA_STOP,
    ARDUINO_EVENT_WIFI_STA_CONNECTED,
    ARDUINO_EVENT_WIFI_STA_DISCONNECTED,
    ARDUINO_EVENT_WIFI_STA_AUTHMODE_CHANGE,
    ARDUINO_EVENT_WIFI_STA_GOT_IP,
    ARDUINO_EVENT_WIFI_STA_GOT_IP6,
    ARDUINO_EVENT_WIFI_STA_LOST_IP,
    ARDUINO_EVENT_WIFI_AP_START,
    ARDUINO_EVENT_WIFI_AP_STOP,
    ARDUINO_EVENT_WIFI_AP_STACONNECTED,
    ARDUINO_EVENT_WIFI_AP_STADISCONNECTED,
    ARDUINO_EVENT_WIFI_AP_STAIPASSIGNED,
    ARDUINO_EVENT_WIFI_AP_PROBEREQRECVED,
    ARDUINO_EVENT_WIFI_AP_GOT_IP6,
    ARDUINO_EVENT_WIFI_OFF,
    ARDUINO_EVENT_WPS_ER_SUCCESS,
    ARDUINO_EVENT_WPS_ER_FAILED,
    ARDUINO_EVENT_WPS_ER_TIMEOUT,
    ARDUINO_EVENT_WPS_ER_PIN,
    ARDUINO_EVENT_ETH_START,
    ARDUINO_EVENT_ETH_STOP,
    ARDUINO_EVENT_ETH_CONNECTED,
    ARDUINO_EVENT_ETH_DISCONNECTED,
    ARDUINO_EVENT_ETH_GOT_IP,
    ARDUINO_EVENT_MAX,

    /* Version 1's names. */
    SYSTEM_EVENT_STA_START = ARDUINO_EVENT_WIFI_STA_START,
    SYSTEM_EVENT_STA_STOP,
    SYSTEM_EVENT_STA_CONNECTED,
    SYSTEM_EVENT_STA_DISCONNECTED,
    SYSTEM_EVENT_STA_GOT_IP = ARDUINO_EVENT_WIFI_STA_GOT_IP,
    SYSTEM_EVENT_STA_LOST_IP = ARDUINO_EVENT_WIFI_STA_LOST_IP
} arduino_event_id_t,
    WiFiEvent_t, system_event_id_t;

typedef union {
    wifi_event_sta_connected_t wifi_sta_connected, wifi_sta_disconnected, disconnected;
    wifi_event_ap_staconnected_t wifi_ap_staconnected, wifi_ap_stadisconnected;
    ip_event_got_ip_t got_ip;
} arduino_event_info_t, WiFiEventInfo_t;

struct arduino_event_t {
    arduino_event_id_t event_id;
    arduino_event_info_t event_info;
};

typedef size_t wifi_event_id_t, WiFiEventId_t;

#ifdef ESP8266
enum WiFiSleepType_t { WIFI_NONE_SLEEP, WIFI_LIGHT_SLEEP, WIFI_MODEM_SLEEP };
enum WiFiPhyMode_t { WIFI_PHY_MODE_11B = 1, WIFI_PHY_MODE_11G, WIFI_PHY_MODE_11N };
enum wl_enc_type {
    ENC_TYPE_TKIP = 2,
    ENC_TYPE_CCMP = 4,
    ENC_TYPE_WEP,
    ENC_TYPE_NONE = 7,
    ENC_TYPE_AUTO
};
using WiFiEventHandler = wifi_event_id_t;

struct WiFiEventStationModeGotIP {
    IPAddress ip{EPDEMU_STATION_ADDRESS}, mask{EPDEMU_NETWORK_MASK}, gw{EPDEMU_GATEWAY_ADDRESS};
    String ssid;
    int channel = 0, reason = 0;
};

/* What a sketch keeps in RTC memory to rejoin after sleep. */
struct WiFiState {
    uint32_t mark;
};

using WiFiEventStationModeConnected = WiFiEventStationModeGotIP;
using WiFiEventStationModeDisconnected = WiFiEventStationModeGotIP;
#endif

class WiFiClass {
  public:
    static wl_status_t begin();

    template <class Name, class... Any> static wl_status_t begin(const Name &name, const Any &...) {
        name_network(String(name));
        return begin();
    }

    static wl_status_t status();
    static uint8_t waitForConnectResult(unsigned long patience_ms = 60000);
    static bool disconnect(bool turns_off = false, bool forgets = false,
                           unsigned long patience_ms = 0);
    static bool mode(wifi_mode_t wanted);
    static wifi_mode_t getMode();
    EPDEMU_GIVES(bool, reconnect, begin() != WL_CONNECT_FAILED)
    EPDEMU_GIVES(bool, isConnected, status() == WL_CONNECTED)
    EPDEMU_GIVES(bool, forceSleepBegin, mode(WIFI_OFF))
    EPDEMU_GIVES(bool, softAP, mode(static_cast<wifi_mode_t>(getMode() | WIFI_AP)))
    EPDEMU_STARTS_IDLE(bool, beginSmartConfig, "SmartConfig", begin() != WL_CONNECT_FAILED)
    EPDEMU_GIVES(bool, smartConfigDone, isConnected())

    static String SSID(int found = 0);
    static String macAddress();
    static uint8_t *macAddress(uint8_t *mac);
    static uint8_t *BSSID(int found = 0);
    static int8_t RSSI(int found = -1);
    static int hostByName(const char *name, IPAddress &address, uint32_t patience_ms = 0);
    EPDEMU_GIVES(String, psk, "password")
    EPDEMU_GIVES(String, BSSIDstr, "02:00:00:00:00:01")
    EPDEMU_GIVES(int32_t, channel, 6)
    EPDEMU_GIVES(IPAddress, localIP, isConnected() ? EPDEMU_STATION_ADDRESS : 0)
    EPDEMU_GIVES(IPAddress, gatewayIP, EPDEMU_GATEWAY_ADDRESS)
    EPDEMU_GIVES(IPAddress, dnsIP, EPDEMU_GATEWAY_ADDRESS)
    EPDEMU_GIVES(IPAddress, subnetMask, EPDEMU_NETWORK_MASK)
    EPDEMU_GIVES(IPAddress, broadcastIP, EPDEMU_STATION_ADDRESS | ~EPDEMU_NETWORK_MASK)
    EPDEMU_GIVES(IPAddress, networkID, EPDEMU_STATION_ADDRESS &EPDEMU_NETWORK_MASK)
    EPDEMU_GIVES(uint8_t, subnetCIDR, 24)
    EPDEMU_GIVES(IPAddress, softAPIP, IPAddress(192, 168, 4, 1))
    EPDEMU_GIVES(String, softAPmacAddress, macAddress())
    EPDEMU_GIVES(String, softAPSSID, "epdemu")
    EPDEMU_GIVES(const char *, getHostname, "epdemu")
    EPDEMU_GIVES(String, hostname, getHostname())
    EPDEMU_GIVES(wifi_power_t, getTxPower, WIFI_POWER_19_5dBm)
    EPDEMU_GIVES(int16_t, scanComplete, guest_wifi_in_reach())
    EPDEMU_GIVES(int16_t, scanNetworks, (esp_wifi_scan_start(nullptr, true), scanComplete()))
    EPDEMU_ZERO(softAPgetStationNum, isHidden, getSleep)

    EPDEMU_IGNORED(config, setDNS, setHostname, persistent, setAutoConnect, getAutoConnect,
                   setAutoReconnect, getAutoReconnect, setSleep, setSleepMode, setTxPower,
                   setOutputPower, setPhyMode, setMinSecurity, setScanMethod, setSortMethod)
    EPDEMU_IGNORED(enableSTA, enableAP, enableIPv6, enableIpV6, softAPConfig, softAPdisconnect,
                   softAPsetHostname, scanDelete, forceSleepWake, printDiag, stopSmartConfig,
                   eraseAP, useStaticBuffers, removeEvent, enableLongRange)

    /* The handler takes the event's number, that and its details, or a pointer to both. */
    template <class Handler>
    static wifi_event_id_t onEvent(Handler handler, arduino_event_id_t only = ARDUINO_EVENT_MAX) {
        return listen([](void *kept,
                         arduino_event_t &event) { call(*static_cast<Handler *>(kept), event, 0); },
                      new Handler(handler), only);
    }

#ifdef ESP8266
#define EPDEMU_STATION_EVENT(name, id)                                                             \
    template <class Handler> static WiFiEventHandler name(Handler handler) {                       \
        return onEvent([=](WiFiEvent_t) { handler(WiFiEventStationModeGotIP()); }, id);            \
    }
    EPDEMU_STATION_EVENT(onStationModeConnected, ARDUINO_EVENT_WIFI_STA_CONNECTED)
    EPDEMU_STATION_EVENT(onStationModeGotIP, ARDUINO_EVENT_WIFI_STA_GOT_IP)
    EPDEMU_STATION_EVENT(onStationModeDisconnected, ARDUINO_EVENT_WIFI_STA_DISCONNECTED)
    EPDEMU_GIVES(uint8_t, encryptionType, ENC_TYPE_CCMP)

    static bool shutdown(WiFiState &state, uint32_t /*sleep_us*/ = 0) {
        state.mark = SAVED_MARK;
        return mode(WIFI_OFF);
    }

    static bool shutdownValidCRC(const WiFiState &state) {
        return state.mark == SAVED_MARK;
    }

    static bool resumeFromShutdown(WiFiState &state) {
        return shutdownValidCRC(state) && reconnect();
    }
#else
    EPDEMU_GIVES(wifi_auth_mode_t, encryptionType, WIFI_AUTH_WPA2_PSK)
#endif

  private:
    static constexpr uint32_t SAVED_MARK = 0x57694669; /* unlike memory that was never written */

    static void name_network(const String &name);
    static wifi_event_id_t listen(void (*tell)(void *, arduino_event_t &), void *handler,
                                  arduino_event_id_t only);

    template <class Handler>
    static auto call(Handler &handler, arduino_event_t &event, int)
        -> decltype(handler(event.event_id, event.event_info)) {
        return handler(event.event_id, event.event_info);
    }

    template <class Handler>
    static auto call(Handler &handler, arduino_event_t &event, long)
        -> decltype(handler(event.event_id)) {
        return handler(event.event_id);
    }

    template <class Handler> static void call(Handler &handler, arduino_event_t &event, ...) {
        handler(&event);
    }
};

using WiFiGenericClass = WiFiClass;
using ESP8266WiFiClass = WiFiClass;
inline WiFiClass WiFi;

class WiFiMulti {
  public:
    template <class Name, class... Any> bool addAP(const Name &name, const Any &...) {
        first = first.length() ? first : String(name);
        return true;
    }

    wl_status_t run(uint32_t patience_ms = 5000, bool /*scans_hidden*/ = false) {
        WiFi.begin(first);
        return static_cast<wl_status_t>(WiFi.waitForConnectResult(patience_ms));
    }

    EPDEMU_IGNORED(cleanAPlist, APlistClean, setStrictMode, setAllowOpenAP)

  private:
    String first;
};

using ESP8266WiFiMulti = WiFiMulti;

#endif
