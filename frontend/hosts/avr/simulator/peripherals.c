#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_uart.h>
#include <string.h>

#include "hosts/avr/simulator/machine.h"

/* The same on every supported processor. */
enum { SPCR = 0x4c, SPSR = 0x4d, SPDR = 0x4e };
enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPR = 0x03 }; /* SPCR */
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01 };                                     /* SPSR */
enum { UCSR0A = 0xc0, RXC0 = 0x80, UDRE0 = 0x20, UCSR0B = 0xc1, RXEN0 = 0x10, TXEN0 = 0x08 };
enum { SERIAL_BYTES_PER_SECOND = 500, LAST_PHASE_CORRECT_MODE = 3 };

static bool spi_is_on(const machine *mcu) {
    return (mcu->avr->data[SPCR] & (SPE | MSTR)) == (SPE | MSTR);
}

/* While the SPI port is on it owns its outputs, and its bytes go to the board whole. */
static void update_port(machine *mcu, io_port *port) {
    const pinout *names = mcu->program->model->pins;
    uint8_t direction = mcu->avr->data[port->direction], output = mcu->avr->data[port->output];
    for (int bit = 0; bit < 8; bit++) {
        int pin = port->pins[bit];
        bool high = output >> bit & 1;
        pin_drive drive = direction >> bit & 1 ? (high ? DRIVE_HIGH : DRIVE_LOW)
                                               : (high ? DRIVE_PULL_UP : DRIVE_FLOATING);
        if (pin == PIN_NONE || drive == port->drives[bit] ||
            ((pin == names->clock || pin == names->data) && spi_is_on(mcu)))
            continue;
        port->drives[bit] = drive;
        machine_sync(mcu);
        board_drive(mcu->circuit, pin, drive);
        machine_note_output(mcu);
    }
}

static io_port *port_at(machine *mcu, avr_io_addr_t address) {
    io_port *port = mcu->ports;
    while (address != port->input && address != port->direction && address != port->output)
        port++;
    return port;
}

static void write_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    machine *mcu = context;
    const register_handlers *original = &mcu->handlers[AVR_DATA_TO_IO(address)];
    original->write(avr, address, value, original->write_context);
    update_port(mcu, port_at(mcu, address));
}

static uint8_t read_port(avr_t *avr, avr_io_addr_t address, void *context) {
    machine *mcu = context;
    const io_port *port = port_at(mcu, address);
    uint16_t code[CODE_WINDOW];
    machine_code(mcu, code);
    uint8_t wanted = tested_bit(code, avr->data), levels = 0;
    machine_sync(mcu);
    for (int bit = 0; bit < 8; bit++) {
        int pin = port->pins[bit];
        if (pin != PIN_NONE && wanted >> bit & 1)
            levels |= board_read(mcu->circuit, pin, wanted == WHOLE_PORT) << bit;
        else if (pin != PIN_NONE)
            levels |= board_level(mcu->circuit, pin) << bit;
    }
    return levels;
}

static void connect_port(machine *mcu, const avr_ioport_t *simulated) {
    io_port *port = &mcu->ports[mcu->port_count++];
    *port = (io_port){
        .input = simulated->r_pin, .direction = simulated->r_ddr, .output = simulated->r_port};
    const pinout *names = mcu->program->model->pins;
    for (int bit = 0; bit < 8; bit++)
        port->pins[bit] = PIN_NONE;
    for (int pin = 0; pin < names->count; pin++)
        if (names->port_names[pin][1] == simulated->name)
            port->pins[names->port_names[pin][2] - '0'] = pin;
    machine_watch_reads(mcu, port->input, read_port);
    machine_watch_writes(mcu, port->input, write_port);
    machine_watch_writes(mcu, port->direction, write_port);
    machine_watch_writes(mcu, port->output, write_port);
}

/* simavr raises pin-change and external interrupts from what it is told here. */
static void update_busy(machine *mcu) {
    int pin = board_busy_pin(mcu->circuit);
    if (pin < 0 || board_level(mcu->circuit, pin) == mcu->busy_level)
        return;
    mcu->busy_level = !mcu->busy_level;
    const char *name = mcu->program->model->pins->port_names[pin];
    int bit = name[2] - '0';
    avr_ioport_external_t held = {
        .name = name[1], .mask = 1 << bit, .value = mcu->busy_level << bit};
    avr_ioctl(mcu->avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(name[1]), &held);
    avr_raise_irq(avr_io_getirq(mcu->avr, AVR_IOCTL_IOPORT_GETIRQ(name[1]), bit), mcu->busy_level);
}

static uint32_t spi_divider(const avr_t *avr) {
    static const uint8_t dividers[] = {4, 16, 64, 128};
    return dividers[avr->data[SPCR] & SPR] >> (avr->data[SPSR] & SPI2X);
}

static bool is_output(const machine *mcu, int pin) {
    for (const io_port *port = mcu->ports; port < mcu->ports + mcu->port_count; port++)
        for (int bit = 0; bit < 8; bit++)
            if (port->pins[bit] == pin)
                return mcu->avr->data[port->direction] >> bit & 1;
    return false;
}

