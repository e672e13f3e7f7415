#include "loader/command_table.h"

#include "chip_model.h"

static bool read_command(const epd_document *document, const cJSON *entry,
                         epd_command_info *command) {
    *command = (epd_command_info){0};
    if (cJSON_IsNull(entry))
        return true;
    const cJSON *name = cJSON_IsArray(entry) ? entry->child : NULL;
    if (!name || !cJSON_IsString(name) || cJSON_GetArraySize(entry) > 2)
        return epd_document_fail(document, entry,
                                 "a command is [\"name\"], [\"name\", \"reset bytes\"] or null");
    epd_op op;
    if (!epd_read_op(document, name, name->valuestring, &op))
        return false;
    command->op = (uint8_t)op;
    if (!name->next)
        return true;
    if (epd_op_writes_ram(op) || op == EPD_OP_WRITE_LUT)
        return epd_document_fail(document, entry, "\"%s\" has no reset bytes", epd_op_name(op));
    int count =
        epd_read_hex(document, name->next, epd_op_name(op), command->reset, EPD_REGISTER_SIZE);
    command->parameters = (uint8_t)count;
    return count >= 0;
}

bool epd_read_commands(const epd_document *document, const cJSON *value, const epd_key *key,
                       void *member) {
    epd_command_info *commands = member;
    bool given[EPD_COMMAND_CODES] = {0};
    if (!cJSON_IsObject(value))
        return epd_document_fail(document, value, "\"%s\" must be an object, in braces", key->name);
    for (const cJSON *entry = value->child; entry; entry = entry->next) {
        uint8_t code;
        if (epd_parse_hex(entry->string, &code, 1) != 1)
            return epd_document_fail(document, entry, "\"%.60s\" is not a code of two hex digits",
                                     entry->string);
        if (given[code])
            return epd_document_fail(document, entry, "command %02x is given twice", code);
        given[code] = true;
        if (!read_command(document, entry, &commands[code]))
            return false;
    }
    return true;
}

bool epd_read_values(const epd_document *document, const cJSON *value, const epd_key *key,
                     void *member) {
    return epd_read_text(document, value, key, member) &&
           (epd_values_hold(member, 0) >= 0 ||
            epd_document_fail(document, value,
                              "\"%s\" must list hex bytes, ranges or bit patterns, such as "
                              "\"00 07-17 0a-3a/2 0000xx00\"",
                              key->name));
}

/* Replaces the entries of one command. An empty text allows any value. */
static bool read_parameter_values(const epd_document *document, const cJSON *list, epd_op op,
                                  epd_documented_parameter *table) {
    const epd_key key = {epd_op_name(op), .size = sizeof table->values};
    if (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > EPD_REGISTER_SIZE)
        return epd_document_fail(document, list, "\"%s\" must be a list, with a text for each byte",
                                 key.name);
    for (int entry = 0; entry < EPD_MAX_DOCUMENTED; entry++)
        if (table[entry].op == op)
            table[entry] = (epd_documented_parameter){0};
    int entry = 0, index = 0;
    for (const cJSON *item = list->child; item; item = item->next, index++) {
        epd_documented_parameter parameter = {.op = (uint8_t)op, .index = (uint8_t)index};
        if (!epd_read_values(document, item, &key, parameter.values))
            return false;
        if (!parameter.values[0])
            continue;
        while (entry < EPD_MAX_DOCUMENTED && table[entry].op != EPD_OP_UNKNOWN)
            entry++;
        if (entry == EPD_MAX_DOCUMENTED)
            return epd_document_fail(document, item, "at most %d bytes can have documented values",
                                     EPD_MAX_DOCUMENTED);
        table[entry] = parameter;
    }
    return true;
}

bool epd_read_documented(const epd_document *document, const cJSON *value, const epd_key *key,
                         void *member) {
    if (!cJSON_IsObject(value))
        return epd_document_fail(document, value, "\"%s\" must be an object, in braces", key->name);
    for (const cJSON *list = value->child; list; list = list->next) {
        epd_op op;
        if (!epd_read_op(document, list, list->string, &op))
            return false;
        if (cJSON_GetObjectItem(value, list->string) != list)
            return epd_document_fail(document, list, "\"%s\" is given twice", epd_op_name(op));
        if (!read_parameter_values(document, list, op, member))
            return false;
    }
    return true;
}

bool epd_read_reset_values(const epd_document *document, const cJSON *object, epd_chip *chip) {
    if (!cJSON_IsObject(object))
        return epd_document_fail(document, object, "\"reset\" must be an object, in braces");
    for (const cJSON *entry = object->child; entry; entry = entry->next) {
        epd_op op;
        uint8_t unused[EPD_REGISTER_SIZE];
        if (!epd_read_op(document, entry, entry->string, &op))
            return false;
        /* A panel may be tried with another chip than its own, which lacks the command. */
        int code = epd_op_code(chip, op);
        uint8_t *bytes = code < 0 ? unused : chip->commands[code].reset;
        if (epd_read_hex(document, entry, epd_op_name(op), bytes, EPD_REGISTER_SIZE) < 0)
            return false;
    }
    return true;
}
