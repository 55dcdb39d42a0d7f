/* Pins the arrays and strings that JNI's critical functions hand to native code. */
#pragma once

#include <jvmti.h>
#include <stdbool.h>

/* Once. `array_base` is where an array's elements start. `zip` is the path of the JDK's libzip. */
void critical_set_up(jvmtiEnv *tools, int array_base, const char *zip);

/* Puts our functions into JNI's table. Returns whether calls reach them. */
bool critical_follow(JNIEnv *env);

/* Gives the JVM its own functions back, except where another agent now calls ours, or a pin has yet to be removed. */
void critical_unfollow(void);
