#include "../Arduino.h"

EPDEMU_EARLY const String emptyString;

String::String(const char *text) : String(text, text ? strlen(text) : 0) {
}

String::String(const char *bytes, unsigned count) {
    concat(bytes, count);
}

String::String(const uint8_t *bytes, unsigned count) {
    concat(bytes, count);
}

String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {
}

String::String(const String &other) : String(other.buffer, other.size) {
}

String::String(char character) : String(&character, character != 0) {
}

String::String(unsigned char value, unsigned char base) : String(0ULL + value, base) {
}

String::String(int value, unsigned char base) : String(0L + value, base) {
}

String::String(unsigned value, unsigned char base) : String(0ULL + value, base) {
}

String::String(long value, unsigned char base)
    : String(base != 10 && value < 0 ? 0LL + static_cast<uint32_t>(value) : value, base) {
}

String::String(unsigned long value, unsigned char base) : String(0ULL + value, base) {
}

String::String(long long value, unsigned char base) : String(value < 0 && base == 10 ? "-" : "") {
    auto bits = static_cast<unsigned long long>(value);
    concat(String(size ? 0 - bits : bits, base));
}

String::String(unsigned long long value, unsigned char base) {
    char digits[64];
    unsigned first = sizeof digits;
    if (base < 2 || base > 36)
        base = 10;
    do {
        digits[--first] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
        value /= base;
    } while (value);
    concat(digits + first, sizeof digits - first);
}

String::String(double value, unsigned char decimals) {
    char text[600];
    concat(text, snprintf(text, sizeof text, "%.*f", decimals, value));
}

String::~String() {
    free(buffer);
}

String &String::operator=(const String &other) {
    if (this != &other) {
        size = 0;
        concat(other.buffer, other.size);
    }
    return *this;
}

String &String::operator=(char character) {
    return *this = String(character);
}

String::operator truth() const {
    return &String::clear;
}

bool String::reserve(unsigned count) {
    if (buffer && count <= capacity)
        return true;
    capacity = max(count, 2 * capacity);
    buffer = static_cast<char *>(realloc(buffer, capacity + size_t{1}));
    if (!buffer)
        abort();
    buffer[size] = 0;
    return true;
}

unsigned String::length() const {
    return size;
}

bool String::isEmpty() const {
    return size == 0;
}

const char *String::c_str() const {
    return buffer ? buffer : ""; /* a global that is used before its constructor has run */
}

char *String::begin() {
    return buffer;
}

char *String::end() {
    return buffer + size;
}

const char *String::begin() const {
    return buffer;
}

const char *String::end() const {
    return buffer + size;
}

bool String::concat(const char *bytes, unsigned count) {
    /* Growing may move the bytes, if they are this string's own. */
    uintptr_t offset = reinterpret_cast<uintptr_t>(bytes) - reinterpret_cast<uintptr_t>(buffer);
    bool own = offset < size;
    reserve(size + count);
    if (bytes) {
        memmove(buffer + size, own ? buffer + offset : bytes, count);
        size += count;
    }
    buffer[size] = 0;
    return bytes != nullptr;
}

bool String::concat(const uint8_t *bytes, unsigned count) {
    return concat(reinterpret_cast<const char *>(bytes), count);
}

bool String::concat(const String &text) {
    return concat(text.buffer, text.size);
}

int String::compareTo(const String &other) const {
    return strcmp(buffer, other.buffer);
}

bool String::equals(const String &other) const {
    return size == other.size && startsWith(other);
}

bool String::equalsIgnoreCase(const String &other) const {
    return strcasecmp(buffer, other.buffer) == 0;
}

bool String::startsWith(const String &prefix, unsigned offset) const {
    return offset <= size && prefix.size <= size - offset &&
           memcmp(buffer + offset, prefix.buffer, prefix.size) == 0;
}

bool String::endsWith(const String &suffix) const {
    return startsWith(suffix, size - suffix.size);
}

