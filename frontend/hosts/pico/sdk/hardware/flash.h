/* Flash is read at XIP_BASE. It starts erased, without the program, and outlives a reboot. */
#ifndef PICO_HARDWARE_FLASH_H
#define PICO_HARDWARE_FLASH_H

#include "pico.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FLASH_PAGE_SIZE 256U
#define FLASH_SECTOR_SIZE 4096U
#define FLASH_BLOCK_SIZE 65536U

void flash_range_erase(uint32_t offset, size_t count);
void flash_range_program(uint32_t offset, const uint8_t *bytes, size_t count);
int flash_safe_execute(void (*function)(void *), void *argument, uint32_t timeout_ms);
#define flash_safe_execute_core_init() true

#ifdef __cplusplus
}
#endif

#endif
