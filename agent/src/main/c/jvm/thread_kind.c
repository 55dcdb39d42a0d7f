#include "jvm/thread_kind.h"

#include <pthread.h>

static JavaVM *jvm;

/* Not _Thread_local, whose first use in a thread may call malloc. */
static pthread_key_t agents_mark;

bool thread_kind_set_up(JavaVM *vm) {
    jvm = pthread_key_create(&agents_mark, NULL) == 0 ? vm : NULL;
    return jvm != NULL;
}

void thread_kind_mark_as_agents(void) {
    pthread_setspecific(agents_mark, &agents_mark);
}

enum thread_kind thread_kind(void) {
    JNIEnv *env = NULL;
    if (jvm == NULL || (*jvm)->GetEnv(jvm, (void **)&env, JNI_VERSION_10) != JNI_OK) {
        return THREAD_JVM;
    }
    return pthread_getspecific(agents_mark) ? THREAD_AGENT : THREAD_JAVA;
}
