BUILD_PACKAGES += libgif-dev
FRONTEND_LIBS += -lgif
TEST_PACKAGES += gtkwave
