/*
 * Checks and a runner for test programs. A program is a table of cases:
 *
 *	static const struct test_case cases[] = { TEST_CASE(reads), TEST_CASE(writes) };
 *	TEST_MAIN(cases)
 *
 * `program CASE [ARG...]` runs one and `program --list` names them all. The first check that
 * fails prints its place and values, and exits with status 1.
 */
#ifndef CAMSHIM_TESTS_CHECK_H
#define CAMSHIM_TESTS_CHECK_H

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct test_case {
	const char *name;
	void (*run)(void);
};

/* The arguments after the case's name, ending with NULL. */
static char **test_arguments;
/* A case that loops sets this to its current subject, and a failure names it. */
static const char *test_subject;

#define TEST_CASE(function)                          \
	{                                            \
		.name = #function, .run = (function) \
	}
#define TEST_MAIN(cases)                                                                 \
	int main(int argc, char **argv)                                                  \
	{                                                                                \
		return test_main(argc, argv, cases, sizeof(cases) / sizeof((cases)[0])); \
	}

#define CHECK(condition)                                                                     \
	((condition) ? (void)0                                                               \
		     : check_fail(__FILE__, __LINE__, "%s is false (errno: %s)", #condition, \
				  strerror(errno)))
#define CHECK_EQ(actual, expected) \
	check_eq(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_STR(actual, expected) check_str(__FILE__, __LINE__, #actual, actual, expected)
/* The call must return -1 and set errno to the given value. */
#define CHECK_ERRNO(call, expected) \
	(errno = 0, check_errno(__FILE__, __LINE__, #call, (long long)(call), expected))

__attribute__((noreturn, format(printf, 3, 4))) static inline void
check_fail(const char *file, int line, const char *format, ...)
{
	va_list arguments;

	fprintf(stderr, "%s:%d: ", file, line);
	if (test_subject)
		fprintf(stderr, "%s: ", test_subject);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	exit(1);
}

static inline void check_eq(const char *file, int line, const char *text, long long actual,
			    long long expected)
{
	if (actual != expected)
		check_fail(file, line, "%s is %lld (%#llx), expected %lld (%#llx) (errno: %s)",
			   text, actual, actual, expected, expected, strerror(errno));
}

static inline void check_str(const char *file, int line, const char *text, const char *actual,
			     const char *expected)
{
	if (!actual || strcmp(actual, expected) != 0)
		check_fail(file, line, "%s is \"%s\", expected \"%s\"", text,
			   actual ? actual : "(null)", expected);
}

static inline void check_errno(const char *file, int line, const char *text, long long result,
			       int expected)
{
	int actual = errno;

	if (result != -1 || actual != expected)
		check_fail(file, line, "%s gave %lld with errno %d, expected -1 with errno %d (%s)",
			   text, result, actual, expected, strerror(expected));
}

static inline int test_main(int argc, char **argv, const struct test_case *cases, size_t count)
{
	const char *name = argc > 1 ? argv[1] : "";

	if (strcmp(name, "--list") == 0) {
		for (size_t i = 0; i < count; i++)
			puts(cases[i].name);
		return 0;
	}
	for (size_t i = 0; i < count; i++) {
		if (strcmp(name, cases[i].name) == 0) {
			test_arguments = argv + 2;
			cases[i].run();
			return 0;
		}
	}
	fprintf(stderr, "usage: %s CASE [ARG...]; --list names the cases\n", argv[0]);
	return 2;
}

#endif
