/* Turns the frames of a clip into rows of the mode's size and colour space. */
#pragma once

#include "frames/clip.h"

struct converter;

/* The format is JPEG or has a raster, and outlasts the converter. */
struct converter *converter_open(const struct clip_format *format, struct size size,
				 enum colour_space space, const char *path, struct error *error);

/* The rows last until the next call. NULL if nothing of the frame can be shown. */
const struct row *converter_draw(struct converter *converter, const struct clip_frame *frame,
				 const struct picture_settings *settings, bool *whole);

/* Why the last frame was not whole. */
const char *converter_complaint(const struct converter *converter);

void converter_close(struct converter *converter);
