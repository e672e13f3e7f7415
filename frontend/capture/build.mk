BUILD_PACKAGES += libisal-dev zlib1g-dev
TEST_PACKAGES += sigrok-cli
BENCH_PACKAGES += sigrok-cli time
FRONTEND_LIBS += -lisal -lz

# Every recorded case through every capture format; it takes minutes.
.PHONY: capture-sweep
capture-sweep: all
	$(TEST_ENVIRONMENT) PYTHONPATH=tests/e2e $(PYTHON) -m captures.sweep $(SWEEP_FLAGS)
