/* EPDEMU_EACH(M, a, b, ...) is M(a) M(b) ..., for up to 16 names. */
#ifndef GUEST_EACH_H
#define GUEST_EACH_H

/* clang-format off */
#define EPDEMU_EACH_1(m, a) m(a)
#define EPDEMU_EACH_2(m, a, ...) m(a) EPDEMU_EACH_1(m, __VA_ARGS__)
#define EPDEMU_EACH_3(m, a, ...) m(a) EPDEMU_EACH_2(m, __VA_ARGS__)
#define EPDEMU_EACH_4(m, a, ...) m(a) EPDEMU_EACH_3(m, __VA_ARGS__)
#define EPDEMU_EACH_5(m, a, ...) m(a) EPDEMU_EACH_4(m, __VA_ARGS__)
#define EPDEMU_EACH_6(m, a, ...) m(a) EPDEMU_EACH_5(m, __VA_ARGS__)
#define EPDEMU_EACH_7(m, a, ...) m(a) EPDEMU_EACH_6(m, __VA_ARGS__)
#define EPDEMU_EACH_8(m, a, ...) m(a) EPDEMU_EACH_7(m, __VA_ARGS__)
#define EPDEMU_EACH_9(m, a, ...) m(a) EPDEMU_EACH_8(m, __VA_ARGS__)
#define EPDEMU_EACH_10(m, a, ...) m(a) EPDEMU_EACH_9(m, __VA_ARGS__)
#define EPDEMU_EACH_11(m, a, ...) m(a) EPDEMU_EACH_10(m, __VA_ARGS__)
#define EPDEMU_EACH_12(m, a, ...) m(a) EPDEMU_EACH_11(m, __VA_ARGS__)
#define EPDEMU_EACH_13(m, a, ...) m(a) EPDEMU_EACH_12(m, __VA_ARGS__)
#define EPDEMU_EACH_14(m, a, ...) m(a) EPDEMU_EACH_13(m, __VA_ARGS__)
#define EPDEMU_EACH_15(m, a, ...) m(a) EPDEMU_EACH_14(m, __VA_ARGS__)
#define EPDEMU_EACH_16(m, a, ...) m(a) EPDEMU_EACH_15(m, __VA_ARGS__)
#define EPDEMU_SEVENTEENTH(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, count, ...) EPDEMU_EACH_##count
#define EPDEMU_EACH(m, ...) \
    EPDEMU_SEVENTEENTH(__VA_ARGS__, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)(m, __VA_ARGS__)
/* clang-format on */

#endif
