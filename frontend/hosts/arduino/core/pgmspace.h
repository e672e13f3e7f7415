/* Espressif's name for the same header. */
#include "avr/pgmspace.h"
