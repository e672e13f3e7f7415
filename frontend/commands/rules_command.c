#include "support/arguments.h"
#include "support/fail.h"
#include "support/text.h"

enum { WIDTH = 80, SUMMARY_COLUMN = 24 };

static void list_rules(void) {
    for (size_t i = 0; i < epd_rule_count(); i++) {
        const epd_rule *rule = epd_rule_at(i);
        printf("%-*s", SUMMARY_COLUMN, rule->name);
        text_print_wrapped(stdout, rule->summary, SUMMARY_COLUMN, SUMMARY_COLUMN, WIDTH);
    }
    puts("\nerror: the picture is wrong, the firmware hangs, or the panel is at risk\n"
         "warning: outside the datasheet but harmless here, or the run cannot be judged\n"
         "note: advice\n\n"
         "'epdemu rules RULE' explains one.");
}

static const epd_rule *find_rule(const char *typed, epd_error *error) {
    const epd_rule *rule = epd_rule_find(typed);
    nearest_name search = {.typed = typed};
    for (size_t i = 0; !rule && i < epd_rule_count(); i++)
        nearest_offer(&search, epd_rule_at(i)->name);
    if (search.best)
        fail(error, "no rule is called '%s'; did you mean '%s'?", typed, search.best);
    else if (!rule)
        fail(error, "no rule is called '%s'; 'epdemu rules' lists them", typed);
    return rule;
}

static int run(const arguments *args) {
    const char *name = arguments_operand(args, 0);
    if (!name) {
        list_rules();
        return EXIT_DONE;
    }
    epd_error error;
    const epd_rule *rule = find_rule(name, &error);
    if (!rule)
        return complain(&error);
    text_print_wrapped(stdout, rule->summary, printf("%s: ", rule->name), 0, WIDTH);
    putchar('\n');
    text_print_wrapped(stdout, rule->explanation, 0, 0, WIDTH);
    return EXIT_DONE;
}

const subcommand rules_command = {
    .name = "rules",
    .usage = "[RULE]",
    .summary = "List the diagnostics, or explain one",
    .rank = 820,
    .max_operands = 1,
    .groups = (const option *const[]){NULL},
    .run = run,
};
