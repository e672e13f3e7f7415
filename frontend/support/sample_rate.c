#include "support/sample_rate.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text_scan.h"

double parse_sample_rate(const char *text) {
    enum { DECIMALS = 6 };
    int64_t number;
    const char *rest = scan_decimal(text + strspn(text, BLANKS), DECIMALS, &number);
    if (!rest)
        return 0;
    rest += strspn(rest, BLANKS);
    static const char prefixes[] = "kmg";
    const char *prefix = *rest ? strchr(prefixes, tolower((unsigned char)*rest)) : NULL;
    double unit = prefix ? pow(1000, (double)(prefix - prefixes + 1)) : 1;
    double rate = (double)number * unit / pow(10, DECIMALS);
    rest += prefix != NULL;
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
