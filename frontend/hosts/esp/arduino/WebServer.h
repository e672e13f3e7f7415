/* The web server of both cores, which is idle: no request comes. */
#ifndef EPDEMU_WEBSERVER_H
#define EPDEMU_WEBSERVER_H

#include <FS.h>
#include <epdemu_http_methods.h>

#include "WiFi.h"

enum HTTPUploadStatus {
    UPLOAD_FILE_START,
    UPLOAD_FILE_WRITE,
    UPLOAD_FILE_END,
    UPLOAD_FILE_ABORTED
};
enum HTTPAuthMethod { BASIC_AUTH, DIGEST_AUTH };
#define CONTENT_LENGTH_UNKNOWN ((size_t)-1)
#define HTTP_UPLOAD_BUFLEN 1436

struct HTTPUpload {
    HTTPUploadStatus status;
    String filename, name, type;
    size_t totalSize, currentSize;
    uint8_t buf[HTTP_UPLOAD_BUFLEN];
};

using Uri = String;
using UriBraces = String;

class WebServer {
  public:
    using THandlerFunction = std::function<void()>;
    EPDEMU_TAKES_ANYTHING(WebServer)

    EPDEMU_STARTS_IDLE(void, begin, "a web server", void())
    EPDEMU_GIVES(void, handleClient, yield())
    EPDEMU_GIVES(HTTPMethod, method, HTTP_GET)
    EPDEMU_GIVES(HTTPUpload &, upload, *epdemu_shared<HTTPUpload>())
    EPDEMU_GIVES(WiFiClient &, client, *epdemu_shared<WiFiClient>())
    EPDEMU_EMPTY(uri, arg, argName, pathArg, header, headerName, hostHeader, urlDecode)
    EPDEMU_ZERO(args, hasArg, headers, hasHeader, authenticate, streamFile, clientContentLength)
    EPDEMU_IGNORED(on, onNotFound, onFileUpload, serveStatic, addHandler, collectHeaders,
                   enableCORS, enableCrossOrigin, enableDelay, close, stop)
    EPDEMU_IGNORED(send, send_P, sendHeader, sendContent, sendContent_P, setContentLength,
                   requestAuthentication)
};

struct HTTPUpdateServer {
    EPDEMU_TAKES_ANYTHING(HTTPUpdateServer)
    EPDEMU_STARTS_IDLE(void, setup, "OTA", void())
};

using ESP8266WebServer = WebServer;
using ESP8266HTTPUpdateServer = HTTPUpdateServer;

#endif
