/*
 * The standard controls. The library is loaded into every process, so these tables hold offsets
 * and never pointers: they need no relocation, and their pages stay clean and shared.
 */
#include "profile/catalogue.h"

#include <string.h>

/* The short names that the rows use. */
enum {
	INTEGER = V4L2_CTRL_TYPE_INTEGER,
	BOOLEAN = V4L2_CTRL_TYPE_BOOLEAN,
	MENU = V4L2_CTRL_TYPE_MENU,
	BUTTON = V4L2_CTRL_TYPE_BUTTON,
	INTEGER64 = V4L2_CTRL_TYPE_INTEGER64,
	CLASS = V4L2_CTRL_TYPE_CTRL_CLASS,
	STRING = V4L2_CTRL_TYPE_STRING,
	BITMASK = V4L2_CTRL_TYPE_BITMASK,
	INTEGER_MENU = V4L2_CTRL_TYPE_INTEGER_MENU,
	U8 = V4L2_CTRL_TYPE_U8,
	U16 = V4L2_CTRL_TYPE_U16,
	U32 = V4L2_CTRL_TYPE_U32,
	AREA = CONTROL_TYPE_AREA,
	RECT = CONTROL_TYPE_RECT,
};

enum {
	READ_ONLY = V4L2_CTRL_FLAG_READ_ONLY,
	UPDATE = V4L2_CTRL_FLAG_UPDATE,
	SLIDER = V4L2_CTRL_FLAG_SLIDER,
	WRITE_ONLY = V4L2_CTRL_FLAG_WRITE_ONLY,
	VOLATILE = V4L2_CTRL_FLAG_VOLATILE,
	EXECUTE_ON_WRITE = V4L2_CTRL_FLAG_EXECUTE_ON_WRITE,
	MODIFY_LAYOUT = V4L2_CTRL_FLAG_MODIFY_LAYOUT,
	DYNAMIC_ARRAY = V4L2_CTRL_FLAG_DYNAMIC_ARRAY,
	HAS_WHICH_MIN_MAX = V4L2_CTRL_FLAG_HAS_WHICH_MIN_MAX,
};

#define CONTROL(id, macro, type, flags, name) MENU_CONTROL(id, macro, type, flags, name, "")

/* A member for each text, so that offsetof can tell where it lies. */
struct texts {
#define MENU_CONTROL(id, macro, type, flags, name, menu) \
	char macro_##id[sizeof(#macro)];                 \
	char name_##id[sizeof(name)];                    \
	char menu_##id[sizeof(menu)];
#include "profile/catalogue/all.def"
#undef MENU_CONTROL
};

static const struct texts texts = {
#define MENU_CONTROL(id, macro, type, flags, name, menu) #macro, name, menu,
#include "profile/catalogue/all.def"
#undef MENU_CONTROL
};

_Static_assert(sizeof(texts) <= UINT16_MAX, "the offsets in a row are too narrow");

struct row {
	uint32_t id;
	uint16_t type;
	uint16_t flags;
	uint16_t macro;
	uint16_t name;
	uint16_t menu;
};

