#include "class_hook.h"

#include <pthread.h>
#include <stdatomic.h>

#include "jvm.h"

/* One class that the JVM is loading or redefining. */
struct job {
    jobject loader;
    const char *name;
    bool redefined;
    const unsigned char *bytes;
    jint length;
    unsigned char *new_bytes;
    jint new_length;
    bool done;
};

static jvmtiEnv *jvmti;
static jclass hook_class;
static jmethodID shown;
static jobject agent_group;
static atomic_int misses;
static _Thread_local bool in_hook;

/* Calls the transformer. An exception is cleared here, and leaves the job undone. */
static void call_java(JNIEnv *env, struct job *job) {
    in_hook = true;
    jstring name = job->name ? (*env)->NewStringUTF(env, job->name) : NULL;
    if (!(*env)->ExceptionCheck(env)) {
        (*env)->CallStaticVoidMethod(env, hook_class, shown, job->loader, name, (jboolean)job->redefined,
                                     (jlong)job->bytes, job->length, (jlong)job);
    }
    job->done = !(*env)->ExceptionCheck(env);
    (*env)->ExceptionClear(env);
    in_hook = false;
}

static void *attach_and_call_java(void *job) {
    JavaVMAttachArgs thread = {JNI_VERSION_10, "pagetrace-deep-load", agent_group};
    JNIEnv *env = NULL;
    in_hook = true;
    if ((*jvm)->AttachCurrentThreadAsDaemon(jvm, (void **)&env, &thread) == JNI_OK) {
        call_java(env, job);
        in_hook = true;
        (*jvm)->DetachCurrentThread(jvm);
    }
    return NULL;
}

/* For a thread whose stack is nearly full. It waits, so that the class has its probes before any of its code runs. */
static void call_java_on_new_thread(JNIEnv *env, struct job *job) {
    if (job->loader != NULL) {
        job->loader = (*env)->NewGlobalRef(env, job->loader);
        if (job->loader == NULL) {
            (*env)->ExceptionClear(env);
            return;
        }
    }
    pthread_t thread;
    if (pthread_create(&thread, NULL, attach_and_call_java, job) == 0) {
        pthread_join(thread, NULL);
    }
    if (job->loader != NULL) {
        (*env)->DeleteGlobalRef(env, job->loader);
    }
}

static void JNICALL class_loads(jvmtiEnv *tools, JNIEnv *env, jclass redefined, jobject loader, const char *name,
                                jobject domain, jint length, const unsigned char *bytes, jint *new_length,
                                unsigned char **new_bytes) {
    struct job job = {loader, name, redefined != NULL, bytes, length, NULL, 0, false};
    if (!in_hook && env != NULL && !(*env)->ExceptionCheck(env)) {
        call_java(env, &job);
        if (!job.done) {
            call_java_on_new_thread(env, &job);
        }
    }
    if (job.new_bytes != NULL) {
        *new_bytes = job.new_bytes;
        *new_length = job.new_length;
    } else if (!job.done) {
        atomic_fetch_add(&misses, 1);
    }
}

static jboolean JNICALL prepare(JNIEnv *env, jclass type, jobject group) {
    shown = (*env)->GetStaticMethodID(env, type, "shown", "(Ljava/lang/ClassLoader;Ljava/lang/String;ZJIJ)V");
    if (shown == NULL) {
        return false;
    }
    hook_class = (*env)->NewGlobalRef(env, type);
    agent_group = (*env)->NewGlobalRef(env, group);
    jvmti = jvm_new_tools();
    jvmtiCapabilities wanted = {.can_retransform_classes = 1};
    jvmtiEventCallbacks callbacks = {.ClassFileLoadHook = class_loads};
    return hook_class && agent_group && jvmti && !(*jvmti)->AddCapabilities(jvmti, &wanted) &&
           !(*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof callbacks);
}

static jboolean JNICALL enable(JNIEnv *env, jclass type, jboolean on) {
    return !(*jvmti)->SetEventNotificationMode(jvmti, on ? JVMTI_ENABLE : JVMTI_DISABLE,
                                               JVMTI_EVENT_CLASS_FILE_LOAD_HOOK, NULL);
}

/* A job that is tried again may get here twice. */
static jboolean JNICALL replace(JNIEnv *env, jclass type, jlong address, jbyteArray from, jint start, jint length) {
    struct job *job = (struct job *)address;
    unsigned char *bytes = NULL;
    if ((*jvmti)->Allocate(jvmti, length, &bytes)) {
        return false;
    }
    (*env)->GetByteArrayRegion(env, from, start, length, (jbyte *)bytes);
    if ((*env)->ExceptionCheck(env)) {
        (*jvmti)->Deallocate(jvmti, bytes);
        return false;
    }
    (*jvmti)->Deallocate(jvmti, job->new_bytes);
    job->new_bytes = bytes;
    job->new_length = length;
    return true;
}

static jint JNICALL count_misses(JNIEnv *env, jclass type) {
    return atomic_load(&misses);
}

bool class_hook_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"prepare", "(Ljava/lang/ThreadGroup;)Z", (void *)prepare},
        {"enable", "(Z)Z", (void *)enable},
        {"replace", "(J[BII)Z", (void *)replace},
        {"countMisses", "()I", (void *)count_misses},
    };
    return jvm_register(env, "pagetrace/internal/agent/transform/ClassHook", METHODS, sizeof METHODS / sizeof *METHODS);
}
