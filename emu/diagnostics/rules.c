/* The rules, in the words that `epdemu rules` prints. */
#include "diagnostics/rules.h"

#include <ctype.h>

static const epd_rule rules[RULE_COUNT] = {
    [RULE_NO_LUT] =
        {"no-lut", "a display update has no waveform loaded",
         "The chip moves ink only by running the waveform in its LUT register, which is empty "
         "after power-on and after a soft reset (0x12). A display update without one leaves the "
         "glass as it was. Load the panel's own with bits 5 and 4 of 0x22 (F7 rather than C7), "
         "or write all of yours with 0x32 after the last soft reset."},
    [RULE_LUT_OVERWRITTEN] =
        {"lut-overwritten", "a written LUT is replaced from OTP before it is used",
         "Bit 4 of 0x22 loads a waveform and its voltages from OTP, over whatever 0x32 wrote. "
         "The panel then refreshes with the factory waveform, so changes to the LUT seem to do "
         "nothing and grays come out black or white. Display with C7, or CF in mode 2. It is an "
         "error when the lost LUT made grays."},
    [RULE_NO_TEMPERATURE_RANGE] =
        {"no-temperature-range", "no OTP range matches the temperature",
         "A LUT load searches the OTP for a waveform whose range holds the temperature "
         "register, and finds none: the panel is too hot or cold, the register was never "
         "loaded, a false temperature is out of range, or the OTP is blank. Select the internal "
         "sensor (0x18 80) and read it with bit 5 of 0x22, or write a LUT with 0x32."},
    [RULE_WEAK_WAVEFORM] =
        {"weak-waveform", "the waveform cannot draw the picture",
         "The LUT takes black and white pixels to nearly the same shade, so the picture does "
         "not appear. Its phases may be too short or its voltages too low, it may be laid out "
         "for another chip, or it may be meant for the other display mode. `epdemu lut` shows "
         "where each row ends. A pass that only cleans the glass does this on purpose, so it is "
         "an error only when nothing else draws the picture."},
    [RULE_CLOCK_OFF] =
        {"clock-off", "a command or stage needs the clock, which is off",
         "Loading a LUT or a temperature, displaying and programming the OTP all run from the "
         "internal oscillator. Without it they do nothing. Set bit 7 of 0x22 in this "
         "activation, or in an earlier one that does not also set bit 0."},
    [RULE_ANALOG_OFF] =
        {"analog-off", "a command or stage needs the analog, which is off",
         "Displaying, VCOM sensing and supply detection need the booster's high voltages. Set "
         "bit 6 of 0x22 in this activation, or in an earlier one that does not also set bit 1."},
    [RULE_NO_VPP] =
        {"no-vpp", "the OTP is programmed without the programming voltage",
         "OTP bits are set only under the programming voltage, so nothing is stored. Apply it "
         "to the VPP pin, or select the internal one with 0x39 03 and turn the analog on."},
    [RULE_NEVER_DISPLAYED] =
        {"never-displayed", "a picture is written, but no update shows it",
         "Writing RAM does not change the glass. That takes a master activation (0x20) whose "
         "sequence (0x22) has the display bit, bit 2, while 0x21 does not bypass the RAM. C0, "
         "for example, only turns the analog on. Send 0x22 F7 and 0x20 after the picture, and "
         "wait for BUSY to fall."},
    [RULE_UNWRITTEN_RAM] =
        {"unwritten-ram", "visible pixels are driven from RAM that was never written, or was lost",
         "RAM holds noise after power-on and after deep sleep 2, and an update covers the whole "
         "glass whatever the window. Write every byte under the glass, in both planes if the "
         "waveform reads both. A strip 8 pixels wide means that the glass starts at another "
         "source than the driver expects: move the X window and counter by one, or change the "
         "source mode in the second byte of 0x21."},
    [RULE_STALE_OLD_IMAGE] =
        {"stale-old-image", "a differential update's old plane differs from the glass",
         "A partial update drives only the pixels whose bits differ between the new plane "
         "(0x24) and the old one (0x26). Where the old plane is not what the glass shows, "
         "pixels that should change are left alone. Write the picture to 0x26 after every "
         "update, full ones too, and keep 0x21 from bypassing it. Without an error, a note says "
         "that the plane is stale where it does no harm yet."},
    [RULE_STALE_NEW_IMAGE] =
        {"stale-new-image", "a partial update undoes an earlier one",
         "With ping-pong the two RAM banks change places after each partial update, so 0x24 "
         "then reaches a bank that holds the picture before last. If only a window is written, "
         "the rest of that old picture comes back, and the glass alternates between two. Write "
         "each window to 0x24 again after its update, or write the whole frame every time."},
    [RULE_RED_BYPASSED] =
        {"red-bypassed", "a colour or gray picture is masked by 0x21",
         "Bit 6 of the first byte of 0x21 makes the update read the red plane (0x26) as zero. "
         "Drivers set it for black and white refreshes, and it stays set until it is cleared or "
         "the chip is soft-reset. Send 0x21 00 before an update that has colour or grays."},
    [RULE_GATE_COUNT] =
        {"gate-count", "the gates scanned do not cover the glass",
         "0x01 takes the number of gates less one, low byte first. Rows past that count are "
         "never driven, and keep what they showed. A count past the chip's last gate is outside "
         "the datasheet, though working drivers send it."},
    [RULE_WINDOW_RANGE] =
        {"window-range", "a window or counter is past the RAM, or sets reserved bits",
         "0x44 and 0x45 take the first and last address, not a size, and two-byte addresses go "
         "low byte first. X counts bytes of 8 pixels, except on chips whose 0x44 takes four "
         "bytes. Data addressed past the RAM is lost, and a window that is too large leaves the "
         "counter off its corner for the next frame. It is an error when it displaces a "
         "picture."},
    [RULE_COUNTER_OUTSIDE_WINDOW] =
        {"counter-outside-window", "a write starts outside the window, or runs out of it",
         "Setting a window does not move the address counter, and the counter wraps only when "
         "it equals the window's end. From outside, or counting away from the end, it runs on "
         "through other parts of the RAM. Set 0x4E and 0x4F to the window's start, in the same "
         "units as 0x44 and 0x45, and give the start and end in the order in which the entry "
         "mode (0x11) counts."},
    [RULE_FRAME_MISALIGNED] =
        {"frame-misaligned", "a whole frame starts off its window's first corner",
         "A write that fills the window but starts inside it wraps round, so the picture is "
         "rolled by that many rows or columns. Set 0x4E and 0x4F to the first values given to "
         "0x44 and 0x45. When Y counts down, that is the highest row."},
    [RULE_FRAME_SIZE] =
        {"frame-size", "the data does not have the window's size",
         "The counter starts a new row at the window's end, wherever the picture's rows end. A "
         "window that is wider or narrower than the data shears the picture diagonally, and "
         "data past a full window wraps and overwrites its start. The end that 0x44 and 0x45 "
         "take is the last address: start + size - 1."},
    [RULE_SHORT_PARAMETERS] =
        {"short-parameters", "a command has fewer bytes than it takes",
         "Each parameter acts as it arrives, and the missing ones keep their old values. That "
         "is often harmless, but 0x10 without its byte does not sleep, and a short 0x32 leaves "
         "part of the old LUT. A byte sent with D/C# low is taken as the next command."},
    [RULE_EXTRA_PARAMETERS] =
        {"extra-parameters", "a command has more bytes than it takes",
         "The chip ignores the surplus. It can mean that the driver was written for another "
         "chip, or that a command was sent with D/C# high. Voltages at the end of a LUT array "
         "do nothing in 0x32: they go in their own commands."},
    [RULE_UNKNOWN_COMMAND] =
        {"unknown-command", "the chip has no such command",
         "The chip ignores the command and its data. Drivers often keep commands from older "
         "chips, which is harmless. A parameter sent with D/C# low also shows up as an unknown "
         "command."},
    [RULE_WRONG_FAMILY] =
        {"wrong-family", "the traffic is meant for another chip",
         "Panels that look alike carry different controllers, and a new version of a module "
         "often changes it. The SSD16xx chips differ in RAM size, address format and LUT "
         "layout; UltraChip's UC81xx chips, also sold as IL0373, IL0398 and EK79652, share no "
         "commands with them. Use the driver for the chip on the panel, or name the right chip "
         "with --chip or --panel."},
    [RULE_WHILE_BUSY] =
        {"while-busy", "traffic comes during an operation",
         "BUSY is high while the chip works. Bytes sent during a soft reset are lost, and so is "
         "an activation during a display. RAM or a LUT written during a display changes what "
         "is being drawn. Other settings take effect. Wait for BUSY to fall after 0x12 and "
         "0x20: a fixed delay fails in the cold, where waveforms are longer."},
    [RULE_INTERRUPTED_UPDATE] =
        {"interrupted-update", "a reset, sleep or power loss comes during an operation",
         "A waveform that is cut short leaves the ink gray or inverted, with a net charge on "
         "the glass. Wait for BUSY to fall first; a three-colour refresh can take half a "
         "minute. It is a warning when the ink had already finished."},
    [RULE_ASLEEP] =
        {"asleep", "traffic comes while the chip is asleep, in reset or unpowered",
         "In deep sleep the bus is dead and BUSY stays high, so writes are lost, reads return "
         "nothing and a wait never ends. Only a pulse on RES# wakes the chip. The bus is also "
         "dead while RES# is low or the supply is off."},
    [RULE_LEFT_AWAKE] =
        {"left-awake", "the chip is left awake, or with the analog on",
         "Left on, the high voltages fade the picture and age the glass. End the update with "
         "bits 1 and 0 of 0x22, or activate 0x22 03 after a burst of partial updates. Deep "
         "sleep (0x10 01) then cuts the idle current to a few microamps and keeps the RAM."},
    [RULE_SLEEP_WITH_ANALOG_ON] =
        {"sleep-with-analog-on", "deep sleep or power-off comes with the analog on",
         "The analog's own power-down discharges the gates, sources and VCOM in order. Without "
         "it, charge stays on the glass and can fade or darken the picture. Activate 0x22 03 "
         "and wait for BUSY to fall before 0x10, or before cutting the supply."},
    [RULE_VOLTAGE_RANGE] =
        {"voltage-range", "a voltage is outside the datasheet's range",
         "0x03, 0x04 and 0x2C take codes from the datasheet's tables, not volts. A level that "
         "the waveform does not use is not checked unless it is too high. It is an error when "
         "the glass is driven, or the chip supplied, well above the maximum."},
    [RULE_DC_IMBALANCE] =
        {"dc-imbalance", "the waveform leaves a net charge on the glass",
         "Ink lasts when the volt-seconds across each pixel sum to about zero over a cycle from "
         "white to black and back. A lasting bias causes ghosting and, in time, permanent "
         "damage. Add an opposite phase before the one that draws. `epdemu lut` shows each "
         "row's balance. Only written LUTs are checked."},
    [RULE_NO_FULL_REFRESH] =
        {"no-full-refresh", "many partial updates follow each other",
         "Each partial update leaves a trace of the picture before it, and only a full refresh "
         "clears them. Run one from time to time."},
    [RULE_SPI_TIMING] =
        {"spi-timing", "the clock, set-up or hold times break the chip's AC table",
         "The chip may miss or misread bits; the emulator takes them as sent. Reads need a much "
         "slower clock than writes. A capture cannot measure times shorter than its sample "
         "period."},
    [RULE_CUT_WORD] =
        {"cut-word", "CS# rises in the middle of a word",
         "The chip drops the bits that it has so far. If every word is cut, the host and the "
         "BS1 pin disagree on 3-wire (9 bits) and 4-wire (8 bits) SPI, or the driver raises CS# "
         "before its SPI hardware has finished."},
    [RULE_DC_STUCK] =
        {"dc-stuck", "D/C# never changes",
         "On 4-wire SPI, D/C# is all that tells a command from its data. Stuck high, the chip "
         "never sees a command; stuck low, it takes parameters and pictures as commands. Check "
         "the pin's number, that it is an output, and its wire."},
    [RULE_READ_MISMATCH] =
        {"read-mismatch", "a read gives other bytes than the trace expects",
         "A trace may state after '=' what a read should give, and a capture holds what the real "
         "chip gave. A real panel has its own OTP and temperature, so with a capture this is "
         "only a note. Remember that a RAM read begins with a dummy byte."},
};

size_t epd_rule_count(void) {
    return RULE_COUNT;
}

const epd_rule *epd_rule_at(size_t index) {
    return index < RULE_COUNT ? &rules[index] : NULL;
}

static bool same_name(const char *name, const char *typed) {
    while (*name && *name == tolower((unsigned char)*typed))
        name++, typed++;
    return !*name && !*typed;
}

const epd_rule *epd_rule_find(const char *name) {
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (same_name(rules[i].name, name))
            return &rules[i];
    return NULL;
}

const char *epd_severity_name(epd_severity severity) {
    return severity == EPD_ERROR ? "error" : severity == EPD_WARNING ? "warning" : "note";
}
