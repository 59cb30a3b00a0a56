/* Finds out whether a preloaded library will reach a program. */
#pragma once

/* Warns on standard error if `command`, as execvp would find it, is static, Go or setuid. */
void warn_if_out_of_reach(const char *command);
