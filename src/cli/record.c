#include "record/record.h"
#include "cli/command.h"
#include "profile/write.h"

#include <stdlib.h>

static const char help[] =
	"Usage: camshim record NODE [-o FILE]\n\n"
	"Asks a V4L2 node, such as /dev/video0 or /dev/v4l-subdev0, for its identity and its\n"
	"controls, and writes its profile. Changes nothing on the device. Masks serial numbers.\n\n"
	"  -o, --output FILE  Write to FILE, not to standard output\n";

static void write_recording(FILE *out, const void *profile)
{
	profile_write(profile, "Recorded by camshim record, with serial numbers masked.", out);
}

int command_record(int argc, char **argv)
{
	static const struct option options[] = { { "output", required_argument, NULL, 'o' },
						 { 0 } };
	struct profile profile = { 0 };
	const char *output = NULL;
	struct error error;
	int status;

	while (next_option(argc, argv, "o:", options, help) != -1)
		output = optarg;
	if (optind != argc - 1)
		usage_error("name one node to record, such as /dev/video0");
	if (record_node(argv[optind], &profile, stderr, &error))
		status = complain("%s", error.text);
	else
		status = write_output(output, write_recording, &profile);
	profile_free(&profile);
	return status;
}
