package pagetrace.internal.agent.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.MethodDelegation;
import net.bytebuddy.implementation.bind.annotation.AllArguments;
import net.bytebuddy.implementation.bind.annotation.Origin;
import net.bytebuddy.implementation.bind.annotation.RuntimeType;
import net.bytebuddy.matcher.ElementMatchers;
import pagetrace.internal.agent.probe.Probe;
import pagetrace.internal.trace.catalog.Site;

/**
 * Stands in for {@link Probe}, and notes each call with its operands and its site, as in {@code getField(Target) FIELD
 * run:2 Target.count}.
 */
public final class ProbeSpy {
    /** Sites are numbered from here, so that both halves of a number matter. */
    private static final int FIRST_SITE = 0x3_8000;

    private static final List<String> WITHOUT_SITE = List.of("begin", "end", "enterLoop", "nextRound", "countInLoop");

    private final List<String> sites = new ArrayList<>();
    private final List<String> calls = new ArrayList<>();
    private long plan;

    List<String> calls() {
        return calls;
    }

    /** Makes tight loops take their body without probes, in every round but the first. */
    void countLoopRounds() {
        plan = 1;
    }

    /** Numbers the class's sites, and returns its class file. */
    byte[] link(ProbedClass probed) {
        int[] numbers = new int[probed.entryCount() + 1];
        for (int entry = 1; entry < numbers.length; entry++) {
            numbers[entry] = FIRST_SITE + sites.size();
            sites.add(describe(probed, entry));
        }
        probed.link(numbers);
        return Arrays.copyOfRange(probed.bytes(), probed.classStart(), probed.classStart() + probed.classLength());
    }

    /** A loader whose {@code Probe} has the real one's methods, each of which calls {@link #note}. */
    ClassLoader loader() {
        DynamicType.Builder<Object> spy = new ByteBuddy().subclass(Object.class).name(Probe.class.getName());
        MethodDelegation handler = MethodDelegation.withDefaultConfiguration()
                .filter(ElementMatchers.named("note"))
                .to(this);
        for (Method method : Probe.class.getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers())) {
                spy = spy.defineMethod(method.getName(), method.getReturnType(), method.getModifiers())
                        .withParameters(method.getParameterTypes())
                        .intercept(handler);
            }
        }
        return spy.make()
                .load(getClass().getClassLoader(), ClassLoadingStrategy.Default.CHILD_FIRST)
                .getLoaded()
                .getClassLoader();
    }

    @RuntimeType
    public Object note(@Origin Method method, @AllArguments Object[] arguments) {
        String name = method.getName();
        if (name.equals("atMost")) {
            return Math.min((long) arguments[0], (long) arguments[1]);
        }
        if (WITHOUT_SITE.contains(name)) {
            calls.add(name.equals("countInLoop") ? name + " " + arguments[1] : name);
        } else {
            int operands = arguments.length - 2;
            int site = (int) arguments[operands] << Short.SIZE | ((int) arguments[operands + 1] & 0xffff);
            calls.add(Arrays.stream(arguments, 0, operands).map(ProbeSpy::show).collect(joining(", ", name + "(", ") "))
                    + sites.get(site - FIRST_SITE));
        }
        return method.getReturnType() == long.class ? plan : null;
    }

    private static String show(Object operand) {
        if (operand == null || operand instanceof Number) {
            return String.valueOf(operand);
        }
        Class<?> type = operand.getClass();
        return type.isArray()
                ? type.getTypeName().replaceFirst("\\[]", "[" + Array.getLength(operand) + "]")
                : type.getName();
    }

    private static String describe(ProbedClass probed, int entry) {
        if (entry == 0) {
            return "";
        }
        int tag = probed.part(entry, 0);
        int first = probed.part(entry, 1);
        int second = probed.part(entry, 2);
        return switch (tag) {
            case SiteTable.TEXT, SiteTable.CLASS_NAME -> {
                int at = probed.classStart() + first;
                yield new String(
                        probed.bytes(), at + 2, ByteBuffer.wrap(probed.bytes()).getChar(at), UTF_8);
            }
            case SiteTable.CLASS -> describe(probed, first);
            case SiteTable.METHOD -> describe(probed, second);
            case SiteTable.MEMBER -> describe(probed, first) + "." + describe(probed, second);
            case SiteTable.GROUP -> describe(probed, first) + (second == 0 ? "" : " + " + describe(probed, second));
            default ->
                (Site.Kind.of(tag) + " " + describe(probed, first) + ":" + second + " "
                                + describe(probed, probed.part(entry, 3)))
                        .strip();
        };
    }
}
