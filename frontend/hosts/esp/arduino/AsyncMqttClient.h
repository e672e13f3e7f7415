/* In place of the library of this name. It is idle: it connects if Wi-Fi has, and no message comes.
 */
#ifndef EPDEMU_ASYNCMQTTCLIENT_H
#define EPDEMU_ASYNCMQTTCLIENT_H

#include "WiFi.h"

enum class AsyncMqttClientDisconnectReason { TCP_DISCONNECTED };

struct AsyncMqttClientMessageProperties {
    uint8_t qos;
    bool dup, retain;
};

class AsyncMqttClient {
  public:
    AsyncMqttClient &onConnect(const std::function<void(bool)> &callback) {
        on_connect = callback;
        return *this;
    }

    void connect() {
        guest_idle_part("MQTT");
        joined = guest_online;
        if (joined && on_connect)
            on_connect(false);
    }

    void disconnect(bool /*forced*/ = false) {
        joined = false;
    }

    bool connected() const {
        yield();
        return joined;
    }

    EPDEMU_CHAINED(setServer, setCredentials, setClientId, setKeepAlive, setCleanSession, setWill,
                   setMaxTopicLength, setSecure, onDisconnect, onSubscribe, onUnsubscribe,
                   onMessage, onPublish)
    EPDEMU_IGNORED(subscribe, unsubscribe, publish)

  private:
    std::function<void(bool)> on_connect;
    bool joined = false;
};

#endif
