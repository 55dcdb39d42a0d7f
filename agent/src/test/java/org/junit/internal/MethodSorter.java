package org.junit.internal;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Takes the place of JUnit 4's class for the target {@code Suites}. JUnit's sorts a class's methods again for each suite
 * that has the class, which under probes is over a third of the run.
 */
public final class MethodSorter {
    private static final ClassValue<Method[]> SORTED = new ClassValue<>() {
        @Override
        protected Method[] computeValue(Class<?> type) {
            Method[] methods = type.getDeclaredMethods();
            Arrays.sort(methods, Comparator.comparing(Method::toString));
            return methods;
        }
    };

    private MethodSorter() {}

    public static Method[] getDeclaredMethods(Class<?> type) {
        return SORTED.get(type).clone();
    }
}
