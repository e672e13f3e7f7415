/* A setting is its type's code and then its bytes. A space exists once its empty key does. */
#include <nvs.h>

enum { MOST_SPACES = 254, WRITABLE = 0x100 };

static char spaces[MOST_SPACES][NVS_KEY_NAME_MAX_SIZE];

esp_err_t nvs_flash_erase(void) {
    return guest_setting_erase(NULL, NULL) ? ESP_OK : ESP_FAIL;
}

esp_err_t nvs_open(const char *space, nvs_open_mode_t mode, nvs_handle_t *handle) {
    if (!*space || strlen(space) >= NVS_KEY_NAME_MAX_SIZE)
        return ESP_ERR_NVS_KEY_TOO_LONG;
    if (guest_setting_read(space, "", NULL, 0) < 0 &&
        (mode == NVS_READONLY || !guest_setting_write(space, "", "", 0)))
        return ESP_ERR_NVS_NOT_FOUND;
    unsigned index = 0;
    while (index + 1 < MOST_SPACES && *spaces[index] && strcmp(spaces[index], space) != 0)
        index++;
    snprintf(spaces[index], sizeof spaces[index], "%s", space);
    *handle = (index + 1) | (mode == NVS_READWRITE ? WRITABLE : 0);
    return ESP_OK;
}

static const char *space_of(nvs_handle_t handle) {
    unsigned index = (handle & ~(unsigned)WRITABLE) - 1;
    return index < MOST_SPACES && *spaces[index] ? spaces[index] : NULL;
}

static esp_err_t check_writable(nvs_handle_t handle) {
    return !space_of(handle)   ? ESP_ERR_NVS_INVALID_HANDLE
           : handle & WRITABLE ? ESP_OK
                               : ESP_ERR_NVS_READ_ONLY;
}

esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key) {
    esp_err_t code = check_writable(handle);
    return code || guest_setting_erase(space_of(handle), key) ? code : ESP_ERR_NVS_NOT_FOUND;
}

esp_err_t nvs_erase_all(nvs_handle_t handle) {
    esp_err_t code = nvs_erase_key(handle, NULL);
    return code || guest_setting_write(space_of(handle), "", "", 0) ? code : ESP_FAIL;
}

esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type) {
    uint8_t code;
    if (!space_of(handle))
        return ESP_ERR_NVS_INVALID_HANDLE;
    if (guest_setting_read(space_of(handle), key, &code, 1) < 1)
        return ESP_ERR_NVS_NOT_FOUND;
    if (type)
        *type = code;
    return ESP_OK;
}

esp_err_t epdemu_nvs_set(nvs_handle_t handle, const char *key, nvs_type_t type, const void *bytes,
                         size_t size) {
    if (check_writable(handle))
        return check_writable(handle);
    if (strlen(key) >= NVS_KEY_NAME_MAX_SIZE)
        return ESP_ERR_NVS_KEY_TOO_LONG;
    uint8_t *record = malloc(size + 1);
    if (!record)
        return ESP_ERR_NO_MEM;
    *record = type;
    memcpy(record + 1, bytes, size);
    bool written = guest_setting_write(space_of(handle), key, record, size + 1);
    free(record);
    return written ? ESP_OK : ESP_ERR_NVS_NOT_ENOUGH_SPACE;
}

esp_err_t epdemu_nvs_get(nvs_handle_t handle, const char *key, nvs_type_t type, void *bytes,
                         size_t *size) {
    nvs_type_t kept;
    esp_err_t code = nvs_find_key(handle, key, &kept);
    if (code || kept != type)
        return code ? code : ESP_ERR_NVS_NOT_FOUND;
    size_t room = *size;
    *size = (size_t)guest_setting_read(space_of(handle), key, NULL, 0) - 1;
    if (!bytes || room < *size)
        return bytes ? ESP_ERR_NVS_INVALID_LENGTH : ESP_OK;
    uint8_t *record = malloc(*size + 1);
    if (!record)
        return ESP_ERR_NO_MEM;
    guest_setting_read(space_of(handle), key, record, *size + 1);
    memcpy(bytes, record + 1, *size);
    free(record);
    return ESP_OK;
}
