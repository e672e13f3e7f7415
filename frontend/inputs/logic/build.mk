BUILD_PACKAGES += libminizip-dev zlib1g-dev
TEST_PACKAGES += sigrok-cli
BENCH_PACKAGES += sigrok-cli time
FRONTEND_LIBS += -lminizip -lz

# ISA-L inflates and deflates several times faster than zlib. `make ISAL=no` does without it.
ISAL ?= yes
ifeq ($(ISAL),yes)
BUILD_PACKAGES += libisal-dev
FEATURES += -DEPD_HAVE_ISAL
FRONTEND_LIBS += -lisal
endif

# Every real capture against sigrok, and every recorded case through every format. It takes minutes.
.PHONY: capture-sweep
capture-sweep: all
	$(TEST_ENVIRONMENT) EPDEMU_SLOW_TESTS=1 $(PYTHON) -m pytest -q -p no:cacheprovider \
		tests/e2e/inputs/test_real_captures.py
	$(TEST_ENVIRONMENT) PYTHONPATH=tests/e2e $(PYTHON) -m captures.sweep $(SWEEP_FLAGS)
