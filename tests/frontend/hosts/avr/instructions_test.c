/* The words are as avr-as assembles the instructions beside them. */
#include <criterion/criterion.h>

#include "hosts/avr/instructions.h"

#define CODE(...) ((const uint16_t[CODE_WINDOW]){__VA_ARGS__})

Test(avr_instructions, find_the_bit_of_a_port_that_is_tested) {
    const uint8_t registers[AVR_REGISTERS] = {[18] = 0x10, [19] = 0x30};
    cr_expect_eq(tested_bit(CODE(0x994f), registers), 0x80);         /* sbic PIND,7 */
    cr_expect_eq(tested_bit(CODE(0xb189, 0x7280), registers), 0x20); /* in r24; andi r24,0x20 */
    cr_expect_eq(tested_bit(CODE(0x918c, 0x2382), registers), 0x10); /* ld r24,X; and r24,r18 */
    cr_expect_eq(tested_bit(CODE(0x918c, 0x2328), registers), 0x10); /* ld r24,X; and r18,r24 */
    cr_expect_eq(tested_bit(CODE(0x9180, 0x0100, 0xfd83), registers), 0x08); /* lds; sbrc r24,3 */
}

Test(avr_instructions, admit_when_the_bit_is_not_known) {
    const uint8_t registers[AVR_REGISTERS] = {[18] = 0x10, [19] = 0x30};
    cr_expect_eq(tested_bit(CODE(0x918c, 0x2383), registers), WHOLE_PORT);         /* and r24,r19 */
    cr_expect_eq(tested_bit(CODE(0x918c, 0x8120, 0x2382), registers), WHOLE_PORT); /* ld r18,Z */
    cr_expect_eq(tested_bit(CODE(0xb189, 0x9508), registers), WHOLE_PORT);         /* ret */
}

Test(avr_instructions, count_a_delay_loop_down_but_for_its_last_turn) {
    counting_loop loop;
    /* subi r18,1; sbci r24,0; sbci r25,0; brne .-8: five cycles a turn */
    cr_assert(counting_loop_at(CODE(0x5021, 0x4080, 0x4090, 0xf7e1), &loop));
    uint8_t registers[AVR_REGISTERS] = {[25] = 1};
    cr_expect_eq(counting_loop_run(&loop, registers, 14), 10);
    cr_expect(registers[18] == 0xfe && registers[24] == 0xff && registers[25] == 0);
    cr_expect_eq(counting_loop_run(&loop, registers, 1000000), 5 * UINT64_C(0xfffd));
    cr_expect(registers[18] == 1 && registers[24] == 0);

    cr_assert(counting_loop_at(CODE(0x9731, 0xf7f1), &loop)); /* sbiw r30,1; brne .-4 */
    cr_expect(loop.cycles == 4 && loop.registers[0] == 30);
    cr_expect_not(counting_loop_at(CODE(0x9731, 0xf7e9), &loop)); /* brne .-6 */
}
