#include "inputs/input.h"

const option input_options[] = {
    {"format", "NAME", "read the input as this format, whatever it looks like"},
    {"clock", "CHANNEL", "the capture's SCL, by name or number"},
    {"data", "CHANNEL", "its SDA (MOSI)"},
    {"cs", "CHANNEL", "its CS#, or none"},
    {"dc", "CHANNEL", "its D/C#, or none"},
    {"reset", "CHANNEL", "its RES#, or none"},
    {"busy", "CHANNEL", "its BUSY, or none"},
    {"miso", "CHANNEL", "a separate line that carries reads, or none"},
    {"power", "CHANNEL", "the panel's supply, high when on, or none"},
    {"wires", "3|4", "the bus mode: 3-wire has 9-bit words and no D/C# line"},
    {"spi-mode", "0..3", "the clock's polarity and phase"},
    {"cs-active", "low|high", "the level of CS that selects the device"},
    {"sample-rate", "HZ", "for an input that does not state its own: 24000000 or 24M"},
    {0},
};
