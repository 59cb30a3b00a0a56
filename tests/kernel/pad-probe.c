/*
 * Makes seeded calls on a sub-device's pads from two descriptors and prints each answer's bytes.
 *
 *	pad-probe DEVICE SEED COUNT
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/v4l2-subdev.h>
#include <linux/videodev2.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define ASK(name, argument) ask(#name, VIDIOC_SUBDEV_##name, argument)

static uint64_t random_state;
static int fds[2];

static uint32_t draw(uint32_t bound)
{
	random_state = random_state * 6364136223846793005 + 1442695040888963407;
	return (uint32_t)(random_state >> 33) % bound;
}

static void ask(const char *name, unsigned long request, void *argument)
{
	uint32_t who = draw(2), word;
	int result = ioctl(fds[who], request, argument);

	printf("%u %s errno=%d", who, name, result ? errno : 0);
	for (size_t at = 0; !result && at < _IOC_SIZE(request); at += sizeof(word)) {
		memcpy(&word, (char *)argument + at, sizeof(word));
		printf(" %x", word);
	}
	putchar('\n');
}

static uint32_t any_which(void)
{
	return draw(12) ? draw(2) : 2;
}

static uint32_t any_code(void)
{
	static const uint32_t codes[] = { MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_SRGGB8_1X8,
					  MEDIA_BUS_FMT_SBGGR10_1X10, MEDIA_BUS_FMT_Y8_1X8,
					  0x1234 };

	return codes[draw(COUNT(codes))];
}

static void use_format(void)
{
	struct v4l2_subdev_format format;

	memset(&format, 0x5a, sizeof(format));
	format.which = any_which();
	format.pad = !draw(12);
	format.format = (struct v4l2_mbus_framefmt){ .code = any_code() };
	format.format.width = draw(5000);
	format.format.height = draw(draw(2) ? 40 : 3000);
	format.format.field = draw(8);
	format.format.colorspace = draw(15);
	format.format.ycbcr_enc = draw(11);
	format.format.quantization = draw(4);
	format.format.xfer_func = draw(10);
	if (draw(2))
		ASK(S_FMT, &format);
	else
		ASK(G_FMT, &format);
}

static void enumerate(void)
{
	struct v4l2_subdev_mbus_code_enum code = { .which = any_which(), .reserved = { 1, 2 } };
	struct v4l2_subdev_frame_size_enum size = { .code = any_code(), .reserved = { 1, 2 } };

	code.pad = !draw(12);
	code.index = draw(40);
	ASK(ENUM_MBUS_CODE, &code);
	size.which = any_which();
	size.index = !draw(4);
	ASK(ENUM_FRAME_SIZE, &size);
}

static void ask_the_rest(void)
{
	ASK(QUERYCAP, &(struct v4l2_subdev_capability){ 0 });
	ASK(G_SELECTION, &(struct v4l2_subdev_selection){ .which = V4L2_SUBDEV_FORMAT_ACTIVE });
	ASK(G_CROP, &(struct v4l2_subdev_crop){ .which = V4L2_SUBDEV_FORMAT_ACTIVE });
	ASK(G_FRAME_INTERVAL, &(struct v4l2_subdev_frame_interval){ 0 });
	ASK(ENUM_FRAME_INTERVAL, &(struct v4l2_subdev_frame_interval_enum){ 0 });
	ask("plain QUERYCAP", VIDIOC_QUERYCAP, &(struct v4l2_capability){ 0 });
}

int main(int argc, char **argv)
{
	if (argc != 4) {
		fprintf(stderr, "usage: pad-probe DEVICE SEED COUNT\n");
		return 2;
	}
	for (size_t i = 0; i < COUNT(fds); i++) {
		if ((fds[i] = open(argv[1], O_RDWR)) < 0) {
			perror(argv[1]);
			return 1;
		}
	}
	random_state = strtoull(argv[2], NULL, 0);
	ask_the_rest();
	for (unsigned long left = strtoul(argv[3], NULL, 0); left; left--) {
		if (draw(3))
			use_format();
		else
			enumerate();
	}
	return 0;
}
