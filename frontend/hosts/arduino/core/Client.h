/* What libraries take for any TCP client, server or UDP port. */
#ifndef EPDEMU_CLIENT_H
#define EPDEMU_CLIENT_H

#include "IPAddress.h"
#include "Stream.h"

class Client : public Stream {
  public:
    virtual int connect(IPAddress address, uint16_t port) = 0;
    virtual int connect(const char *host, uint16_t port) = 0;
    using Print::write;
    using Stream::read;
    virtual int read(uint8_t *bytes, size_t room) = 0;
    virtual void stop() = 0;
    virtual uint8_t connected() = 0;
    virtual operator bool() = 0;
};

class Server : public Print {
  public:
    virtual void begin(uint16_t /*port*/ = 0) {
    }
};

class UDP : public Stream {
  public:
    virtual uint8_t begin(uint16_t port) = 0;
    virtual void stop() = 0;
    virtual int beginPacket(IPAddress address, uint16_t port) = 0;
    virtual int beginPacket(const char *host, uint16_t port) = 0;
    virtual int endPacket() = 0;
    virtual int parsePacket() = 0;
    using Print::write;
    using Stream::read;
    virtual int read(unsigned char *bytes, size_t room) = 0;
    virtual int read(char *bytes, size_t room) = 0;
    virtual IPAddress remoteIP() = 0;
    virtual uint16_t remotePort() = 0;
};

#endif
