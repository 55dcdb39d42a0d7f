package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A policy written for plainness: one step for each reference, on named lists that are searched. */
abstract class NaiveModel {
    final Map<String, Object> values;

    /** The frames. */
    final int c;

    final List<Integer> victims = new ArrayList<>();

    /** The current reference, counted from 1. */
    long now;

    private final Map<String, List<Integer>> lists = new HashMap<>();

    NaiveModel(Map<String, Object> values, int c) {
        this.values = values;
        this.c = c;
    }

    abstract void reference(Integer x, boolean write);

    final Integer evict(String from) {
        victims.add(list(from).get(0));
        return list(from).remove(0);
    }

    final void remember(String history, Integer page, int limit) {
        list(history).add(page);
        if (size(history) > limit) {
            list(history).remove(0);
        }
    }

    final List<Integer> list(String name) {
        return lists.computeIfAbsent(name, unused -> new ArrayList<>());
    }

    final int size(String... names) {
        return Stream.of(names).mapToInt(name -> list(name).size()).sum();
    }

    final long number(String parameter) {
        return (Long) values.get(parameter);
    }
}
