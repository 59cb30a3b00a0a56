#include "profile/names.h"

#include <errno.h>
#include <string.h>

/* Arrays, not pointers: a relocation would cost every process a private page. */
struct name {
	char text[28];
	uint32_t number;
	uint32_t elem_size; /* of a type */
};

/* Numbers are spelt out because older headers lack many. The first name of a number is ours. */
static const struct name types[] = {
	{ "integer", 1, 4 },
	{ "boolean", 2, 4 },
	{ "menu", 3, 4 },
	{ "button", 4, 4 },
	{ "integer64", 5, 8 },
	{ "class", 6, 4 },
	{ "string", 7, 0 },
	{ "bitmask", 8, 4 },
	{ "integer-menu", 9, 4 },
	{ "u8", 0x100, 1 },
	{ "u16", 0x101, 2 },
	{ "u32", 0x102, 4 },
	{ "mpeg2-slice-params", CONTROL_TYPE_RETIRED_MPEG2_SLICE_PARAMS, 56 },
	{ "mpeg2-quantization", CONTROL_TYPE_RETIRED_MPEG2_QUANTIZATION, 260 },
	{ "area", CONTROL_TYPE_AREA, 8 },
	{ "rect", CONTROL_TYPE_RECT, 16 },
	{ "hdr10-cll-info", 0x110, 4 },
	{ "hdr10-mastering-display", 0x111, 24 },
	{ "h264-sps", 0x200, 1048 },
	{ "h264-pps", 0x201, 12 },
	{ "h264-scaling-matrix", 0x202, 480 },
	{ "h264-slice-params", 0x203, 152 },
	{ "h264-decode-params", 0x204, 560 },
	{ "h264-pred-weights", 0x205, 772 },
	{ "fwht-params", 0x220, 40 },
	{ "vp8-frame", 0x240, 1232 },
	{ "mpeg2-quantisation", 0x250, 256 },
	{ "mpeg2-sequence", 0x251, 12 },
	{ "mpeg2-picture", 0x252, 32 },
	{ "vp9-compressed-hdr", 0x260, 2040 },
	{ "vp9-frame", 0x261, 168 },
	{ "hevc-sps", 0x270, 40 },
	{ "hevc-pps", 0x271, 64 },
	{ "hevc-slice-params", 0x272, 280 },
	{ "hevc-scaling-matrix", 0x273, 1000 },
	{ "hevc-decode-params", 0x274, 328 },
	{ "av1-sequence", 0x280, 12 },
	{ "av1-tile-group-entry", 0x281, 16 },
	{ "av1-frame", 0x282, 1784 },
	{ "av1-film-grain", 0x283, 194 },
	{ "int", 1, 4 },
	{ "bool", 2, 4 },
	{ "int64", 5, 8 },
	{ "ctrl-class", 6, 4 },
	{ "str", 7, 0 },
	{ "intmenu", 9, 4 },
};

static const struct name flags[] = {
	{ "disabled", V4L2_CTRL_FLAG_DISABLED, 0 },
	{ "grabbed", V4L2_CTRL_FLAG_GRABBED, 0 },
	{ "read-only", V4L2_CTRL_FLAG_READ_ONLY, 0 },
	{ "update", V4L2_CTRL_FLAG_UPDATE, 0 },
	{ "inactive", V4L2_CTRL_FLAG_INACTIVE, 0 },
	{ "slider", V4L2_CTRL_FLAG_SLIDER, 0 },
	{ "write-only", V4L2_CTRL_FLAG_WRITE_ONLY, 0 },
	{ "volatile", V4L2_CTRL_FLAG_VOLATILE, 0 },
	{ "has-payload", V4L2_CTRL_FLAG_HAS_PAYLOAD, 0 },
	{ "execute-on-write", V4L2_CTRL_FLAG_EXECUTE_ON_WRITE, 0 },
	{ "modify-layout", V4L2_CTRL_FLAG_MODIFY_LAYOUT, 0 },
	{ "dynamic-array", V4L2_CTRL_FLAG_DYNAMIC_ARRAY, 0 },
	{ "has-min-max", V4L2_CTRL_FLAG_HAS_WHICH_MIN_MAX, 0 },
	{ "has-which-min-max", V4L2_CTRL_FLAG_HAS_WHICH_MIN_MAX, 0 },
};

