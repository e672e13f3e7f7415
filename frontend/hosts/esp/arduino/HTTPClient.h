/* The HTTP client of both cores. A request's method, headers and body make no difference to its
 * reply, and a URL with none fails as a refused connection. */
#ifndef EPDEMU_HTTPCLIENT_H
#define EPDEMU_HTTPCLIENT_H

#include "WiFi.h"

#define HTTPCLIENT_DEFAULT_TCP_TIMEOUT 5000
#define HTTP_TCP_BUFFER_SIZE 1460

enum {
    HTTPC_ERROR_READ_TIMEOUT = -11,
    HTTPC_ERROR_STREAM_WRITE,
    HTTPC_ERROR_ENCODING,
    HTTPC_ERROR_TOO_LESS_RAM,
    HTTPC_ERROR_NO_HTTP_SERVER,
    HTTPC_ERROR_NO_STREAM,
    HTTPC_ERROR_CONNECTION_LOST,
    HTTPC_ERROR_NOT_CONNECTED,
    HTTPC_ERROR_SEND_PAYLOAD_FAILED,
    HTTPC_ERROR_SEND_HEADER_FAILED,
    HTTPC_ERROR_CONNECTION_REFUSED,
    HTTPC_ERROR_CONNECTION_FAILED = -1
};

/* clang-format off */
typedef enum {
    HTTP_CODE_CONTINUE = 100, HTTP_CODE_SWITCHING_PROTOCOLS, HTTP_CODE_PROCESSING,
    HTTP_CODE_OK = 200, HTTP_CODE_CREATED, HTTP_CODE_ACCEPTED,
    HTTP_CODE_NON_AUTHORITATIVE_INFORMATION, HTTP_CODE_NO_CONTENT, HTTP_CODE_RESET_CONTENT,
    HTTP_CODE_PARTIAL_CONTENT,
    HTTP_CODE_MULTIPLE_CHOICES = 300, HTTP_CODE_MOVED_PERMANENTLY, HTTP_CODE_FOUND,
    HTTP_CODE_SEE_OTHER, HTTP_CODE_NOT_MODIFIED, HTTP_CODE_USE_PROXY,
    HTTP_CODE_TEMPORARY_REDIRECT = 307, HTTP_CODE_PERMANENT_REDIRECT,
    HTTP_CODE_BAD_REQUEST = 400, HTTP_CODE_UNAUTHORIZED, HTTP_CODE_PAYMENT_REQUIRED,
    HTTP_CODE_FORBIDDEN, HTTP_CODE_NOT_FOUND, HTTP_CODE_METHOD_NOT_ALLOWED,
    HTTP_CODE_NOT_ACCEPTABLE, HTTP_CODE_PROXY_AUTHENTICATION_REQUIRED, HTTP_CODE_REQUEST_TIMEOUT,
    HTTP_CODE_CONFLICT, HTTP_CODE_GONE, HTTP_CODE_LENGTH_REQUIRED, HTTP_CODE_PRECONDITION_FAILED,
    HTTP_CODE_PAYLOAD_TOO_LARGE, HTTP_CODE_URI_TOO_LONG, HTTP_CODE_UNSUPPORTED_MEDIA_TYPE,
    HTTP_CODE_UNPROCESSABLE_ENTITY = 422, HTTP_CODE_TOO_MANY_REQUESTS = 429,
    HTTP_CODE_INTERNAL_SERVER_ERROR = 500, HTTP_CODE_NOT_IMPLEMENTED, HTTP_CODE_BAD_GATEWAY,
    HTTP_CODE_SERVICE_UNAVAILABLE, HTTP_CODE_GATEWAY_TIMEOUT
} t_http_codes;
/* clang-format on */

typedef enum {
    HTTPC_DISABLE_FOLLOW_REDIRECTS,
    HTTPC_STRICT_FOLLOW_REDIRECTS,
    HTTPC_FORCE_FOLLOW_REDIRECTS
} followRedirects_t;

class HTTPClient {
  public:
    bool begin(const String &address, const char *certificate = nullptr);
    bool begin(const String &host, uint16_t port, const String &path = "/",
               const char *certificate = nullptr);
    bool begin(WiFiClient &client, const String &address);
    bool begin(WiFiClient &client, const String &host, uint16_t port, const String &path = "/",
               bool secure = false);
    bool setURL(const String &address);
    void end();
    bool connected();

#define EPDEMU_REQUEST(name)                                                                       \
    template <class... Any> int name(const Any &...) {                                             \
        return request();                                                                          \
    }
    EPDEMU_EACH(EPDEMU_REQUEST, GET, POST, PUT, PATCH, DELETE, sendRequest)

    int getSize() const;
    String getString();
    WiFiClient &getStream();
    WiFiClient *getStreamPtr();
    int writeToStream(Print *output);
    static String errorToString(int error);

    /* All of a reply's headers are kept, whichever were asked for. */
    int headers() const;
    bool hasHeader(const char *name) const;
    String header(const String &name) const;
    String header(size_t index) const;
    String headerName(size_t index) const;
    EPDEMU_EMPTY(getLocation)

    EPDEMU_IGNORED(addHeader, collectHeaders, collectAllHeaders, setReuse, setUserAgent,
                   setAuthorization, setAuthorizationType, setTimeout, setConnectTimeout,
                   setFollowRedirects, setRedirectLimit, useHTTP10, setAcceptEncoding, setCookieJar)

  private:
    enum { MOST_HEADERS = 8 };
    int request();

    String url, names[MOST_HEADERS], values[MOST_HEADERS];
    int header_count = 0;
    WiFiClient own_client, *given_client = nullptr;
};

#endif
