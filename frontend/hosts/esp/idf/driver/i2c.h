/* The I2C master, by command links and by device handles. Every port is the board's one bus. */
#ifndef EPDEMU_DRIVER_I2C_H
#define EPDEMU_DRIVER_I2C_H

#include <driver/gpio.h>
#include <freertos/FreeRTOS.h>

EPDEMU_BEGIN_C

typedef enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX } i2c_port_t;
typedef enum { I2C_MODE_SLAVE, I2C_MODE_MASTER } i2c_mode_t;
typedef enum { I2C_MASTER_WRITE, I2C_MASTER_READ } i2c_rw_t;
typedef enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK } i2c_ack_type_t;
typedef enum { I2C_CLK_SRC_DEFAULT, I2C_CLK_SRC_APB = 0 } i2c_clock_source_t;
typedef enum { I2C_ADDR_BIT_LEN_7, I2C_ADDR_BIT_LEN_10 } i2c_addr_bit_len_t;
typedef int i2c_port_num_t;
typedef void *i2c_cmd_handle_t;
#define I2C_SCLK_SRC_FLAG_FOR_NOMAL 0

typedef struct {
    i2c_mode_t mode;
    int sda_io_num, scl_io_num;
    bool sda_pullup_en, scl_pullup_en;
    struct {
        uint32_t clk_speed;
    } master;
    uint32_t clk_flags;
} i2c_config_t;

i2c_cmd_handle_t i2c_cmd_link_create(void);
void i2c_cmd_link_delete(i2c_cmd_handle_t link);
esp_err_t i2c_master_start(i2c_cmd_handle_t link);
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool checks);
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool checks);
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, int answer);
esp_err_t i2c_master_cmd_begin(int port, i2c_cmd_handle_t link, TickType_t ticks);
#define i2c_master_read_byte(link, byte, answer) i2c_master_read(link, byte, 1, answer)

/* Writes, unless there is only something to read, and then reads. */
esp_err_t epdemu_i2c_exchange(int address, const uint8_t *sent, size_t sent_count,
                              uint8_t *received, size_t count);
#define i2c_master_write_read_device(port, address, sent, sent_count, received, count, ticks)      \
    epdemu_i2c_exchange(address, sent, sent_count, received, count)
#define i2c_master_write_to_device(port, address, sent, count, ticks)                              \
    epdemu_i2c_exchange(address, sent, count, NULL, 0)
#define i2c_master_read_from_device(port, address, received, count, ticks)                         \
    epdemu_i2c_exchange(address, NULL, 0, received, count)

typedef struct {
    i2c_port_num_t i2c_port;
    gpio_num_t sda_io_num, scl_io_num;
    i2c_clock_source_t clk_source;
    uint8_t glitch_ignore_cnt;
    int intr_priority;
    size_t trans_queue_depth;
    struct {
        uint32_t enable_internal_pullup : 1, allow_pd : 1;
    } flags;
} i2c_master_bus_config_t;

typedef struct i2c_master_dev_t {
    i2c_addr_bit_len_t dev_addr_length;
    uint16_t device_address;
    uint32_t scl_speed_hz, scl_wait_us;
    struct {
        uint32_t disable_ack_check : 1;
    } flags;
} i2c_device_config_t, *i2c_master_dev_handle_t;

typedef struct i2c_master_bus_t *i2c_master_bus_handle_t;

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus);
esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device);
#define i2c_master_probe(bus, address, wait)                                                       \
    (guest_i2c_write(address, NULL, 0) ? ESP_OK : ESP_ERR_NOT_FOUND)
#define i2c_master_transmit_receive(device, sent, sent_count, received, count, wait)               \
    epdemu_i2c_exchange((device)->device_address, sent, sent_count, received, count)
#define i2c_master_transmit(device, sent, count, wait)                                             \
    i2c_master_transmit_receive(device, sent, count, NULL, 0, wait)
#define i2c_master_receive(device, received, count, wait)                                          \
    i2c_master_transmit_receive(device, NULL, 0, received, count, wait)

EPDEMU_CALLS_SUCCEED(i2c_param_config, i2c_driver_install, i2c_driver_delete, i2c_set_timeout,
                     i2c_master_stop, i2c_del_master_bus, i2c_master_bus_rm_device,
                     i2c_master_bus_reset, i2c_master_bus_wait_all_done)

EPDEMU_END_C

#endif
