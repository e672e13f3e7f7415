/* A source of bytes, with reads that wait. */
#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print {
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds);
    unsigned long getTimeout();

    bool find(char target);
    bool find(const char *target);
    bool find(const char *target, size_t size);
    bool find(const uint8_t *target, size_t size = SIZE_MAX);
    bool findUntil(const char *target, const char *terminator);
    long parseInt();
    float parseFloat();
    virtual size_t readBytes(char *bytes, size_t size);
    virtual size_t readBytes(uint8_t *bytes, size_t size);
    size_t readBytesUntil(char terminator, char *bytes, size_t size);
    size_t readBytesUntil(char terminator, uint8_t *bytes, size_t size);
    virtual String readString();
    String readStringUntil(char terminator);

  protected:
    unsigned long _timeout = 1000, _startMillis = 0;
    int timedRead();
    int timedPeek();

  private:
    String read_text(int terminator, size_t limit);
    String read_number(bool fraction);
};

#endif
