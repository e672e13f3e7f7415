/* /dev/spidevB.C, after <linux/spi/spidev.h>, on the Pi's controller. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/linux/devices/pi.h"
#include "support/fail.h"

enum { BOOT_HERTZ = 125000000, MOST_TRANSFERS = _IOC_SIZEMASK / sizeof(struct spi_ioc_transfer) };

enum {
    CORE_HERTZ = 500000000,
    DMA_ALIGNMENT = 128 /* of each transfer in spidev's buffer, on arm64 */
};

/* A Pi refuses SPI_LSB_FIRST, and Waveshare's C library depends on that. */
#define SPI1_MODES (SPI_CPOL | SPI_CS_HIGH | SPI_NO_CS)
#define SPI0_MODES (SPI1_MODES | SPI_CPHA | SPI_3WIRE)
#define WIDE_TX (SPI_TX_DUAL | SPI_TX_QUAD)
#define WIDE_RX (SPI_RX_DUAL | SPI_RX_QUAD)
#define DROPPED_MODES (WIDE_TX | WIDE_RX | SPI_TX_OCTAL | SPI_RX_OCTAL)

static const struct {
    int clock, data, select;
    uint32_t modes, largest_divider;
} ports[PI_SPI_DEVICES] = {{11, 10, 8, SPI0_MODES, 65536},
                           {11, 10, 7, SPI0_MODES, 65536},
                           {21, 20, 18, SPI1_MODES, 8192},
                           {21, 20, 17, SPI1_MODES, 8192},
                           {21, 20, 16, SPI1_MODES, 8192}};

void spidev_reset(raspberry_pi *pi) {
    for (int unit = 0; unit < PI_SPI_DEVICES; unit++)
        pi->spi[unit] = (spi_setting){.hertz = BOOT_HERTZ, .bits = 8};
}

/* The mode outlives the last close, but the speed does not. */
void spidev_release(raspberry_pi *pi, const device_file *file) {
    for (const device_file *other = pi->files; other; other = other->next)
        if (other->kind == FILE_SPI && other->unit == file->unit)
            return;
    pi->spi[file->unit].hertz = BOOT_HERTZ;
}

static void select_device(raspberry_pi *pi, int unit, bool selected) {
    bool pulls_low = selected && !(pi->spi[unit].mode & SPI_NO_CS);
    pi->spi_selects = pulls_low ? ports[unit].select : PIN_NONE;
    header_update(pi);
}

static void pause_bus(raspberry_pi *pi, epd_time duration) {
    live_advance(pi->host, live_now(pi->host) + duration);
}

static void shift_nine_bits(raspberry_pi *pi, uint32_t hertz, uint8_t *bytes) {
    uint16_t word, received = 0;
    memcpy(&word, bytes, sizeof word);
    for (int bit = 8; bit >= 0; bit--) {
        live_set_pin(pi->host, EPD_PIN_SDA, word >> bit & 1);
        pause_bus(pi, EPD_SECOND / hertz);
        const epd_device *device = live_device(pi->host);
        received |= (epd_drives_sda(device) && epd_get_pin(device, EPD_PIN_SDA)) << bit;
        live_set_pin(pi->host, EPD_PIN_SCL, true);
        live_set_pin(pi->host, EPD_PIN_SCL, false);
    }
    memcpy(bytes, &received, sizeof received);
}

/* The clock is the core's over an even divider, and no faster than was asked if that can be. */
static uint32_t actual_hertz(int unit, uint32_t asked) {
    uint32_t divider = (CORE_HERTZ - 1) / asked + 1, largest = ports[unit].largest_divider;
    divider += divider % 2;
    return CORE_HERTZ / (divider < largest ? divider : largest);
}

/* Replaces the bytes that are sent with those that come back. */
static void shift(raspberry_pi *pi, int unit, spi_setting setting, uint8_t *bytes, size_t size) {
    const int *wired = pi->board.wires.pin;
    setting.hertz = actual_hertz(unit, setting.hertz);
    if (wired[WIRE_CLOCK] != ports[unit].clock || wired[WIRE_DATA] != ports[unit].data) {
        memset(bytes, 0, size);
    } else if (setting.bits == 8) {
        live_spi format = {.hertz = setting.hertz, .mode = setting.mode & (SPI_CPOL | SPI_CPHA)};
        live_transfer(pi->host, format, bytes, bytes, size);
    } else {
        live_set_pin(pi->host, EPD_PIN_SCL, false);
        for (size_t i = 0; i + 1 < size; i += 2)
            shift_nine_bits(pi, setting.hertz, bytes + i);
    }
}

