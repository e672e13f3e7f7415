# make lint     the formatter check and every linter, on all code
# make format   formats the C and C++

LINT_PACKAGES = clang clang-format clang-tidy libclang-rt-dev shellcheck flake8 mypy python3-typeshed \
	eslint node-typescript $(WINDOWS_PACKAGES)

# How far the static analyzer follows each function: its own default.
ANALYZER_NODES ?= 225000

CODE_FOLDERS := emu chips frontend scripts tests
C_SOURCES = $(call find,$(CODE_FOLDERS),*.c)
CXX_SOURCES = $(call find,$(CODE_FOLDERS),*.cpp) $(call find,$(CODE_FOLDERS),*.ino)
# Debian has no linter for C#, so the formatter is all that Renode's peripheral gets here.
FORMATTED = $(C_SOURCES) $(CXX_SOURCES) $(call find,$(CODE_FOLDERS),*.cs) \
	$(filter-out $(addsuffix /%,$(EXAMPLES)),$(call find,$(CODE_FOLDERS),*.h))
SHELL_SCRIPTS = $(shell grep -rlE '^\#!/(bin/|usr/bin/env )(ba)?sh' $(CODE_FOLDERS) .ci)
TYPED_PYTHON = $(call find,frontend scripts,*.py)
TIDY_STAMPS = $(patsubst %,$(BUILD)/tidy/%.ok,$(C_SOURCES) $(CXX_SOURCES))

# A build.mk may give some files other flags: `$(BUILD)/tidy/FOLDER/%.ok: TIDY_FLAGS = ...`
TIDY_C_FLAGS = -std=c11 $(FEATURES) $(INCLUDES) -Ichips -Itests $(LINT_FLAGS)
TIDY_FLAGS = $(strip \
	$(if $(filter $(LINT_AVR_SOURCES),$<),$(LINT_AVR_FLAGS), \
	$(if $(filter %.c,$<),$(TIDY_C_FLAGS), \
	-xc++ $(LINT_CXX_FLAGS) $(if $(filter %.ino,$<),-include Arduino.h))))

.PHONY: lint lint-layers lint-circles lint-format lint-scripts lint-web lint-c format list-packages

lint: lint-layers lint-format lint-scripts lint-web lint-c

lint-layers:
	@scripts/check-layers

lint-circles: $(LIBRARY)
	@scripts/check-call-circles $(BUILD)/obj/emu $(BUILD)/obj/chips

lint-format:
	@clang-format --dry-run --Werror $(FORMATTED)

format:
	@clang-format -i $(FORMATTED)

lint-scripts:
	@shellcheck $(SHELL_SCRIPTS)
	@$(PYTHON) -m flake8 $(CODE_FOLDERS)
	@$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy $(TYPED_PYTHON)

# Debian's eslint needs Debian's node modules, which a node from elsewhere does not find.
lint-web:
	@NODE_PATH=/usr/share/nodejs eslint --format unix $(WEB_SCRIPTS)
	@tsc --project $(WEB_FOLDER)

lint-c: $(TIDY_STAMPS)

$(BUILD)/tidy/%.ok: % .clang-tidy $(call find,$(CODE_FOLDERS),*.h) | $(REGISTRY)
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
	@touch $@

list-packages:
	@echo $(sort $(BUILD_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES) $(WEB_PACKAGES) \
		$(CROSS_TEST_PACKAGES))
