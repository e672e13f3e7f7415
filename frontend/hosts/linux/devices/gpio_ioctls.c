#include <errno.h>
#include <string.h>

#include "hosts/linux/devices/gpio_chip.h"

typedef union {
    struct gpiochip_info chip;
    uint32_t line;
    struct gpioline_info info_v1;
    struct gpiohandle_request handle;
    struct gpioevent_request event;
    struct gpiohandle_config config_v1;
    struct gpiohandle_data values_v1;
    struct gpio_v2_line_info info;
    struct gpio_v2_line_request request;
    struct gpio_v2_line_config config;
    struct gpio_v2_line_values values;
    register_access access;
} ioctl_data;

static bool is_zero(const void *bytes, size_t size) {
    static const uint8_t zeros[sizeof(ioctl_data)];
    return !memcmp(bytes, zeros, size);
}

/* Of the attributes of one kind that cover a line, the first counts. */
static const struct gpio_v2_line_attribute *attribute(const struct gpio_v2_line_config *config,
                                                      uint32_t index, uint32_t kind) {
    for (uint32_t i = 0; i < config->num_attrs; i++)
        if (config->attrs[i].attr.id == kind && config->attrs[i].mask >> index & 1)
            return &config->attrs[i].attr;
    return NULL;
}

static bool read_config(const struct gpio_v2_line_config *config, line_setting *settings) {
    if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX ||
        !is_zero(config->padding, sizeof config->padding))
        return false;
    for (uint32_t i = 0; i < GPIO_V2_LINES_MAX; i++) {
        const struct gpio_v2_line_attribute *flags =
                                                attribute(config, i, GPIO_V2_LINE_ATTR_ID_FLAGS),
                                            *debounce =
                                                attribute(config, i, GPIO_V2_LINE_ATTR_ID_DEBOUNCE),
                                            *values = attribute(config, i,
                                                                GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
        settings[i] = (line_setting){.flags = flags ? flags->flags : config->flags,
                                     .debounce_us = debounce ? debounce->debounce_period_us : 0,
                                     .active = values && values->values >> i & 1};
    }
    return true;
}

static void read_config_v1(uint32_t flags, const uint8_t *values, line_setting *settings) {
    for (int i = 0; i < GPIOHANDLES_MAX; i++)
        settings[i] = (line_setting){.flags = gpio_flags_from_v1(flags), .active = values[i]};
}

static long claim_into(raspberry_pi *pi, const caller *who, line_claim claim, int *descriptor) {
    if (claim.count == 0 || claim.count > GPIO_V2_LINES_MAX)
        return -EINVAL;
    long result = gpio_claim(pi, who, claim);
    *descriptor = (int)result;
    return result < 0 ? result : 0;
}

static long request_lines(raspberry_pi *pi, const caller *who,
                          struct gpio_v2_line_request *request) {
    line_setting settings[GPIO_V2_LINES_MAX];
    if (!is_zero(request->padding, sizeof request->padding) ||
        !read_config(&request->config, settings))
        return -EINVAL;
    line_claim claim = {FILE_REQUEST, request->offsets, settings, request->num_lines,
                        request->consumer};
    return claim_into(pi, who, claim, &request->fd);
}

static long request_handle(raspberry_pi *pi, const caller *who,
                           struct gpiohandle_request *request) {
    line_setting settings[GPIOHANDLES_MAX];
    read_config_v1(request->flags, request->default_values, settings);
    line_claim claim = {FILE_HANDLE, request->lineoffsets, settings, request->lines,
                        request->consumer_label};
    return claim_into(pi, who, claim, &request->fd);
}

static long request_events(raspberry_pi *pi, const caller *who, struct gpioevent_request *request) {
    line_setting setting = {
        .flags = gpio_flags_from_v1(request->handleflags | GPIOHANDLE_REQUEST_INPUT)};
    if (request->eventflags & ~GPIOEVENT_REQUEST_BOTH_EDGES)
        return -EINVAL;
    if (request->eventflags & GPIOEVENT_REQUEST_RISING_EDGE)
        setting.flags |= GPIO_V2_LINE_FLAG_EDGE_RISING;
    if (request->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE)
        setting.flags |= GPIO_V2_LINE_FLAG_EDGE_FALLING;
    line_claim claim = {FILE_EVENT, &request->lineoffset, &setting, 1, request->consumer_label};
    return claim_into(pi, who, claim, &request->fd);
}

/* A file's watches all use one ABI, since their records differ. */
static long watch_line(device_file *file, int abi, uint32_t line) {
    if (file->unit && file->unit != abi)
        return -EPERM;
    if (file->watches >> line & 1)
        return -EBUSY;
    file->unit = abi;
    file->watches |= (uint64_t)1 << line;
    return 0;
}

static long unwatch_line(device_file *file, uint32_t line) {
    if (line >= PI_LINES)
        return -EINVAL;
    if (!(file->watches >> line & 1))
        return -EBUSY;
    file->watches ^= (uint64_t)1 << line;
    return 0;
}

