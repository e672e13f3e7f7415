BUILD_PACKAGES += libisal-dev zlib1g-dev
TEST_PACKAGES += sigrok-cli
BENCH_PACKAGES += sigrok-cli
FRONTEND_LIBS += -lisal -lz
