/* The Pico SDK's interface over epdemu's virtual board. This header has what all others need. */
#ifndef PICO_H
#define PICO_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PICO_SDK_VERSION_MAJOR 2
#define PICO_SDK_VERSION_MINOR 2
#define PICO_SDK_VERSION_REVISION 0
#define PICO_SDK_VERSION_STRING "2.2.0"
#define PICO_ON_DEVICE 1
#define PICO_BUILD 1

#ifdef PICO_RP2350
#define SYS_CLK_HZ 150000000
#else
#define SYS_CLK_HZ 125000000
#endif
#define NUM_BANK0_GPIOS 30
#define NUM_DMA_CHANNELS 12
#define NUM_CORES 2
#define XIP_BASE 0x10000000UL
#ifndef PICO_FLASH_SIZE_BYTES
#define PICO_FLASH_SIZE_BYTES (2 * 1024 * 1024)
#endif

#ifdef PICO_CYW43_SUPPORTED
#define CYW43_WL_GPIO_LED_PIN 0
#define CYW43_WL_GPIO_VBUS_PIN 2
#elif !defined PICO_DEFAULT_LED_PIN
#define PICO_DEFAULT_LED_PIN 25
#endif
#define PICO_VSYS_PIN 29
#define PICO_DEFAULT_UART 0
#define PICO_DEFAULT_UART_TX_PIN 0
#define PICO_DEFAULT_UART_RX_PIN 1
#define PICO_DEFAULT_I2C 0
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_SPI 0
#define PICO_DEFAULT_SPI_RX_PIN 16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN 19

typedef unsigned int uint;
typedef uint64_t absolute_time_t; /* microseconds since boot */
typedef volatile uint32_t io_rw_32, io_wo_32, io_ro_32;

typedef struct {
    int16_t year;
    int8_t month, day, dotw, hour, min, sec;
} datetime_t;

enum pico_error_codes {
    PICO_OK = 0,
    PICO_ERROR_NONE = 0,
    PICO_ERROR_GENERIC = -1,
    PICO_ERROR_TIMEOUT = -2,
    PICO_ERROR_NO_DATA = -3,
    PICO_ERROR_NOT_PERMITTED = -4,
    PICO_ERROR_INVALID_ARG = -5,
    PICO_ERROR_IO = -6,
    PICO_ERROR_BADAUTH = -7,
    PICO_ERROR_CONNECT_FAILED = -8
};

#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((b) < (a) ? (b) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((a) < (b) ? (b) : (a))
#endif
#define KHZ 1000
#define MHZ 1000000
#define bi_decl(declaration)
#define bi_decl_if_func_used(declaration)
#define hard_assert(condition, ...) ((condition) ? (void)0 : panic("Hard assert"))

// NOLINTBEGIN(bugprone-reserved-identifier): these are the SDK's names
#define _u(number) number##u
#define __not_in_flash(group)
#define __in_flash(group)
#define __scratch_x(group)
#define __scratch_y(group)
#define __not_in_flash_func(name) name
#define __no_inline_not_in_flash_func(name) name
#define __time_critical_func(name) name
#define __uninitialized_ram(name) name
#define __isr
#define __force_inline inline
#define __unused __attribute__((unused))
#define __used __attribute__((used))
#define __packed __attribute__((packed))
#define __aligned(size) __attribute__((aligned(size)))
#define __compiler_memory_barrier() __asm__ volatile("" ::: "memory")
#define __breakpoint() panic("breakpoint")
// NOLINTEND(bugprone-reserved-identifier)

#define hw_set_bits(address, mask) ((void)(*(address) |= (mask)))
#define hw_clear_bits(address, mask) ((void)(*(address) &= ~(mask)))
#define hw_write_masked(address, values, mask)                                                     \
    ((void)(*(address) = (*(address) & ~(mask)) | ((values) & (mask))))

__attribute__((noreturn, format(printf, 1, 2))) void panic(const char *format, ...);
void tight_loop_contents(void);
void busy_wait_at_least_cycles(uint32_t cycles);
uint get_core_num(void);

#ifdef __cplusplus
}
#endif

#endif
