/* Writes a profile as YAML that loads back to the same description. */
#pragma once

#include "profile/profile.h"

#include <stdio.h>

/* `heading`, which may be NULL and have several lines, becomes a comment at the top. */
void profile_write(const struct profile *profile, const char *heading, FILE *out);
