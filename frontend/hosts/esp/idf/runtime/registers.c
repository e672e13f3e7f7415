#include <guest_tasks.h>
#include <soc/soc.h>

enum { PORT_PINS = 32 };

/* Each register is followed by its twin for the pins from 32 on. */
static bool *setting_of(uint32_t address, int bit) {
    guest_pad *pad = guest_pad_of((int)(address & 1) * PORT_PINS + bit);
    return address < GPIO_ENABLE_W1TS_REG ? &pad->latch : &pad->output;
}

void epdemu_register_write(uint32_t address, uint32_t value) {
    uint32_t kind = (address & ~1U) % GPIO_ENABLE_W1TS_REG;
    for (int bit = 0; bit < PORT_PINS && address < GPIO_IN_REG; bit++) {
        bool given = value >> bit & 1, *setting = setting_of(address, bit);
        bool wanted = kind == GPIO_OUT_REG ? given : given ? kind == GPIO_OUT_W1TS_REG : *setting;
        if (wanted == *setting)
            continue;
        *setting = wanted;
        guest_pad_apply((int)(address & 1) * PORT_PINS + bit);
    }
}

uint32_t epdemu_register_read(uint32_t address) {
    uint32_t value = 0;
    guest_idle();
    for (int bit = 0; bit < PORT_PINS && address <= GPIO_IN1_REG; bit++)
        value |=
            (uint32_t)(address < GPIO_IN_REG ? *setting_of(address, bit)
                                             : guest_peek((int)(address & 1) * PORT_PINS + bit))
            << bit;
    return value;
}
