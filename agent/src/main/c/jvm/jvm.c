#include "jvm/jvm.h"

JavaVM *jvm;

jvmtiEnv *jvm_new_tools(void) {
    jvmtiEnv *tools = NULL;
    return (*jvm)->GetEnv(jvm, (void **)&tools, JVMTI_VERSION_11) == JNI_OK ? tools : NULL;
}

bool jvm_register(JNIEnv *env, const char *class_name, const JNINativeMethod *methods, size_t count) {
    jclass type = (*env)->FindClass(env, class_name);
    return type && (*env)->RegisterNatives(env, type, methods, (jint)count) == JNI_OK;
}
