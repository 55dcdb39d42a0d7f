#include "hooks/critical.h"

#include <link.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

#include "heap/pins.h"
#include "hooks/pinning.h"

/* How long the end of a recording waits for native code to release its arrays. */
enum { RELEASE_POLLS = 100, RELEASE_POLL_NANOS = 1000000 };

static jvmtiEnv *jvmti;
static struct JNINativeInterface_ original;
static jlong header_bytes;

/* Whether ours are in the table, or behind another agent's that are. */
static bool gets_hooked;
static bool releases_hooked;

static atomic_bool following;

/* For the test that calls arrive here. */
static _Atomic(jarray) awaited;

/*
 * The JDK's compression makes no system call on an array, so it can trap like Java code. That matters because it takes
 * a whole array for each few hundred bytes that it reads.
 */
static uintptr_t zip_start;
static uintptr_t zip_end;

/* The pin comes before the test, so that `critical_unfollow` sees every pin that stays. */
static void pin_if_following(JNIEnv *env, const void *pointer, size_t bytes) {
    if (pin(env, pointer, bytes) && !following) {
        unpin(env, pointer);
    }
}

static void *JNICALL get_array(JNIEnv *env, jarray array, jboolean *is_copy) {
    if (array == awaited) {
        awaited = NULL;
    }
    uintptr_t caller = (uintptr_t)__builtin_return_address(0);
    jlong bytes = 0;
    if (following && (caller < zip_start || caller >= zip_end) &&
        (*jvmti)->GetObjectSize(jvmti, array, &bytes) != JVMTI_ERROR_NONE) {
        /* The JVM is exiting, and JVMTI no longer answers. No element is larger than this. */
        bytes = header_bytes + (jlong)sizeof(jlong) * original.GetArrayLength(env, array);
    }
    void *elements = original.GetPrimitiveArrayCritical(env, array, is_copy);
    pin_if_following(env, elements, bytes > header_bytes ? (size_t)(bytes - header_bytes) : 0);
    return elements;
}

static void JNICALL release_array(JNIEnv *env, jarray array, void *elements, jint mode) {
    unpin(env, elements);
    original.ReleasePrimitiveArrayCritical(env, array, elements, mode);
}

static const jchar *JNICALL get_string(JNIEnv *env, jstring string, jboolean *is_copy) {
    size_t bytes = sizeof(jchar) * (size_t)original.GetStringLength(env, string);
    const jchar *chars = original.GetStringCritical(env, string, is_copy);
    pin_if_following(env, chars, bytes);
    return chars;
}

static void JNICALL release_string(JNIEnv *env, jstring string, const jchar *chars) {
    unpin(env, chars);
    original.ReleaseStringCritical(env, string, chars);
}

static int find_zip(struct dl_phdr_info *library, size_t size, void *path) {
    for (int i = 0; i < library->dlpi_phnum && strcmp(library->dlpi_name, path) == 0; i++) {
        const Elf64_Phdr *segment = &library->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X) != 0) {
            zip_start = library->dlpi_addr + segment->p_vaddr;
            zip_end = zip_start + segment->p_memsz;
        }
    }
    return 0;
}

void critical_set_up(jvmtiEnv *tools, int array_base, const char *zip) {
    jvmti = tools;
    header_bytes = array_base;
    dl_iterate_phdr(find_zip, (void *)zip);
}

/* It changes the JVM's copy of the table, which is longer than our header's if the JDK is newer. */
static bool change_table(void (*change)(struct JNINativeInterface_ *)) {
    struct JNINativeInterface_ *table = NULL;
    if ((*jvmti)->GetJNIFunctionTable(jvmti, &table) != JVMTI_ERROR_NONE) {
        return false;
    }
    change(table);
    bool set = (*jvmti)->SetJNIFunctionTable(jvmti, table) == JVMTI_ERROR_NONE;
    (*jvmti)->Deallocate(jvmti, (unsigned char *)table);
    return set;
}

static void hook_releases(struct JNINativeInterface_ *table) {
    if (table->ReleasePrimitiveArrayCritical != release_array) {
        original.ReleasePrimitiveArrayCritical = table->ReleasePrimitiveArrayCritical;
        original.ReleaseStringCritical = table->ReleaseStringCritical;
        table->ReleasePrimitiveArrayCritical = release_array;
        table->ReleaseStringCritical = release_string;
    }
}

static void hook_gets(struct JNINativeInterface_ *table) {
    if (table->GetPrimitiveArrayCritical != get_array) {
        original.GetArrayLength = table->GetArrayLength;
        original.GetStringLength = table->GetStringLength;
        original.GetPrimitiveArrayCritical = table->GetPrimitiveArrayCritical;
        original.GetStringCritical = table->GetStringCritical;
        table->GetPrimitiveArrayCritical = get_array;
        table->GetStringCritical = get_string;
    }
}

static void unhook(struct JNINativeInterface_ *table) {
    if (table->GetPrimitiveArrayCritical == get_array && table->GetStringCritical == get_string) {
        table->GetPrimitiveArrayCritical = original.GetPrimitiveArrayCritical;
        table->GetStringCritical = original.GetStringCritical;
        gets_hooked = false;
    }
    if (!pins_any() && table->ReleasePrimitiveArrayCritical == release_array &&
        table->ReleaseStringCritical == release_string) {
        table->ReleasePrimitiveArrayCritical = original.ReleasePrimitiveArrayCritical;
        table->ReleaseStringCritical = original.ReleaseStringCritical;
        releases_hooked = false;
    }
}

static bool calls_arrive(JNIEnv *env) {
    jarray array = (*env)->NewByteArray(env, 1);
    awaited = array;
    void *elements = array ? (*env)->GetPrimitiveArrayCritical(env, array, NULL) : NULL;
    if (elements != NULL) {
        (*env)->ReleasePrimitiveArrayCritical(env, array, elements, JNI_ABORT);
    }
    return atomic_exchange(&awaited, NULL) == NULL && elements != NULL;
}

/* The releases come first, so that no pin is left behind. */
bool critical_follow(JNIEnv *env) {
    following = true;
    releases_hooked = releases_hooked || change_table(hook_releases);
    gets_hooked = gets_hooked || (releases_hooked && change_table(hook_gets));
    return gets_hooked && calls_arrive(env);
}

void critical_unfollow(void) {
    following = false;
    for (int poll = 0; poll < RELEASE_POLLS && pins_any(); poll++) {
        nanosleep(&(struct timespec){.tv_nsec = RELEASE_POLL_NANOS}, NULL);
    }
    if (releases_hooked || gets_hooked) {
        change_table(unhook);
    }
}
