#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/prototypes.h"
#include "support/fail.h"

#define SKETCH "# 1 \"/a b/sketch.ino\"\n"
#define HEADER "# 1 \"/a b/library.h\" 1\n"

/* `marked` is the expected result, with what must be added between @ signs. */
static void check(const char *marked) {
    char *source = duplicate(marked), *expected = duplicate(marked);
    size_t source_size = 0, expected_size = 0;
    bool added = false;
    for (; *marked; marked++) {
        added ^= *marked == '@';
        if (*marked != '@')
            expected[expected_size++] = *marked;
        if (*marked != '@' && !added)
            source[source_size++] = *marked;
    }
    source[source_size] = expected[expected_size] = '\0';
    char *result = add_prototypes(source);
    cr_expect_str_eq(result, expected);
    free(result);
    free(source);
    free(expected);
}

Test(prototypes, come_before_the_first_early_use) {
    check(SKETCH "void setup() {}\n@static int f(int x); @void loop() { f(1); f(2); }\n"
                 "static int f(int x) { return f(x); }");
}

Test(prototypes, follow_the_types_that_they_need) {
    check(SKETCH "void setup() {}\nstruct P { int draw; void draw2(); };\n"
                 "@void draw(P p); @void loop() { draw(P{}); }\nvoid draw(P p) {}");
}

Test(prototypes, cover_overloads_templates_and_attributes) {
    check(SKETCH "@void f(int); void f(char); template <class T> A<T(int)> g(T t); "
                 "void __attribute__((cold)) h(); @void loop() { f(1); g(2); h(); }\n"
                 "void f(int) {} void f(char) {}\ntemplate <class T>\nA<T(int)> g(T t) {}\n"
                 "void __attribute__((cold)) h() {}");
}

Test(prototypes, serve_initializers_and_inline_methods) {
    check(SKETCH "@void a(); @void (*table[])() = {a};\n@void b(); @Task task(b);\n"
                 "@void c(); @class K { void m() { c(); } };\nvoid a() {} void b() {} void c() {}");
}

Test(prototypes, leave_members_and_default_arguments_alone) {
    check(SKETCH "void d(int x = 1);\nvoid loop() { o.m(); p->n(); e(); K::s(); y; }\n"
                 "void m() {} void n() {} void e(int x = 2) {} void K::s() {}\n"
                 "K::K() : x{1}, y(2) {}\nbool operator==(K a, K b) { return true; }");
}

Test(prototypes, come_after_the_users_own) {
    check(SKETCH "extern \"C\" void f();\n@void f(); @void loop() { f(); }\nvoid f() {}");
}

Test(prototypes, ignore_headers_above_the_sketch) {
    check(HEADER "inline void a() { update(); b(); } namespace n { int x; } void b() {}\n" SKETCH
                 "struct P {};\nvoid update(P) {}");
}

Test(prototypes, are_not_fooled_by_literals) {
    check(SKETCH "auto a = \"f() { \\\" \"; char b = '{'; int c = 1'000;\n"
                 "auto d = R\"x( )\" f() {\n# 1 \"no.h\"\n)x\";\n"
                 "@void f(); @void loop() { f(); }\nvoid f() {}");
}

Test(prototypes, drop_line_markers_from_their_text) {
    check(SKETCH "@void f( bool on); @void loop() { f(1); }\nvoid f(\n" HEADER "bool\n" SKETCH
                 "on) {}");
}

Test(prototypes, leave_broken_code_for_the_compiler) {
    check(SKETCH "} ) void f( { \"open");
    check(SKETCH "R\"(");
    check("");
}
