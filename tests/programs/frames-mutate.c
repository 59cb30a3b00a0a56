/* Changes a file or the settings at random, the same way on every run. */
#include "check.h"
#include "frames/renderer.h"

enum {
	ROOM = 16 << 10
};

static const uint32_t formats[] = { V4L2_PIX_FMT_YUYV, V4L2_PIX_FMT_MJPEG, V4L2_PIX_FMT_NV12,
				    V4L2_PIX_FMT_H264 };

static uint32_t random_below(uint32_t limit)
{
	static uint64_t state = 1;

	state = state * 6364136223846793005U + 1442695040888963407U;
	return (uint32_t)(state >> 33) % limit;
}

static struct frame_layout layout_of(uint32_t format)
{
	return pixel_layout(format, false, (struct size){ 48, 32 });
}

static void write_mutant(const char *path, const uint8_t *original, size_t length)
{
	static uint8_t bytes[ROOM];
	FILE *file = fopen(path, "wb");

	CHECK(file);
	memcpy(bytes, original, length);
	for (uint32_t i = random_below(4); i > 0; i--)
		bytes[random_below(length)] = random_below(4) ? random_below(256) : 0xff;
	fwrite(bytes, 1, random_below(4) ? length : random_below(length), file);
	CHECK_EQ(fclose(file), 0);
}

static bool plays(const struct frames_info *frames, uint32_t format)
{
	struct frame_layout layout = layout_of(format);
	struct error error = { "" };
	struct renderer *renderer = renderer_open(frames, &layout, &error);
	void *plane;

	if (!renderer) {
		CHECK(strstr(error.text, frames->path));
		return false;
	}
	plane = malloc(layout.planes[0].size);
	for (uint64_t number = 0; number < 5; number++) {
		struct picture_settings settings = { .flip_horizontally = random_below(2) };
		uint32_t used = UINT32_MAX;
		bool whole = renderer_draw(renderer, number, &settings, &plane, &used);

		CHECK(used <= layout.planes[0].size && (used || !whole));
	}
	free(plane);
	renderer_close(renderer);
	return true;
}

/* FILE ROUNDS. The changed file is written to the working folder. */
static void survives(void)
{
	static uint8_t original[ROOM];
	struct frames_info frames = { .path = "mutant" };
	long rounds = strtol(test_arguments[1], NULL, 10), played = 0;
	FILE *file = fopen(test_arguments[0], "rb");
	struct error error;
	size_t length;

	CHECK(file);
	length = fread(original, 1, sizeof(original), file);
	fclose(file);
	CHECK(length);
	for (long i = 0; i < rounds; i++) {
		write_mutant(frames.path, original, length);
		CHECK(frames_check(&frames, &error) == 0 || strstr(error.text, frames.path));
		played += plays(&frames, formats[i % ARRAY_SIZE(formats)]);
	}
	CHECK(played > 0 && played < rounds);
}

static void change_one(struct picture_settings *settings)
{
	int32_t *levels[] = { &settings->brightness, &settings->contrast, &settings->saturation };
	uint32_t choice = random_below(8);

	if (choice < 3)
		*levels[choice] = (int32_t)random_below(2 * PICTURE_UNIT + 1) - PICTURE_UNIT;
	settings->flip_horizontally ^= choice == 3;
	settings->flip_vertically ^= choice == 4;
	if (choice == 5)
		*settings = (struct picture_settings){ 0 };
}

/* FILE, which is empty for the pattern. Nothing that a renderer keeps may show in a frame. */
static void forgets(void)
{
	static uint8_t bytes[2][ROOM];
	void *planes[] = { bytes[0], bytes[1] };
	struct picture_settings settings = { 0 };
	struct frames_info frames = { 0 };
	struct error error;

	snprintf(frames.path, sizeof(frames.path), "%s", test_arguments[0]);
	for (size_t i = 0; formats[i] != V4L2_PIX_FMT_H264; i++) {
		struct frame_layout layout = layout_of(formats[i]);
		struct renderer *old = renderer_open(&frames, &layout, &error);

		for (uint64_t round = 0, number = 0; round < 200; round++) {
			struct renderer *fresh = renderer_open(&frames, &layout, &error);
			uint32_t used[2];

			CHECK(old && fresh);
			change_one(&settings);
			number += random_below(3);
			CHECK(renderer_draw(old, number, &settings, &planes[0], &used[0]));
			CHECK(renderer_draw(fresh, number, &settings, &planes[1], &used[1]));
			CHECK_EQ(used[0], used[1]);
			CHECK(memcmp(bytes[0], bytes[1], used[0]) == 0);
			renderer_close(fresh);
		}
		renderer_close(old);
	}
}

static const struct test_case cases[] = { TEST_CASE(survives), TEST_CASE(forgets) };
TEST_MAIN(cases)
