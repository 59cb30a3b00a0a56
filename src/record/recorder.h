/* What the steps of a recording share. */
#pragma once

#include "profile/profile.h"

#include <stdio.h>

struct recorder {
	const char *path;
	int fd;
	struct profile *profile;
	FILE *warnings;
	struct error *error;
};

/* The steps in their order. Each returns 0, or -1 through recorder_fail. */
#define RECORD_STEPS(X) \
	X(identity)     \
	X(controls)     \
	X(values)       \
	X(menus)        \
	X(formats)      \
	X(inputs)       \
	X(stream)       \
	X(masked_serials)

#define DECLARE_STEP(name) int record_##name(struct recorder *recorder);
RECORD_STEPS(DECLARE_STEP)
#undef DECLARE_STEP

/* One ioctl. Gives 0 or a positive errno. */
int recorder_ask(struct recorder *recorder, unsigned long request, void *argument);
/* G_FMT or TRY_FMT. With several planes, the answer is about the first. */
bool recorder_read_format(struct recorder *recorder, unsigned long request, uint32_t pixel_format,
			  struct size size, struct v4l2_pix_format *pix);

/* Has the replay fail as the device did. `control` may be 0. */
void recorder_note_fault(struct recorder *recorder, unsigned long request, uint32_t control,
			 int cause);

void recorder_warn(const struct recorder *recorder, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Always returns -1. */
int recorder_fail(const struct recorder *recorder, const char *cause);
