#include "natives/natives.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "jvm/jvm.h"
#include "system/errand.h"

/* The other thread may need a lock that the waiting one holds. A class that it is late for gets its probes later. */
static const int64_t PATIENCE_NANOS = 3000000000;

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

/* A job for another thread. It has its own loader, name and bytes, since it may outlast the loading of its class. */
struct copied_job {
    struct job job;
    unsigned char data[];
};

static jvmtiEnv *jvmti;
static jclass hook_class;
static jmethodID shown;
static jmethodID discarded;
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

static JNIEnv *attach(void) {
    JavaVMAttachArgs thread = {JNI_VERSION_10, "pagetrace-deep-load", agent_group};
    JNIEnv *env = NULL;
    in_hook = true;
    return (*jvm)->AttachCurrentThreadAsDaemon(jvm, (void **)&env, &thread) == JNI_OK ? env : NULL;
}

static void attach_and_call_java(void *job) {
    JNIEnv *env = attach();
    if (env != NULL) {
        call_java(env, job);
        in_hook = true;
        (*jvm)->DetachCurrentThread(jvm);
    }
}

static struct copied_job *copy_job(JNIEnv *env, const struct job *job) {
    size_t name_bytes = job->name ? strlen(job->name) + 1 : 0;
    struct copied_job *copy = malloc(sizeof *copy + (size_t)job->length + name_bytes);
    jobject loader = copy && job->loader ? (*env)->NewGlobalRef(env, job->loader) : NULL;
    if (copy == NULL || (job->loader != NULL && loader == NULL)) {
        (*env)->ExceptionClear(env);
        free(copy);
        return NULL;
    }
    copy->job = (struct job){.loader = loader,
                             .name = job->name ? memcpy(copy->data + job->length, job->name, name_bytes) : NULL,
                             .redefined = job->redefined,
                             .bytes = memcpy(copy->data, job->bytes, (size_t)job->length),
                             .length = job->length};
    return copy;
}

static void free_job(JNIEnv *env, struct copied_job *copy) {
    if (env != NULL && copy->job.loader != NULL) {
        (*env)->DeleteGlobalRef(env, copy->job.loader);
    }
    free(copy);
}

/* The class has been loaded as it was, but Java believes that it has probes. */
static void discard_job(void *argument) {
    struct copied_job *copy = argument;
    JNIEnv *env = attach();
    if (env != NULL && copy->job.new_bytes != NULL) {
        (*jvmti)->Deallocate(jvmti, copy->job.new_bytes);
        jstring name = copy->job.name ? (*env)->NewStringUTF(env, copy->job.name) : NULL;
        if (name != NULL) {
            (*env)->CallStaticVoidMethod(env, hook_class, discarded, copy->job.loader, name);
        }
        (*env)->ExceptionClear(env);
        atomic_fetch_add(&misses, 1);
    }
    free_job(env, copy);
    if (env != NULL) {
        (*jvm)->DetachCurrentThread(jvm);
    }
}

/* For a thread whose stack is nearly full. It waits, so that the class has its probes before any of its code runs. */
static void call_java_on_new_thread(JNIEnv *env, struct job *job) {
    struct copied_job *copy = copy_job(env, job);
    if (copy != NULL && errand_run(attach_and_call_java, discard_job, copy, PATIENCE_NANOS) != ERRAND_ABANDONED) {
        if (copy->job.new_bytes != NULL) {
            (*jvmti)->Deallocate(jvmti, job->new_bytes);
            job->new_bytes = copy->job.new_bytes;
            job->new_length = copy->job.new_length;
        }
        job->done = copy->job.done;
        free_job(env, copy);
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
    discarded = shown
                    ? (*env)->GetStaticMethodID(env, type, "discarded", "(Ljava/lang/ClassLoader;Ljava/lang/String;)V")
                    : NULL;
    if (discarded == NULL) {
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
