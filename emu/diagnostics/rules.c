/* The rules, in the words that `epdemu rules` prints. */
#include "diagnostics/rules.h"

#include <ctype.h>

static const struct {
    epd_rule text;
    unsigned assumptions;
} rules[RULE_COUNT] = {
    [RULE_NO_LUT] =
        {{"no-lut", "a display update has no waveform loaded",
          "The chip moves ink only by running the waveform in its LUT register, which is empty "
          "after power-on and after a soft reset (0x12). A display update without one leaves the "
          "glass as it was. Load the panel's own with bits 5 and 4 of 0x22 (F7 rather than C7), "
          "or write all of yours with 0x32 after the last soft reset."},
         ASSUMES_SETUP},
    [RULE_LUT_OVERWRITTEN] =
        {{"lut-overwritten", "a written LUT is replaced from OTP before it is used",
          "Bit 4 of 0x22 loads a waveform and its voltages from OTP, over whatever 0x32 wrote. "
          "The panel then refreshes with the factory waveform, so changes to the LUT seem to do "
          "nothing and grays come out black or white. Display with C7, or CF in mode 2. It is an "
          "error when the lost LUT made grays."},
         0},
    [RULE_NO_TEMPERATURE_RANGE] =
        {{"no-temperature-range", "no OTP range matches the temperature",
          "A LUT load searches the OTP for a waveform whose range holds the temperature "
          "register, and finds none: the panel is too hot or cold, the register was never "
          "loaded, a false temperature is out of range, or the OTP is blank. Select the internal "
          "sensor (0x18 80) and read it with bit 5 of 0x22, or write a LUT with 0x32."},
         ASSUMES_SETUP},
    [RULE_WEAK_WAVEFORM] =
        {{"weak-waveform", "the waveform cannot draw the picture",
          "The LUT takes black and white pixels to nearly the same shade, so the picture does "
          "not appear. Its phases may be too short or its voltages too low, it may be laid out "
          "for another chip, or it may be meant for the other display mode. `epdemu lut` shows "
          "where each row ends. A pass that only cleans the glass does this on purpose, so it is "
          "an error only when nothing else draws the picture."},
         ASSUMES_SETUP | ASSUMES_CHIP},
    [RULE_CLOCK_OFF] =
        {{"clock-off", "a command or stage needs the clock, which is off",
          "Loading a LUT or a temperature, displaying and programming the OTP all run from the "
          "internal oscillator. Without it they do nothing. Set bit 7 of 0x22 in this "
          "activation, or in an earlier one that does not also set bit 0."},
         ASSUMES_SETUP},
    [RULE_ANALOG_OFF] =
        {{"analog-off", "a command or stage needs the analog, which is off",
          "Displaying, VCOM sensing and supply detection need the booster's high voltages. Set "
          "bit 6 of 0x22 in this activation, or in an earlier one that does not also set bit 1."},
         ASSUMES_SETUP},
    [RULE_NO_VPP] =
        {{"no-vpp", "the OTP is programmed without the programming voltage",
          "OTP bits are set only under the programming voltage, so nothing is stored. Apply it "
          "to the VPP pin, or select the internal one with 0x39 03 and turn the analog on."},
         ASSUMES_SETUP},
    [RULE_NEVER_DISPLAYED] =
        {{"never-displayed", "a picture is written, but no update shows it",
          "Writing RAM does not change the glass. That takes a master activation (0x20) whose "
          "sequence (0x22) has the display bit, bit 2, while 0x21 does not bypass the RAM. C0, "
          "for example, only turns the analog on. Send 0x22 F7 and 0x20 after the picture, and "
          "wait for BUSY to fall."},
         ASSUMES_END | ASSUMES_WORDS},
    [RULE_UNWRITTEN_RAM] =
        {{"unwritten-ram", "visible pixels are driven from RAM that was never written, or was lost",
          "RAM holds noise after power-on and after deep sleep 2, and an update covers the whole "
          "glass whatever the window. Write every byte under the glass, in both planes if the "
          "waveform reads both. A strip 8 pixels wide means that the glass starts at another "
          "source than the driver expects: move the X window and counter by one, or change the "
          "source mode in the second byte of 0x21."},
         ASSUMES_RAM | ASSUMES_PANEL},
    [RULE_STALE_OLD_IMAGE] =
        {{"stale-old-image", "a differential update's old plane differs from the glass",
          "A partial update drives only the pixels whose bits differ between the new plane "
          "(0x24) and the old one (0x26). Where the old plane is not what the glass shows, "
          "pixels that should change are left alone. Write the picture to 0x26 after every "
          "update, full ones too, and keep 0x21 from bypassing it. Without an error, a note says "
          "that the plane is stale where it does no harm yet."},
         ASSUMES_RAM | ASSUMES_GLASS | ASSUMES_SETUP},
    [RULE_STALE_NEW_IMAGE] =
        {{"stale-new-image", "a partial update undoes an earlier one",
          "With ping-pong the two RAM banks change places after each partial update, so 0x24 "
          "then reaches a bank that holds the picture before last. If only a window is written, "
          "the rest of that old picture comes back, and the glass alternates between two. Write "
          "each window to 0x24 again after its update, or write the whole frame every time."},
         ASSUMES_RAM | ASSUMES_GLASS | ASSUMES_SETUP},
    [RULE_RED_BYPASSED] =
        {{"red-bypassed", "a colour or gray picture is masked by 0x21",
          "Bit 6 of the first byte of 0x21 makes the update read the red plane (0x26) as zero. "
          "Drivers set it for black and white refreshes, and it stays set until it is cleared or "
          "the chip is soft-reset. Send 0x21 00 before an update that has colour or grays."},
         0},
    [RULE_GATE_COUNT] =
        {{"gate-count", "the gates scanned do not cover the glass",
          "0x01 takes the number of gates less one, low byte first. Rows past that count are "
          "never driven, and keep what they showed. A count past the chip's last gate is outside "
          "the datasheet, though working drivers send it."},
         ASSUMES_PANEL},
    [RULE_WINDOW_RANGE] =
        {{"window-range", "a window or counter is past the RAM",
          "0x44 and 0x45 take the first and last address, not a size, and two-byte addresses go "
          "low byte first. X counts bytes of 8 pixels, except on chips whose 0x44 takes four "
          "bytes. Data addressed past the RAM is lost, and a window that is too large leaves the "
          "counter off its corner for the next frame. It is an error when it displaces a "
          "picture."},
         0},
    [RULE_COUNTER_OUTSIDE_WINDOW] =
        {{"counter-outside-window", "a write starts outside the window, or runs out of it",
          "Setting a window does not move the address counter, and the counter wraps only when "
          "it equals the window's end. From outside, or counting away from the end, it runs on "
          "through other parts of the RAM. Set 0x4E and 0x4F to the window's start, in the same "
          "units as 0x44 and 0x45, and give the start and end in the order in which the entry "
          "mode (0x11) counts."},
         ASSUMES_SETUP | ASSUMES_END},
    [RULE_FRAME_MISALIGNED] =
        {{"frame-misaligned", "a whole frame starts off its window's first corner",
          "A write that fills the window but starts inside it wraps round, so the picture is "
          "rolled by that many rows or columns. Set 0x4E and 0x4F to the first values given to "
          "0x44 and 0x45. When Y counts down, that is the highest row."},
         ASSUMES_SETUP | ASSUMES_END},
    [RULE_FRAME_SIZE] =
        {{"frame-size", "the data does not have the window's size",
          "The counter starts a new row at the window's end, wherever the picture's rows end. A "
          "window that is wider or narrower than the data shears the picture diagonally, and "
          "data past a full window wraps and overwrites its start. The end that 0x44 and 0x45 "
          "take is the last address: start + size - 1."},
         ASSUMES_SETUP | ASSUMES_END},
    [RULE_SHORT_PARAMETERS] =
        {{"short-parameters", "a command has fewer bytes than it takes",
          "Each parameter acts as it arrives, and the missing ones keep their old values. That "
          "is often harmless, but 0x10 without its byte does not sleep, and a short 0x32 leaves "
          "part of the old LUT. A byte sent with D/C# low is taken as the next command."},
         ASSUMES_END | ASSUMES_WORDS},
    [RULE_EXTRA_PARAMETERS] =
        {{"extra-parameters", "a command has more bytes than it takes",
          "The chip ignores the surplus. It can mean that the driver was written for another "
          "chip, or that a command was sent with D/C# high. Voltages at the end of a LUT array "
          "do nothing in 0x32: they go in their own commands."},
         ASSUMES_WORDS},
    [RULE_UNKNOWN_COMMAND] =
        {{"unknown-command", "the chip has no such command",
          "The chip ignores the command and its data. Drivers often keep commands from older "
          "chips, which is harmless. A parameter sent with D/C# low also shows up as an unknown "
          "command."},
         0},
    [RULE_WRONG_FAMILY] =
        {{"wrong-family", "the traffic is meant for another chip",
          "Panels that look alike carry different controllers, and a new version of a module "
          "often changes it. The SSD16xx chips differ in RAM size, address format and LUT "
          "layout; UltraChip's UC81xx chips, also sold as IL0373, IL0398 and EK79652, share no "
          "commands with them. Use the driver for the chip on the panel, or name the right chip "
          "with --chip or --panel."},
         ASSUMES_CHIP},
    [RULE_WHILE_BUSY] =
        {{"while-busy", "traffic comes during an operation",
          "BUSY is high while the chip works. Bytes sent during a soft reset are lost, and so is "
          "an activation during a display. RAM written during a display changes what is being "
          "drawn. A LUT written then may do so on a real chip; the emulator runs the one that it "
          "began with. Other settings take effect. Wait for BUSY to fall after 0x12 and "
          "0x20: a fixed delay fails in the cold, where waveforms are longer."},
         0},
    [RULE_INTERRUPTED_UPDATE] =
        {{"interrupted-update", "a reset, sleep or power loss comes during an operation",
          "A waveform that is cut short leaves the ink gray or inverted, with a net charge on "
          "the glass. Wait for BUSY to fall first; a three-colour refresh can take half a "
          "minute. It is a warning when the ink had already finished, and for deep sleep during a "
          "refresh, which real chips have been seen to finish."},
         0},
    [RULE_ASLEEP] =
        {{"asleep", "traffic comes while the chip is asleep, in reset or unpowered",
          "In deep sleep the bus is dead and BUSY stays high, so writes are lost, reads return "
          "nothing and a wait never ends. Only a pulse on RES# wakes the chip. The bus is also "
          "dead while RES# is low or the supply is off."},
         0},
    [RULE_LEFT_AWAKE] =
        {{"left-awake", "the chip is left awake, or with the analog on",
          "Left on, the high voltages fade the picture and age the glass. End the update with "
          "bits 1 and 0 of 0x22, or activate 0x22 03 after a burst of partial updates. Deep "
          "sleep (0x10 01) then cuts the idle current to a few microamps and keeps the RAM."},
         ASSUMES_END},
    [RULE_SLEEP_WITH_ANALOG_ON] =
        {{"sleep-with-analog-on", "deep sleep or power-off comes with the analog on",
          "The analog's own power-down discharges the gates, sources and VCOM in order. Without "
          "it, charge stays on the glass and can fade or darken the picture. Activate 0x22 03 "
          "and wait for BUSY to fall before 0x10, or before cutting the supply."},
         0},
    [RULE_VOLTAGE_RANGE] =
        {{"voltage-range", "a voltage is outside the datasheet's range",
          "0x03, 0x04 and 0x2C take codes from the datasheet's tables, not volts. A level that "
          "the waveform does not use is not checked unless it is too high. It is an error when "
          "the glass is driven, or the chip supplied, well above the maximum."},
         ASSUMES_CHIP},
    [RULE_DC_IMBALANCE] =
        {{"dc-imbalance", "the waveform leaves a net charge on the glass",
          "Ink lasts when the volt-seconds across each pixel sum to about zero over a cycle from "
          "white to black and back. A lasting bias causes ghosting and, in time, permanent "
          "damage. Add an opposite phase before the one that draws. `epdemu lut` shows each "
          "row's balance. A small bias counts too, as it adds up over updates. Only written LUTs "
          "are checked."},
         ASSUMES_CHIP},
    [RULE_NO_FULL_REFRESH] =
        {{"no-full-refresh", "many partial updates follow each other",
          "Each partial update leaves a trace of the picture before it, and only a full refresh "
          "clears them. Run one from time to time."},
         0},
    [RULE_SPI_TIMING] =
        {{"spi-timing", "the clock, set-up or hold times break the chip's AC table",
          "The chip may miss or misread bits; the emulator takes them as sent. Reads need a much "
          "slower clock than writes. A capture cannot measure times shorter than its sample "
          "period."},
         0},
    [RULE_CUT_WORD] =
        {{"cut-word", "CS# rises in the middle of a word",
          "The chip drops the bits that it has so far. If every word is cut, the host and the "
          "BS1 pin disagree on 3-wire (9 bits) and 4-wire (8 bits) SPI, or the driver raises CS# "
          "before its SPI hardware has finished."},
         0},
    [RULE_DC_STUCK] =
        {{"dc-stuck", "D/C# never changes",
          "On 4-wire SPI, D/C# is all that tells a command from its data. Stuck high, the chip "
          "never sees a command; stuck low, it takes parameters and pictures as commands. Check "
          "the pin's number, that it is an output, and its wire."},
         0},
    [RULE_READ_MISMATCH] =
        {{"read-mismatch", "a read gives other bytes than the trace expects",
          "A trace may state after '=' what a read should give, and a capture holds what the real "
          "chip gave. A real panel has its own OTP and temperature, so with a capture this is "
          "only a note. Remember that a RAM read begins with a dummy byte."},
         0},
    [RULE_NO_RED_WAVEFORM] =
        {{"no-red-waveform", "a colour picture is displayed with a waveform that raises no colour",
          "Red and yellow ink rises only under seconds of weak drive, which a LUT for black and "
          "white or for grays does not have. The coloured parts then come out black, gray or "
          "white. Load the panel's own waveform with 0x22 F7, and do not write a LUT meant for "
          "other glass."},
         ASSUMES_SETUP | ASSUMES_PANEL},
    [RULE_RED_PLANE_FULL] =
        {{"red-plane-full", "the red plane is set nearly everywhere, and hides the picture",
          "On colour glass a 1 in the red plane (0x26) means red, whatever the black/white plane "
          "holds. Its blank is therefore 00, where that of 0x24 is FF. Clear it to 00, invert the "
          "data or set bit 7 of the first byte of 0x21, and do not copy the picture into it as "
          "drivers of black and white glass do."},
         ASSUMES_RAM | ASSUMES_SETUP | ASSUMES_PANEL},
    [RULE_BANKS_EXCHANGED] =
        {{"banks-exchanged", "the banks change places between a write and its display",
          "With ping-pong, each mode 2 update or LUT load swaps the two RAM banks, and a mode 1 "
          "update, a mode 1 LUT load or a soft reset puts them back. What was written to 0x24 "
          "before that is then read as 0x26: a full refresh shows an older picture, and light and "
          "dark gray change places. Put the banks back with 0x22 B1 and 0x20 before writing the "
          "picture, or write it to both planes."},
         ASSUMES_SETUP | ASSUMES_PANEL},
    [RULE_PLANES_EXCHANGED] =
        {{"planes-exchanged", "a picture goes to the wrong one of 0x24 and 0x26",
          "0x24 takes the picture to show, with 1 for white. 0x26 takes the colour on three-colour "
          "glass, and the old picture for a partial update. A new picture that goes only to 0x26 "
          "does not appear, and exchanged colour planes make the paper red and the text white."},
         ASSUMES_RAM | ASSUMES_GLASS},
    [RULE_OVERWRITTEN_PICTURE] =
        {{"overwritten-picture", "a picture is overwritten in the RAM before any update shows it",
          "An update shows only what was written last. A picture is lost when the RAM is cleared "
          "after drawing, when a second plane is sent to 0x24 rather than 0x26, or when each page "
          "of a frame is written to the same place. Clear before drawing, and move the window or "
          "the counter for each page. It is a warning when another whole picture takes its place."},
         ASSUMES_SETUP | ASSUMES_WORDS},
    [RULE_RESERVED_BITS] =
        {{"reserved-bits",
          "a parameter sets reserved bits, or has a code that the datasheet does not list",
          "What the chip does with such a value is not documented, and the emulator ignores the "
          "bits or extends the table. It often comes from a driver for another chip: the SSD1680's "
          "source mode, 0x21 00 80, has been seen to turn an SSD1681's picture into noise. Values "
          "that working drivers are known to send are only a note."},
         0},
    [RULE_BORDER_DRIVEN] =
        {{"border-driven", "the waveform darkens the border",
          "0x3C connects the border around the picture to a LUT row or to a fixed voltage. A row "
          "that means white in one waveform may mean black or gray in another, which draws a frame "
          "around the picture. Unless that is wanted, send 0x3C 80 to leave the border alone, or "
          "choose a row that ends white."},
         0},
    [RULE_RELIES_ON_PING_PONG] =
        {{"relies-on-ping-pong",
          "partial updates work only if the panel has ping-pong on by default",
          "With ping-pong the chip keeps the old picture itself, by swapping its two banks. "
          "Whether it is on is set in the OTP, and differs between panels that are sold under one "
          "name. Write each picture to 0x26 as well as to 0x24 after its update, which works on "
          "all of them, or turn ping-pong on with 0x37."},
         ASSUMES_SETUP},
    [RULE_START_UP] = {{"start-up", "the chip is used too soon after power-on, or without a reset",
                        "The datasheets' flow is to supply VCI, wait 10 ms, pulse RES#, and send a "
                        "soft reset (0x12). A real chip may miss earlier commands, or start with "
                        "other settings than its defaults. It is a warning where the input shows "
                        "the power coming on, and a note otherwise."},
                       ASSUMES_SETUP},
    [RULE_EXTERNAL_SENSOR] =
        {{"external-sensor", "the temperature is read from an external sensor",
          "After a reset 0x18 selects a sensor on the chip's I2C pins, which most modules do not "
          "have. Unless the OTP changes that, the chip then picks the waveform for a wrong "
          "temperature. Send 0x18 80 after each soft reset to select the internal sensor."},
         ASSUMES_SETUP},
    [RULE_OPERATING_TEMPERATURE] =
        {{"operating-temperature", "the chip runs outside its datasheet's temperature range",
          "The controllers are rated from -40 to 85 C, and the glass usually for much less, such "
          "as 0 to 50 C. Read the temperature with 0x1B, and put updates off while it is outside "
          "the panel's range."},
         0},
    [RULE_NOTHING_DISPLAYED] =
        {{"nothing-displayed", "the run displays, reads and programs nothing",
          "No update reached the glass, nothing was read from the chip and its OTP was not "
          "programmed, so the run proves nothing. The firmware may have stopped early, or it may "
          "use other pins than those that the panel is on."},
         ASSUMES_END | ASSUMES_WORDS},
    [RULE_INCOMPLETE_INPUT] =
        {{"incomplete-input", "the recording lacks a part that the picture depends on",
          "The capture or log starts after the init, ends before the refresh, or has lost some "
          "traffic. The emulator fills the gap with what is likeliest, and turns findings that the "
          "gap could explain into notes. Record from before the reset until BUSY has fallen. It is "
          "a warning when the picture rests on a guess or the run cannot be judged."},
         0},
};

size_t epd_rule_count(void) {
    return RULE_COUNT;
}

const epd_rule *epd_rule_at(size_t index) {
    return index < RULE_COUNT ? &rules[index].text : NULL;
}

unsigned epd_rule_assumptions(epd_rule_id rule) {
    return rules[rule].assumptions;
}

static bool same_name(const char *name, const char *typed) {
    while (*name && *name == tolower((unsigned char)*typed))
        name++, typed++;
    return !*name && !*typed;
}

const epd_rule *epd_rule_find(const char *name) {
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (same_name(rules[i].text.name, name))
            return &rules[i].text;
    return NULL;
}

const char *epd_severity_name(epd_severity severity) {
    return severity == EPD_ERROR ? "error" : severity == EPD_WARNING ? "warning" : "note";
}
