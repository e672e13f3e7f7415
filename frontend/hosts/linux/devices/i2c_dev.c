/* /dev/i2c-1, after <linux/i2c-dev.h>. As on a Pi, SMBus calls are made of plain I2C messages. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "hosts/linux/devices/pi.h"

enum { LAST_TARGET = 0x7f, LAST_TEN_BIT_TARGET = 0x3ff, LONGEST_MESSAGE = 8192 };
enum { EEPROM_TARGET = 0x50, ERASED = 0xff };

/* An Inky's is write-protected, and has 16-bit addresses. */
static void use_eeprom(raspberry_pi *pi, bool writes, uint8_t *bytes, size_t size) {
    if (writes && size >= 2)
        pi->eeprom_address = (unsigned)bytes[0] << 8 | bytes[1];
    for (size_t i = 0; !writes && i < size; i++, pi->eeprom_address++)
        bytes[i] =
            pi->eeprom_address < HAT_EEPROM_SIZE ? pi->board.eeprom[pi->eeprom_address] : ERASED;
}

/* False if no device answers. */
static bool send_message(raspberry_pi *pi, int target, bool writes, uint8_t *bytes, size_t size) {
    i2c_bus *devices = pi->i2c_devices;
    if (devices && (writes ? i2c_bus_write(devices, live_now(pi->host), target, bytes, size)
                           : i2c_bus_read(devices, live_now(pi->host), target, bytes, size)))
        return true;
    if (!pi->board.has_eeprom || target != EEPROM_TARGET)
        return false;
    use_eeprom(pi, writes, bytes, size);
    return true;
}

long i2c_dev_plain_transfer(raspberry_pi *pi, const caller *who, int target, bool writes,
                            uint64_t address, uint64_t size) {
    uint8_t bytes[LONGEST_MESSAGE];
    size = size < sizeof bytes ? size : sizeof bytes;
    if (writes && !who->read(who, address, bytes, size))
        return -EFAULT;
    if (!send_message(pi, target, writes, bytes, size))
        return -EREMOTEIO;
    return writes || who->write(who, address, bytes, size) ? (long)size : -EFAULT;
}

static long combined_transfer(raspberry_pi *pi, const caller *who, uint64_t address) {
    struct i2c_rdwr_ioctl_data list;
    struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (!who->read(who, address, &list, sizeof list))
        return -EFAULT;
    if (!list.nmsgs || list.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
        return -EINVAL;
    if (!who->read(who, (uintptr_t)list.msgs, messages, list.nmsgs * sizeof *messages))
        return -EFAULT;
    for (const struct i2c_msg *message = messages; message < messages + list.nmsgs; message++) {
        long done = i2c_dev_plain_transfer(pi, who, message->addr, !(message->flags & I2C_M_RD),
                                           (uintptr_t)message->buf, message->len);
        if (done < 0)
            return done;
    }
    return list.nmsgs;
}

/* Which bytes of a call's data go on the bus, after its command. A word is little-endian in both.
 */
typedef struct {
    size_t first, count;
} smbus_payload;

static long find_payload(const struct i2c_smbus_ioctl_data *call, union i2c_smbus_data *data,
                         smbus_payload *payload) {
    bool writes = call->read_write == I2C_SMBUS_WRITE;
    switch (call->size) {
    case I2C_SMBUS_BYTE:
    case I2C_SMBUS_BYTE_DATA:
        *payload = (smbus_payload){0, 1};
        return 0;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        *payload = (smbus_payload){0, 2};
        return 0;
    case I2C_SMBUS_BLOCK_DATA: /* a read needs the controller to follow the device's count */
        *payload = (smbus_payload){0, data->block[0] + 1U};
        return !writes ? -EOPNOTSUPP : data->block[0] > I2C_SMBUS_BLOCK_MAX ? -EINVAL : 0;
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
    case I2C_SMBUS_I2C_BLOCK_DATA:
        if (call->size == I2C_SMBUS_I2C_BLOCK_BROKEN && !writes)
            data->block[0] = I2C_SMBUS_BLOCK_MAX;
        *payload = (smbus_payload){1, data->block[0]};
        return data->block[0] > I2C_SMBUS_BLOCK_MAX ? -EINVAL : 0;
    default:
        return call->size == I2C_SMBUS_BLOCK_PROC_CALL ? -EOPNOTSUPP : -EINVAL;
    }
}

static long smbus_transfer(raspberry_pi *pi, const caller *who, int target, uint64_t address) {
    struct i2c_smbus_ioctl_data call;
    if (!who->read(who, address, &call, sizeof call))
        return -EFAULT;
    bool writes = call.read_write == I2C_SMBUS_WRITE;
    if (call.size == I2C_SMBUS_QUICK || (call.size == I2C_SMBUS_BYTE && writes))
        return send_message(pi, target, writes, &call.command, call.size == I2C_SMBUS_BYTE)
                   ? 0
                   : -EREMOTEIO;
    union i2c_smbus_data data = {.block = {0}};
    size_t size = call.size <= I2C_SMBUS_BYTE_DATA   ? sizeof data.byte
                  : call.size <= I2C_SMBUS_PROC_CALL ? sizeof data.word
                                                     : sizeof data.block;
    if (!who->read(who, (uintptr_t)call.data, &data, size))
        return -EFAULT;
    smbus_payload payload;
    long problem = find_payload(&call, &data, &payload);
    if (problem)
        return problem;

    bool both_ways = call.size == I2C_SMBUS_PROC_CALL;
    uint8_t sent[sizeof data.block + 1] = {call.command};
    size_t sent_size = writes || both_ways ? payload.count : 0;
    memcpy(sent + 1, data.block + payload.first, sent_size);
    if (call.size != I2C_SMBUS_BYTE && !send_message(pi, target, true, sent, sent_size + 1))
        return -EREMOTEIO;
    if (writes && !both_ways)
        return 0;
    if (!send_message(pi, target, false, data.block + payload.first, payload.count))
        return -EREMOTEIO;
    return who->write(who, (uintptr_t)call.data, &data, size) ? 0 : -EFAULT;
}

long i2c_dev_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                   uint64_t argument) {
    static const unsigned long abilities = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
    switch (code) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (argument > (file->ten_bit_targets ? LAST_TEN_BIT_TARGET : LAST_TARGET))
            return -EINVAL;
        file->unit = (int)argument;
        return 0;
    case I2C_TENBIT:
        file->ten_bit_targets = argument != 0;
        return 0;
    case I2C_FUNCS:
        return who->write(who, argument, &abilities, sizeof abilities) ? 0 : -EFAULT;
    case I2C_RDWR:
        return combined_transfer(pi, who, argument);
    case I2C_SMBUS:
        return smbus_transfer(pi, who, file->unit, argument);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
    case I2C_PEC:
        return 0;
    default:
        return -ENOTTY;
    }
}
