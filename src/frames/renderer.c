#include "frames/encoder.h"
#include "frames/pattern.h"

#include <stdlib.h>
#include <string.h>

struct renderer {
	struct frame_layout layout;
	struct raster raster;
	uint8_t *scratch;
	struct encoder *encoder;
	struct pattern *pattern;
};

int frames_check(const struct frames_info *frames, struct error *error)
{
	return frames->path[0] ? error_set(error, "%s: files are not supported", frames->path) : 0;
}

struct renderer *renderer_open(const struct frames_info *frames, const struct frame_layout *layout,
			       struct error *error)
{
	bool jpeg = layout->pixel_format == V4L2_PIX_FMT_MJPEG ||
		    layout->pixel_format == V4L2_PIX_FMT_JPEG;
	struct renderer *renderer;

	if (frames_check(frames, error))
		return NULL;
	error_set(error, "out of memory");
	renderer = calloc(1, sizeof(*renderer));
	if (!renderer)
		return NULL;
	renderer->layout = *layout;
	if (!layout->size.width || !layout->size.height ||
	    (!jpeg && !raster_init(&renderer->raster, layout)))
		return renderer;
	if (jpeg)
		renderer->encoder = encoder_open(layout->size, error);
	else
		renderer->scratch = malloc(pack_scratch_size(layout->size));
	renderer->pattern =
		pattern_open(layout->size, jpeg ? SPACE_YUV_FULL : renderer->raster.space);
	if (renderer->pattern && (renderer->encoder || renderer->scratch))
		return renderer;
	renderer_close(renderer);
	return NULL;
}

bool renderer_draw(struct renderer *renderer, uint64_t number,
		   const struct picture_settings *settings, void *const planes[], uint32_t used[])
{
	struct target target = { &renderer->layout, planes, used };
	const struct row *rows;

	for (uint32_t i = 0; i < renderer->layout.plane_count; i++) {
		used[i] = renderer->pattern ? 0 : renderer->layout.planes[i].size;
		memset(planes[i], 0x80, used[i]);
	}
	if (!renderer->pattern)
		return true;
	rows = pattern_draw(renderer->pattern, number, settings);
	if (renderer->encoder)
		return encoder_write(renderer->encoder, rows, &target);
	return pack_rows(&renderer->raster, rows, renderer->scratch, &target);
}

void renderer_close(struct renderer *renderer)
{
	if (!renderer)
		return;
	pattern_close(renderer->pattern);
	encoder_close(renderer->encoder);
	free(renderer->scratch);
	free(renderer);
}
