/* Arduino's names for the character classes. */
#ifndef WCharacter_h
#define WCharacter_h

#include <ctype.h>

#define EPDEMU_CHARACTER_FUNCTION(type, name, function)                                            \
    inline type name(int character) {                                                              \
        return function((unsigned char)character);                                                 \
    }

EPDEMU_CHARACTER_FUNCTION(bool, isAlpha, isalpha)
EPDEMU_CHARACTER_FUNCTION(bool, isAlphaNumeric, isalnum)
EPDEMU_CHARACTER_FUNCTION(bool, isAscii, isascii)
EPDEMU_CHARACTER_FUNCTION(bool, isControl, iscntrl)
EPDEMU_CHARACTER_FUNCTION(bool, isDigit, isdigit)
EPDEMU_CHARACTER_FUNCTION(bool, isGraph, isgraph)
EPDEMU_CHARACTER_FUNCTION(bool, isHexadecimalDigit, isxdigit)
EPDEMU_CHARACTER_FUNCTION(bool, isLowerCase, islower)
EPDEMU_CHARACTER_FUNCTION(bool, isPrintable, isprint)
EPDEMU_CHARACTER_FUNCTION(bool, isPunct, ispunct)
EPDEMU_CHARACTER_FUNCTION(bool, isSpace, isspace)
EPDEMU_CHARACTER_FUNCTION(bool, isUpperCase, isupper)
EPDEMU_CHARACTER_FUNCTION(bool, isWhitespace, isblank)
EPDEMU_CHARACTER_FUNCTION(int, toAscii, toascii)
EPDEMU_CHARACTER_FUNCTION(int, toLowerCase, tolower)
EPDEMU_CHARACTER_FUNCTION(int, toUpperCase, toupper)

#undef EPDEMU_CHARACTER_FUNCTION

#endif
