/* Non-volatile storage, in the board's settings. A value is kept as soon as it is set. */
#ifndef EPDEMU_NVS_H
#define EPDEMU_NVS_H

#include <esp_err.h>

EPDEMU_BEGIN_C

typedef uint32_t nvs_handle_t, nvs_handle;
typedef enum { NVS_READONLY, NVS_READWRITE } nvs_open_mode_t, nvs_open_mode;

/* An integer's type holds its size in bytes. */
typedef enum {
    NVS_TYPE_U8 = 0x01,
    NVS_TYPE_U16 = 0x02,
    NVS_TYPE_U32 = 0x04,
    NVS_TYPE_U64 = 0x08,
    NVS_TYPE_I8 = 0x11,
    NVS_TYPE_I16 = 0x12,
    NVS_TYPE_I32 = 0x14,
    NVS_TYPE_I64 = 0x18,
    NVS_TYPE_STR = 0x21,
    NVS_TYPE_BLOB = 0x42,
    NVS_TYPE_ANY = 0xff
} nvs_type_t;

#define NVS_KEY_NAME_MAX_SIZE 16
#define NVS_DEFAULT_PART_NAME "nvs"

esp_err_t nvs_flash_erase(void);
esp_err_t nvs_open(const char *space, nvs_open_mode_t mode, nvs_handle_t *handle);
esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key);
esp_err_t nvs_erase_all(nvs_handle_t handle);
esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type);
#define nvs_open_from_partition(partition, ...) nvs_open(__VA_ARGS__)

/* With NULL `bytes`, reading gives only the size. */
esp_err_t epdemu_nvs_set(nvs_handle_t handle, const char *key, nvs_type_t type, const void *bytes,
                         size_t size);
esp_err_t epdemu_nvs_get(nvs_handle_t handle, const char *key, nvs_type_t type, void *bytes,
                         size_t *size);

#define nvs_set_blob(handle, key, bytes, size)                                                     \
    epdemu_nvs_set(handle, key, NVS_TYPE_BLOB, bytes, size)
#define nvs_get_blob(handle, key, bytes, size)                                                     \
    epdemu_nvs_get(handle, key, NVS_TYPE_BLOB, bytes, size)
#define nvs_get_str(handle, key, text, size) epdemu_nvs_get(handle, key, NVS_TYPE_STR, text, size)

static inline esp_err_t nvs_set_str(nvs_handle_t handle, const char *key, const char *text) {
    return epdemu_nvs_set(handle, key, NVS_TYPE_STR, text, strlen(text) + 1);
}

#define EPDEMU_NVS_INTEGER(suffix, type, code)                                                     \
    static inline esp_err_t nvs_set_##suffix(nvs_handle_t handle, const char *key, type value) {   \
        return epdemu_nvs_set(handle, key, code, &value, sizeof value);                            \
    }                                                                                              \
    static inline esp_err_t nvs_get_##suffix(nvs_handle_t handle, const char *key, void *value) {  \
        size_t size = sizeof(type);                                                                \
        return epdemu_nvs_get(handle, key, code, value, &size);                                    \
    }
EPDEMU_NVS_INTEGER(u8, uint8_t, NVS_TYPE_U8)
EPDEMU_NVS_INTEGER(i8, int8_t, NVS_TYPE_I8)
EPDEMU_NVS_INTEGER(u16, uint16_t, NVS_TYPE_U16)
EPDEMU_NVS_INTEGER(i16, int16_t, NVS_TYPE_I16)
EPDEMU_NVS_INTEGER(u32, uint32_t, NVS_TYPE_U32)
EPDEMU_NVS_INTEGER(i32, int32_t, NVS_TYPE_I32)
EPDEMU_NVS_INTEGER(u64, uint64_t, NVS_TYPE_U64)
EPDEMU_NVS_INTEGER(i64, int64_t, NVS_TYPE_I64)

EPDEMU_CALLS_SUCCEED(nvs_flash_init, nvs_flash_init_partition, nvs_flash_deinit, nvs_commit,
                     nvs_close, nvs_flash_deinit_partition)

EPDEMU_END_C

#endif
