#include "../Arduino.h"

static const int NO_TERMINATOR = -1;

void Stream::setTimeout(unsigned long milliseconds) {
    _timeout = milliseconds;
}

unsigned long Stream::getTimeout() {
    return _timeout;
}

static int wait_for_byte(Stream &stream, int (Stream::*get)()) {
    int value = (stream.*get)();
    unsigned long start = value < 0 ? millis() : 0;
    while (value < 0 && millis() - start < stream.getTimeout())
        value = (stream.*get)();
    return value;
}

int Stream::timedRead() {
    return wait_for_byte(*this, &Stream::read);
}

int Stream::timedPeek() {
    return wait_for_byte(*this, &Stream::peek);
}

bool Stream::find(char target) {
    return find(String(target).c_str());
}

bool Stream::find(const char *target) {
    return findUntil(target, nullptr);
}

bool Stream::find(const char *target, size_t size) {
    return find(String(target, strnlen(target, size)).c_str());
}

bool Stream::find(const uint8_t *target, size_t size) {
    return find(reinterpret_cast<const char *>(target), size);
}

bool Stream::findUntil(const char *target, const char *terminator) {
    String seen, wanted(target), end(terminator);
    while (!seen.endsWith(wanted)) {
        int next = end.length() && seen.endsWith(end) ? -1 : timedRead();
        if (next < 0)
            return false;
        seen += static_cast<char>(next);
    }
    return true;
}

String Stream::read_number(bool fraction) {
    String number;
    for (int next = timedPeek(); next >= 0; next = timedPeek()) {
        bool belongs = isdigit(next) || (next == '-' && number.isEmpty()) ||
                       (next == '.' && fraction && number.indexOf('.') < 0);
        if (belongs)
            number += static_cast<char>(next);
        else if (!number.isEmpty())
            break;
        read();
    }
    return number;
}

long Stream::parseInt() {
    return read_number(false).toInt();
}

float Stream::parseFloat() {
    return read_number(true).toFloat();
}

String Stream::read_text(int terminator, size_t limit) {
    String text;
    while (text.length() < limit) {
        int next = timedRead();
        if (next < 0 || next == terminator)
            break;
        char character = static_cast<char>(next);
        text.concat(&character, 1);
    }
    return text;
}

static size_t copy_out(const String &text, void *bytes) {
    memcpy(bytes, text.c_str(), text.length());
    return text.length();
}

size_t Stream::readBytes(char *bytes, size_t size) {
    size_t count = 0;
    for (int next; count < size && (next = timedRead()) >= 0;)
        bytes[count++] = static_cast<char>(next);
    return count;
}

size_t Stream::readBytes(uint8_t *bytes, size_t size) {
    return readBytes(reinterpret_cast<char *>(bytes), size);
}

size_t Stream::readBytesUntil(char terminator, char *bytes, size_t size) {
    return copy_out(read_text(static_cast<uint8_t>(terminator), size), bytes);
}

size_t Stream::readBytesUntil(char terminator, uint8_t *bytes, size_t size) {
    return readBytesUntil(terminator, reinterpret_cast<char *>(bytes), size);
}

String Stream::readString() {
    return read_text(NO_TERMINATOR, SIZE_MAX);
}

String Stream::readStringUntil(char terminator) {
    return read_text(static_cast<uint8_t>(terminator), SIZE_MAX);
}
