/* EEPROM, kept in the board's settings. On Espressif's boards it is a copy in RAM until commit().
 */
#ifndef EEPROM_h
#define EEPROM_h

#include <Arduino.h>

class EEPROMClass {
  public:
    bool begin(size_t bytes = sizeof contents) {
        size = min(bytes, sizeof contents);
        memset(contents, ERASED, sizeof contents);
        guest_setting_read("eeprom", "eeprom", contents, sizeof contents);
        return size > 0;
    }

    bool commit() {
        return size && guest_setting_write("eeprom", "eeprom", contents, sizeof contents);
    }

    bool end() {
        bool saved = commit();
        size = 0;
        return saved;
    }

    size_t length() {
#ifndef EPDEMU_ESP
        if (!size)
            begin(UNO_SIZE);
#endif
        return size;
    }

    uint8_t *getDataPtr() {
        return contents;
    }

    size_t readBytes(int address, void *bytes, size_t count) {
        return holds(address, count) && memcpy(bytes, contents + address, count) ? count : 0;
    }

    size_t writeBytes(int address, const void *bytes, size_t count) {
        if (!holds(address, count))
            return 0;
        memcpy(contents + address, bytes, count);
#ifndef EPDEMU_ESP
        commit();
#endif
        return count;
    }

    template <class T> T &get(int address, T &value) {
        readBytes(address, &value, sizeof value);
        return value;
    }

    template <class T> const T &put(int address, const T &value) {
        writeBytes(address, &value, sizeof value);
        return value;
    }

// NOLINTBEGIN(bugprone-macro-parentheses): it takes a type
#define EPDEMU_EEPROM_TYPE(suffix, type)                                                           \
    type read##suffix(int address) {                                                               \
        type value{};                                                                              \
        return get(address, value);                                                                \
    }                                                                                              \
    size_t write##suffix(int address, type value) {                                                \
        return writeBytes(address, &value, sizeof value);                                          \
    }
    // NOLINTEND(bugprone-macro-parentheses)
    EPDEMU_EEPROM_TYPE(, uint8_t)
    EPDEMU_EEPROM_TYPE(Byte, uint8_t)
    EPDEMU_EEPROM_TYPE(Char, int8_t)
    EPDEMU_EEPROM_TYPE(UChar, uint8_t)
    EPDEMU_EEPROM_TYPE(Short, int16_t)
    EPDEMU_EEPROM_TYPE(UShort, uint16_t)
    EPDEMU_EEPROM_TYPE(Int, int32_t)
    EPDEMU_EEPROM_TYPE(UInt, uint32_t)
    EPDEMU_EEPROM_TYPE(Long, int32_t)
    EPDEMU_EEPROM_TYPE(ULong, uint32_t)
    EPDEMU_EEPROM_TYPE(Long64, int64_t)
    EPDEMU_EEPROM_TYPE(ULong64, uint64_t)
    EPDEMU_EEPROM_TYPE(Float, float)
    EPDEMU_EEPROM_TYPE(Double, double)
    EPDEMU_EEPROM_TYPE(Bool, bool)

    void update(int address, uint8_t value) {
        write(address, value);
    }

    uint8_t operator[](int address) {
        return read(address);
    }

    String readString(int address) {
        const char *text = reinterpret_cast<const char *>(contents) + address;
        return holds(address, 1) ? String(text, strnlen(text, size - address)) : String();
    }

    size_t readString(int address, char *text, size_t room) {
        readString(address).toCharArray(text, room);
        return strlen(text);
    }

    size_t writeString(int address, const String &text) {
        return writeBytes(address, text.c_str(), text.length() + 1) ? text.length() : 0;
    }

  private:
    enum { ERASED = 0xff, UNO_SIZE = 1024 };

    bool holds(int address, size_t count) {
        return address >= 0 && address + count <= length();
    }

    uint8_t contents[8192];
    size_t size;
};

inline EEPROMClass EEPROM;

#endif
