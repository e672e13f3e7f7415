/* SPIFFS, LittleFS and FAT, on flash or a card. Each mounts the board's one folder of files, which
 * the C library's calls then reach. */
#ifndef EPDEMU_ESP_VFS_H
#define EPDEMU_ESP_VFS_H

#include <dirent.h>
#include <driver/spi_master.h>
#include <guest_paths.h>
#include <sys/stat.h>
#include <unistd.h>

EPDEMU_BEGIN_C

#define ESP_VFS_PATH_MAX 15
#define LFS_NAME_MAX 255

/* `manner` is as for guest_path_of. */
esp_err_t epdemu_mount(const char *base, int manner);
esp_err_t epdemu_volume_sizes(const char *label, size_t *total, size_t *used);

typedef struct {
    const char *base_path, *partition_label;
    size_t max_files;
    bool format_if_mount_failed;
} esp_vfs_spiffs_conf_t;

typedef struct {
    const char *base_path, *partition_label;
    const void *partition;
    uint8_t format_if_mount_failed : 1, read_only : 1, dont_mount : 1, grow_on_mount : 1;
} esp_vfs_littlefs_conf_t;

#define esp_vfs_spiffs_register(config) epdemu_mount((config)->base_path, GUEST_PATH_MAKES_FOLDERS)
#define esp_vfs_littlefs_register(config) epdemu_mount((config)->base_path, 0)
#define esp_spiffs_info epdemu_volume_sizes
#define esp_littlefs_info epdemu_volume_sizes
EPDEMU_CALL_GIVES(esp_err_t, esp_spiffs_format, (guest_files_erase(), ESP_OK))
EPDEMU_CALL_GIVES(esp_err_t, esp_littlefs_format, esp_spiffs_format())
EPDEMU_CALL_GIVES(bool, esp_spiffs_mounted, true)
EPDEMU_CALL_GIVES(bool, esp_littlefs_mounted, true)

typedef struct {
    bool format_if_mount_failed;
    int max_files;
    size_t allocation_unit_size;
    bool disk_status_check_enable, use_one_fat;
} esp_vfs_fat_mount_config_t, esp_vfs_fat_sdmmc_mount_config_t;

typedef struct {
    uint32_t flags;
    int slot, max_freq_khz;
} sdmmc_host_t;

typedef struct {
    spi_host_device_t host_id;
    gpio_num_t gpio_cs, gpio_cd, gpio_wp, gpio_int;
} sdspi_device_config_t;

typedef struct {
    gpio_num_t clk, cmd, d0, d1, d2, d3, cd, wp;
    uint8_t width;
    uint32_t flags;
} sdmmc_slot_config_t;

typedef struct {
    struct {
        char name[8];
    } cid;
    struct {
        int capacity, sector_size;
    } csd;
} sdmmc_card_t;

typedef int32_t wl_handle_t;
#define WL_INVALID_HANDLE (-1)
#define SDSPI_DEFAULT_DMA SPI_DMA_CH_AUTO
#define SDSPI_DEFAULT_HOST SPI2_HOST
#define SDMMC_FREQ_DEFAULT 20000
#define SDMMC_FREQ_HIGHSPEED 40000
#define SDMMC_SLOT_FLAG_INTERNAL_PULLUP BIT0
#define SDSPI_HOST_DEFAULT()                                                                       \
    { 0, SPI2_HOST, SDMMC_FREQ_DEFAULT }
#define SDMMC_HOST_DEFAULT SDSPI_HOST_DEFAULT
#define SDSPI_DEVICE_CONFIG_DEFAULT()                                                              \
    { SPI2_HOST }
#define SDMMC_SLOT_CONFIG_DEFAULT()                                                                \
    { GPIO_NUM_NC }

esp_err_t epdemu_mount_card(const char *base, sdmmc_card_t **card);
#define esp_vfs_fat_sdspi_mount(base, host, slot, config, card) epdemu_mount_card(base, card)
#define esp_vfs_fat_sdmmc_mount esp_vfs_fat_sdspi_mount
#define esp_vfs_fat_spiflash_mount_rw_wl(base, ...) epdemu_mount(base, GUEST_PATH_ANY_CASE)
#define esp_vfs_fat_spiflash_mount_ro esp_vfs_fat_spiflash_mount_rw_wl
#define esp_vfs_fat_spiflash_mount esp_vfs_fat_spiflash_mount_rw_wl

EPDEMU_CALLS_SUCCEED(esp_vfs_spiffs_unregister, esp_spiffs_check, esp_spiffs_gc,
                     esp_vfs_littlefs_unregister, esp_vfs_fat_sdcard_unmount,
                     esp_vfs_fat_spiflash_unmount_rw_wl, sdmmc_card_print_info)

EPDEMU_END_C

#endif
