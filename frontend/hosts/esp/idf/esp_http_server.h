/* The HTTP server, which is idle: no request comes. */
#ifndef EPDEMU_ESP_HTTP_SERVER_H
#define EPDEMU_ESP_HTTP_SERVER_H

#include <epdemu_http_methods.h>
#include <esp_event.h>

EPDEMU_BEGIN_C

typedef void *httpd_handle_t;
typedef enum {
    HTTPD_500_INTERNAL_SERVER_ERROR,
    HTTPD_400_BAD_REQUEST = 3,
    HTTPD_401_UNAUTHORIZED,
    HTTPD_403_FORBIDDEN,
    HTTPD_404_NOT_FOUND,
    HTTPD_405_METHOD_NOT_ALLOWED,
    HTTPD_408_REQ_TIMEOUT
} httpd_err_code_t;
enum { HTTPD_RESP_USE_STRLEN = -1, HTTPD_SOCK_ERR_FAIL = -1, HTTPD_SOCK_ERR_TIMEOUT = -3 };
#define HTTPD_200 "200 OK"
#define HTTPD_400 "400 Bad Request"
#define HTTPD_404 "404 Not Found"
#define HTTPD_500 "500 Internal Server Error"
#define HTTPD_TYPE_JSON "application/json"
#define HTTPD_TYPE_TEXT "text/html"

typedef struct httpd_req {
    httpd_handle_t handle;
    int method;
    char uri[513];
    size_t content_len;
    void *user_ctx, *sess_ctx;
} httpd_req_t;

typedef struct {
    const char *uri;
    httpd_method_t method;
    esp_err_t (*handler)(httpd_req_t *request);
    void *user_ctx;
    bool is_websocket;
} httpd_uri_t;

typedef struct {
    unsigned task_priority;
    size_t stack_size;
    BaseType_t core_id;
    uint16_t server_port, ctrl_port, max_open_sockets, max_uri_handlers, max_resp_headers;
    bool lru_purge_enable;
    uint16_t recv_wait_timeout, send_wait_timeout;
    bool (*uri_match_fn)(const char *pattern, const char *uri, size_t size);
} httpd_config_t;
#define HTTPD_DEFAULT_CONFIG()                                                                     \
    { 5, 4096, tskNO_AFFINITY, 80 }
#define httpd_uri_match_wildcard NULL

static inline esp_err_t httpd_start(httpd_handle_t *server, const httpd_config_t *config) {
    guest_idle_part("a web server");
    *server = server;
    return config ? ESP_OK : ESP_ERR_INVALID_ARG;
}

EPDEMU_CALLS_SUCCEED(httpd_stop, httpd_register_uri_handler, httpd_unregister_uri,
                     httpd_register_err_handler, httpd_req_recv, httpd_req_get_hdr_value_len,
                     httpd_req_get_hdr_value_str, httpd_req_get_url_query_len,
                     httpd_req_get_url_query_str, httpd_query_key_value)
EPDEMU_CALLS_SUCCEED(httpd_resp_send, httpd_resp_send_chunk, httpd_resp_sendstr,
                     httpd_resp_sendstr_chunk, httpd_resp_set_type, httpd_resp_set_status,
                     httpd_resp_set_hdr, httpd_resp_send_err, httpd_resp_send_404,
                     httpd_resp_send_408, httpd_resp_send_500)

EPDEMU_END_C

#endif
