#include "../HTTPClient.h"

bool HTTPClient::begin(const String &address, const char * /*certificate*/) {
    given_client = nullptr;
    return setURL(address);
}

static String url_of(const String &host, uint16_t port, const String &path, bool secure) {
    return String(secure || port == 443 ? "https://" : "http://") + host +
           (port == 80 || port == 443 ? "" : ":" + String(port)) + path;
}

bool HTTPClient::begin(const String &host, uint16_t port, const String &path,
                       const char *certificate) {
    return begin(url_of(host, port, path, certificate));
}

bool HTTPClient::begin(WiFiClient &client, const String &address) {
    given_client = &client;
    return setURL(address);
}

bool HTTPClient::begin(WiFiClient &client, const String &host, uint16_t port, const String &path,
                       bool secure) {
    return begin(client, url_of(host, port, path, secure));
}

/* A path alone keeps the host. */
bool HTTPClient::setURL(const String &address) {
    url = address.startsWith("/") ? url.substring(0, url.indexOf('/', strlen("https://"))) + address
                                  : address;
    return url.indexOf(':') > 0;
}

void HTTPClient::end() {
    getStream().stop();
    given_client = nullptr;
}

bool HTTPClient::connected() {
    return getStream().connected();
}

int HTTPClient::request() {
    guest_connection *response = guest_fetch(url.c_str());
    header_count = 0;
    for (const char *name, *value;
         response && header_count < MOST_HEADERS && guest_take_header(response, &name, &value);
         header_count++) {
        names[header_count] = name;
        values[header_count] = value;
    }
    getStream().epdemu_adopt(response);
    return response ? int{HTTP_CODE_OK} : HTTPC_ERROR_CONNECTION_REFUSED;
}

int HTTPClient::getSize() const {
    return header_count ? static_cast<int>(header("Content-Length").toInt()) : -1;
}

String HTTPClient::getString() {
    String body;
    uint8_t piece[HTTP_TCP_BUFFER_SIZE];
    for (int count; (count = getStream().read(piece, sizeof piece)) > 0;)
        body.concat(piece, count);
    return body;
}

WiFiClient &HTTPClient::getStream() {
    return given_client ? *given_client : own_client;
}

WiFiClient *HTTPClient::getStreamPtr() {
    return &getStream();
}

int HTTPClient::writeToStream(Print *output) {
    return output ? static_cast<int>(output->print(getString())) : HTTPC_ERROR_NO_STREAM;
}

String HTTPClient::errorToString(int error) {
    return error == HTTPC_ERROR_CONNECTION_REFUSED ? "connection refused" : "";
}

int HTTPClient::headers() const {
    return header_count;
}

bool HTTPClient::hasHeader(const char *name) const {
    return header(name).length();
}

String HTTPClient::header(const String &name) const {
    int index = 0;
    while (index < header_count && !names[index].equalsIgnoreCase(name))
        index++;
    return header(index);
}

String HTTPClient::header(size_t index) const {
    return index < static_cast<size_t>(header_count) ? values[index] : String();
}

String HTTPClient::headerName(size_t index) const {
    return index < static_cast<size_t>(header_count) ? names[index] : String();
}
