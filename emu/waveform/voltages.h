/* Volts as the nearest register code that the datasheet allows. */
#ifndef EPD_WAVEFORM_VOLTAGES_H
#define EPD_WAVEFORM_VOLTAGES_H

#include "epdemu.h"

uint8_t epd_vgh_code(const epd_chip *chip, double volts);
uint8_t epd_vsh_code(const epd_chip *chip, double volts, epd_level level); /* VSH1 or VSH2 */
uint8_t epd_vsl_code(const epd_chip *chip, double volts);
uint8_t epd_vcom_code(const epd_chip *chip, double volts);

#endif
