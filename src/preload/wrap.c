#include "preload/wrap.h"

#include <dlfcn.h>

extern struct next_symbol __start_next_symbols[] __attribute__((visibility("hidden")));
extern struct next_symbol __stop_next_symbols[] __attribute__((visibility("hidden")));

ptrdiff_t errno_offset;

long not_implemented(void)
{
	errno = ENOSYS;
	return -1;
}

void *next_symbol_resolve(struct next_symbol *symbol)
{
	int saved = errno;
	void *address = dlsym(RTLD_NEXT, symbol->name);

	if (!address) {
		dlerror();
		address = not_implemented;
	}
	__atomic_store_n(&symbol->address, address, __ATOMIC_RELAXED);
	errno = saved;
	return address;
}

void next_symbols_resolve_all(void)
{
	errno_offset = (char *)&errno - thread_pointer();
	for (struct next_symbol *symbol = __start_next_symbols; symbol != __stop_next_symbols;
	     symbol++)
		next_symbol_address(symbol);
}
