#include "outputs/report/verdict.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"

static bool is_allowed(const verdict_policy *policy, const epd_rule *rule) {
    for (size_t i = 0; i < policy->allowed_count; i++)
        if (policy->allowed[i] == rule)
            return true;
    return false;
}

bool verdict_allow(verdict_policy *policy, const char *name, epd_error *error) {
    const epd_rule *rule = epd_rule_find(name);
    if (rule) {
        if (!is_allowed(policy, rule) && policy->allowed_count < MAX_ALLOWED_RULES)
            policy->allowed[policy->allowed_count++] = rule;
        return true;
    }
    nearest_name search = {.typed = name};
    for (size_t i = 0; i < epd_rule_count(); i++)
        nearest_offer(&search, epd_rule_at(i)->name);
    if (search.best)
        return fail(error, "--allow: there is no rule '%.60s'; did you mean '%s'?", name,
                    search.best);
    return fail(error, "--allow: there is no rule '%.60s'; 'epdemu rules' lists them", name);
}

bool verdict_read_policy(const arguments *args, verdict_policy *policy, epd_error *error) {
    *policy = (verdict_policy){.strict = arguments_has(args, "strict")};
    bool ok = true;
    const char *list;
    for (size_t i = 0; ok && (list = arguments_nth(args, "allow", i)); i++) {
        char *copy = duplicate(list), *rest = NULL;
        for (char *name = strtok_r(copy, ", ", &rest); ok && name;
             name = strtok_r(NULL, ", ", &rest))
            ok = verdict_allow(policy, name, error);
        free(copy);
    }
    return ok;
}

bool verdict_allows(const verdict_policy *policy, const logged_diagnostic *diagnostic) {
    return is_allowed(policy, diagnostic->rule);
}

bool verdict_fails(const verdict_policy *policy, const logged_diagnostic *diagnostic) {
    return diagnostic->severity >= (policy->strict ? EPD_WARNING : EPD_ERROR) &&
           !verdict_allows(policy, diagnostic);
}

verdict_counts verdict_count(const verdict_policy *policy, const run_log *log) {
    verdict_counts counts = {0};
    for (size_t i = 0; i < log->diagnostic_count; i++) {
        const logged_diagnostic *diagnostic = &log->diagnostics[i];
        if (verdict_allows(policy, diagnostic))
            counts.allowed++;
        else
            counts.by_severity[diagnostic->severity]++;
        counts.failing += verdict_fails(policy, diagnostic);
    }
    return counts;
}
