/* The JVM's calls at the start and the end of each pause, and the pages that a pause leaves without an object. */
#pragma once

#include <jvmti.h>
#include <stdbool.h>

bool pauses_follow(jvmtiEnv *tools);
void pauses_unfollow(jvmtiEnv *tools);
