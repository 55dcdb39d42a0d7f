/* Stands in for libjvm, and for an application's library: each function calls the C library through an import. */
#include <dlfcn.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

void *library_mmap(void *address, size_t bytes, int protection) {
    return mmap(address, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
}

int library_mprotect(void *address, size_t bytes, int protection) {
    return mprotect(address, bytes, protection);
}

int library_munmap(void *address, size_t bytes) {
    return munmap(address, bytes);
}

int library_sigaction(int number, const struct sigaction *action, struct sigaction *old) {
    return sigaction(number, action, old);
}

sighandler_t library_signal(int number, sighandler_t handler) {
    return signal(number, handler);
}

void *library_dlsym(void *library, const char *name) {
    return dlsym(library, name);
}

pid_t library_getppid(void) {
    return getppid();
}
