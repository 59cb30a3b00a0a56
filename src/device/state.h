/*
 * What the kernel would keep for a device. It is shared by 32-bit and 64-bit processes, and may
 * be damaged: an index or a count read from here is checked before it is used.
 */
#pragma once

#include "profile/profile.h"

enum {
	MAX_OPEN_FILES = 1024
};

/* One open(), shared by its duplicates in every process. */
struct open_file {
	shared_u64 inode; /* of the FIFO behind it */
	uint32_t in_use;
	uint32_t access_mode;
	uint32_t priority;
	uint32_t next_event_sequence;
	uint32_t pending_events;
};

/* Holds one unread event at most: a later one merges with it. */
struct subscription {
	shared_s64 value;
	shared_u64 time_ns;
	uint32_t type; /* 0 in a free record */
	uint32_t id;
	uint32_t file;
	uint32_t flags;
	uint32_t changes; /* 0 if no event waits */
	uint32_t control_flags;
	uint32_t sequence;
};

/* A control's current value. */
struct stored_value {
	uint32_t elems;
	uint32_t varies;
	_Alignas(8) uint8_t bytes[];
};

struct device_state {
	uint32_t journal_used;
	uint32_t event_futex;
	uint32_t unplugged;
	uint32_t files_used; /* no later record is in use */
	uint32_t subscriptions_used;
	struct open_file files[MAX_OPEN_FILES];
};
