#include "cli/command.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
	MAX_OPTIONS = 16
};

static const char *command_name = "";

static void say(const char *format, va_list arguments)
{
	fputs("camshim: ", stderr);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
}

int complain(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	return EXIT_FAILURE;
}

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'camshim %s%s--help'.\n", command_name, *command_name ? " " : "");
	exit(EXIT_USAGE);
}

int next_option(int argc, char **argv, const char *letters, const struct option *options,
		const char *help)
{
	struct option all[MAX_OPTIONS] = { { "help", no_argument, NULL, 'h' } };
	bool in_order = *letters == '+';
	char all_letters[2 * MAX_OPTIONS];
	int option;

	command_name = argv[0];
	for (size_t i = 0; options && options[i].name && i + 2 < MAX_OPTIONS; i++)
		all[i + 1] = options[i];
	snprintf(all_letters, sizeof(all_letters), "%s:h%s", in_order ? "+" : "",
		 letters + in_order);
	option = getopt_long(argc, argv, all_letters, all, NULL);
	if (option == 'h') {
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	}
	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	if (option == '?' && optopt && strncmp(argv[optind - 1], "--", 2) != 0)
		usage_error("unknown option -%c", optopt);
	if (option == '?')
		usage_error("unknown option %s", argv[optind - 1]);
	return option;
}

const char *program_folder(void)
{
	static char path[PATH_MAX];

	if (*path)
		return path;
	if (readlink("/proc/self/exe", path, sizeof(path) - 1) <= 0)
		return ".";
	*strrchr(path, '/') = '\0';
	return path;
}

static bool finish_file(FILE *file, bool is_regular)
{
	bool whole = fflush(file) == 0 && !ferror(file) && (!is_regular || !fsync(fileno(file)));
	int cause = errno;

	if (fclose(file) != 0)
		return false;
	errno = cause;
	return whole;
}

static mode_t mode_for(const char *path)
{
	mode_t mask = umask(0);
	struct stat old;

	umask(mask);
	return stat(path, &old) == 0 ? old.st_mode & 0777 : 0666 & ~mask;
}

static bool replace_file(const char *path, void (*write)(FILE *out, const void *context),
			 const void *context)
{
	char target[PATH_MAX], temporary[PATH_MAX + 8];
	FILE *file;
	int fd, cause;

	/* A symbolic link stays one. */
	if (!realpath(path, target))
		snprintf(target, sizeof(target), "%s", path);
	snprintf(temporary, sizeof(temporary), "%s.XXXXXX", target);
	fd = mkstemp(temporary);
	if (fd < 0)
		return false;
	fchmod(fd, mode_for(target));
	file = fdopen(fd, "w");
	if (file)
		write(file, context);
	if (file && finish_file(file, true) && rename(temporary, target) == 0)
		return true;
	cause = errno;
	unlink(temporary);
	errno = cause;
	return false;
}

int write_output(const char *path, void (*write)(FILE *out, const void *context),
		 const void *context)
{
	struct stat status;
	bool written;

	if (!path || strcmp(path, "-") == 0) {
		write(stdout, context);
		return EXIT_SUCCESS;
	}
	if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
		FILE *file = fopen(path, "w");

		if (file)
			write(file, context);
		written = file && finish_file(file, false);
	} else {
		written = replace_file(path, write, context);
	}
	return written ? EXIT_SUCCESS : complain("cannot write %s: %s", path, strerror(errno));
}
