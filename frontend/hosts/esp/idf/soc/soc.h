/* Registers by address. Those of the pins work; the few others that firmware sets, as to turn the
 * brown-out detector off, read as zero. */
#ifndef EPDEMU_SOC_SOC_H
#define EPDEMU_SOC_SOC_H

#include <esp_err.h>
#include <guest_pads.h>

EPDEMU_BEGIN_C

enum {
    GPIO_OUT_W1TS_REG,
    GPIO_OUT1_W1TS_REG,
    GPIO_OUT_W1TC_REG,
    GPIO_OUT1_W1TC_REG,
    GPIO_OUT_REG,
    GPIO_OUT1_REG,
    GPIO_ENABLE_W1TS_REG,
    GPIO_ENABLE1_W1TS_REG,
    GPIO_ENABLE_W1TC_REG,
    GPIO_ENABLE1_W1TC_REG,
    GPIO_ENABLE_REG,
    GPIO_ENABLE1_REG,
    GPIO_IN_REG,
    GPIO_IN1_REG,
    RTC_CNTL_BROWN_OUT_REG,
    RTC_CNTL_BROWN_OUT_ENA,
    RTC_CNTL_STATE0_REG,
    SENS_SAR_READ_CTRL2_REG
};

void epdemu_register_write(uint32_t address, uint32_t value);
uint32_t epdemu_register_read(uint32_t address);

#define APB_CLK_FREQ 80000000
#define REG_WRITE epdemu_register_write
#define REG_READ epdemu_register_read
#define WRITE_PERI_REG REG_WRITE
#define READ_PERI_REG REG_READ
#define REG_SET_BIT(address, bits) REG_WRITE(address, REG_READ(address) | (bits))
#define REG_CLR_BIT(address, bits) REG_WRITE(address, REG_READ(address) & ~(bits))
#define SET_PERI_REG_MASK REG_SET_BIT
#define CLEAR_PERI_REG_MASK REG_CLR_BIT

EPDEMU_END_C

#endif
