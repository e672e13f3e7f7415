/* Moves data between the OTP and the registers or RAM. */
#ifndef EPD_OTP_PROGRAMMING_H
#define EPD_OTP_PROGRAMMING_H

#include "device.h"

bool epd_otp_internal_mode(const epd_device *device);
bool epd_otp_has_voltage(const epd_device *device);

/* Sets bits in the area that the programming command `target` covers. */
void epd_otp_program(epd_device *device, epd_op target);

void epd_otp_copy_to_ram(epd_device *device);

/* The set that a LUT load would pick now, or -1. */
int epd_otp_choose_set(const epd_device *device, int mode, double celsius);

#endif