static avr_cycle_count_t end_spi_byte(avr_t *avr, avr_cycle_count_t when, void *context) {
    (void)when;
    machine *mcu = context;
    const pinout *names = mcu->program->model->pins;
    uint8_t control = avr->data[SPCR], received = 0;
    live_spi format = {.hertz = avr->frequency / spi_divider(avr),
                       .mode = (control & (CPOL | CPHA)) / CPHA,
                       .lsb_first = control & DORD};
    machine_sync(mcu);
    if (is_output(mcu, names->clock))
        received = board_transfer(mcu->circuit, (spi_port){format, names->clock, names->data},
                                  is_output(mcu, names->data) ? mcu->spi_byte : 0xff);
    machine_note_output(mcu);
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_INPUT), received);
    return 0;
}

/* In place of simavr's, which takes 100 us for a byte at any clock. As on the real port, a write
 * during a transfer is lost, and sets WCOL. */
static void write_spi_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    (void)address;
    machine *mcu = context;
    bool collides = avr_cycle_timer_status(avr, end_spi_byte, mcu) != 0;
    avr->data[SPSR] = (avr->data[SPSR] & ~(SPIF | WCOL)) | (collides ? WCOL : 0);
    if (!spi_is_on(mcu) || collides)
        return;
    mcu->spi_byte = value;
    avr_cycle_timer_register(avr, 8 * spi_divider(avr), end_spi_byte, mcu);
}

static uint8_t read_spi_data(avr_t *avr, avr_io_addr_t address, void *context) {
    const machine *mcu = context;
    const register_handlers *original = &mcu->handlers[AVR_DATA_TO_IO(address)];
    avr->data[SPSR] &= ~WCOL;
    return original->read(avr, address, original->read_context);
}

/* Only SPI2X can be written. */
static void write_spi_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    (void)context;
    avr->data[address] = (avr->data[address] & ~SPI2X) | (value & SPI2X);
}

static void write_spi_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    machine *mcu = context;
    bool was_on = spi_is_on(mcu);
    avr->data[address] = value;
    for (int i = 0; i < mcu->port_count && was_on && !spi_is_on(mcu); i++)
        update_port(mcu, &mcu->ports[i]);
}

static avr_irq_t *serial_signal(const machine *mcu, int which) {
    return avr_io_getirq(mcu->avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void on_serial_byte(avr_irq_t *signal, uint32_t value, void *context) {
    (void)signal;
    machine *mcu = context;
    machine_sync(mcu);
    board_serial_write(mcu->circuit, (uint8_t)value);
}

/* A byte at a time, slowly enough for a sketch that looks at its 64-byte buffer now and then. */
static avr_cycle_count_t send_serial_byte(avr_t *avr, avr_cycle_count_t when, void *context) {
    machine *mcu = context;
    if (avr->data[UCSR0B] & RXEN0 && !(avr->data[UCSR0A] & RXC0))
        avr_raise_irq(serial_signal(mcu, UART_IRQ_INPUT), board_serial_read(mcu->circuit));
    return board_serial_left(mcu->circuit) ? when + avr->frequency / SERIAL_BYTES_PER_SECOND : 0;
}

/* simavr marks the buffer as full for good once the transmitter has been off. */
static void write_serial_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    machine *mcu = context;
    const register_handlers *original = &mcu->handlers[AVR_DATA_TO_IO(address)];
    original->write(avr, address, value, original->write_context);
    if (!(value & TXEN0))
        avr->data[UCSR0A] |= UDRE0;
}

static void connect_serial(machine *mcu) {
    machine_watch_writes(mcu, UCSR0B, write_serial_control);
    uint32_t no_printing_or_sleeping = 0;
    avr_ioctl(mcu->avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_printing_or_sleeping);
    avr_irq_register_notify(serial_signal(mcu, UART_IRQ_OUTPUT), on_serial_byte, mcu);
}

/* Arduino's start-up puts timers in phase-correct PWM, where simavr 1.6 overflows at every tick.
 * Counting up and down is taken as counting twice as far. */
static void add_phase_correct_modes(avr_timer_t *timer) {
    for (int mode = 1; mode <= LAST_PHASE_CORRECT_MODE; mode++)
        if (timer->wgm_op[mode].kind == avr_timer_wgm_none)
            timer->wgm_op[mode] = (avr_timer_wgm_t){.kind = avr_timer_wgm_fc_pwm, .size = 8 + mode};
}

void peripherals_connect(machine *mcu) {
    for (avr_io_t *module = mcu->avr->io_port; module; module = module->next) {
        if (!strcmp(module->kind, "timer"))
            add_phase_correct_modes((avr_timer_t *)module);
        if (!strcmp(module->kind, "port") && mcu->port_count < MOST_PORTS)
            connect_port(mcu, (const avr_ioport_t *)module);
    }
    machine_watch_writes(mcu, SPCR, write_spi_control);
    machine_watch_writes(mcu, SPSR, write_spi_status);
    machine_watch_writes(mcu, SPDR, write_spi_data);
    machine_watch_reads(mcu, SPDR, read_spi_data);
    connect_serial(mcu);
}

void peripherals_update(machine *mcu) {
    update_busy(mcu);
    if (board_serial_left(mcu->circuit) && !avr_cycle_timer_status(mcu->avr, send_serial_byte, mcu))
        avr_cycle_timer_register(mcu->avr, 1, send_serial_byte, mcu);
}
