#include "natives/natives.h"

#include "jvm/jvm.h"

static jlong JNICALL create(JNIEnv *env, jclass type, jobject object) {
    return (jlong)(*env)->NewWeakGlobalRef(env, object);
}

static void JNICALL release(JNIEnv *env, jclass type, jlong handle) {
    (*env)->DeleteWeakGlobalRef(env, (jweak)handle);
}

bool weak_handles_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"create", "(Ljava/lang/Object;)J", (void *)create},
        {"release", "(J)V", (void *)release},
    };
    return jvm_register(env, "pagetrace/internal/agent/objects/WeakHandles", METHODS, sizeof METHODS / sizeof *METHODS);
}