static bool fits_buffer(raspberry_pi *pi, uint64_t size, bool is_padded) {
    if (size <= pi->spi_buffer)
        return true;
    if (!pi->told_of_buffer)
        live_tell(
            pi->host,
            "tried an SPI message of %llu bytes%s, and spidev takes %zu at most. Split it, or "
            "give --spi-buffer if the Pi has a larger spidev.bufsiz",
            (unsigned long long)size,
            is_padded ? ", counting each transfer in whole blocks of 128" : "", pi->spi_buffer);
    pi->told_of_buffer = true;
    return false;
}

void spidev_send(raspberry_pi *pi, int unit, uint8_t *bytes, size_t size) {
    if (!fits_buffer(pi, size, false))
        return;
    select_device(pi, unit, true);
    shift(pi, unit, pi->spi[unit], bytes, size);
    select_device(pi, unit, false);
}

static spi_setting setting_for(spi_setting usual, const struct spi_ioc_transfer *transfer) {
    uint32_t hertz = transfer->speed_hz ? transfer->speed_hz : usual.hertz;
    return (spi_setting){usual.mode, hertz < BOOT_HERTZ ? hertz : BOOT_HERTZ,
                         transfer->bits_per_word ? transfer->bits_per_word : usual.bits};
}

static bool is_possible(spi_setting setting, const struct spi_ioc_transfer *transfer) {
    bool whole_words = setting.bits == 8 || (setting.bits == 9 && transfer->len % 2 == 0);
    bool both_ways = transfer->tx_buf && transfer->rx_buf;
    return whole_words && !(setting.mode & SPI_3WIRE && both_ways) &&
           !(transfer->tx_buf && transfer->tx_nbits > 1) &&
           !(transfer->rx_buf && transfer->rx_nbits > 1);
}

/* Returns the message's length. */
static long check_message(raspberry_pi *pi, int unit, const struct spi_ioc_transfer *transfers,
                          size_t count, uint32_t alignment) {
    uint64_t sent = 0, received = 0, idle = 0, total = 0;
    for (const struct spi_ioc_transfer *transfer = transfers; count--; transfer++) {
        if (!is_possible(setting_for(pi->spi[unit], transfer), transfer))
            return -EINVAL;
        uint64_t room = (transfer->len + (uint64_t)alignment - 1) / alignment * alignment;
        sent += transfer->tx_buf ? room : 0;
        received += transfer->rx_buf ? room : 0;
        idle += transfer->tx_buf || transfer->rx_buf ? 0 : transfer->len;
        total += transfer->len;
    }
    return fits_buffer(pi, sent, sent > total) && fits_buffer(pi, received, received > total) &&
                   idle <= PI_LARGEST_SPI_BUFFER
               ? (long)total
               : -EMSGSIZE;
}

/* cs_change deselects between transfers, but keeps the device selected after the last. */
static bool run_transfers(raspberry_pi *pi, const caller *who, int unit,
                          const struct spi_ioc_transfer *transfers, size_t count, uint8_t *bytes) {
    bool delivered = true;
    for (size_t i = 0; i < count; bytes += transfers[i++].len) {
        const struct spi_ioc_transfer *transfer = &transfers[i];
        select_device(pi, unit, true);
        shift(pi, unit, setting_for(pi->spi[unit], transfer), bytes, transfer->len);
        pause_bus(pi, transfer->delay_usecs * EPD_US);
        if ((i + 1 == count) != (transfer->cs_change != 0))
            select_device(pi, unit, false);
        if (transfer->rx_buf)
            delivered &= who->write(who, transfer->rx_buf, bytes, transfer->len);
    }
    return delivered;
}

