#include "profile/write.h"

#include "profile/sections.h"
#include "profile/yaml-out.h"

void profile_write(const struct profile *profile, const char *heading, FILE *out)
{
	if (heading)
		yaml_out_comment(out, 0, heading);
#define WRITE_SECTION(name) name##_section_write(profile, out);
	PROFILE_SECTIONS(WRITE_SECTION)
}
