/* Ways to declare the calls that have nothing to do on a virtual board. Each takes any arguments,
 * and so fits every version of ESP-IDF. */
#ifndef EPDEMU_CALLS_H
#define EPDEMU_CALLS_H

#include <epdemu_guest.h>
#include <guest_each.h>

#ifdef __cplusplus
#define EPDEMU_BEGIN_C extern "C" {
#define EPDEMU_END_C }
#define EPDEMU_ANY_ARGUMENTS ...
#else
#define EPDEMU_BEGIN_C
#define EPDEMU_END_C
#define EPDEMU_ANY_ARGUMENTS
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): they take types and names
#define EPDEMU_CALL_GIVES(type, name, value)                                                       \
    static inline type name(EPDEMU_ANY_ARGUMENTS) {                                                \
        return value;                                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)

/* Settings that change nothing here, and give ESP_OK. */
#define EPDEMU_CALL_SUCCEEDS(name) EPDEMU_CALL_GIVES(int, name, 0)
#define EPDEMU_CALLS_SUCCEED(...) EPDEMU_EACH(EPDEMU_CALL_SUCCEEDS, __VA_ARGS__)

/* Starts a part that is not emulated. The run names those that it met. */
#define EPDEMU_CALL_STARTS_IDLE(name, part) EPDEMU_CALL_GIVES(int, name, (guest_idle_part(part), 0))

#endif