static long run_message(raspberry_pi *pi, const caller *who, int unit,
                        const struct spi_ioc_transfer *transfers, size_t count,
                        uint32_t alignment) {
    long total = check_message(pi, unit, transfers, count, alignment);
    if (total < 0)
        return total;
    uint8_t *bytes = allocate((size_t)total + 1, 1), *next = bytes;
    bool reached = true;
    for (size_t i = 0; i < count && reached; next += transfers[i++].len)
        reached =
            !transfers[i].tx_buf || who->read(who, transfers[i].tx_buf, next, transfers[i].len);
    pi->driver = who->thread;
    reached = reached && run_transfers(pi, who, unit, transfers, count, bytes);
    free(bytes);
    return reached ? total : -EFAULT;
}

long spidev_plain_transfer(raspberry_pi *pi, const caller *who, int unit, bool writes,
                           uint64_t address, uint64_t size) {
    if (!fits_buffer(pi, size, false))
        return -EMSGSIZE;
    if (size && !address)
        return -EFAULT;
    struct spi_ioc_transfer transfer = {
        .tx_buf = writes ? address : 0, .rx_buf = writes ? 0 : address, .len = (uint32_t)size};
    return run_message(pi, who, unit, &transfer, 1, 1);
}

/* The chip selects are GPIO lines, whose polarity is the device tree's to say. */
static long set_mode(raspberry_pi *pi, int unit, uint32_t mode) {
    if (mode & ~(ports[unit].modes | DROPPED_MODES) || (mode & WIDE_TX) == WIDE_TX ||
        (mode & WIDE_RX) == WIDE_RX || (mode & SPI_3WIRE && mode & DROPPED_MODES))
        return -EINVAL;
    pi->spi[unit].mode = mode & ~(DROPPED_MODES | SPI_CS_HIGH);
    return 0;
}

static long change_setting(raspberry_pi *pi, int unit, uint32_t code, uint32_t value) {
    spi_setting *setting = &pi->spi[unit];
    switch (code) {
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_MODE32:
        return set_mode(pi, unit, value);
    case SPI_IOC_WR_LSB_FIRST:
        return set_mode(pi, unit, setting->mode | (value ? SPI_LSB_FIRST : 0));
    case SPI_IOC_WR_BITS_PER_WORD:
        if (value != 0 && value != 8 && value != 9)
            return -EINVAL;
        setting->bits = value ? (uint8_t)value : 8;
        return 0;
    default:
        if (!value)
            return -EINVAL;
        setting->hertz = value;
        return 0;
    }
}

static long put_number(const caller *who, uint32_t code, uint64_t address, uint32_t value) {
    uint8_t byte = (uint8_t)value;
    size_t size = _IOC_SIZE(code);
    return who->write(who, address, size == 1 ? (void *)&byte : &value, size) ? 0 : -EFAULT;
}

static long take_message(raspberry_pi *pi, const caller *who, int unit, uint32_t code,
                         uint64_t address) {
    struct spi_ioc_transfer transfers[MOST_TRANSFERS];
    size_t size = _IOC_SIZE(code);
    if (code != _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, size))
        return -ENOTTY;
    if (size % sizeof *transfers)
        return -EINVAL;
    if (!who->read(who, address, transfers, size))
        return -EFAULT;
    return run_message(pi, who, unit, transfers, size / sizeof *transfers, DMA_ALIGNMENT);
}

long spidev_ioctl(raspberry_pi *pi, const caller *who, int unit, uint32_t code, uint64_t argument) {
    spi_setting *setting = &pi->spi[unit];
    uint32_t word;
    uint8_t byte;
    switch (code) {
    case SPI_IOC_RD_MODE:
    case SPI_IOC_RD_MODE32:
        return put_number(who, code, argument, setting->mode);
    case SPI_IOC_RD_LSB_FIRST:
        return put_number(who, code, argument, false);
    case SPI_IOC_RD_BITS_PER_WORD:
        return put_number(who, code, argument, setting->bits);
    case SPI_IOC_RD_MAX_SPEED_HZ:
        return put_number(who, code, argument, setting->hertz);
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_LSB_FIRST:
    case SPI_IOC_WR_BITS_PER_WORD:
        return who->read(who, argument, &byte, sizeof byte) ? change_setting(pi, unit, code, byte)
                                                            : -EFAULT;
    case SPI_IOC_WR_MODE32:
    case SPI_IOC_WR_MAX_SPEED_HZ:
        return who->read(who, argument, &word, sizeof word) ? change_setting(pi, unit, code, word)
                                                            : -EFAULT;
    default:
        return take_message(pi, who, unit, code, argument);
    }
}
