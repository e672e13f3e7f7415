#include <driver/spi_master.h>
#include <guest_pads.h>

/* Espressif's manual gives 10 us to set up a polled transaction. */
#define SETUP_TIME (10 * GUEST_US)

enum { MOST_RESULTS = 256 };

typedef struct {
    bool started;
    int clock, data;
    size_t longest; /* in bytes */
} spi_bus;

struct spi_device_t {
    const spi_bus *bus;
    spi_device_interface_config_t config;
    QueueHandle_t results;
};

static spi_bus buses[SPI_HOST_MAX];

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma) {
    if (host >= SPI_HOST_MAX)
        return ESP_ERR_INVALID_ARG;
    if (buses[host].started)
        return ESP_ERR_INVALID_STATE;
    size_t blocks = config->max_transfer_sz > 0
                        ? (size_t)(config->max_transfer_sz - 1) / SPI_MAX_DMA_LEN + 1
                        : 1;
    buses[host] = (spi_bus){true, config->sclk_io_num, config->mosi_io_num,
                            dma ? blocks * SPI_MAX_DMA_LEN : SOC_SPI_MAXIMUM_BUFFER_SIZE};
    return ESP_OK;
}

esp_err_t spi_bus_free(spi_host_device_t host) {
    buses[host % SPI_HOST_MAX].started = false;
    return ESP_OK;
}

static void select_device(spi_device_handle_t device, bool selected) {
    int pin = device->config.spics_io_num;
    if (pin < 0)
        return;
    guest_pad_of(pin)->output = true;
    guest_pad_write(pin, selected == (bool)(device->config.flags & SPI_DEVICE_POSITIVE_CS));
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device) {
    if (host >= SPI_HOST_MAX || !buses[host].started)
        return ESP_ERR_INVALID_STATE;
    if (!(*device = malloc(sizeof **device)))
        return ESP_ERR_NO_MEM;
    **device =
        (struct spi_device_t){&buses[host], *config, xQueueCreate(MOST_RESULTS, sizeof(void *))};
    select_device(*device, false);
    return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device) {
    if (!device)
        return ESP_ERR_INVALID_ARG;
    vQueueDelete(device->results);
    free(device);
    return ESP_OK;
}

static void send_bytes(spi_device_handle_t device, const uint8_t *sent, uint8_t *received,
                       size_t count) {
    guest_spi(device->bus->clock, device->bus->data, (uint32_t)device->config.clock_speed_hz,
              device->config.mode, device->config.flags & SPI_DEVICE_TXBIT_LSBFIRST, sent, received,
              count);
}

/* A 3-wire panel's words have nine bits, which the board takes only as edges on the pins. */
static void send_bits(spi_device_handle_t device, uint64_t value, int count, bool as_edges) {
    for (; !as_edges && count > 0; count -= 8)
        send_bytes(device, &(uint8_t){(uint8_t)(value >> (count - 8))}, NULL, 1);
    while (count-- > 0) {
        guest_drive(device->bus->clock, GUEST_LOW);
        guest_drive(device->bus->data, value >> count & 1 ? GUEST_HIGH : GUEST_LOW);
        guest_drive(device->bus->clock, GUEST_HIGH);
    }
}

static void exchange(spi_device_handle_t device, spi_transaction_t *transaction) {
    const spi_transaction_ext_t *longer = (const spi_transaction_ext_t *)transaction;
    uint32_t flags = transaction->flags;
    int command_bits =
        flags & SPI_TRANS_VARIABLE_CMD ? longer->command_bits : device->config.command_bits;
    int address_bits =
        flags & SPI_TRANS_VARIABLE_ADDR ? longer->address_bits : device->config.address_bits;
    const uint8_t *sent =
        flags & SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
    uint8_t *received =
        flags & SPI_TRANS_USE_RXDATA ? transaction->rx_data : transaction->rx_buffer;
    bool in_turn = device->config.flags & SPI_DEVICE_HALFDUPLEX;
    size_t bits = sent || !in_turn ? transaction->length : 0;
    size_t read =
        received ? (transaction->rxlength || in_turn ? transaction->rxlength : bits) / 8 : 0;
    bool as_edges = command_bits % 8 || address_bits % 8 || bits % 8;
    send_bits(device, transaction->cmd, command_bits, as_edges);
    send_bits(device, transaction->addr, address_bits, as_edges);
    for (size_t i = 0; as_edges && sent && i < bits; i++)
        send_bits(device, sent[i / 8] >> (7 - i % 8), 1, true);
    size_t both = in_turn || read > bits / 8 ? 0 : read;
    if (!as_edges) {
        send_bytes(device, sent, received, both);
        send_bytes(device, sent ? sent + both : NULL, NULL, bits / 8 - both);
    }
    send_bytes(device, NULL, received, read - both);
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
    if (!device)
        return ESP_ERR_INVALID_ARG;
    if (transaction->length > 8 * device->bus->longest) {
        guest_warn("spi_master refuses a transaction that is longer than the bus's max_transfer_sz "
                   "(4092 bytes unless it is set, and 64 without DMA), and sends none of it");
        return ESP_ERR_INVALID_ARG;
    }
    guest_pass(SETUP_TIME);
    if (device->config.pre_cb)
        device->config.pre_cb(transaction);
    select_device(device, true);
    exchange(device, transaction);
    if (!(transaction->flags & SPI_TRANS_CS_KEEP_ACTIVE))
        select_device(device, false);
    if (device->config.post_cb)
        device->config.post_cb(transaction);
    return ESP_OK;
}

esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t ticks) {
    (void)ticks;
    esp_err_t code = spi_device_transmit(device, transaction);
    if (code == ESP_OK)
        xQueueSend(device->results, &transaction, 0);
    return code;
}

esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t ticks) {
    return xQueueReceive(device->results, transaction, ticks) ? ESP_OK : ESP_ERR_TIMEOUT;
}