static const struct name behaviours[] = {
	{ "framework", BEHAVIOUR_FRAMEWORK, 0 },
	{ "uvcvideo", BEHAVIOUR_UVCVIDEO, 0 },
	{ "legacy", BEHAVIOUR_LEGACY, 0 },
};

static const struct name kinds[] = {
	{ "video", NODE_VIDEO, 0 }, { "subdev", NODE_SUBDEV, 0 },   { "radio", NODE_RADIO, 0 },
	{ "vbi", NODE_VBI, 0 },	    { "swradio", NODE_SWRADIO, 0 }, { "touch", NODE_TOUCH, 0 },
};

static const struct name capabilities[] = {
	{ "video-capture", 0x00000001, 0 },
	{ "video-output", 0x00000002, 0 },
	{ "video-overlay", 0x00000004, 0 },
	{ "vbi-capture", 0x00000010, 0 },
	{ "vbi-output", 0x00000020, 0 },
	{ "sliced-vbi-capture", 0x00000040, 0 },
	{ "sliced-vbi-output", 0x00000080, 0 },
	{ "rds-capture", 0x00000100, 0 },
	{ "video-output-overlay", 0x00000200, 0 },
	{ "hw-freq-seek", 0x00000400, 0 },
	{ "rds-output", 0x00000800, 0 },
	{ "video-capture-mplane", 0x00001000, 0 },
	{ "video-output-mplane", 0x00002000, 0 },
	{ "video-m2m-mplane", 0x00004000, 0 },
	{ "video-m2m", 0x00008000, 0 },
	{ "tuner", 0x00010000, 0 },
	{ "audio", 0x00020000, 0 },
	{ "radio", 0x00040000, 0 },
	{ "modulator", 0x00080000, 0 },
	{ "sdr-capture", 0x00100000, 0 },
	{ "ext-pix-format", 0x00200000, 0 },
	{ "sdr-output", 0x00400000, 0 },
	{ "meta-capture", 0x00800000, 0 },
	{ "readwrite", 0x01000000, 0 },
	{ "edid", 0x02000000, 0 },
	{ "streaming", 0x04000000, 0 },
	{ "meta-output", 0x08000000, 0 },
	{ "touch", 0x10000000, 0 },
	{ "io-mc", 0x20000000, 0 },
	{ "device-caps", 0x80000000, 0 },
	{ "extended-pix-format", 0x00200000, 0 },
	{ "metadata-capture", 0x00800000, 0 },
	{ "read/write", 0x01000000, 0 },
	{ "asyncio", 0x02000000, 0 },
	{ "metadata-output", 0x08000000, 0 },
	{ "device-capabilities", 0x80000000, 0 },
};

static const struct name subdev_capabilities[] = {
	{ "ro-subdev", 0x1, 0 },
	{ "streams", 0x2, 0 },
};

static const struct name format_flags[] = {
	{ "compressed", 1, 0 },
	{ "emulated", 2, 0 },
	{ "continuous-bytestream", 4, 0 },
	{ "dyn-resolution", 8, 0 },
	{ "enc-cap-frame-interval", 0x10, 0 },
	{ "csc-colorspace", 0x20, 0 },
	{ "csc-xfer-func", 0x40, 0 },
	{ "csc-ycbcr-enc", 0x80, 0 },
	{ "csc-quantization", 0x100, 0 },
	{ "meta-line-based", 0x200, 0 },
};

static const struct name colorspaces[] = {
	{ "default", 0, 0 },	   { "smpte170m", 1, 0 }, { "smpte240m", 2, 0 },
	{ "rec709", 3, 0 },	   { "bt878", 4, 0 },	  { "470-system-m", 5, 0 },
	{ "470-system-bg", 6, 0 }, { "jpeg", 7, 0 },	  { "srgb", 8, 0 },
	{ "oprgb", 9, 0 },	   { "bt2020", 10, 0 },	  { "raw", 11, 0 },
	{ "dci-p3", 12, 0 },
};

static const struct name transfer_functions[] = {
	{ "default", 0, 0 },   { "rec709", 1, 0 }, { "srgb", 2, 0 },   { "oprgb", 3, 0 },
	{ "smpte240m", 4, 0 }, { "none", 5, 0 },   { "dci-p3", 6, 0 }, { "smpte2084", 7, 0 },
};

