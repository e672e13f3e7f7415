/* Arduino's String. It leaves out the C++ library's, which would slow every file's build. */
#ifndef String_class_h
#define String_class_h

#include <stddef.h>

#include "avr/pgmspace.h"

class __FlashStringHelper; // NOLINT(bugprone-reserved-identifier): Arduino's name
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String {
  public:
    String(const char *text = "");
    String(const char *bytes, unsigned count);
    String(const uint8_t *bytes, unsigned count);
    String(const __FlashStringHelper *text);
    String(const String &other);
    explicit String(char character);
    explicit String(unsigned char value, unsigned char base = 10);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();

    String &operator=(const String &other);
    String &operator=(char character);

    /* As on a board, this converts to bool unasked, and to no number. */
    using truth = void (String::*)();
    operator truth() const;

    bool reserve(unsigned count);
    unsigned length() const;
    bool isEmpty() const;
    const char *c_str() const;
    char *begin();
    char *end();
    const char *begin() const;
    const char *end() const;

    bool concat(const char *bytes, unsigned count);
    bool concat(const uint8_t *bytes, unsigned count);
    bool concat(const String &text);

    template <class T> bool concat(const T &value) {
        return concat(String(value));
    }

    template <class T> String &operator+=(const T &value) {
        concat(value);
        return *this;
    }

    int compareTo(const String &other) const;
    bool equals(const String &other) const;
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &prefix, unsigned offset = 0) const;
    bool endsWith(const String &suffix) const;

    char charAt(unsigned index) const;
    void setCharAt(unsigned index, char character);
    char operator[](unsigned index) const;
    char &operator[](unsigned index);
    void getBytes(unsigned char *bytes, unsigned room, unsigned from = 0) const;
    void toCharArray(char *text, unsigned room, unsigned from = 0) const;

    int indexOf(char character, unsigned from = 0) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char character, unsigned from = ~0U) const;
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old_character, char new_character);
    void replace(const String &old_part, const String &new_part);
    void remove(unsigned from, unsigned count = ~0U);
    void clear();
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const;
    double toDouble() const;

  protected:
    char *buffer = nullptr;
    unsigned size = 0, capacity = 0;
};

/* Libraries name the type that + gives on a board. */
class StringSumHelper : public String {
  public:
    using String::String;
    StringSumHelper(const String &text);
};

String operator+(const String &left, const String &right);

/* Plain functions, because a template would also catch arithmetic on text and enumerations. */
String operator+(const String &left, char right);
String operator+(const String &left, int right);
String operator+(const String &left, unsigned right);
String operator+(const String &left, long right);
String operator+(const String &left, unsigned long right);
String operator+(const String &left, long long right);
String operator+(const String &left, unsigned long long right);
String operator+(const String &left, double right);
String operator+(char left, const String &right);
String operator+(int left, const String &right);
String operator+(unsigned left, const String &right);
String operator+(long left, const String &right);
String operator+(unsigned long left, const String &right);
String operator+(long long left, const String &right);
String operator+(unsigned long long left, const String &right);
String operator+(double left, const String &right);

bool operator==(const String &left, const String &right);
bool operator!=(const String &left, const String &right);
bool operator<(const String &left, const String &right);
bool operator>(const String &left, const String &right);
bool operator<=(const String &left, const String &right);
bool operator>=(const String &left, const String &right);

extern const String emptyString;

#endif
