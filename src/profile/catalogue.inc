libprofile_a_SOURCES += \
	src/profile/catalogue.c src/profile/catalogue.h \
	src/profile/names.def \
	src/profile/catalogue/all.def \
	src/profile/catalogue/camera.def \
	src/profile/catalogue/codec.def \
	src/profile/catalogue/colorimetry.def \
	src/profile/catalogue/detect.def \
	src/profile/catalogue/dv.def \
	src/profile/catalogue/flash.def \
	src/profile/catalogue/fm-rx.def \
	src/profile/catalogue/fm-tx.def \
	src/profile/catalogue/image-proc.def \
	src/profile/catalogue/image-source.def \
	src/profile/catalogue/jpeg.def \
	src/profile/catalogue/rf-tuner.def \
	src/profile/catalogue/stateless.def \
	src/profile/catalogue/user.def

check_PROGRAMS += tests/programs/catalogue-test
tests_programs_catalogue_test_SOURCES = tests/programs/catalogue-test.c
tests_programs_catalogue_test_LDADD = libprofile.a
