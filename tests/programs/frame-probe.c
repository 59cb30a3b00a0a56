/*
 * Reads the test pattern back, as docs/frames.md says to.
 *
 *	frame-probe WIDTH HEIGHT <RGB24-FRAMES
 *
 * prints a line for each frame, of 17 fields:
 *
 *	NUMBER FLIP  R G B  R G B  R G B  R G B  R G B
 *
 * NUMBER is the frame number, and FLIP is none, h, v or hv. Both are - if the frame has no
 * readable number. Then come the mean colours of five spots, which do not follow a flip:
 *
 *	fields	x, y		in the plain pattern
 *	3-5	1/14, 4/9	the grey bar, 191 191 191 (the blue bar after a horizontal flip)
 *	6-8	1/2, 4/9	the green bar, 0 191 0
 *	9-11	11/14, 4/9	the red bar, 191 0 0 (the yellow bar after a horizontal flip)
 *	12-14	13/14, 4/9	the blue bar, 0 0 191
 *	15-17	1/4, 17/18	the ramp, about 64 64 64 (191 after a horizontal flip)
 *
 * The status is 1 if there is no frame or the last is incomplete.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum {
	BLOCKS = 20,
	LEAST_CONTRAST = 8
};

struct frame {
	long width, height;
	uint8_t *pixels;
};

/* The mean of a patch around a point, a fortieth of the frame each way. */
static int mean(const struct frame *frame, double x, double y, int channel)
{
	long left = (long)((x - 1. / 80) * frame->width + .5), right = left + frame->width / 40;
	long top = (long)((y - 1. / 80) * frame->height + .5), bottom = top + frame->height / 40;
	long sum = 0, count = 0;

	if (left == right)
		right = (left = (long)(x * frame->width)) + 1;
	if (top == bottom)
		bottom = (top = (long)(y * frame->height)) + 1;
	for (long row = top; row < bottom; row++)
		for (long column = left; column < right; column++, count++)
			sum += frame->pixels[(row * frame->width + column) * 3 + channel];
	return count ? (int)((sum + count / 2) / count) : 0;
}

static int block_level(const struct frame *frame, int flip, int row, int block)
{
	double x = (block + .5) / BLOCKS, y = (row + .5) / 12;
	int sum = 0;

	for (int channel = 0; channel < 3; channel++)
		sum += mean(frame, flip & 1 ? 1 - x : x, flip & 2 ? 1 - y : y, channel);
	return sum / 3;
}

static bool read_row(const struct frame *frame, int flip, int row, uint32_t *number)
{
	int white = block_level(frame, flip, row, 0), black = block_level(frame, flip, row, 1);
	uint32_t bits = 0;

	if (white - black < LEAST_CONTRAST)
		return false;
	for (int block = 2; block < BLOCKS; block++) {
		int level = block_level(frame, flip, row, block);
		bool set = 2 * level > white + black;

		if (4 * abs(level - (set ? white : black)) > white - black)
			return false;
		bits = bits << 1 | set;
	}
	*number = *number << 16 | bits >> 2;
	return !(bits & 1) && !__builtin_parity(bits);
}

static void report(const struct frame *frame)
{
	static const char flips[][5] = { "none", "h", "v", "hv" };
	static const double spots[][2] = { { 1. / 14, 4. / 9 },
					   { 1. / 2, 4. / 9 },
					   { 11. / 14, 4. / 9 },
					   { 13. / 14, 4. / 9 },
					   { 1. / 4, 17. / 18 } };
	uint32_t number = 0;
	int flip = 0;

	while (flip < 4 &&
	       !(read_row(frame, flip, 0, &number) && read_row(frame, flip, 1, &number)))
		flip++;
	if (flip < 4)
		printf("%u %s", number, flips[flip]);
	else
		printf("- -");
	for (size_t i = 0; i < sizeof(spots) / sizeof(spots[0]); i++)
		for (int channel = 0; channel < 3; channel++)
			printf(" %d", mean(frame, spots[i][0], spots[i][1], channel));
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct frame frame = { 0 };
	size_t size, got, count = 0;

	if (argc == 3) {
		frame.width = strtol(argv[1], NULL, 10);
		frame.height = strtol(argv[2], NULL, 10);
	}
	if (frame.width < 1 || frame.width > 16384 || frame.height < 1 || frame.height > 16384) {
		fputs("usage: frame-probe WIDTH HEIGHT <RGB24-FRAMES\n", stderr);
		return 2;
	}
	size = (size_t)frame.width * frame.height * 3;
	frame.pixels = malloc(size);
	if (!frame.pixels)
		return 1;
	for (; (got = fread(frame.pixels, 1, size, stdin)) == size; count++)
		report(&frame);
	free(frame.pixels);
	if (count && !got)
		return 0;
	fprintf(stderr, "frame-probe: frame %zu has %zu of %zu bytes\n", count, got, size);
	return 1;
}
