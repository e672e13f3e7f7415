#include "support/sample_rate.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"

double parse_sample_rate(const char *text) {
    char copy[48];
    snprintf(copy, sizeof copy, "%s", text);
    char *comma = strchr(copy, ',');
    if (comma && isdigit((unsigned char)comma[1]))
        *comma = '.';
    char *rest;
    double rate = strtod(copy, &rest);
    rest += strspn(rest, " \t");
    static const char prefixes[] = "kmg";
    const char *prefix = *rest ? strchr(prefixes, tolower((unsigned char)*rest)) : NULL;
    if (prefix) {
        rate *= pow(1000, (double)(prefix - prefixes + 1));
        rest++;
    }
    if (strncasecmp(rest, "hz", 2) == 0)
        rest += 2;
    rest += strspn(rest, " \t,;\"");
    return !*rest && is_sample_rate(rate) ? rate : 0;
}

bool sample_rate_option(const arguments *args, const char *name, double *hertz, epd_error *error) {
    const char *text = arguments_value(args, name);
    if (!text)
        return true;
    *hertz = parse_sample_rate(text);
    return *hertz > 0 ||
           fail(error, "--%s: '%.40s' is not a rate such as 24000000 or 24M", name, text);
}
