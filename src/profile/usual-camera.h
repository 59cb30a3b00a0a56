/* What a uvcvideo camera has beside its capture node, unless its profile says otherwise. */
#pragma once

#include "profile/profile.h"

/* These go by the description so far. The first two give zeros for any other device. */
struct usb_info usual_usb(const struct profile *profile);
struct media_info usual_media(const struct profile *profile);

/* Each fills an empty list, and gives false if memory is short. */
bool add_usual_siblings(struct profile *profile);
bool add_usual_graph(struct profile *profile);
