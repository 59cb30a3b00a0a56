noinst_LIBRARIES += libprofile.a
libprofile_a_SOURCES = \
	src/profile/error.c src/profile/error.h \
	src/profile/profile.c src/profile/profile.h \
	src/profile/v4l2.h
