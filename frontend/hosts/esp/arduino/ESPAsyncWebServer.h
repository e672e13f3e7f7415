/* In place of the library of this name, which reaches into lwIP. It is idle: no request comes. */
#ifndef EPDEMU_ESPASYNCWEBSERVER_H
#define EPDEMU_ESPASYNCWEBSERVER_H

#include <FS.h>
#include <epdemu_http_methods.h>

#include "WiFi.h"

class AsyncWebServerRequest;
using WebRequestMethod = HTTPMethod;
using WebRequestMethodComposite = int;
using ArRequestHandlerFunction = std::function<void(AsyncWebServerRequest *)>;
using AwsTemplateProcessor = std::function<String(const String &)>;
#define ON_AP_FILTER nullptr
#define ON_STA_FILTER nullptr

struct AsyncClient {
    EPDEMU_GIVES(IPAddress, remoteIP, IPAddress())
    EPDEMU_IGNORED(close, setRxTimeout)
};

struct AsyncWebParameter {
    EPDEMU_EMPTY(name, value)
    EPDEMU_ZERO(size, isPost, isFile)
};

using AsyncWebHeader = AsyncWebParameter;

struct AsyncWebServerResponse {
    EPDEMU_IGNORED(addHeader, setCode, setContentType, setContentLength)
};

struct AsyncResponseStream : AsyncWebServerResponse, Print {
    using Print::write;

    size_t write(uint8_t /*value*/) override {
        return 1;
    }
};

class AsyncWebServerRequest {
  public:
    File _tempFile;
    void *_tempObject = nullptr;

#define EPDEMU_GIVES_PARAMETER(name)                                                               \
    EPDEMU_GIVES(AsyncWebParameter *, name, epdemu_shared<AsyncWebParameter>())
#define EPDEMU_GIVES_RESPONSE(name)                                                                \
    EPDEMU_GIVES(AsyncResponseStream *, name, epdemu_shared<AsyncResponseStream>())
    EPDEMU_EACH(EPDEMU_GIVES_PARAMETER, getParam, getHeader)
    EPDEMU_EACH(EPDEMU_GIVES_RESPONSE, beginResponse, beginResponse_P, beginChunkedResponse,
                beginResponseStream)
    EPDEMU_GIVES(AsyncClient *, client, epdemu_shared<AsyncClient>())
    EPDEMU_GIVES(WebRequestMethod, method, HTTP_GET)
    EPDEMU_EMPTY(url, host, arg, argName, pathArg, header, headerName, contentType)
    EPDEMU_ZERO(params, args, headers, hasParam, hasArg, hasHeader, contentLength, authenticate)
    EPDEMU_IGNORED(send, send_P, sendChunked, redirect, requestAuthentication, onDisconnect,
                   addInterestingHeader)
};

class AsyncWebHandler {
  public:
    EPDEMU_TAKES_ANYTHING(AsyncWebHandler)
    virtual ~AsyncWebHandler() = default;

    /* Its versions differ on which of these are const, and an override must find its own. */
    virtual bool canHandle(AsyncWebServerRequest * /*request*/) {
        return false;
    }

    virtual bool canHandle(AsyncWebServerRequest * /*request*/) const {
        return false;
    }

    virtual void handleRequest(AsyncWebServerRequest * /*request*/) {
    }

    EPDEMU_CHAINED(setFilter, setAuthentication, setDefaultFile, setCacheControl, setLastModified,
                   setTemplateProcessor, setMethod, setMaxContentLength, onRequest)
};

using AsyncStaticWebHandler = AsyncWebHandler;
using AsyncCallbackWebHandler = AsyncWebHandler;
using AsyncCallbackJsonWebHandler = AsyncWebHandler;

enum AwsEventType { WS_EVT_CONNECT, WS_EVT_DISCONNECT, WS_EVT_PONG, WS_EVT_ERROR, WS_EVT_DATA };
enum AwsFrameType { WS_CONTINUATION, WS_TEXT, WS_BINARY };

struct AwsFrameInfo {
    uint8_t message_opcode, final, masked, opcode;
    uint32_t num;
    uint64_t len, index;
};

struct AsyncWebSocketClient : AsyncClient {
    EPDEMU_ZERO(id, lastId)
    EPDEMU_IGNORED(text, binary, printf, ping, send)
};

struct AsyncWebSocket : AsyncWebHandler {
    EPDEMU_TAKES_ANYTHING(AsyncWebSocket)
    EPDEMU_ZERO(count)
    EPDEMU_IGNORED(onEvent, onConnect, text, textAll, binary, binaryAll, printfAll, send,
                   cleanupClients, closeAll, enable)
};

using AsyncEventSource = AsyncWebSocket;
using AsyncEventSourceClient = AsyncWebSocketClient;

struct DefaultHeaders {
    EPDEMU_GIVES(AsyncWebServerResponse &, Instance, *epdemu_shared<AsyncWebServerResponse>())
};

class AsyncWebServer {
  public:
    EPDEMU_TAKES_ANYTHING(AsyncWebServer)
    EPDEMU_STARTS_IDLE(void, begin, "a web server", void())
#define EPDEMU_GIVES_HANDLER(name)                                                                 \
    EPDEMU_GIVES(AsyncWebHandler &, name, *epdemu_shared<AsyncWebHandler>())
    EPDEMU_EACH(EPDEMU_GIVES_HANDLER, on, addHandler, serveStatic, rewrite)
    EPDEMU_IGNORED(end, reset, removeHandler, onNotFound, onFileUpload, onRequestBody)
};

#endif
