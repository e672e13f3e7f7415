#include <esp_http_client.h>
#include <guest_network.h>

enum { LONGEST_URL = 4096 };

struct esp_http_client {
    char url[LONGEST_URL];
    http_event_handle_cb handler;
    void *user_data;
    int piece_size;

    guest_connection *response; /* NULL while closed */
    bool headers_taken;
    int status;
    int64_t length;
};

static void tell(esp_http_client_handle_t client, esp_http_client_event_t event) {
    event.client = client;
    event.user_data = client->user_data;
    if (client->handler)
        client->handler(&event);
}

static void tell_only(esp_http_client_handle_t client, esp_http_client_event_id_t id) {
    tell(client, (esp_http_client_event_t){.event_id = id});
}

esp_http_client_handle_t esp_http_client_init(const esp_http_client_config_t *config) {
    esp_http_client_handle_t client =
        config->url || config->host ? calloc(1, sizeof *client) : NULL;
    if (!client)
        return NULL;
    client->handler = config->event_handler;
    client->user_data = config->user_data;
    client->piece_size = config->buffer_size > 0 ? config->buffer_size : DEFAULT_HTTP_BUF_SIZE;
    char port[16] = "";
    if (config->port && config->port != 80 && config->port != 443)
        snprintf(port, sizeof port, ":%d", config->port);
    if (config->url)
        esp_http_client_set_url(client, config->url);
    else
        snprintf(client->url, sizeof client->url, "http%s://%s%s%s%s%s",
                 config->transport_type == HTTP_TRANSPORT_OVER_SSL ? "s" : "", config->host, port,
                 config->path ? config->path : "/", config->query ? "?" : "",
                 config->query ? config->query : "");
    return client;
}

esp_err_t esp_http_client_cleanup(esp_http_client_handle_t client) {
    if (!client)
        return ESP_FAIL;
    esp_http_client_close(client);
    free(client);
    return ESP_OK;
}

/* A path alone keeps the host. */
esp_err_t esp_http_client_set_url(esp_http_client_handle_t client, const char *url) {
    const char *scheme_end = strstr(client->url, "://");
    size_t kept =
        *url == '/' && scheme_end ? (size_t)(strchrnul(scheme_end + 3, '/') - client->url) : 0;
    snprintf(client->url + kept, sizeof client->url - kept, "%s", url);
    return ESP_OK;
}

esp_err_t esp_http_client_set_user_data(esp_http_client_handle_t client, void *data) {
    client->user_data = data;
    return ESP_OK;
}

esp_err_t esp_http_client_open(esp_http_client_handle_t client, int body_size) {
    (void)body_size;
    guest_disconnect(client->response);
    client->response = guest_fetch(client->url);
    client->headers_taken = false;
    client->status = 0;
    client->length = 0;
    tell_only(client, client->response ? HTTP_EVENT_ON_CONNECTED : HTTP_EVENT_ERROR);
    if (client->response)
        tell_only(client, HTTP_EVENT_HEADERS_SENT);
    return client->response ? ESP_OK : ESP_ERR_HTTP_CONNECT;
}

int64_t esp_http_client_fetch_headers(esp_http_client_handle_t client) {
    if (!client->response)
        return ESP_FAIL;
    client->status = HttpStatus_Ok;
    for (const char *name, *value;
         !client->headers_taken && guest_take_header(client->response, &name, &value);) {
        if (!strcmp(name, "Content-Length"))
            client->length = strtoll(value, NULL, 10);
        tell(client, (esp_http_client_event_t){HTTP_EVENT_ON_HEADER, .header_key = (char *)name,
                                               .header_value = (char *)value});
    }
    client->headers_taken = true;
    return client->length;
}

int esp_http_client_read(esp_http_client_handle_t client, char *bytes, int room) {
    if (esp_http_client_fetch_headers(client) < 0 || room < 0)
        return ESP_FAIL;
    int count = (int)guest_take(client->response, bytes, (size_t)room);
    if (count)
        tell(client,
             (esp_http_client_event_t){HTTP_EVENT_ON_DATA, .data = bytes, .data_len = count});
    return count;
}

/* Handlers often take a piece for a string, which happens to work in a zeroed buffer. */
esp_err_t esp_http_client_perform(esp_http_client_handle_t client) {
    esp_err_t code = client ? esp_http_client_open(client, 0) : ESP_ERR_INVALID_ARG;
    if (code != ESP_OK)
        return code;
    size_t size = (size_t)client->piece_size;
    char *piece = malloc(size + 1);
    while (piece && esp_http_client_read(client, memset(piece, 0, size + 1), (int)size) > 0)
        continue;
    free(piece);
    tell_only(client, HTTP_EVENT_ON_FINISH);
    return ESP_OK;
}

esp_err_t esp_http_client_close(esp_http_client_handle_t client) {
    if (client->response)
        tell_only(client, HTTP_EVENT_DISCONNECTED);
    guest_disconnect(client->response);
    client->response = NULL;
    return ESP_OK;
}

int esp_http_client_get_status_code(esp_http_client_handle_t client) {
    return client->status;
}

int64_t esp_http_client_get_content_length(esp_http_client_handle_t client) {
    return client->length;
}

bool esp_http_client_is_complete_data_received(esp_http_client_handle_t client) {
    size_t left;
    return !guest_received(client->response, &left);
}
