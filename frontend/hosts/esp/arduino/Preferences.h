/* Settings by name, over nvs.h. */
#ifndef EPDEMU_PREFERENCES_H
#define EPDEMU_PREFERENCES_H

#include <Arduino.h>
#include <nvs.h>

class Preferences {
  public:
    bool begin(const char *name, bool read_only = false, const char * /*partition*/ = nullptr) {
        return !handle &&
               nvs_open(name, read_only ? NVS_READONLY : NVS_READWRITE, &handle) == ESP_OK;
    }

    void end() {
        handle = 0;
    }

    bool clear() const {
        return nvs_erase_all(handle) == ESP_OK;
    }

    bool remove(const char *key) const {
        return nvs_erase_key(handle, key) == ESP_OK;
    }

    bool isKey(const char *key) const {
        return nvs_find_key(handle, key, nullptr) == ESP_OK;
    }

    EPDEMU_GIVES(size_t, freeEntries, 500)

// NOLINTBEGIN(bugprone-macro-parentheses): it takes a type
#define EPDEMU_PREFERENCE(suffix, type, code, usual)                                               \
    size_t put##suffix(const char *key, type value) const {                                        \
        return put(key, code, &value, sizeof value);                                               \
    }                                                                                              \
    type get##suffix(const char *key, type value = usual) const {                                  \
        get(key, code, &value, sizeof value);                                                      \
        return value;                                                                              \
    }
    // NOLINTEND(bugprone-macro-parentheses)
    EPDEMU_PREFERENCE(Char, int8_t, NVS_TYPE_I8, 0)
    EPDEMU_PREFERENCE(UChar, uint8_t, NVS_TYPE_U8, 0)
    EPDEMU_PREFERENCE(Short, int16_t, NVS_TYPE_I16, 0)
    EPDEMU_PREFERENCE(UShort, uint16_t, NVS_TYPE_U16, 0)
    EPDEMU_PREFERENCE(Int, int32_t, NVS_TYPE_I32, 0)
    EPDEMU_PREFERENCE(UInt, uint32_t, NVS_TYPE_U32, 0)
    EPDEMU_PREFERENCE(Long, int32_t, NVS_TYPE_I32, 0)
    EPDEMU_PREFERENCE(ULong, uint32_t, NVS_TYPE_U32, 0)
    EPDEMU_PREFERENCE(Long64, int64_t, NVS_TYPE_I64, 0)
    EPDEMU_PREFERENCE(ULong64, uint64_t, NVS_TYPE_U64, 0)
    EPDEMU_PREFERENCE(Float, float, NVS_TYPE_BLOB, NAN)
    EPDEMU_PREFERENCE(Double, double, NVS_TYPE_BLOB, NAN)
    EPDEMU_PREFERENCE(Bool, bool, NVS_TYPE_U8, false)

    size_t putBytes(const char *key, const void *bytes, size_t count) const {
        return put(key, NVS_TYPE_BLOB, bytes, count);
    }

    size_t getBytes(const char *key, void *bytes, size_t room) const {
        return get(key, NVS_TYPE_BLOB, bytes, room);
    }

    size_t getBytesLength(const char *key) const {
        return getBytes(key, nullptr, 0);
    }

    size_t putString(const char *key, const String &text) const {
        return put(key, NVS_TYPE_STR, text.c_str(), text.length() + 1) ? text.length() : 0;
    }

    size_t getString(const char *key, char *text, size_t room) const {
        return get(key, NVS_TYPE_STR, text, room);
    }

    size_t getStringLength(const char *key) const {
        return getString(key, nullptr, 0);
    }

    String getString(const char *key, const String &usual = String()) const {
        size_t size = getStringLength(key);
        String room;
        room.reserve(size);
        return size && getString(key, room.begin(), size) ? String(room.c_str()) : usual;
    }

  private:
    size_t put(const char *key, nvs_type_t type, const void *bytes, size_t count) const {
        return epdemu_nvs_set(handle, key, type, bytes, count) == ESP_OK ? count : 0;
    }

    size_t get(const char *key, nvs_type_t type, void *bytes, size_t room) const {
        return epdemu_nvs_get(handle, key, type, bytes, &room) == ESP_OK ? room : 0;
    }

    nvs_handle_t handle = 0;
};

#endif
