/* Updates over the air, which are idle: there is only the running partition, and each update fails.
 */
#ifndef EPDEMU_ESP_OTA_OPS_H
#define EPDEMU_ESP_OTA_OPS_H

#include <esp_http_client.h>

EPDEMU_BEGIN_C

typedef uint32_t esp_ota_handle_t;
typedef void *esp_https_ota_handle_t;
typedef enum {
    ESP_PARTITION_TYPE_APP,
    ESP_PARTITION_TYPE_DATA,
    ESP_PARTITION_TYPE_ANY = 0xff
} esp_partition_type_t;
typedef enum {
    ESP_PARTITION_SUBTYPE_APP_FACTORY,
    ESP_PARTITION_SUBTYPE_DATA_NVS = 2,
    ESP_PARTITION_SUBTYPE_DATA_SPIFFS = 0x82,
    ESP_PARTITION_SUBTYPE_ANY = 0xff
} esp_partition_subtype_t;
typedef enum {
    ESP_OTA_IMG_NEW,
    ESP_OTA_IMG_PENDING_VERIFY,
    ESP_OTA_IMG_VALID,
    ESP_OTA_IMG_INVALID,
    ESP_OTA_IMG_ABORTED
} esp_ota_img_states_t;
#define OTA_SIZE_UNKNOWN 0xffffffff
#define OTA_WITH_SEQUENTIAL_WRITES 0xfffffffe

typedef struct {
    esp_partition_type_t type;
    esp_partition_subtype_t subtype;
    uint32_t address, size;
    char label[17];
} esp_partition_t;

typedef struct {
    const esp_http_client_config_t *http_config;
    esp_err_t (*http_client_init_cb)(esp_http_client_handle_t client);
    bool bulk_flash_erase, partial_http_download;
    int max_http_request_size;
} esp_https_ota_config_t;

static const esp_partition_t epdemu_running_partition = {
    ESP_PARTITION_TYPE_APP, ESP_PARTITION_SUBTYPE_APP_FACTORY, 0x10000, 0x140000, "app0"};
EPDEMU_CALL_GIVES(const esp_partition_t *, esp_ota_get_running_partition, &epdemu_running_partition)
EPDEMU_CALL_GIVES(const esp_partition_t *, esp_ota_get_boot_partition, &epdemu_running_partition)
EPDEMU_CALL_GIVES(const esp_partition_t *, esp_ota_get_next_update_partition,
                  &epdemu_running_partition)
EPDEMU_CALL_GIVES(const esp_partition_t *, esp_partition_find_first,
                  (guest_idle_part("flash partitions"), (const esp_partition_t *)NULL))
#define esp_ota_get_app_description esp_app_get_description

#define EPDEMU_UPDATE_FAILS(name)                                                                  \
    EPDEMU_CALL_GIVES(esp_err_t, name, (guest_idle_part("OTA"), ESP_FAIL))
EPDEMU_EACH(EPDEMU_UPDATE_FAILS, esp_ota_begin, esp_ota_write, esp_ota_end,
            esp_ota_set_boot_partition, esp_https_ota, esp_https_ota_begin, esp_https_ota_perform,
            esp_https_ota_finish, esp_https_ota_get_img_desc, esp_https_ota_get_image_len_read,
            esp_partition_read, esp_partition_write, esp_partition_erase_range)
EPDEMU_CALL_GIVES(esp_err_t, esp_ota_get_state_partition, ESP_ERR_NOT_SUPPORTED)
EPDEMU_CALL_GIVES(esp_err_t, esp_ota_get_partition_description, ESP_ERR_NOT_SUPPORTED)
EPDEMU_CALLS_SUCCEED(esp_ota_abort, esp_https_ota_abort, esp_https_ota_is_complete_data_received,
                     esp_ota_mark_app_valid_cancel_rollback,
                     esp_ota_mark_app_invalid_rollback_and_reboot)

EPDEMU_END_C

#endif
