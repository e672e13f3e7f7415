/* The OTP's address map: waveform sets, then a temperature range for each. */
#ifndef EPD_OTP_MAP_H
#define EPD_OTP_MAP_H

#include "epdemu.h"

enum { EPD_MAX_OTP_SETS = 36 }; /* the display option has mode bits for no more */

size_t epd_otp_set_address(const epd_chip *chip, int set);
void epd_otp_write_range(const epd_chip *chip, epd_otp *otp, int set, epd_range celsius);
void epd_otp_write_mode(epd_otp *otp, int set, int mode);

/* As epd_otp_search, with the sets' modes taken from `display_option`. */
int epd_otp_search_with(const epd_chip *chip, const epd_otp *otp, const uint8_t *display_option,
                        int mode, double celsius);

#endif
