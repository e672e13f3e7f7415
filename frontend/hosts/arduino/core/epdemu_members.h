/* Ways to declare the members that have nothing to do on a virtual board. Each takes any arguments,
 * so one line stands for all of a vendor's overloads. */
#ifndef EPDEMU_MEMBERS_H
#define EPDEMU_MEMBERS_H

#include "epdemu_guest.h"
#include "guest_each.h"

/* For objects that the sketch's own constructors may use. */
#define EPDEMU_EARLY __attribute__((init_priority(103)))

// NOLINTBEGIN(bugprone-macro-parentheses): they take types and names
#define EPDEMU_GIVES(type, name, value)                                                            \
    template <class... Any> static type name(const Any &...) {                                     \
        return value;                                                                              \
    }

/* Settings that change nothing here, and succeed. */
#define EPDEMU_GIVES_TRUE(name) EPDEMU_GIVES(bool, name, true)
#define EPDEMU_IGNORED(...) EPDEMU_EACH(EPDEMU_GIVES_TRUE, __VA_ARGS__)

/* Questions to an idle part, which has no number, flag or text to give. */
#define EPDEMU_GIVES_ZERO(name) EPDEMU_GIVES(int, name, 0)
#define EPDEMU_ZERO(...) EPDEMU_EACH(EPDEMU_GIVES_ZERO, __VA_ARGS__)
#define EPDEMU_GIVES_EMPTY(name) EPDEMU_GIVES(const String &, name, emptyString)
#define EPDEMU_EMPTY(...) EPDEMU_EACH(EPDEMU_GIVES_EMPTY, __VA_ARGS__)

/* Ignored settings that return their object, for the next one. */
#define EPDEMU_GIVES_SELF(name)                                                                    \
    template <class... Any> auto &name(const Any &...) {                                           \
        return *this;                                                                              \
    }
#define EPDEMU_CHAINED(...) EPDEMU_EACH(EPDEMU_GIVES_SELF, __VA_ARGS__)

#define EPDEMU_TAKES_ANYTHING(type)                                                                \
    template <class... Any> type(const Any &...) {                                                 \
    }

/* Starts a part that is not emulated. The run names those that it met. */
#define EPDEMU_STARTS_IDLE(type, name, part, value)                                                \
    EPDEMU_GIVES(type, name, (guest_idle_part(part), value))
// NOLINTEND(bugprone-macro-parentheses)

/* The one object of an idle class. */
template <class T> T *epdemu_shared() {
    static T object;
    return &object;
}

#endif
