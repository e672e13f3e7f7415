#include <guest_network.h>
#include <mqtt_client.h>

#define CONNECT_TIME (200 * GUEST_MS)

struct esp_mqtt_client {
    guest_timer connecting;
};

static const char event_base[] = "MQTT_EVENTS";

static void try_to_connect(void *client) {
    if (!guest_online)
        return;
    guest_timer_stop(&((esp_mqtt_client_handle_t)client)->connecting);
    esp_mqtt_event_t event = {.event_id = MQTT_EVENT_CONNECTED, .client = client};
    esp_event_post(event_base, MQTT_EVENT_CONNECTED, &event, sizeof event, 0);
}

esp_mqtt_client_handle_t esp_mqtt_client_init(const esp_mqtt_client_config_t *config) {
    esp_mqtt_client_handle_t client = config ? malloc(sizeof *client) : NULL;
    if (client)
        client->connecting = (guest_timer){.handler = try_to_connect, .argument = client};
    return client;
}

esp_err_t esp_mqtt_client_register_event(esp_mqtt_client_handle_t client, int id,
                                         esp_event_handler_t handler, void *argument) {
    return client ? esp_event_handler_register(event_base, id, handler, argument)
                  : ESP_ERR_INVALID_ARG;
}

esp_err_t esp_mqtt_client_start(esp_mqtt_client_handle_t client) {
    guest_idle_part("MQTT");
    guest_timer_start(&client->connecting, CONNECT_TIME, CONNECT_TIME);
    return ESP_OK;
}
