#ifndef PICO_HARDWARE_SPI_H
#define PICO_HARDWARE_SPI_H

#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A write to `dr` is sent at the next call of the SDK's. `sr` always says that the port is idle. */
typedef struct {
    io_rw_32 cr0, cr1, dr, sr, cpsr, imsc, ris, mis, icr, dmacr;
} spi_hw_t;

typedef struct spi_inst {
    spi_hw_t hw;
} spi_inst_t;

extern spi_inst_t pico_spi_ports[2];
#define spi0 (&pico_spi_ports[0])
#define spi1 (&pico_spi_ports[1])
#define spi0_hw (&pico_spi_ports[0].hw)
#define spi1_hw (&pico_spi_ports[1].hw)
#define spi_default spi0

#define SPI_SSPSR_TFE_BITS 0x01
#define SPI_SSPSR_TNF_BITS 0x02
#define SPI_SSPSR_RNE_BITS 0x04
#define SPI_SSPSR_BSY_BITS 0x10
#define SPI_SSPICR_RORIC_BITS 0x01
#define SPI_SSPCR1_LBM_BITS 0x01
#define SPI_SSPCR1_SSE_BITS 0x02

typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;

uint spi_init(spi_inst_t *spi, uint baudrate);
void spi_deinit(spi_inst_t *spi);
uint spi_set_baudrate(spi_inst_t *spi, uint baudrate);
uint spi_get_baudrate(const spi_inst_t *spi);
void spi_set_format(spi_inst_t *spi, uint data_bits, spi_cpol_t cpol, spi_cpha_t cpha,
                    spi_order_t order);
#define spi_set_slave(spi, slave) ((void)0)
uint spi_get_index(const spi_inst_t *spi);
uint spi_get_dreq(spi_inst_t *spi, bool is_tx);
spi_hw_t *spi_get_hw(spi_inst_t *spi);

bool spi_is_busy(const spi_inst_t *spi);
bool spi_is_writable(const spi_inst_t *spi);
bool spi_is_readable(const spi_inst_t *spi);

int spi_write_blocking(spi_inst_t *spi, const uint8_t *source, size_t count);
int spi_read_blocking(spi_inst_t *spi, uint8_t repeated, uint8_t *destination, size_t count);
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *source, uint8_t *destination,
                            size_t count);
int spi_write16_blocking(spi_inst_t *spi, const uint16_t *source, size_t count);
int spi_read16_blocking(spi_inst_t *spi, uint16_t repeated, uint16_t *destination, size_t count);
int spi_write16_read16_blocking(spi_inst_t *spi, const uint16_t *source, uint16_t *destination,
                                size_t count);

#ifdef __cplusplus
}
#endif

#endif
