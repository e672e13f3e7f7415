/* In place of the library of this name. It joins as if it had been set up before. Its portal is
 * idle: nobody comes to it, so it waits until its time is up. */
#ifndef EPDEMU_WIFIMANAGER_H
#define EPDEMU_WIFIMANAGER_H

#include <guest_tasks.h>

#include "ESPmDNS.h"
#include "Update.h"
#include "WebServer.h"

enum { WFM_NO_LABEL, WFM_LABEL_BEFORE, WFM_LABEL_AFTER };

class WiFiManagerParameter {
  public:
    WiFiManagerParameter(const char *name = "", const char * /*label*/ = "", const char *usual = "",
                         int length = 0, const char * /*markup*/ = "", int /*label_place*/ = 0)
        : id(name), value(usual), longest(length) {
    }

    const char *getID() const {
        return id.c_str();
    }

    const char *getValue() const {
        return value.c_str();
    }

    int getValueLength() const {
        return longest;
    }

    void setValue(const char *text, int length) {
        value = text;
        longest = length;
    }

  private:
    String id, value;
    int longest;
};

class WiFiManager {
  public:
    EPDEMU_TAKES_ANYTHING(WiFiManager)

    bool autoConnect(const char *name = "epdemu", const char *password = nullptr) {
        WiFi.begin();
        return WiFi.waitForConnectResult() == WL_CONNECTED || startConfigPortal(name, password);
    }

    bool startConfigPortal(const char *name = "epdemu", const char * /*password*/ = nullptr) {
        guest_idle_part("WiFiManager's portal");
        portal_name = name;
        if (on_portal)
            on_portal(this);
        if (blocks)
            guest_delay(patience ? patience * GUEST_SECOND : GUEST_FOREVER);
        return false;
    }

    void setAPCallback(const std::function<void(WiFiManager *)> &callback) {
        on_portal = callback;
    }

    void setConfigPortalTimeout(unsigned long seconds) {
        patience = seconds;
    }

    void setTimeout(unsigned long seconds) {
        setConfigPortalTimeout(seconds);
    }

    void setConfigPortalBlocking(bool waits) {
        blocks = waits;
    }

    String getConfigPortalSSID() const {
        return portal_name;
    }

    void setMenu(const std::vector<const char *> & /*items*/) {
    }

    void setMenu(const char * /*items*/[], uint8_t /*count*/) {
    }

    std::unique_ptr<WebServer> server{new WebServer};

    EPDEMU_STARTS_IDLE(void, startWebPortal, "WiFiManager's portal", void())
    EPDEMU_GIVES(bool, process, (yield(), false))
    EPDEMU_GIVES(bool, disconnect, WiFi.disconnect())
    EPDEMU_GIVES(String, getWiFiSSID, WiFi.SSID())
    EPDEMU_GIVES(String, getWiFiPass, WiFi.psk())
    EPDEMU_GIVES(uint8_t, getLastConxResult, WiFi.status())
    EPDEMU_EMPTY(getDefaultAPName, getWLStatusString, getWiFiHostname)
    EPDEMU_ZERO(getConfigPortalActive, getWebPortalActive, getParametersCount)
    EPDEMU_IGNORED(addParameter, resetSettings, erase, getWiFiIsSaved, stopConfigPortal,
                   stopWebPortal, setSaveConfigCallback, setSaveParamsCallback,
                   setPreSaveConfigCallback, setWebServerCallback, setConfigResetCallback,
                   setConfigPortalTimeoutCallback, setPreOtaUpdateCallback)
    EPDEMU_IGNORED(setConnectTimeout, setConnectRetries, setSaveConnectTimeout, setDebugOutput,
                   setMinimumSignalQuality, setAPStaticIPConfig, setSTAStaticIPConfig,
                   setBreakAfterConfig, setEnableConfigPortal, setHostname, setCountry,
                   setCleanConnect, setWiFiAutoReconnect, setWiFiAPChannel, setCaptivePortalEnable,
                   setAPClientCheck)
    EPDEMU_IGNORED(setTitle, setClass, setDarkMode, setCustomHeadElement, setCustomMenuHTML,
                   setRemoveDuplicateAPs, setShowStaticFields, setShowDnsFields, setShowPassword,
                   setShowInfoErase, setShowInfoUpdate, setScanDispPerc, setParamsPage,
                   setWebPortalClientCheck, setRestorePersistent)

  private:
    std::function<void(WiFiManager *)> on_portal;
    String portal_name;
    unsigned long patience = 0;
    bool blocks = true;
};

using AsyncWiFiManager = WiFiManager;
using AsyncWiFiManagerParameter = WiFiManagerParameter;

#endif
