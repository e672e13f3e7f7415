#include <driver/i2c.h>

enum { MOST_MESSAGES = 8, LONGEST_MESSAGE = 1024 };

/* From one start condition to the next. */
typedef struct {
    uint8_t sent[LONGEST_MESSAGE]; /* the address first */
    uint8_t *received[LONGEST_MESSAGE];
    size_t sent_count, count;
} message;

typedef struct {
    message messages[MOST_MESSAGES];
    int count;
} command_link;

i2c_cmd_handle_t i2c_cmd_link_create(void) {
    return calloc(1, sizeof(command_link));
}

void i2c_cmd_link_delete(i2c_cmd_handle_t link) {
    free(link);
}

esp_err_t i2c_master_start(i2c_cmd_handle_t link) {
    command_link *commands = link;
    if (commands->count == MOST_MESSAGES)
        return ESP_ERR_NO_MEM;
    commands->count++;
    return ESP_OK;
}

static message *last_message(command_link *commands) {
    return &commands->messages[commands->count ? commands->count - 1 : 0];
}

esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool checks) {
    (void)checks;
    message *last = last_message(link);
    if (count > LONGEST_MESSAGE - last->sent_count)
        return ESP_ERR_NO_MEM;
    for (size_t i = 0; i < count; i++)
        last->sent[last->sent_count++] = bytes[i];
    return ESP_OK;
}

esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool checks) {
    return i2c_master_write(link, &byte, 1, checks);
}

esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, int answer) {
    (void)answer;
    message *last = last_message(link);
    if (count > LONGEST_MESSAGE - last->count)
        return ESP_ERR_NO_MEM;
    for (size_t i = 0; i < count; i++)
        last->received[last->count++] = bytes + i;
    return ESP_OK;
}

esp_err_t epdemu_i2c_exchange(int address, const uint8_t *sent, size_t sent_count,
                              uint8_t *received, size_t count) {
    bool answered = (count && !sent_count) || guest_i2c_write(address, sent, sent_count);
    return answered && (!count || guest_i2c_read(address, received, count)) ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_master_cmd_begin(int port, i2c_cmd_handle_t link, TickType_t ticks) {
    (void)port, (void)ticks;
    const command_link *commands = link;
    for (const message *each = commands->messages; each < commands->messages + commands->count;
         each++) {
        uint8_t bytes[LONGEST_MESSAGE];
        if (!each->sent_count || epdemu_i2c_exchange(each->sent[0] >> 1, each->sent + 1,
                                                     each->sent_count - 1, bytes, each->count))
            return ESP_FAIL;
        for (size_t i = 0; i < each->count; i++)
            *each->received[i] = bytes[i];
    }
    return ESP_OK;
}

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus) {
    static int the_bus;
    *bus = (i2c_master_bus_handle_t)&the_bus;
    return config ? ESP_OK : ESP_ERR_INVALID_ARG;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device) {
    if (!bus || !(*device = malloc(sizeof **device)))
        return ESP_ERR_INVALID_ARG;
    **device = *config;
    return ESP_OK;
}
