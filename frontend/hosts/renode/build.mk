# What Renode loads when it starts: it compiles the C# itself. It is the user's own, found when firmware is run.
RENODE_FILES := $(wildcard frontend/hosts/renode/files/*)
RENODE_EXAMPLE := frontend/hosts/renode/example

SEPARATE_SOURCES += $(wildcard $(RENODE_EXAMPLE)/*.c)
HELPERS += $(RENODE_FILES:frontend/hosts/renode/files/%=$(LIBEXEC)/renode/%)
EXAMPLES += $(RENODE_EXAMPLE)

$(LIBEXEC)/renode/%: frontend/hosts/renode/files/%
	@mkdir -p $(@D)
	@cp -p $< $@

# make renode-example builds the example for three processors, with clang and lld, and checks it in Renode.
.PHONY: renode-example
renode-example: all
	@scripts/install-packages clang lld $(TEST_PACKAGES)
	$(TEST_ENVIRONMENT) $(PYTHON) -m pytest -q -p no:cacheprovider tests/e2e/hosts/check_renode.py
