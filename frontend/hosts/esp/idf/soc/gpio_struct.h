/* GPIO.out_w1ts and its kin, which only C++ can turn into calls. */
#ifndef EPDEMU_SOC_GPIO_STRUCT_H
#define EPDEMU_SOC_GPIO_STRUCT_H

#include <soc/soc.h>

#ifdef __cplusplus
extern "C++" {

template <int address> struct epdemu_register {
    operator uint32_t() const {
        return epdemu_register_read(address);
    }

    void operator=(uint32_t value) const { // NOLINT(misc-unconventional-assign-operator)
        epdemu_register_write(address, value);
    }

    void operator|=(uint32_t bits) const {
        *this = *this | bits;
    }

    void operator&=(uint32_t bits) const {
        *this = *this & bits;
    }
};

/* Some chips' are unions, with the whole word as `val`. */
template <int address> struct epdemu_register_union : epdemu_register<address> {
    using epdemu_register<address>::operator=;
    epdemu_register<address> val, data;
};

struct gpio_dev_t {
    epdemu_register_union<GPIO_OUT_REG> out;
    epdemu_register_union<GPIO_OUT_W1TS_REG> out_w1ts;
    epdemu_register_union<GPIO_OUT_W1TC_REG> out_w1tc;
    epdemu_register_union<GPIO_OUT1_REG> out1;
    epdemu_register_union<GPIO_OUT1_W1TS_REG> out1_w1ts;
    epdemu_register_union<GPIO_OUT1_W1TC_REG> out1_w1tc;
    epdemu_register_union<GPIO_ENABLE_W1TS_REG> enable_w1ts;
    epdemu_register_union<GPIO_ENABLE_W1TC_REG> enable_w1tc;
    epdemu_register_union<GPIO_ENABLE1_W1TS_REG> enable1_w1ts;
    epdemu_register_union<GPIO_ENABLE1_W1TC_REG> enable1_w1tc;
    epdemu_register_union<GPIO_IN_REG> in;
    epdemu_register_union<GPIO_IN1_REG> in1;
};

static const gpio_dev_t GPIO{};
}
#endif

#endif
