/* The MQTT client, which is idle: it connects once Wi-Fi has, and no message comes. */
#ifndef EPDEMU_MQTT_CLIENT_H
#define EPDEMU_MQTT_CLIENT_H

#include <esp_event.h>
#include <esp_tls.h>

EPDEMU_BEGIN_C

typedef struct esp_mqtt_client *esp_mqtt_client_handle_t;

typedef enum {
    MQTT_EVENT_ANY = -1,
    MQTT_EVENT_ERROR,
    MQTT_EVENT_CONNECTED,
    MQTT_EVENT_DISCONNECTED,
    MQTT_EVENT_SUBSCRIBED,
    MQTT_EVENT_UNSUBSCRIBED,
    MQTT_EVENT_PUBLISHED,
    MQTT_EVENT_DATA,
    MQTT_EVENT_BEFORE_CONNECT,
    MQTT_EVENT_DELETED
} esp_mqtt_event_id_t;

enum { MQTT_ERROR_TYPE_NONE, MQTT_ERROR_TYPE_TCP_TRANSPORT, MQTT_ERROR_TYPE_CONNECTION_REFUSED };
enum { MQTT_TRANSPORT_UNKNOWN, MQTT_TRANSPORT_OVER_TCP, MQTT_TRANSPORT_OVER_SSL };
enum { MQTT_PROTOCOL_UNDEFINED, MQTT_PROTOCOL_V_3_1, MQTT_PROTOCOL_V_3_1_1, MQTT_PROTOCOL_V_5 };

typedef struct {
    int esp_tls_last_esp_err, esp_tls_stack_err, error_type, connect_return_code,
        esp_transport_sock_errno;
} esp_mqtt_error_codes_t;

typedef struct {
    esp_mqtt_event_id_t event_id;
    esp_mqtt_client_handle_t client;
    char *data;
    int data_len, total_data_len, current_data_offset;
    char *topic;
    int topic_len, msg_id, session_present;
    esp_mqtt_error_codes_t *error_handle;
    bool retain;
    int qos;
} esp_mqtt_event_t, *esp_mqtt_event_handle_t;

typedef struct {
    struct {
        struct {
            const char *uri, *hostname;
            int transport;
            const char *path;
            uint32_t port;
        } address;
        struct {
            bool use_global_ca_store;
            esp_err_t (*crt_bundle_attach)(void *config);
            const char *certificate;
            size_t certificate_len;
            bool skip_cert_common_name_check;
        } verification;
    } broker;
    struct {
        const char *username, *client_id;
        struct {
            const char *password, *certificate, *key;
        } authentication;
    } credentials;
    struct {
        struct {
            const char *topic, *msg;
            int msg_len, qos, retain;
        } last_will;
        bool disable_clean_session;
        int keepalive, protocol_ver;
    } session;
    struct {
        int reconnect_timeout_ms, timeout_ms;
        bool disable_auto_reconnect;
    } network;
    struct {
        int priority, stack_size;
    } task;
    struct {
        int size, out_size;
    } buffer;

    /* Before version 5. */
    const char *host, *uri;
    uint32_t port;
    const char *client_id, *username, *password;
} esp_mqtt_client_config_t;

esp_mqtt_client_handle_t esp_mqtt_client_init(const esp_mqtt_client_config_t *config);
esp_err_t esp_mqtt_client_register_event(esp_mqtt_client_handle_t client, int id,
                                         esp_event_handler_t handler, void *argument);
esp_err_t esp_mqtt_client_start(esp_mqtt_client_handle_t client);
EPDEMU_CALLS_SUCCEED(esp_mqtt_client_stop, esp_mqtt_client_destroy, esp_mqtt_client_disconnect,
                     esp_mqtt_client_reconnect, esp_mqtt_client_set_uri, esp_mqtt_client_publish,
                     esp_mqtt_client_enqueue, esp_mqtt_client_subscribe,
                     esp_mqtt_client_subscribe_single, esp_mqtt_client_unsubscribe)

EPDEMU_END_C

#endif
