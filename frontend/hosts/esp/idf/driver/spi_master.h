/* The SPI master. A queued transaction is sent at once, and its result waits to be fetched. */
#ifndef EPDEMU_DRIVER_SPI_MASTER_H
#define EPDEMU_DRIVER_SPI_MASTER_H

#include <driver/gpio.h>
#include <freertos/FreeRTOS.h>

EPDEMU_BEGIN_C

typedef enum { SPI1_HOST, SPI2_HOST, SPI3_HOST, SPI_HOST_MAX } spi_host_device_t;
#define HSPI_HOST SPI2_HOST
#define FSPI_HOST SPI2_HOST
#define VSPI_HOST SPI3_HOST

typedef enum {
    SPI_DMA_DISABLED,
    SPI_DMA_CH1,
    SPI_DMA_CH2,
    SPI_DMA_CH_AUTO
} spi_common_dma_t,
    spi_dma_chan_t;
typedef enum { SPI_CLK_SRC_DEFAULT } spi_clock_source_t;
typedef enum { ESP_INTR_CPU_AFFINITY_AUTO, INTR_CPU_ID_AUTO = 0 } esp_intr_cpu_affinity_t;

enum {
    SPI_MASTER_FREQ_8M = 80000000 / 10,
    SPI_MASTER_FREQ_9M = 80000000 / 9,
    SPI_MASTER_FREQ_10M = 80000000 / 8,
    SPI_MASTER_FREQ_11M = 80000000 / 7,
    SPI_MASTER_FREQ_13M = 80000000 / 6,
    SPI_MASTER_FREQ_16M = 80000000 / 5,
    SPI_MASTER_FREQ_20M = 80000000 / 4,
    SPI_MASTER_FREQ_26M = 80000000 / 3,
    SPI_MASTER_FREQ_40M = 80000000 / 2,
    SPI_MASTER_FREQ_80M = 80000000,
    SPI_MAX_DMA_LEN = 4092,
    SOC_SPI_MAXIMUM_BUFFER_SIZE = 64
};

enum {
    SPICOMMON_BUSFLAG_MASTER = BIT0,
    SPICOMMON_BUSFLAG_IOMUX_PINS = BIT1,
    SPICOMMON_BUSFLAG_GPIO_PINS = BIT2,
    SPICOMMON_BUSFLAG_SCLK = BIT3,
    SPICOMMON_BUSFLAG_MISO = BIT4,
    SPICOMMON_BUSFLAG_MOSI = BIT5
};

enum {
    SPI_DEVICE_TXBIT_LSBFIRST = BIT0,
    SPI_DEVICE_RXBIT_LSBFIRST = BIT1,
    SPI_DEVICE_BIT_LSBFIRST = BIT0 | BIT1,
    SPI_DEVICE_3WIRE = BIT2,
    SPI_DEVICE_POSITIVE_CS = BIT3,
    SPI_DEVICE_HALFDUPLEX = BIT4,
    SPI_DEVICE_NO_DUMMY = BIT6,
    SPI_DEVICE_NO_RETURN_RESULT = BIT8
};

enum {
    SPI_TRANS_USE_RXDATA = BIT2,
    SPI_TRANS_USE_TXDATA = BIT3,
    SPI_TRANS_VARIABLE_CMD = BIT5,
    SPI_TRANS_VARIABLE_ADDR = BIT6,
    SPI_TRANS_VARIABLE_DUMMY = BIT7,
    SPI_TRANS_CS_KEEP_ACTIVE = BIT8
};

typedef struct {
    union {
        int mosi_io_num, data0_io_num;
    };
    union {
        int miso_io_num, data1_io_num;
    };
    int sclk_io_num;
    union {
        int quadwp_io_num, data2_io_num;
    };
    union {
        int quadhd_io_num, data3_io_num;
    };
    int data4_io_num, data5_io_num, data6_io_num, data7_io_num;
    bool data_io_default_level;
    int max_transfer_sz;
    uint32_t flags;
    esp_intr_cpu_affinity_t isr_cpu_id;
    int intr_flags;
} spi_bus_config_t;

typedef struct spi_transaction_t {
    uint32_t flags;
    uint16_t cmd;
    uint64_t addr;
    size_t length, rxlength; /* in bits */
    void *user;
    union {
        const void *tx_buffer;
        uint8_t tx_data[4];
    };
    union {
        void *rx_buffer;
        uint8_t rx_data[4];
    };
} spi_transaction_t;

typedef struct {
    spi_transaction_t base;
    uint8_t command_bits, address_bits, dummy_bits;
} spi_transaction_ext_t;

typedef void (*transaction_cb_t)(spi_transaction_t *transaction);

typedef struct {
    uint8_t command_bits, address_bits, dummy_bits, mode;
    spi_clock_source_t clock_source;
    uint16_t duty_cycle_pos, cs_ena_pretrans;
    uint8_t cs_ena_posttrans;
    int clock_speed_hz, input_delay_ns, spics_io_num;
    uint32_t flags;
    int queue_size;
    transaction_cb_t pre_cb, post_cb;
} spi_device_interface_config_t;

typedef struct spi_device_t *spi_device_handle_t;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma);
esp_err_t spi_bus_free(spi_host_device_t host);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t ticks);
esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t ticks);
#define spi_device_polling_transmit spi_device_transmit
#define spi_device_polling_start(device, transaction, ticks)                                       \
    spi_device_transmit(device, transaction)
EPDEMU_CALLS_SUCCEED(spi_device_polling_end, spi_device_acquire_bus, spi_device_release_bus)

EPDEMU_END_C

#endif
