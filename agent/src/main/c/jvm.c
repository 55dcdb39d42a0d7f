#include "jvm.h"

#include "class_hook.h"
#include "loaded_classes.h"
#include "native_library.h"
#include "page_watcher.h"
#include "pause_log.h"
#include "thread_kind.h"
#include "weak_handles.h"

JavaVM *jvm;

jvmtiEnv *jvm_new_tools(void) {
    jvmtiEnv *tools = NULL;
    return (*jvm)->GetEnv(jvm, (void **)&tools, JVMTI_VERSION_11) == JNI_OK ? tools : NULL;
}

bool jvm_register(JNIEnv *env, const char *class_name, const JNINativeMethod *methods, size_t count) {
    jclass type = (*env)->FindClass(env, class_name);
    return type && (*env)->RegisterNatives(env, type, methods, (jint)count) == JNI_OK;
}

bool jvm_set_pause_callbacks(jvmtiEnv *tools, jvmtiEventGarbageCollectionStart start,
                             jvmtiEventGarbageCollectionFinish end) {
    jvmtiCapabilities wanted = {.can_generate_garbage_collection_events = 1};
    jvmtiEventCallbacks callbacks = {.GarbageCollectionStart = start, .GarbageCollectionFinish = end};
    return !(*tools)->AddCapabilities(tools, &wanted) &&
           !(*tools)->SetEventCallbacks(tools, &callbacks, sizeof callbacks);
}

/* A pause can come between the two calls. Its end is then seen without its start, and never the other way round. */
bool jvm_enable_pause_callbacks(jvmtiEnv *tools, bool on) {
    jvmtiEventMode mode = on ? JVMTI_ENABLE : JVMTI_DISABLE;
    jvmtiEvent start = JVMTI_EVENT_GARBAGE_COLLECTION_START;
    jvmtiEvent end = JVMTI_EVENT_GARBAGE_COLLECTION_FINISH;
    return !(*tools)->SetEventNotificationMode(tools, mode, on ? end : start, NULL) &&
           !(*tools)->SetEventNotificationMode(tools, mode, on ? start : end, NULL);
}

/* Loading the library changes nothing in the process. Each part waits until Java asks for it. */
JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
    jvm = vm;
    JNIEnv *env = NULL;
    bool ready = (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_10) == JNI_OK && thread_kind_set_up(vm) &&
                 page_watcher_register(env) && native_library_register(env) && pause_log_register(env) &&
                 class_hook_register(env) && weak_handles_register(env) && loaded_classes_register(env);
    return ready ? JNI_VERSION_10 : JNI_ERR;
}
