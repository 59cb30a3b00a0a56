/* What the libFuzzer targets share. scripts/fuzz builds and runs them. */
#pragma once

#include <sanitizer/common_interface_defs.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Through the sanitizer, since standard error is closed. */
static inline _Noreturn void give_up(const char *what, const char *detail)
{
	__sanitizer_report_error_summary(what);
	__sanitizer_report_error_summary(detail);
	abort();
}

#define REQUIRE(condition, detail) ((condition) ? (void)0 : give_up("not so: " #condition, detail))

struct bytes {
	const uint8_t *at;
	size_t left;
};

/* Zeros follow the end. */
static inline uint32_t take(struct bytes *bytes, unsigned count)
{
	uint32_t number = 0;

	for (; count && bytes->left; count--, bytes->left--)
		number = number << 8 | *bytes->at++;
	return number;
}

static inline FILE *nowhere(void)
{
	static FILE *file;

	if (!file)
		file = fopen("/dev/null", "w");
	REQUIRE(file, "/dev/null");
	return file;
}