char String::charAt(unsigned index) const {
    return index < size ? buffer[index] : 0;
}

void String::setCharAt(unsigned index, char character) {
    (*this)[index] = character;
}

char String::operator[](unsigned index) const {
    return charAt(index);
}

char &String::operator[](unsigned index) {
    static char outside;
    outside = 0;
    return index < size ? buffer[index] : outside;
}

void String::getBytes(unsigned char *bytes, unsigned room, unsigned from) const {
    toCharArray(reinterpret_cast<char *>(bytes), room, from);
}

void String::toCharArray(char *text, unsigned room, unsigned from) const {
    if (text)
        snprintf(text, room, "%s", buffer + min(from, size));
}

int String::indexOf(char character, unsigned from) const {
    return indexOf(String(&character, 1), from);
}

int String::indexOf(const String &part, unsigned from) const {
    for (unsigned at = from; at < size; at++)
        if (startsWith(part, at))
            return at;
    return -1;
}

int String::lastIndexOf(char character, unsigned from) const {
    return lastIndexOf(String(&character, 1), from);
}

int String::lastIndexOf(const String &part, unsigned from) const {
    for (int at = min(from, size); at >= 0 && part.size; at--)
        if (startsWith(part, at))
            return at;
    return -1;
}

String String::substring(unsigned from, unsigned to) const {
    unsigned first = min(min(from, to), size);
    return {buffer + first, min(max(from, to), size) - first};
}

void String::replace(char old_character, char new_character) {
    for (char &character : *this)
        if (character == old_character)
            character = new_character;
}

void String::replace(const String &old_part, const String &new_part) {
    String result;
    unsigned from = 0;
    for (int at; old_part.size && (at = indexOf(old_part, from)) >= 0; from = at + old_part.size)
        result += substring(from, at) + new_part;
    *this = result + substring(min(from, size));
}

void String::remove(unsigned from, unsigned count) {
    if (from < size)
        *this = substring(0, from) + substring(from + min(count, size - from));
}

void String::clear() {
    remove(0);
}

void String::toLowerCase() {
    for (char &character : *this)
        character = ::toLowerCase(character);
}

void String::toUpperCase() {
    for (char &character : *this)
        character = ::toUpperCase(character);
}

void String::trim() {
    unsigned from = 0, to = size;
    while (from < to && isSpace(buffer[from]))
        from++;
    while (from < to && isSpace(buffer[to - 1]))
        to--;
    *this = substring(from, to);
}

long String::toInt() const {
    return strtol(buffer, nullptr, 10);
}

float String::toFloat() const {
    return strtof(buffer, nullptr);
}

double String::toDouble() const {
    return strtod(buffer, nullptr);
}

StringSumHelper::StringSumHelper(const String &text) : String(text) {
}

String operator+(const String &left, const String &right) {
    String sum(left);
    sum.concat(right);
    return sum;
}

#define SUMS(type)                                                                                 \
    String operator+(const String &left, type right) {                                             \
        return left + String(right);                                                               \
    }                                                                                              \
    String operator+(type left, const String &right) {                                             \
        return String(left) + right;                                                               \
    }

SUMS(char)
SUMS(int)
SUMS(unsigned)
SUMS(long)
SUMS(unsigned long)
SUMS(long long)
SUMS(unsigned long long)
SUMS(double)

bool operator==(const String &left, const String &right) {
    return left.compareTo(right) == 0;
}

bool operator!=(const String &left, const String &right) {
    return left.compareTo(right) != 0;
}

bool operator<(const String &left, const String &right) {
    return left.compareTo(right) < 0;
}

bool operator>(const String &left, const String &right) {
    return left.compareTo(right) > 0;
}

bool operator<=(const String &left, const String &right) {
    return left.compareTo(right) <= 0;
}

bool operator>=(const String &left, const String &right) {
    return left.compareTo(right) >= 0;
}