static long chip_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                       ioctl_data *data) {
    switch (code) {
    case GPIO_GET_CHIPINFO_IOCTL:
        data->chip = (struct gpiochip_info){"gpiochip0", "pinctrl-bcm2711", PI_LINES};
        return 0;
    case GPIO_GET_LINEINFO_IOCTL:
    case GPIO_GET_LINEINFO_WATCH_IOCTL:
        if (data->info_v1.line_offset >= PI_LINES)
            return -EINVAL;
        data->info_v1 = gpio_describe_v1(pi, data->info_v1.line_offset);
        return code == GPIO_GET_LINEINFO_IOCTL ? 0 : watch_line(file, 1, data->info_v1.line_offset);
    case GPIO_V2_GET_LINEINFO_IOCTL:
    case GPIO_V2_GET_LINEINFO_WATCH_IOCTL:
        if (data->info.offset >= PI_LINES ||
            !is_zero(data->info.padding, sizeof data->info.padding))
            return -EINVAL;
        data->info = gpio_describe(pi, data->info.offset);
        return code == GPIO_V2_GET_LINEINFO_IOCTL ? 0 : watch_line(file, 2, data->info.offset);
    case GPIO_GET_LINEINFO_UNWATCH_IOCTL:
        return unwatch_line(file, data->line);
    case GPIO_GET_LINEHANDLE_IOCTL:
        return request_handle(pi, who, &data->handle);
    case GPIO_GET_LINEEVENT_IOCTL:
        return request_events(pi, who, &data->event);
    case GPIO_V2_GET_LINE_IOCTL:
        return request_lines(pi, who, &data->request);
    case ACCESS_REGISTER_IOCTL:
        return gpio_access_register(pi, who, &data->access);
    default:
        return -EINVAL;
    }
}

static long request_ioctl(raspberry_pi *pi, const device_file *file, uint32_t code,
                          ioctl_data *data) {
    line_setting settings[GPIO_V2_LINES_MAX];
    if (code == GPIO_V2_LINE_SET_CONFIG_IOCTL)
        return read_config(&data->config, settings) ? gpio_configure(pi, file, settings) : -EINVAL;
    uint64_t mask = data->values.mask & (((uint64_t)1 << file->line_count) - 1);
    if (code == GPIO_V2_LINE_SET_VALUES_IOCTL && mask)
        return gpio_set(pi, file, mask, data->values.bits);
    if (code != GPIO_V2_LINE_GET_VALUES_IOCTL || !mask)
        return -EINVAL;
    data->values.bits = gpio_get(pi, file, mask);
    return 0;
}

static long handle_ioctl(raspberry_pi *pi, const device_file *file, uint32_t code,
                         ioctl_data *data) {
    line_setting settings[GPIOHANDLES_MAX];
    uint64_t bits = 0;
    if (code == GPIOHANDLE_GET_LINE_VALUES_IOCTL) {
        bits = gpio_get(pi, file, UINT64_MAX);
        for (int i = 0; i < GPIOHANDLES_MAX; i++)
            data->values_v1.values[i] = bits >> i & 1;
        return 0;
    }
    if (code == GPIOHANDLE_SET_LINE_VALUES_IOCTL && file->kind == FILE_HANDLE) {
        for (int i = 0; i < GPIOHANDLES_MAX; i++)
            bits |= (uint64_t)(data->values_v1.values[i] != 0) << i;
        return gpio_set(pi, file, UINT64_MAX, bits);
    }
    if (code != GPIOHANDLE_SET_CONFIG_IOCTL || file->kind != FILE_HANDLE ||
        !(data->config_v1.flags & (GPIOHANDLE_REQUEST_INPUT | GPIOHANDLE_REQUEST_OUTPUT)))
        return -EINVAL;
    read_config_v1(data->config_v1.flags, data->config_v1.default_values, settings);
    return gpio_configure(pi, file, settings);
}

long gpio_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                uint64_t argument) {
    ioctl_data data;
    size_t size = _IOC_SIZE(code);
    memset(&data, 0, sizeof data);
    if (size > sizeof data)
        return -EINVAL;
    if (!who->read(who, argument, &data, size))
        return -EFAULT;
    long result = file->kind == FILE_CHIP      ? chip_ioctl(pi, who, file, code, &data)
                  : file->kind == FILE_REQUEST ? request_ioctl(pi, file, code, &data)
                                               : handle_ioctl(pi, file, code, &data);
    if (code == GPIO_V2_LINE_SET_VALUES_IOCTL || code == GPIOHANDLE_SET_LINE_VALUES_IOCTL) {
        pi->driver = who->thread;
        return result;
    }
    /* These are declared as read and write, but programs pass them constants. */
    if (code == GPIO_V2_LINE_SET_CONFIG_IOCTL || code == GPIOHANDLE_SET_CONFIG_IOCTL ||
        code == GPIO_GET_LINEINFO_UNWATCH_IOCTL)
        return result;
    return result < 0 || who->write(who, argument, &data, size) ? result : -EFAULT;
}
