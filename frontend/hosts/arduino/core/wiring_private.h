/* Libraries include this for its board's internals; the host has none. */
#include "Arduino.h"
