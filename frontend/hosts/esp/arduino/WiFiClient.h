/* TCP, over the emulated network. A secure client is a plain one that checks nothing, and nobody
 * connects to a server. */
#ifndef EPDEMU_WIFICLIENT_H
#define EPDEMU_WIFICLIENT_H

#include <Arduino.h>

#ifndef EPDEMU_LAYER
#include <functional> /* sketches rely on these */
#include <memory>
#include <vector>
#endif

struct guest_connection;

/* Copies share the connection. */
class WiFiClient : public Client {
  public:
    WiFiClient() = default;
    WiFiClient(const WiFiClient &other);
    WiFiClient &operator=(const WiFiClient &other);
    ~WiFiClient() override;

    int connect(IPAddress address, uint16_t port) override;
    int connect(const char *host, uint16_t port) override;
    int connect(const String &host, uint16_t port);

    template <class Host, class... Any>
    int connect(const Host &host, uint16_t port, const Any &...) {
        return connect(String(host), port);
    }

    int connect(const IPAddress &address, uint16_t port, int32_t patience_ms);
    void stop() override;
    uint8_t connected() override;
    operator bool() override;

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    int availableForWrite() override;
    int available() override;
    int read() override;
    int read(uint8_t *bytes, size_t room) override;
    int read(char *bytes, size_t room);
    int peek() override;
    void clear();

    EPDEMU_IGNORED(setNoDelay, setConnectionTimeout, keepAlive, setSync, disableKeepAlive,
                   setDefaultNoDelay, setDefaultSync)
    EPDEMU_GIVES(IPAddress, remoteIP, IPAddress(198, 51, 100, 1))
    EPDEMU_GIVES(IPAddress, localIP, IPAddress(192, 168, 1, 50))
    EPDEMU_ZERO(remotePort, localPort, status)

    /* For HTTPClient. */
    void epdemu_adopt(guest_connection *connection);

  protected:
    bool secure = false;

  private:
    struct link;
    link *shared = nullptr;
    guest_connection *connection() const;
};

class WiFiClientSecure : public WiFiClient {
  public:
    WiFiClientSecure() {
        secure = true;
    }

    EPDEMU_IGNORED(setInsecure, setCACert, setCACertBundle, setCertificate, setPrivateKey,
                   setPreSharedKey, setHandshakeTimeout, loadCACert, verify, setFingerprint,
                   setTrustAnchors, setBufferSizes, setSession, setX509Time, setCiphersLessSecure,
                   probeMaxFragmentLength)
    EPDEMU_IGNORED(allowSelfSignedCerts, setKnownKey, setCertStore, setClientRSACert,
                   setClientECCert, setCiphers, setSSLVersion)
    EPDEMU_ZERO(lastError, getLastSSLError)
};

class WiFiServer : public Server {
  public:
    EPDEMU_TAKES_ANYTHING(WiFiServer)

    void begin(uint16_t /*port*/ = 0) override {
        guest_idle_part("a TCP server");
    }

    using Print::write;

    size_t write(uint8_t /*value*/) override {
        return 1;
    }

    EPDEMU_GIVES(WiFiClient, accept, (yield(), WiFiClient()))
    EPDEMU_GIVES(WiFiClient, available, accept())
    EPDEMU_ZERO(hasClient)
    EPDEMU_IGNORED(setNoDelay, end, close, stop)
};

using NetworkClient = WiFiClient;
using NetworkClientSecure = WiFiClientSecure;
using NetworkServer = WiFiServer;

#ifdef ESP8266
namespace BearSSL {
using ::WiFiClientSecure;

struct X509List {
    EPDEMU_TAKES_ANYTHING(X509List)
    EPDEMU_IGNORED(append)
};

struct Session {};
} // namespace BearSSL

using BearSSL::X509List;
#endif

#endif
