# tests/**/*_test.c          Criterion tests, laid out like the source, in one program
# tests/support/*.c          what they and the benchmarks share
# tests/e2e/test_*.py        the built programs, driven as a user would
# tests/bench/*_bench.{c,py} benchmarks
# tests/fuzz/*_fuzz.c        libFuzzer targets, seeded from tests/fuzz/seeds/NAME/

UNIT_OBJECTS := $(call objects,$(call find,tests,*_test.c))
SUPPORT := $(BUILD)/libsupport.a
SUPPORT_OBJECTS := $(call objects,$(wildcard tests/support/*.c))
BENCHES := $(patsubst tests/bench/%.c,$(BUILD)/bench/%,$(wildcard tests/bench/*_bench.c))
FUZZERS := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_SECONDS ?= 300
TEST_ENVIRONMENT := EPDEMU_BUILD=$(abspath $(BUILD)) PYTHONDONTWRITEBYTECODE=1

.PHONY: test unit e2e bench fuzz fuzzers

$(BUILD)/obj/tests/%.o: EXTRA_CFLAGS += -Itests

$(SUPPORT): $(SUPPORT_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(UNIT_EXTRA_OBJECTS) $(SUPPORT) $(FRONTEND) $(LIBRARY)
	@$(LINK) $^ -lcriterion $(UNIT_EXTRA_LIBS) $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(SUPPORT) $(FRONTEND) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(BENCH_LIBS) $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

test:
	@scripts/install-packages $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@echo "Building $(BUILD)/epdemu and its tests"
	@$(MAKE) --no-print-directory -s $(JOBS) all $(BUILD)/unit-tests
	@$(MAKE) --no-print-directory unit e2e

unit: $(BUILD)/unit-tests
	$(TEST_ENVIRONMENT) $< $(UNIT_FLAGS)

e2e: all
	$(TEST_ENVIRONMENT) $(PYTHON) -m pytest -q -p no:cacheprovider tests/e2e $(E2E_FLAGS)

bench:
	@scripts/install-packages $(BUILD_PACKAGES) $(TEST_PACKAGES) $(BENCH_PACKAGES) $(BROWSER_PACKAGES)
	@$(MAKE) --no-print-directory -s $(JOBS) all $(BENCHES) web
	@set -e; for bench in $(BENCHES); do $(TEST_ENVIRONMENT) $$bench; done
	@set -e; for bench in $(wildcard tests/bench/*_bench.py); do \
		$(TEST_ENVIRONMENT) $(PYTHON) $$bench; done

FUZZ_MAKE = $(MAKE) --no-print-directory -s $(JOBS) BUILD=$(BUILD)/fuzz CC=clang SANITIZE=1 \
	CFLAGS='-O1 -g -fsanitize=fuzzer-no-link'

$(BUILD)/fuzz-%: $(BUILD)/obj/tests/fuzz/%_fuzz.o $(SUPPORT) $(FRONTEND) $(LIBRARY)
	$(LINK) -fsanitize=fuzzer $^ $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

fuzzers:
	@$(FUZZ_MAKE) $(FUZZERS:%=$(BUILD)/fuzz/fuzz-%)

fuzz: $(FUZZERS:%=fuzz-%)

fuzz-json: $(BUILD)/fuzz/corpus/json/ssd1608.json $(BUILD)/fuzz/corpus/json/ssd1685.json

$(BUILD)/fuzz/corpus/json/%.json: chips/%.json
	install -D -m 644 $< $@

$(FUZZERS:%=fuzz-%): fuzz-%:
	@$(FUZZ_MAKE) $(BUILD)/fuzz/fuzz-$*
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	$(BUILD)/fuzz/fuzz-$* -max_total_time=$(FUZZ_SECONDS) -timeout=20 -verbosity=0 -print_funcs=0 \
		-print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/$*- \
		$(BUILD)/fuzz/corpus/$* $(wildcard tests/fuzz/seeds/$*)
