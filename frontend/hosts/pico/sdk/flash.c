#include "hardware/flash.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "pico_internal.h"

enum { FLASH_SIZE = 4 << 20, ERASED = 0xff, PATH_SIZE = 4096 };

static uint8_t *const flash = (uint8_t *)XIP_BASE; // NOLINT(performance-no-int-to-ptr)

/* Programs read it through constant pointers, so it must lie at its true address. */
__attribute__((constructor(102))) static void map_flash(void) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/.flash", guest_files());
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0 || ftruncate(file, FLASH_SIZE) != 0 ||
        mmap(flash, FLASH_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED_NOREPLACE, file,
             0) != flash)
        panic("epdemu cannot put the flash at XIP_BASE");
    close(file);
    if (guest_boot_cause() == GUEST_POWER_ON)
        memset(flash, ERASED, FLASH_SIZE);
}

static void check_range(uint32_t offset, size_t count, uint unit) {
    if (offset % unit || count % unit || offset > FLASH_SIZE || count > FLASH_SIZE - offset)
        panic("%zu bytes at 0x%x are not whole blocks of %u within the flash", count, offset, unit);
}

void flash_range_erase(uint32_t offset, size_t count) {
    check_range(offset, count, FLASH_SECTOR_SIZE);
    memset(flash + offset, ERASED, count);
}

void flash_range_program(uint32_t offset, const uint8_t *bytes, size_t count) {
    check_range(offset, count, FLASH_PAGE_SIZE);
    for (size_t i = 0; i < count; i++)
        flash[offset + i] &= bytes[i];
}

int flash_safe_execute(void (*function)(void *), void *argument, uint32_t timeout_ms) {
    (void)timeout_ms;
    function(argument);
    return PICO_OK;
}
