#include "natives/natives.h"

#include <dlfcn.h>

#include "jvm/jvm.h"
#include "jvm/thread_kind.h"

static void JNICALL mark_agent_thread(JNIEnv *env, jclass type) {
    thread_kind_mark_as_agents();
}

/* Only glibc has this function, and only glibc needs it. */
static void JNICALL trim_c_heap(JNIEnv *env, jclass type) {
    int (*malloc_trim)(size_t) = (int (*)(size_t))dlsym(RTLD_DEFAULT, "malloc_trim");
    if (malloc_trim != NULL) {
        malloc_trim(0);
    }
}

bool native_library_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"markAgentThread", "()V", (void *)mark_agent_thread},
        {"trimCHeap", "()V", (void *)trim_c_heap},
    };
    return jvm_register(env, "pagetrace/internal/agent/jvm/NativeLibrary", METHODS, sizeof METHODS / sizeof *METHODS);
}
