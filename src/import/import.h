/* Turns what v4l2-ctl printed, as people paste it, into a profile. */
#pragma once

#include "profile/profile.h"

#include <stdio.h>

struct import_request {
	const char *file_name; /* for messages */
	uint32_t node;	       /* counted from 1; 0 for the first that has controls or modes */
	FILE *messages;	       /* gets warnings, and the summary of what is assumed */
};

/* Gives the profile as YAML that is known to load, which the caller frees, or NULL. */
char *import_text(const struct import_request *request, const void *data, size_t size,
		  struct error *error);
