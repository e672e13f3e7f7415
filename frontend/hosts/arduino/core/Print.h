/* Text and numbers, written a byte at a time. */
#ifndef Print_h
#define Print_h

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include "Printable.h"
#include "WString.h"

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

struct tm;

class Print {
  public:
    virtual ~Print() = default;

    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t size);
    size_t write(const char *text);
    size_t write(const char *bytes, size_t size);
    virtual int availableForWrite();
    virtual void flush();

    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const char *text);
    size_t print(char character);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &object);
    size_t print(const struct tm *time, const char *format = nullptr);

    size_t println();
    size_t println(const __FlashStringHelper *text);
    size_t println(const String &text);
    size_t println(const char *text);
    size_t println(char character);
    size_t println(unsigned char value, int base = DEC);
    size_t println(int value, int base = DEC);
    size_t println(unsigned value, int base = DEC);
    size_t println(long value, int base = DEC);
    size_t println(unsigned long value, int base = DEC);
    size_t println(long long value, int base = DEC);
    size_t println(unsigned long long value, int base = DEC);
    size_t println(double value, int decimals = 2);
    size_t println(const Printable &object);
    size_t println(const struct tm *time, const char *format = nullptr);

    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));
    size_t printf(const __FlashStringHelper *format, ...);
    size_t vprintf(const char *format, va_list values);

    int getWriteError();
    void clearWriteError();

  protected:
    void setWriteError(int error = 1);

  private:
    int write_error = 0;
};

#endif
