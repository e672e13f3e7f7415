/* UDP, on which only NTP is answered. */
#ifndef EPDEMU_WIFIUDP_H
#define EPDEMU_WIFIUDP_H

#include <Arduino.h>
#include <guest_network.h>

class WiFiUDP : public UDP {
  public:
    uint8_t begin(uint16_t port) override;
    uint8_t begin(const IPAddress &address, uint16_t port);
    void stop() override;
    int beginPacket(IPAddress address, uint16_t port) override;
    int beginPacket(const char *host, uint16_t port) override;
    int endPacket() override;
    using Print::write;
    size_t write(uint8_t value) override;

    int parsePacket() override;
    int available() override;
    int read() override;
    int read(unsigned char *bytes, size_t room) override;
    int read(char *bytes, size_t room) override;
    int peek() override;
    void flush() override;
    IPAddress remoteIP() override;
    uint16_t remotePort() override;

    EPDEMU_STARTS_IDLE(uint8_t, beginMulticast, "UDP other than NTP", 1)
    EPDEMU_IGNORED(beginMulticastPacket, beginPacketMulticast, localPort, clear)

  private:
    IPAddress peer;
    uint16_t peer_port = 0;
    uint8_t sent[GUEST_NTP_SIZE] = {}, answer[GUEST_NTP_SIZE] = {};
    size_t sent_count = 0, unread = 0;
    bool answer_waits = false;
};

using NetworkUDP = WiFiUDP;

#endif
