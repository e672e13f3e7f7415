# make            build/epdemu and the library     make test    the tests
# make demo       an example, in a window          make bench   the benchmarks
# make install    honours PREFIX and DESTDIR       make deb     a Debian package
# make web        the window in one HTML file      make windows epdemu.exe
#
# Each folder under frontend/ may add to the lists below in a build.mk of its own.

BUILD ?= build
CFLAGS ?= -O2 -g
TARGET := native
PYTHON ?= /usr/bin/python3
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config
VERSION := $(shell sed -n 's/^\#define EPD_VERSION "\(.*\)"/\1/p' emu/epdemu.h)
# In the shared libraries' names. It rises when a public struct grows, as callers allocate them.
ABI := 1
LIBEXEC := $(BUILD)/libexec

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2 \
	$(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=address$(shell echo ,)undefined -fno-sanitize-recover=all)
INCLUDES := -Iemu -Ifrontend -I$(BUILD)/generated
SHAREABLE := $(if $(filter native,$(TARGET)),-fPIC -fvisibility=hidden -fno-semantic-interposition)
FEATURES := -D_GNU_SOURCE
COMPILE = $(CC) -std=c11 $(FEATURES) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(SANITIZERS) $(CFLAGS) \
	$(EXTRA_CFLAGS)
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

# For the targets that build by calling make again.
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

# Debian packages: to build, also to test, and also to benchmark.
BUILD_PACKAGES := gcc libc6-dev pkg-config libcjson-dev libpng-dev
TEST_PACKAGES := libcriterion-dev python3-pytest python3-pil python3-numpy
BENCH_PACKAGES :=

# Those that add a feature when they are there. A Debian package is built with them all.
OPTIONAL_PACKAGES :=

LIBRARY_SOURCES := $(call find,emu chips,*.c)
LIBRARY_LIBS := -lcjson -lm
PUBLIC_HEADERS := emu/epdemu.h
LIBRARY_NAMES := epdemu

# Sources that a build.mk builds by its own rules, and so are left out of the program.
SEPARATE_SOURCES := frontend/commands/main.c
FRONTEND_LIBS := -lpng

# Programs and files under $(LIBEXEC), which are installed to lib/epdemu/.
HELPERS :=

# Folders that are installed as examples.
EXAMPLES :=

# Compiler flags that clang-tidy needs for the folders' libraries.
LINT_FLAGS :=

LIBRARY := $(BUILD)/libepdemu.a
FRONTEND := $(BUILD)/libfrontend.a

include scripts/parts.mk
include $(filter-out $(LEFT_OUT),$(call find,frontend,build.mk))

FRONTEND_SOURCES := $(filter-out $(LEFT_OUT) $(SEPARATE_SOURCES) $(LIBRARY_SOURCES), \
	$(call find,frontend,*.c))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES) $(BUILD)/generated/catalog_data.c)
FRONTEND_OBJECTS := $(call objects,$(FRONTEND_SOURCES))
STATIC_LIBRARIES := $(LIBRARY_NAMES:%=$(BUILD)/lib%.a)
SHARED_LIBRARIES := $(LIBRARY_NAMES:%=$(BUILD)/lib%.so)
BUILT_HEADERS := $(addprefix $(BUILD)/include/,$(notdir $(PUBLIC_HEADERS)))
REGISTRY := $(BUILD)/generated/registry.h

.PHONY: all built-headers clean FORCE
all: $(BUILD)/epdemu $(STATIC_LIBRARIES) $(SHARED_LIBRARIES) built-headers $(HELPERS)
built-headers: $(BUILT_HEADERS)

$(BUILD)/obj/%.o: %.c | $(REGISTRY)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(LIBRARY_OBJECTS): EXTRA_CFLAGS += $(SHAREABLE) -Ichips
$(FRONTEND_OBJECTS): EXTRA_CFLAGS += $(SHAREABLE)

# Subcommands register by their file names.
$(REGISTRY): FORCE
	@mkdir -p $(@D)
	@scripts/list-registry '$(ABSENT_PARTS)' $(wildcard $(LEFT_OUT_COMMANDS)) -- $(FRONTEND_SOURCES) > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(BUILD)/generated/catalog_data.c: scripts/embed-catalog chips chips/panels $(call find,chips,*.json)
	@mkdir -p $(@D)
	scripts/embed-catalog chips > $@

$(LIBRARY): $(LIBRARY_OBJECTS)
$(FRONTEND): $(FRONTEND_OBJECTS)
$(STATIC_LIBRARIES) $(FRONTEND):
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libepdemu.so: $(LIBRARY_OBJECTS) Makefile
	@$(LINK) -shared -Wl,-soname,$(@F).$(ABI) $(LIBRARY_OBJECTS) $(LIBRARY_LIBS) -o $@
	@ln -sf $(@F) $@.$(ABI)

$(BUILT_HEADERS): $(PUBLIC_HEADERS)
	@mkdir -p $(@D)
	@cp $(filter %/$(@F),$^) $@

$(BUILD)/epdemu: $(call objects,frontend/commands/main.c) $(FRONTEND) $(LIBRARY)
	$(LINK) $^ $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

clean:
	rm -rf $(BUILD)

include tests/tests.mk $(filter-out scripts/parts.mk,$(wildcard scripts/*.mk))
-include $(call find,$(BUILD)/obj,*.d)
