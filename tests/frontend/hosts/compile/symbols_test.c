#include <criterion/criterion.h>
#include <stdlib.h>

#include "hosts/compile/include_lines.h"
#include "hosts/compile/symbols.h"

Test(symbols, mangled_names_give_the_text_of_their_definitions) {
    static const char *const cases[][2] = {
        {"gpio_config", "gpio_config"},        {"_Z6randoml", "random"},
        {"_ZNK2fs4File4sizeEv", "File::size"}, {"_ZN6StringC1EPKc", "String::"},
        {"_ZN6StringaSERKS_", "String::"},     {"_ZTV4GxIO", "GxIO::"},
        {"_ZplRK6Stringc", "operator"},        {"_Z99short", "operator"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *spelling = symbol_spelling(cases[i][0], false);
        cr_expect_str_eq(spelling, cases[i][1]);
        free(spelling);
    }
}

Test(symbols, a_definition_begins_at_the_margin) {
    cr_expect(text_spells("int a;\nvoid draw(void) {", "draw", true));
    cr_expect_not(text_spells("void f() {\n    draw();\n}\nextern int draw;", "draw", true));
    cr_expect_not(text_spells("void Pen::draw() {", "draw", true));
    cr_expect_not(text_spells("void redraw() {", "draw", false));
}

Test(symbols, include_lines_are_found_outside_comments_and_conditions) {
    static const char text[] = "#ifndef G\n#define G\n  # include <a.h> // #include <b.h>\r\n"
                               "/*\n#include <c.h>\n*/ char *s = \"/*\";\n"
                               "#if X\n#include \"d/e.h\"\n#endif\n#endif\n";
    string_list all = {0}, sure = {0};
    add_included_headers(&all, text, false);
    add_included_headers(&sure, text, true);
    cr_expect(all.count == 2 && list_has(&all, "a.h") && list_has(&all, "d/e.h"));
    cr_expect(sure.count == 1 && list_has(&sure, "a.h"));
    list_free(&all);
    list_free(&sure);
}
