/* Works out the wiring from what firmware did with its pins. */
#ifndef HOSTS_MICROCONTROLLER_FIND_WIRING_H
#define HOSTS_MICROCONTROLLER_FIND_WIRING_H

#include "hosts/microcontroller/pin_log.h"
#include "traffic/family/family.h"

typedef struct {
    wiring wires;
    bool complete;   /* the log holds a picture, its update, and what came next */
    int activations; /* since that picture */
    size_t words;
} wiring_guess;

/* Tries each way to connect the bus, keeping to the wires in `given`, and takes the one that
 * yields the most well-formed commands. False if none yields any. */
bool find_bus_wires(const pin_log *log, wiring given, wiring_guess *guess);

/* Adds RES#, BUSY, MISO and an SRAM's chip select to a known bus. BUSY stays PIN_UNKNOWN if the
 * firmware reads a whole port and it could be any of its pins. */
void find_side_wires(const pin_log *log, const pinout *pins, wiring *wires);

/* Appends the words on that bus. */
void log_to_trace(const pin_log *log, wiring wires, trace *traffic);

#endif
