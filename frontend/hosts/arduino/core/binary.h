/* The constants B0 to B11111111, with up to eight digits. */
#ifndef Binary_h
#define Binary_h

/* clang-format off */
#define EPDEMU_BITS_0(name, value) name = (value),
#define EPDEMU_BITS_1(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_0(n##0, 2 * (v)) EPDEMU_BITS_0(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_2(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_1(n##0, 2 * (v)) EPDEMU_BITS_1(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_3(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_2(n##0, 2 * (v)) EPDEMU_BITS_2(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_4(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_3(n##0, 2 * (v)) EPDEMU_BITS_3(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_5(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_4(n##0, 2 * (v)) EPDEMU_BITS_4(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_6(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_5(n##0, 2 * (v)) EPDEMU_BITS_5(n##1, 2 * (v) + 1)
#define EPDEMU_BITS_7(n, v) EPDEMU_BITS_0(n, v) EPDEMU_BITS_6(n##0, 2 * (v)) EPDEMU_BITS_6(n##1, 2 * (v) + 1)

enum { EPDEMU_BITS_7(B0, 0) EPDEMU_BITS_7(B1, 1) };
/* clang-format on */

#endif