static const struct row rows[] = {
#define OFFSET(member) offsetof(struct texts, member)
#define MENU_CONTROL(id, macro, type, flags, name, menu) \
	{ id, type, flags, OFFSET(macro_##id), OFFSET(name_##id), OFFSET(menu_##id) },
#include "profile/catalogue/all.def"
#undef MENU_CONTROL
};

struct alias {
	uint32_t id;
	char text[NAME_SIZE];
};

/* Before Linux 5.16 uvcvideo had names of its own. These differ from today's. */
static const struct alias old_names[] = {
	{ 0x0098090c, "White Balance Temperature, Auto" },
	{ 0x0098090c, "White Balance Component, Auto" },
	{ 0x0098090e, "White Balance Red Component" },
	{ 0x0098090f, "White Balance Blue Component" },
	{ 0x00980919, "Hue, Auto" },
	{ 0x009a0901, "Exposure, Auto" },
	{ 0x009a0902, "Exposure (Absolute)" },
	{ 0x009a0903, "Exposure, Auto Priority" },
	{ 0x009a0908, "Pan (Absolute)" },
	{ 0x009a0909, "Tilt (Absolute)" },
	{ 0x009a090a, "Focus (absolute)" },
	{ 0x009a090c, "Focus, Auto" },
	{ 0x009a0920, "Pan (Speed)" },
	{ 0x009a0921, "Tilt (Speed)" },
};

/* The headers keep these for old programs. */
static const struct alias old_macros[] = {
	{ 0x00980910, "WHITENESS" },
	{ 0x00990001, "MPEG_CLASS" },
	{ 0x00990aff, "MPEG_VIDEO_VPX_PROFILE" },
};

/* Not <ctype.h>, which follows whatever locale the host program has set. */
static inline char to_lower(char c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool is_alphanumeric(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/* Takes the next character of v4l2-ctl's spelling from a name; NUL at its end. */
static inline char next_key_character(const char **name)
{
	if (is_alphanumeric(**name))
		return to_lower(*(*name)++);
	while (**name && !is_alphanumeric(**name))
		(*name)++;
	return **name ? '_' : '\0';
}

void control_key(const char *name, char key[NAME_SIZE])
{
	size_t length = 0;
	char c;

	while (length < NAME_SIZE - 1 && (c = next_key_character(&name)))
		if (length || c != '_')
			key[length++] = c;
	memset(key + length, 0, NAME_SIZE - length);
}

/* Gives what follows the prefix, in any letter case, or NULL if the text starts otherwise. */
static inline const char *skip_prefix(const char *text, const char *prefix)
{
	while (*prefix)
		if (to_lower(*text++) != to_lower(*prefix++))
			return NULL;
	return text;
}

static inline bool same_text(const char *a, const char *b)
{
	const char *rest = skip_prefix(a, b);

	return rest && !*rest;
}

/* Stops at the first difference, where control_key would convert the whole of every name. */
static inline bool is_key_of(const char *text, const char *name)
{
	while (to_lower(*text) == next_key_character(&name))
		if (!*text++)
			return true;
	return false;
}

static inline bool spells(const char *text, const char *name)
{
	/* No name starts with punctuation, so one character rules out most of them. */
	return to_lower(*text) == to_lower(*name) &&
	       (is_key_of(text, name) || same_text(text, name));
}

static inline const char *text_at(uint16_t offset)
{
	return (const char *)&texts + offset;
}

static bool fill_from_row(const struct row *row, struct catalogue_entry *entry)
{
	const char *menu = text_at(row->menu);

	*entry = (struct catalogue_entry){
		.id = row->id,
		.type = row->type,
		.flags = row->flags,
		.macro = text_at(row->macro),
		.name = text_at(row->name),
		.menu = *menu ? menu : NULL,
	};
	return true;
}

static bool fill_from_old_name(const struct alias *old, struct catalogue_entry *entry)
{
	if (!catalogue_find_id(old->id, entry))
		return false;
	entry->name = old->text;
	return true;
}

bool catalogue_at(size_t index, struct catalogue_entry *entry)
{
	if (index < ARRAY_SIZE(rows))
		return fill_from_row(&rows[index], entry);
	index -= ARRAY_SIZE(rows);
	return index < ARRAY_SIZE(old_names) && fill_from_old_name(&old_names[index], entry);
}

bool catalogue_find_id(uint32_t id, struct catalogue_entry *entry)
{
	size_t low = 0, high = ARRAY_SIZE(rows);

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (rows[middle].id == id)
			return fill_from_row(&rows[middle], entry);
		if (rows[middle].id < id)
			low = middle + 1;
		else
			high = middle;
	}
	return false;
}

static bool find_macro(const char *text, struct catalogue_entry *entry)
{
	size_t size = strlen(text) + 1;

	/* Half of the macros start alike, so the size goes first. A name follows its macro. */
	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++)
		if (row->macro + size == row->name && same_text(text, text_at(row->macro)))
			return fill_from_row(row, entry);
	for (size_t i = 0; i < ARRAY_SIZE(old_macros); i++)
		if (same_text(text, old_macros[i].text))
			return catalogue_find_id(old_macros[i].id, entry);
	return false;
}

bool catalogue_find_name(const char *text, struct catalogue_entry *entry)
{
	const char *macro = skip_prefix(text, "V4L2_CID_");

	if (macro)
		return find_macro(macro, entry);
	/* The FM transmitter and receiver share some names; the lower id wins. */
	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++)
		if (spells(text, text_at(row->name)))
			return fill_from_row(row, entry);
	for (size_t i = 0; i < ARRAY_SIZE(old_names); i++)
		if (spells(text, old_names[i].text))
			return fill_from_old_name(&old_names[i], entry);
	return find_macro(text, entry);
}
