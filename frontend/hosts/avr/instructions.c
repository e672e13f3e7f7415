#include "hosts/avr/instructions.h"

typedef struct {
    uint16_t mask, bits;
} opcode;

/* From the AVR Instruction Set Manual. */
static const opcode SBIC_OR_SBIS = {0xfd00, 0x9900}, LDS = {0xfe0f, 0x9000};
static const opcode SBRC_OR_SBRS = {0xfc08, 0xfc00}, BST = {0xfe08, 0xfa00};
static const opcode AND = {0xfc00, 0x2000}, ANDI = {0xf000, 0x7000};
static const opcode SBIW_1 = {0xffcf, 0x9701}, DEC = {0xfe0f, 0x940a};
static const opcode SUBI_1 = {0xff0f, 0x5001}, SBCI_0 = {0xff0f, 0x4000};
static const opcode BRNE = {0xfc07, 0xf401};

static bool is(uint16_t word, opcode kind) {
    return (word & kind.mask) == kind.bits;
}

static int destination(uint16_t word) {
    return word >> 4 & 0x1f;
}

/* Instructions with a constant reach only r16 to r31. */
static int upper_destination(uint16_t word) {
    return 16 + (word >> 4 & 0x0f);
}

static int source(uint16_t word) {
    return (word >> 5 & 0x10) | (word & 0x0f);
}

static uint8_t one_bit_or_all(unsigned mask) {
    return mask && !(mask & (mask - 1)) ? (uint8_t)mask : WHOLE_PORT;
}

uint8_t tested_bit(const uint16_t code[CODE_WINDOW], const uint8_t registers[AVR_REGISTERS]) {
    if (is(code[0], SBIC_OR_SBIS))
        return 1 << (code[0] & 7);
    int loaded = destination(code[0]), first = is(code[0], LDS) ? 2 : 1;
    for (int i = first; i < CODE_WINDOW; i++) {
        uint16_t word = code[i];
        if ((is(word, SBRC_OR_SBRS) || is(word, BST)) && destination(word) == loaded)
            return 1 << (word & 7);
        if (is(word, ANDI) && upper_destination(word) == loaded)
            return one_bit_or_all((word >> 4 & 0xf0) | (word & 0x0f));
        if (!is(word, AND) || (destination(word) != loaded && source(word) != loaded))
            continue;
        if (destination(word) == source(word))
            return 0x80; /* TST, for the sign */

        /* A mask in a register is known only if nothing runs before it is used. */
        int other = destination(word) == loaded ? source(word) : destination(word);
        return i == first ? one_bit_or_all(registers[other]) : WHOLE_PORT;
    }
    return WHOLE_PORT;
}

bool counting_loop_at(const uint16_t code[CODE_WINDOW], counting_loop *loop) {
    int words = 1;
    if (is(code[0], SBIW_1)) {
        int low = 24 + 2 * (code[0] >> 4 & 3);
        *loop = (counting_loop){{low, low + 1}, 2, 0};
    } else if (is(code[0], DEC)) {
        *loop = (counting_loop){{destination(code[0])}, 1, 0};
    } else if (is(code[0], SUBI_1)) {
        *loop = (counting_loop){{upper_destination(code[0])}, 1, 0};
        for (; words < 4 && is(code[words], SBCI_0); words++)
            loop->registers[loop->size++] = upper_destination(code[words]);
    } else {
        return false;
    }
    loop->cycles = loop->size + 2; /* a cycle for each byte, and two for the branch */
    int jump = (code[words] >> 3 & 0x7f) - 0x80;
    return is(code[words], BRNE) && jump == -(words + 1);
}

uint64_t counting_loop_run(const counting_loop *loop, uint8_t registers[AVR_REGISTERS],
                           uint64_t cycles) {
    uint64_t count = 0;
    for (int i = 0; i < loop->size; i++)
        count |= (uint64_t)registers[loop->registers[i]] << 8 * i;
    uint64_t turns = cycles / (uint64_t)loop->cycles;
    if (turns >= count)
        turns = count ? count - 1 : 0;
    for (int i = 0; i < loop->size; i++)
        registers[loop->registers[i]] = (uint8_t)((count - turns) >> 8 * i);
    return turns * (uint64_t)loop->cycles;
}
