bin_PROGRAMS = camshim
camshim_LDADD = librecord.a libdevice.a libprofile.a
camshim_SOURCES = \
	src/cli/check.c \
	src/cli/command.c src/cli/command.h \
	src/cli/list.c \
	src/cli/main.c \
	src/cli/record.c
