/* Program memory is ordinary memory on the host. */
#ifndef Avr_Pgmspace_h
#define Avr_Pgmspace_h

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

/* Copies, because tables of bytes are not aligned. */
#define EPDEMU_PGM_READER(type, name)                                                              \
    static inline type name(const void *address) {                                                 \
        type value;                                                                                \
        memcpy(&value, address, sizeof value);                                                     \
        return value;                                                                              \
    }

EPDEMU_PGM_READER(uint16_t, epdemu_pgm_word)
EPDEMU_PGM_READER(uint32_t, epdemu_pgm_dword)
EPDEMU_PGM_READER(float, epdemu_pgm_float)

#ifdef __cplusplus
/* AVR code reads tables of pointers as words, and ARM code as double words. */
extern "C++" {
template <class T> inline uintptr_t epdemu_pgm_word(T *const *address) {
    return (uintptr_t)*address;
}

template <class T> inline uintptr_t epdemu_pgm_dword(T *const *address) {
    return (uintptr_t)*address;
}
}
#endif

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) epdemu_pgm_word(address)
#define pgm_read_dword(address) epdemu_pgm_dword(address)
#define pgm_read_float(address) epdemu_pgm_float(address)
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far(address) pgm_read_word((const void *)(address))
#define pgm_read_dword_far(address) pgm_read_dword((const void *)(address))
#define pgm_get_far_address(variable) ((uintptr_t)(&(variable)))

#define memchr_P memchr
#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define snprintf_P snprintf
#define sprintf_P sprintf
#define memmove_P memmove
#define strlcpy_P strlcpy
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strnlen_P strnlen
#define strstr_P strstr
#define vsnprintf_P vsnprintf

#endif
