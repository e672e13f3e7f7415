/* The HTTP client. A request's method, headers and body make no difference to its reply. */
#ifndef EPDEMU_ESP_HTTP_CLIENT_H
#define EPDEMU_ESP_HTTP_CLIENT_H

#include <esp_event.h>
#include <esp_tls.h>
#include <sys/param.h>

EPDEMU_BEGIN_C

typedef struct esp_http_client *esp_http_client_handle_t;

typedef enum {
    HTTP_EVENT_ERROR,
    HTTP_EVENT_ON_CONNECTED,
    HTTP_EVENT_HEADERS_SENT,
    HTTP_EVENT_HEADER_SENT = HTTP_EVENT_HEADERS_SENT,
    HTTP_EVENT_ON_HEADER,
    HTTP_EVENT_ON_DATA,
    HTTP_EVENT_ON_FINISH,
    HTTP_EVENT_DISCONNECTED,
    HTTP_EVENT_REDIRECT
} esp_http_client_event_id_t;

typedef struct esp_http_client_event {
    esp_http_client_event_id_t event_id;
    esp_http_client_handle_t client;
    void *data;
    int data_len;
    void *user_data;
    char *header_key, *header_value;
} esp_http_client_event_t, *esp_http_client_event_handle_t;

typedef esp_err_t (*http_event_handle_cb)(esp_http_client_event_t *event);
typedef enum {
    HTTP_TRANSPORT_UNKNOWN,
    HTTP_TRANSPORT_OVER_TCP,
    HTTP_TRANSPORT_OVER_SSL
} esp_http_client_transport_t;
typedef enum {
    HTTP_METHOD_GET,
    HTTP_METHOD_POST,
    HTTP_METHOD_PUT,
    HTTP_METHOD_PATCH,
    HTTP_METHOD_DELETE,
    HTTP_METHOD_HEAD
} esp_http_client_method_t;
typedef enum {
    HTTP_AUTH_TYPE_NONE,
    HTTP_AUTH_TYPE_BASIC,
    HTTP_AUTH_TYPE_DIGEST
} esp_http_client_auth_type_t;
typedef enum {
    ESP_HTTP_CLIENT_TLS_VER_ANY,
    ESP_HTTP_CLIENT_TLS_VER_TLS_1_2,
    ESP_HTTP_CLIENT_TLS_VER_TLS_1_3
} esp_http_client_proto_ver_t;
typedef enum {
    HttpStatus_Ok = 200,
    HttpStatus_MultipleChoices = 300,
    HttpStatus_MovedPermanently,
    HttpStatus_Found,
    HttpStatus_SeeOther,
    HttpStatus_TemporaryRedirect = 307,
    HttpStatus_PermanentRedirect,
    HttpStatus_BadRequest = 400,
    HttpStatus_Unauthorized,
    HttpStatus_Forbidden = 403,
    HttpStatus_NotFound,
    HttpStatus_InternalError = 500
} HttpStatus_Code;
#define DEFAULT_HTTP_BUF_SIZE 512

typedef struct {
    const char *url, *host;
    int port;
    const char *username, *password;
    esp_http_client_auth_type_t auth_type;
    const char *path, *query, *cert_pem;
    size_t cert_len;
    const char *client_cert_pem;
    size_t client_cert_len;
    const char *client_key_pem;
    size_t client_key_len;
    const char *client_key_password;
    size_t client_key_password_len;
    esp_http_client_proto_ver_t tls_version;
    const char *user_agent;
    esp_http_client_method_t method;
    int timeout_ms;
    bool disable_auto_redirect;
    int max_redirection_count, max_authorization_retries;
    http_event_handle_cb event_handler;
    esp_http_client_transport_t transport_type;
    int buffer_size, buffer_size_tx;
    void *user_data;
    bool is_async, use_global_ca_store, skip_cert_common_name_check;
    const char *common_name;
    esp_err_t (*crt_bundle_attach)(void *config);
    bool keep_alive_enable;
    int keep_alive_idle, keep_alive_interval, keep_alive_count;
    struct ifreq *if_name;
} esp_http_client_config_t;

esp_http_client_handle_t esp_http_client_init(const esp_http_client_config_t *config);
esp_err_t esp_http_client_cleanup(esp_http_client_handle_t client);
esp_err_t esp_http_client_set_url(esp_http_client_handle_t client, const char *url);
esp_err_t esp_http_client_set_user_data(esp_http_client_handle_t client, void *data);
esp_err_t esp_http_client_perform(esp_http_client_handle_t client);

esp_err_t esp_http_client_open(esp_http_client_handle_t client, int body_size);
int64_t esp_http_client_fetch_headers(esp_http_client_handle_t client);
int esp_http_client_read(esp_http_client_handle_t client, char *bytes, int room);
esp_err_t esp_http_client_close(esp_http_client_handle_t client);
#define esp_http_client_write(client, bytes, count) ((int)(count))
#define esp_http_client_read_response esp_http_client_read

int esp_http_client_get_status_code(esp_http_client_handle_t client);
int64_t esp_http_client_get_content_length(esp_http_client_handle_t client);
bool esp_http_client_is_complete_data_received(esp_http_client_handle_t client);
EPDEMU_CALL_GIVES(bool, esp_http_client_is_chunked_response, false)

EPDEMU_CALLS_SUCCEED(esp_http_client_set_header, esp_http_client_delete_header,
                     esp_http_client_set_method, esp_http_client_set_post_field,
                     esp_http_client_set_username, esp_http_client_set_password,
                     esp_http_client_set_authtype, esp_http_client_set_timeout_ms,
                     esp_http_client_set_redirection, esp_http_client_flush_response,
                     esp_http_client_get_errno)

EPDEMU_END_C

#endif