static const struct name ycbcr_encodings[] = {
	{ "default", 0, 0 },   { "bt601", 1, 0 }, { "rec709", 2, 0 }, { "xv601", 3, 0 },
	{ "xv709", 4, 0 },     { "sycc", 5, 0 },  { "bt2020", 6, 0 }, { "bt2020-const-lum", 7, 0 },
	{ "smpte240m", 8, 0 },
};

static const struct name quantizations[] = {
	{ "default", 0, 0 },
	{ "full-range", 1, 0 },
	{ "limited-range", 2, 0 },
};

static const struct name input_types[] = {
	{ "tuner", 1, 0 },
	{ "camera", 2, 0 },
	{ "touch", 3, 0 },
};

static const struct name input_statuses[] = {
	{ "no-power", 1, 0 },	   { "no-signal", 2, 0 }, { "no-color", 4, 0 },
	{ "hflip", 0x10, 0 },	   { "vflip", 0x20, 0 },  { "no-h-lock", 0x100, 0 },
	{ "no-sync", 0x10000, 0 },
};

static const struct name selection_targets[] = {
	{ "crop", 0, 0 },
	{ "crop_default", 1, 0 },
	{ "crop_bounds", 2, 0 },
	{ "native_size", 3, 0 },
	{ "compose", 0x100, 0 },
	{ "compose_default", 0x101, 0 },
	{ "compose_bounds", 0x102, 0 },
	{ "compose_padded", 0x103, 0 },
};

static const struct name memory_modes[] = {
	{ "mmap", MEMORY_MMAP, 0 },
	{ "userptr", MEMORY_USERPTR, 0 },
	{ "dmabuf", MEMORY_DMABUF, 0 },
	{ "export", MEMORY_EXPORT, 0 },
};

#define ERRNO(name)            \
	{                      \
#name, name, 0 \
	}

