#include "../WiFiClient.h"
#include "../WiFiUdp.h"
#include "guest_tasks.h"

struct WiFiClient::link {
    guest_connection *connection;
    int users;
};

WiFiClient::WiFiClient(const WiFiClient &other) : Client(other) {
    *this = other;
}

WiFiClient &WiFiClient::operator=(const WiFiClient &other) {
    if (this == &other)
        return *this;
    if (other.shared)
        other.shared->users++;
    epdemu_adopt(nullptr);
    shared = other.shared;
    secure = other.secure;
    return *this;
}

WiFiClient::~WiFiClient() {
    epdemu_adopt(nullptr);
}

void WiFiClient::epdemu_adopt(guest_connection *connection) {
    if (shared && !--shared->users) {
        guest_disconnect(shared->connection);
        delete shared;
    }
    shared = connection ? new link{connection, 1} : nullptr;
}

guest_connection *WiFiClient::connection() const {
    return shared ? shared->connection : nullptr;
}

int WiFiClient::connect(IPAddress address, uint16_t port) {
    return connect(String(guest_host_at(address)), port);
}

int WiFiClient::connect(const IPAddress &address, uint16_t port, int32_t /*patience_ms*/) {
    return connect(address, port);
}

int WiFiClient::connect(const char *host, uint16_t port) {
    epdemu_adopt(guest_connect(host ? host : "", port, secure));
    return shared != nullptr;
}

int WiFiClient::connect(const String &host, uint16_t port) {
    return connect(host.c_str(), port);
}

void WiFiClient::stop() {
    epdemu_adopt(nullptr);
}

uint8_t WiFiClient::connected() {
    return available() || !guest_peer_has_closed(connection());
}

WiFiClient::operator bool() {
    return connected();
}

size_t WiFiClient::write(uint8_t value) {
    return write(&value, 1);
}

size_t WiFiClient::write(const uint8_t *bytes, size_t count) {
    if (shared)
        guest_send(connection(), bytes, count);
    return shared ? count : 0;
}

int WiFiClient::availableForWrite() {
    return shared ? 1460 : 0;
}

int WiFiClient::available() {
    size_t count;
    guest_poll();
    guest_received(connection(), &count);
    return static_cast<int>(count);
}

int WiFiClient::read() {
    uint8_t value;
    return read(&value, 1) > 0 ? value : -1;
}

int WiFiClient::read(uint8_t *bytes, size_t room) {
    guest_pass(GUEST_US);
    size_t count = guest_take(connection(), bytes, room);
    return count || !room ? static_cast<int>(count) : -1;
}

int WiFiClient::read(char *bytes, size_t room) {
    return read(reinterpret_cast<uint8_t *>(bytes), room);
}

int WiFiClient::peek() {
    size_t count;
    const uint8_t *bytes = guest_received(connection(), &count);
    return bytes ? *bytes : -1;
}

void WiFiClient::clear() {
    guest_take(connection(), nullptr, SIZE_MAX);
}

uint8_t WiFiUDP::begin(uint16_t /*port*/) {
    return 1;
}

uint8_t WiFiUDP::begin(const IPAddress & /*address*/, uint16_t port) {
    return begin(port);
}

void WiFiUDP::stop() {
    answer_waits = false;
    unread = 0;
}

int WiFiUDP::beginPacket(IPAddress address, uint16_t port) {
    peer = address;
    peer_port = port;
    sent_count = 0;
    return guest_online;
}

int WiFiUDP::beginPacket(const char *host, uint16_t port) {
    return beginPacket(IPAddress(guest_resolve(host)), port);
}

int WiFiUDP::endPacket() {
    answer_waits |= guest_datagram(peer_port, sent, sent_count, answer);
    return guest_online;
}

size_t WiFiUDP::write(uint8_t value) {
    if (sent_count < sizeof sent)
        sent[sent_count++] = value;
    return 1;
}

int WiFiUDP::parsePacket() {
    guest_poll();
    unread = answer_waits ? sizeof answer : 0;
    answer_waits = false;
    return available();
}

int WiFiUDP::available() {
    return static_cast<int>(unread);
}

int WiFiUDP::read() {
    int value = peek();
    unread -= unread > 0;
    return value;
}

int WiFiUDP::read(unsigned char *bytes, size_t room) {
    size_t count = min(room, unread);
    memcpy(bytes, answer + sizeof answer - unread, count);
    unread -= count;
    return static_cast<int>(count);
}

int WiFiUDP::read(char *bytes, size_t room) {
    return read(reinterpret_cast<unsigned char *>(bytes), room);
}

int WiFiUDP::peek() {
    return unread ? answer[sizeof answer - unread] : -1;
}

void WiFiUDP::flush() {
    unread = 0;
}

IPAddress WiFiUDP::remoteIP() {
    return peer;
}

uint16_t WiFiUDP::remotePort() {
    return peer_port;
}
