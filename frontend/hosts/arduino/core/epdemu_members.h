/* Ways to declare the members that have nothing to do on a virtual board. Each takes any arguments,
 * so one line stands for all of a vendor's overloads. */
#ifndef EPDEMU_MEMBERS_H
#define EPDEMU_MEMBERS_H

#include "epdemu_guest.h"

/* For objects that the sketch's own constructors may use. */
#define EPDEMU_EARLY __attribute__((init_priority(103)))

// NOLINTBEGIN(bugprone-macro-parentheses): they take types and names
#define EPDEMU_GIVES(type, name, value)                                                            \
    template <class... Any> static type name(const Any &...) {                                     \
        return value;                                                                              \
    }

/* A setting that changes nothing here, and succeeds. */
#define EPDEMU_IGNORED(name) EPDEMU_GIVES(bool, name, true)

/* Starts a part that is not emulated. The run names those that it met. */
#define EPDEMU_STARTS_IDLE(type, name, part, value)                                                \
    EPDEMU_GIVES(type, name, (guest_idle_part(part), value))
// NOLINTEND(bugprone-macro-parentheses)

#endif