static const struct name errnos[] = {
	ERRNO(EPERM),
	ERRNO(ENOENT),
	ERRNO(ESRCH),
	ERRNO(EINTR),
	ERRNO(EIO),
	ERRNO(ENXIO),
	ERRNO(E2BIG),
	ERRNO(ENOEXEC),
	ERRNO(EBADF),
	ERRNO(ECHILD),
	ERRNO(EAGAIN),
	ERRNO(ENOMEM),
	ERRNO(EACCES),
	ERRNO(EFAULT),
	ERRNO(ENOTBLK),
	ERRNO(EBUSY),
	ERRNO(EEXIST),
	ERRNO(EXDEV),
	ERRNO(ENODEV),
	ERRNO(ENOTDIR),
	ERRNO(EISDIR),
	ERRNO(EINVAL),
	ERRNO(ENFILE),
	ERRNO(EMFILE),
	ERRNO(ENOTTY),
	ERRNO(ETXTBSY),
	ERRNO(EFBIG),
	ERRNO(ENOSPC),
	ERRNO(ESPIPE),
	ERRNO(EROFS),
	ERRNO(EMLINK),
	ERRNO(EPIPE),
	ERRNO(EDOM),
	ERRNO(ERANGE),
	ERRNO(EDEADLK),
	ERRNO(ENAMETOOLONG),
	ERRNO(ENOLCK),
	ERRNO(ENOSYS),
	ERRNO(ENOTEMPTY),
	ERRNO(ELOOP),
	ERRNO(ENOMSG),
	ERRNO(EIDRM),
	ERRNO(ECHRNG),
	ERRNO(EL2NSYNC),
	ERRNO(EL3HLT),
	ERRNO(EL3RST),
	ERRNO(ELNRNG),
	ERRNO(EUNATCH),
	ERRNO(ENOCSI),
	ERRNO(EL2HLT),
	ERRNO(EBADE),
	ERRNO(EBADR),
	ERRNO(EXFULL),
	ERRNO(ENOANO),
	ERRNO(EBADRQC),
	ERRNO(EBADSLT),
	ERRNO(EBFONT),
	ERRNO(ENOSTR),
	ERRNO(ENODATA),
	ERRNO(ETIME),
	ERRNO(ENOSR),
	ERRNO(ENONET),
	ERRNO(ENOPKG),
	ERRNO(EREMOTE),
	ERRNO(ENOLINK),
	ERRNO(EADV),
	ERRNO(ESRMNT),
	ERRNO(ECOMM),
	ERRNO(EPROTO),
	ERRNO(EMULTIHOP),
	ERRNO(EDOTDOT),
	ERRNO(EBADMSG),
	ERRNO(EOVERFLOW),
	ERRNO(ENOTUNIQ),
	ERRNO(EBADFD),
	ERRNO(EREMCHG),
	ERRNO(ELIBACC),
	ERRNO(ELIBBAD),
	ERRNO(ELIBSCN),
	ERRNO(ELIBMAX),
	ERRNO(ELIBEXEC),
	ERRNO(EILSEQ),
	ERRNO(ERESTART),
	ERRNO(ESTRPIPE),
	ERRNO(EUSERS),
	ERRNO(ENOTSOCK),
	ERRNO(EDESTADDRREQ),
	ERRNO(EMSGSIZE),
	ERRNO(EPROTOTYPE),
	ERRNO(ENOPROTOOPT),
	ERRNO(EPROTONOSUPPORT),
	ERRNO(ESOCKTNOSUPPORT),
	ERRNO(EOPNOTSUPP),
	ERRNO(EPFNOSUPPORT),
	ERRNO(EAFNOSUPPORT),
	ERRNO(EADDRINUSE),
	ERRNO(EADDRNOTAVAIL),
	ERRNO(ENETDOWN),
	ERRNO(ENETUNREACH),
	ERRNO(ENETRESET),
	ERRNO(ECONNABORTED),
	ERRNO(ECONNRESET),
	ERRNO(ENOBUFS),
	ERRNO(EISCONN),
	ERRNO(ENOTCONN),
	ERRNO(ESHUTDOWN),
	ERRNO(ETOOMANYREFS),
	ERRNO(ETIMEDOUT),
	ERRNO(ECONNREFUSED),
	ERRNO(EHOSTDOWN),
	ERRNO(EHOSTUNREACH),
	ERRNO(EALREADY),
	ERRNO(EINPROGRESS),
	ERRNO(ESTALE),
	ERRNO(EUCLEAN),
	ERRNO(ENOTNAM),
	ERRNO(ENAVAIL),
	ERRNO(EISNAM),
	ERRNO(EREMOTEIO),
	ERRNO(EDQUOT),
	ERRNO(ENOMEDIUM),
	ERRNO(EMEDIUMTYPE),
	ERRNO(ECANCELED),
	ERRNO(ENOKEY),
	ERRNO(EKEYEXPIRED),
	ERRNO(EKEYREVOKED),
	ERRNO(EKEYREJECTED),
	ERRNO(EOWNERDEAD),
	ERRNO(ENOTRECOVERABLE),
	ERRNO(ERFKILL),
	ERRNO(EWOULDBLOCK),
	ERRNO(ENOTSUP),
};

struct table {
	const struct name *names;
	size_t count;
	const char *macro_prefix;
};

#define TABLE(names, prefix) ((struct table){ names, ARRAY_SIZE(names), prefix })

static struct table table_of(enum name_set set)
{
	switch (set) {
	case NAMES_TYPE:
		return TABLE(types, "V4L2_CTRL_TYPE_");
	case NAMES_FLAG:
		return TABLE(flags, "V4L2_CTRL_FLAG_");
	case NAMES_BEHAVIOUR:
		return TABLE(behaviours, "");
	case NAMES_FORMAT_FLAG:
		return TABLE(format_flags, "V4L2_FMT_FLAG_");
	case NAMES_COLORSPACE:
		return TABLE(colorspaces, "V4L2_COLORSPACE_");
	case NAMES_TRANSFER_FUNCTION:
		return TABLE(transfer_functions, "V4L2_XFER_FUNC_");
	case NAMES_YCBCR_ENCODING:
		return TABLE(ycbcr_encodings, "V4L2_YCBCR_ENC_");
	case NAMES_QUANTIZATION:
		return TABLE(quantizations, "V4L2_QUANTIZATION_");
	case NAMES_INPUT_TYPE:
		return TABLE(input_types, "V4L2_INPUT_TYPE_");
	case NAMES_INPUT_STATUS:
		return TABLE(input_statuses, "V4L2_IN_ST_");
	case NAMES_SELECTION:
		return TABLE(selection_targets, "V4L2_SEL_TGT_");
	case NAMES_MEMORY:
		return TABLE(memory_modes, "");
	case NAMES_ERRNO:
		return TABLE(errnos, "");
	case NAMES_KIND:
		return TABLE(kinds, "");
	case NAMES_CAPABILITY:
		return TABLE(capabilities, "V4L2_CAP_");
	case NAMES_SUBDEV_CAPABILITY:
		return TABLE(subdev_capabilities, "V4L2_SUBDEV_CAP_");
	}
	return (struct table){ NULL, 0, "" };
}

