/* An object that can print itself. */
#ifndef Printable_h
#define Printable_h

#include <stddef.h>

class Print;

class Printable {
  public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &output) const = 0;
};

#endif
