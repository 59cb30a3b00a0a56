/* The standard controls: what the kernel knows about a control from its id alone. */
#pragma once

#include "profile/profile.h"

struct catalogue_entry {
	uint32_t id;
	uint32_t type;
	uint32_t flags;	   /* that the control framework gives it, without those its type implies */
	const char *macro; /* without V4L2_CID_ */
	const char *name;
	/* Menu texts from index 0, each ended by '\n'; an empty one is a hole. NULL if none. */
	const char *menu;
};

/* All of these fill in `entry` and return true, or return false. */
bool catalogue_at(size_t index, struct catalogue_entry *entry);
bool catalogue_find_id(uint32_t id, struct catalogue_entry *entry);
/*
 * Takes v4l2-ctl's spelling, the display name, or the macro with or without V4L2_CID_, in any
 * letter case. For a name of an older kernel, such as exposure_auto, `name` is that kernel's.
 */
bool catalogue_find_name(const char *text, struct catalogue_entry *entry);

/* Writes v4l2-ctl's spelling of a display name: "Exposure, Auto" gives "exposure_auto". */
void control_key(const char *name, char key[NAME_SIZE]);
