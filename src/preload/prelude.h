/* Comes before every file here: each libc name is wrapped with its own, unredirected types. */
#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE
