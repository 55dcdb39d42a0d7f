#include "jvm/stacks.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

struct call_trace {
    JNIEnv *env;
    jint depth;
    struct frame *frames;
};

static void (*async_get_call_trace)(struct call_trace *, jint, void *);
static JavaVM *jvm;
static jvmtiEnv *jvmti;
static atomic_bool enabled;

/*
 * The JVM creates a method's id only on request, which the signal handler cannot make. So ids are requested as each
 * class is prepared.
 */
static void JNICALL create_method_ids(jvmtiEnv *tools, JNIEnv *env, jthread thread, jclass type) {
    jint count = 0;
    jmethodID *methods = NULL;
    if ((*tools)->GetClassMethods(tools, type, &count, &methods) == JVMTI_ERROR_NONE) {
        (*tools)->Deallocate(tools, (unsigned char *)methods);
    }
}

/* AsyncGetCallTrace works only while someone listens for this. */
static void JNICALL ignore_class(jvmtiEnv *tools, JNIEnv *env, jthread thread, jclass type) {
}

/* While someone listens for this, the JIT notes the line of every instruction, and not only of safepoints. */
static void JNICALL ignore_code(jvmtiEnv *tools, jmethodID method, jint size, const void *code, jint lines,
                                const jvmtiAddrLocationMap *map, const void *info) {
}

static bool set_up(JavaVM *vm) {
    Dl_info library;
    void *libjvm = dladdr((void *)(*vm)->GetEnv, &library) ? dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    void *function = libjvm ? dlsym(libjvm, "AsyncGetCallTrace") : NULL;
    jvmtiCapabilities wanted = {.can_get_line_numbers = 1, .can_generate_compiled_method_load_events = 1};
    jvmtiEventCallbacks callbacks = {
        .ClassPrepare = create_method_ids, .ClassLoad = ignore_class, .CompiledMethodLoad = ignore_code};
    if (function == NULL || (*vm)->GetEnv(vm, (void **)&jvmti, JVMTI_VERSION_11) != JNI_OK ||
        (*jvmti)->AddCapabilities(jvmti, &wanted) || (*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof callbacks)) {
        return false;
    }
    jvm = vm;
    async_get_call_trace = (void (*)(struct call_trace *, jint, void *))function;
    return true;
}

bool stacks_enable(JavaVM *vm, JNIEnv *env, bool wanted) {
    if (async_get_call_trace == NULL && (!wanted || !set_up(vm))) {
        return !wanted;
    }
    enabled = false;
    const jvmtiEvent events[] = {JVMTI_EVENT_CLASS_LOAD, JVMTI_EVENT_CLASS_PREPARE, JVMTI_EVENT_COMPILED_METHOD_LOAD};
    for (size_t i = 0; i < sizeof events / sizeof *events; i++) {
        (*jvmti)->SetEventNotificationMode(jvmti, wanted ? JVMTI_ENABLE : JVMTI_DISABLE, events[i], NULL);
    }
    jint count = 0;
    jclass *classes = NULL;
    if (wanted && (*jvmti)->GetLoadedClasses(jvmti, &count, &classes) == JVMTI_ERROR_NONE) {
        for (jint i = 0; i < count; i++) {
            create_method_ids(jvmti, env, NULL, classes[i]);
        }
        (*jvmti)->Deallocate(jvmti, (unsigned char *)classes);
        enabled = true;
    }
    return enabled == wanted;
}

void stacks_take(struct stack *stack, ucontext_t *context) {
    stack->depth = 0;
    struct call_trace trace = {NULL, 0, stack->frames};
    /* With SIGPROF blocked, the trap came from the walk below or from a profiler's. */
    if (!enabled || sigismember(&context->uc_sigmask, SIGPROF) ||
        (*jvm)->GetEnv(jvm, (void **)&trace.env, JNI_VERSION_10) != JNI_OK) {
        return;
    }
    /* The walk may touch the heap, so it has to be able to trap. */
    sigset_t during;
    sigset_t before;
    sigfillset(&during);
    sigdelset(&during, SIGSEGV);
    sigdelset(&during, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &during, &before);
    async_get_call_trace(&trace, MOST_FRAMES, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    stack->depth = trace.depth > 0 ? trace.depth : 0;
}

static jint line_of(jmethodID method, jint bytecode) {
    jint count = 0;
    jvmtiLineNumberEntry *lines = NULL;
    if ((*jvmti)->GetLineNumberTable(jvmti, method, &count, &lines) != JVMTI_ERROR_NONE) {
        return 0;
    }
    jvmtiLineNumberEntry best = {-1, 0};
    for (jint i = 0; i < count; i++) {
        if (lines[i].start_location <= (bytecode > 0 ? bytecode : 0) && lines[i].start_location > best.start_location) {
            best = lines[i];
        }
    }
    (*jvmti)->Deallocate(jvmti, (unsigned char *)lines);
    return best.line_number;
}

bool stacks_describe(jmethodID method, jint bytecode, char *text, size_t size) {
    jclass type = NULL;
    char *signature = NULL;
    char *name = NULL;
    bool known = !(*jvmti)->GetMethodDeclaringClass(jvmti, method, &type) &&
                 !(*jvmti)->GetClassSignature(jvmti, type, &signature, NULL) &&
                 !(*jvmti)->GetMethodName(jvmti, method, &name, NULL, NULL) &&
                 (size_t)snprintf(text, size, "%s %s %d", signature, name, line_of(method, bytecode)) < size;
    (*jvmti)->Deallocate(jvmti, (unsigned char *)signature);
    (*jvmti)->Deallocate(jvmti, (unsigned char *)name);
    return known;
}