const char *name_after(const char *text, const char *prefix)
{
	for (; *prefix; text++, prefix++)
		if (name_fold(*text) != name_fold(*prefix))
			return NULL;
	return text;
}

bool names_equal(const char *a, const char *b)
{
	const char *rest = name_after(a, b);

	return rest && !*rest;
}

bool name_to_number(enum name_set set, const char *text, uint32_t *number)
{
	struct table table = table_of(set);

	if (name_after(text, table.macro_prefix))
		text += strlen(table.macro_prefix);
	for (size_t i = 0; i < table.count; i++) {
		if (names_equal(text, table.names[i].text)) {
			*number = table.names[i].number;
			return true;
		}
	}
	return false;
}

static const struct name *find_number(enum name_set set, uint32_t number)
{
	struct table table = table_of(set);

	for (size_t i = 0; i < table.count; i++)
		if (table.names[i].number == number)
			return &table.names[i];
	return NULL;
}

const char *number_to_name(enum name_set set, uint32_t number)
{
	const struct name *name = find_number(set, number);

	return name ? name->text : NULL;
}

const char *name_at(enum name_set set, size_t index)
{
	struct table table = table_of(set);

	return index < table.count ? table.names[index].text : NULL;
}

const char *node_kind_prefix(uint32_t kind)
{
	static const char prefixes[NODE_KIND_COUNT][12] = {
		[NODE_VIDEO] = "video", [NODE_SUBDEV] = "v4l-subdev", [NODE_RADIO] = "radio",
		[NODE_VBI] = "vbi",	[NODE_SWRADIO] = "swradio",   [NODE_TOUCH] = "v4l-touch",
	};

	return prefixes[kind < NODE_KIND_COUNT ? kind : NODE_VIDEO];
}

const char *control_type_name(uint32_t type)
{
	return number_to_name(NAMES_TYPE, type);
}

uint32_t control_type_elem_size(uint32_t type)
{
	const struct name *name = find_number(NAMES_TYPE, type);

	return name ? name->elem_size : 0;
}

int hex_digit(char c)
{
	c = name_fold(c);
	if (c >= '0' && c <= '9')
		return c - '0';
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

struct scanned {
	uint64_t magnitude;
	bool negative;
	bool too_large;
};

/* Not strtoll, which follows the locale, skips spaces and reads 010 as eight. */
static bool scan_integer(const char *text, struct scanned *number)
{
	int base = 10;

	*number = (struct scanned){ .negative = *text == '-' };
	if (*text == '-' || *text == '+')
		text++;
	if (name_after(text, "0x")) {
		base = 16;
		text += 2;
	}
	do {
		int digit = hex_digit(*text);

		if (digit < 0 || digit >= base)
			return false;
		number->too_large |= number->magnitude > (UINT64_MAX - digit) / base;
		number->magnitude = number->magnitude * base + digit;
	} while (*++text);
	return true;
}

bool looks_like_integer(const char *text)
{
	struct scanned number;

	return scan_integer(text, &number);
}

bool parse_integer(const char *text, int64_t *value)
{
	struct scanned number;

	if (!scan_integer(text, &number) || number.too_large ||
	    number.magnitude > (uint64_t)INT64_MAX + number.negative)
		return false;
	*value = (int64_t)(number.negative ? -number.magnitude : number.magnitude);
	return true;
}

bool parse_unsigned(const char *text, uint64_t *value)
{
	struct scanned number;

	if (!scan_integer(text, &number) || number.too_large || number.negative)
		return false;
	*value = number.magnitude;
	return true;
}
