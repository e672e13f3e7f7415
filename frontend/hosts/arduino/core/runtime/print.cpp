#include <time.h>

#include "../Arduino.h"

/* As on an ESP32 it goes on after a zero, which a write that forgets its return may give. */
size_t Print::write(const uint8_t *bytes, size_t size) {
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += write(bytes[i]) != 0;
    return count;
}

size_t Print::write(const char *text) {
    return text ? write(text, strlen(text)) : 0;
}

size_t Print::write(const char *bytes, size_t size) {
    return write(reinterpret_cast<const uint8_t *>(bytes), size);
}

int Print::availableForWrite() {
    return 0;
}

void Print::flush() {
}

size_t Print::print(const __FlashStringHelper *text) {
    return write(reinterpret_cast<const char *>(text));
}

size_t Print::print(const String &text) {
    return write(text.c_str(), text.length());
}

size_t Print::print(const char *text) {
    return write(text);
}

size_t Print::print(char character) {
    return write(static_cast<uint8_t>(character));
}

size_t Print::print(unsigned char value, int base) {
    return print(static_cast<unsigned long long>(value), base);
}

size_t Print::print(int value, int base) {
    return print(static_cast<long>(value), base);
}

size_t Print::print(unsigned value, int base) {
    return print(static_cast<unsigned long long>(value), base);
}

/* A board's long has 32 bits, so -1 in hexadecimal has eight digits. */
size_t Print::print(long value, int base) {
    if (base != DEC && value < 0 && value >= INT32_MIN)
        return print(static_cast<uint32_t>(value), base);
    return print(static_cast<long long>(value), base);
}

size_t Print::print(unsigned long value, int base) {
    return print(static_cast<unsigned long long>(value), base);
}

size_t Print::print(long long value, int base) {
    if (base == DEC)
        return print(String(value));
    return print(static_cast<unsigned long long>(value), base);
}

size_t Print::print(unsigned long long value, int base) {
    if (base == 0)
        return write(static_cast<uint8_t>(value));
    String digits(value, base);
    digits.toUpperCase();
    return print(digits);
}

size_t Print::print(double value, int decimals) {
    if (isnan(value))
        return print("nan");
    if (isinf(value))
        return print("inf");
    if (fabs(value) > UINT32_MAX)
        return print("ovf");
    /* Boards round halves up, where printf rounds them to even. */
    return print(String(nextafter(value, 2 * value), constrain(decimals, 0, 60)));
}

size_t Print::print(const Printable &object) {
    return object.printTo(*this);
}

size_t Print::println() {
    return write("\r\n");
}

static size_t end_line(Print &output, size_t printed) {
    return printed + output.println();
}

size_t Print::println(const __FlashStringHelper *text) {
    return end_line(*this, print(text));
}

size_t Print::println(const String &text) {
    return end_line(*this, print(text));
}

size_t Print::println(const char *text) {
    return end_line(*this, print(text));
}

size_t Print::println(char character) {
    return end_line(*this, print(character));
}

size_t Print::println(unsigned char value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(int value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(unsigned value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(long value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(unsigned long value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(long long value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(unsigned long long value, int base) {
    return end_line(*this, print(value, base));
}

size_t Print::println(double value, int decimals) {
    return end_line(*this, print(value, decimals));
}

size_t Print::println(const Printable &object) {
    return end_line(*this, print(object));
}

size_t Print::print(const struct tm *time, const char *format) {
    char text[256];
    return write(text, strftime(text, sizeof text, format ? format : "%c", time));
}

size_t Print::println(const struct tm *time, const char *format) {
    return end_line(*this, print(time, format));
}

size_t Print::printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    size_t count = vprintf(format, values);
    va_end(values);
    return count;
}

size_t Print::printf(const __FlashStringHelper *format, ...) {
    va_list values;
    va_start(values, format);
    size_t count = vprintf(reinterpret_cast<const char *>(format), values);
    va_end(values);
    return count;
}

size_t Print::vprintf(const char *format, va_list values) {
    char *text = nullptr;
    int size = vasprintf(&text, format, values);
    if (size < 0)
        return 0;
    size_t count = write(text, size);
    free(text);
    return count;
}

int Print::getWriteError() {
    return write_error;
}

void Print::clearWriteError() {
    write_error = 0;
}

void Print::setWriteError(int error) {
    write_error = error;
}
