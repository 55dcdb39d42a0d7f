package pagetrace.internal.agent.probe.symbol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.MemberResolver;
import pagetrace.internal.agent.probe.base.RuntimeSettings;
import pagetrace.internal.agent.probe.base.SpinLock;

/** Fields and methods as bytecode names them. A field is linked when it is first used. The calling thread must be muted. */
public final class MemberTable {
    private static final MemberResolver RESOLVER = requireNonNull(RuntimeSettings.resolver);
    private static final SpinLock LOCK = new SpinLock();

    private static final int LOADER = 0;
    private static final int OWNER = 1;
    private static final int NAME = 2;
    private static final int DESCRIPTOR = 3;

    /**
     * A linked field's value has the name of the declaring class in its high half, and the result of {@link #link} in
     * its low half.
     */
    private static final TupleTable MEMBERS = new TupleTable("fields and called methods");

    private MemberTable() {}

    /** The loader is that of the class with the access, from {@link LoaderTable}. The rest are from {@link StringTable}. */
    public static int number(int loader, int owner, int name, int descriptor) {
        LOCK.lock();
        try {
            return MEMBERS.number(loader, owner, name, descriptor);
        } finally {
            LOCK.held = 0;
        }
    }

    static NameBuffer qualifiedName(int field, NameBuffer into) {
        int declarer = (int) (MEMBERS.value(field) >>> Integer.SIZE);
        return into.set(declarer == 0 ? MEMBERS.part(field, OWNER) : declarer)
                .add('.')
                .append(MEMBERS.part(field, NAME));
    }

    /**
     * Returns an instance field's offset, a static one's number in {@link StaticFields}, or -1 if the access is going
     * to fail. Loads no class: an instance field's owner is among the receiver's superclasses, and a static field, with
     * no receiver, has just been accessed.
     */
    public static int link(int field, @Nullable Object receiver) throws ClassNotFoundException {
        if (MEMBERS.value(field) != 0) {
            return (int) MEMBERS.value(field);
        }
        boolean isStatic = receiver == null;
        String owner = text(field, OWNER);
        Class<?> type = receiver == null
                ? Class.forName(owner, false, LoaderTable.get(MEMBERS.part(field, LOADER)))
                : receiver.getClass();
        while (type != null && !type.getName().equals(owner)) {
            type = type.getSuperclass();
        }
        Object member =
                type == null ? null : RESOLVER.resolve(type, text(field, NAME), text(field, DESCRIPTOR), isStatic);
        if (member == null) {
            return -1;
        }
        Class<?> declarer = RESOLVER.declarer(member);
        int link = isStatic
                ? StaticFields.add(declarer, (int) RESOLVER.staticOffset(member), RESOLVER.isFinal(member))
                : (int) RESOLVER.instanceOffset(member);
        MEMBERS.setValue(field, (long) StringTable.number(declarer.getName()) << Integer.SIZE | link);
        return link;
    }

    /** The name of the class that the instruction names, from {@link StringTable}. */
    static int owner(int member) {
        return MEMBERS.part(member, OWNER);
    }

    /** Whether the receiver's class has the method from a class below the one that the call names. */
    static boolean overrides(Class<?> receiver, int method) {
        Object target = RESOLVER.resolveMethod(receiver, text(method, NAME), text(method, DESCRIPTOR));
        String owner = text(method, OWNER);
        Class<?> above = target == null ? null : RESOLVER.declarer(target).getSuperclass();
        while (above != null && !above.getName().equals(owner)) {
            above = above.getSuperclass();
        }
        return above != null;
    }

    private static String text(int field, int part) {
        return StringTable.text(MEMBERS.part(field, part));
    }
}
