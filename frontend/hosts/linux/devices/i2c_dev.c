/* /dev/i2c-1, after <linux/i2c-dev.h>. All that can be on it is an Inky's write-protected EEPROM,
 * which has 16-bit addresses. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "hosts/linux/devices/pi.h"

enum { EEPROM_TARGET = 0x50, LAST_TARGET = 0x7f, LONGEST_MESSAGE = 8192, ERASED = 0xff };

static bool answers(const raspberry_pi *pi, int target) {
    return pi->board.has_eeprom && target == EEPROM_TARGET;
}

static void read_eeprom(raspberry_pi *pi, uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++, pi->eeprom_address++)
        bytes[i] =
            pi->eeprom_address < HAT_EEPROM_SIZE ? pi->board.eeprom[pi->eeprom_address] : ERASED;
}

long i2c_dev_plain_transfer(raspberry_pi *pi, const caller *who, int target, bool writes,
                            uint64_t address, uint64_t size) {
    uint8_t bytes[LONGEST_MESSAGE];
    size = size < sizeof bytes ? size : sizeof bytes;
    if (!answers(pi, target))
        return -EREMOTEIO;
    if (!writes)
        read_eeprom(pi, bytes, size);
    if (!(writes ? who->read(who, address, bytes, size) : who->write(who, address, bytes, size)))
        return -EFAULT;
    if (writes && size >= 2)
        pi->eeprom_address = (unsigned)bytes[0] << 8 | bytes[1];
    return (long)size;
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

static long smbus_transfer(raspberry_pi *pi, const caller *who, int target, uint64_t address) {
    struct i2c_smbus_ioctl_data call;
    uint8_t size = 1;
    if (!who->read(who, address, &call, sizeof call))
        return -EFAULT;
    if (!answers(pi, target))
        return -EREMOTEIO;
    bool writes = call.read_write == I2C_SMBUS_WRITE;
    if (call.size == I2C_SMBUS_QUICK || (call.size == I2C_SMBUS_BYTE && writes))
        return 0;
    uint64_t data = (uintptr_t)call.data;
    if (call.size == I2C_SMBUS_I2C_BLOCK_DATA || call.size == I2C_SMBUS_I2C_BLOCK_BROKEN) {
        if (!who->read(who, data++, &size, 1))
            return -EFAULT;
    } else if (call.size != I2C_SMBUS_BYTE && call.size != I2C_SMBUS_BYTE_DATA) {
        return -EOPNOTSUPP;
    }
    if (size > I2C_SMBUS_BLOCK_MAX)
        return -EINVAL;
    uint8_t bytes[I2C_SMBUS_BLOCK_MAX];
    if (!writes) {
        read_eeprom(pi, bytes, size);
        return who->write(who, data, bytes, size) ? 0 : -EFAULT;
    }
    if (!who->read(who, data, bytes, size))
        return -EFAULT;
    if (size)
        pi->eeprom_address = (unsigned)call.command << 8 | bytes[0];
    return 0;
}

long i2c_dev_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                   uint64_t argument) {
    static const unsigned long abilities = I2C_FUNC_I2C | I2C_FUNC_SMBUS_QUICK |
                                           I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
                                           I2C_FUNC_SMBUS_I2C_BLOCK;
    switch (code) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (argument > LAST_TARGET)
            return -EINVAL;
        file->unit = (int)argument;
        return 0;
    case I2C_FUNCS:
        return who->write(who, argument, &abilities, sizeof abilities) ? 0 : -EFAULT;
    case I2C_RDWR:
        return combined_transfer(pi, who, argument);
    case I2C_SMBUS:
        return smbus_transfer(pi, who, file->unit, argument);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
    case I2C_TENBIT:
    case I2C_PEC:
        return 0;
    default:
        return -ENOTTY;
    }
}
