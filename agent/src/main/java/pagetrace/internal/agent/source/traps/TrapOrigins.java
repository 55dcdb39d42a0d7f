package pagetrace.internal.agent.source.traps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.offheap.OffHeapIdMap;
import pagetrace.internal.agent.protection.NativeEvents;
import pagetrace.internal.agent.protection.PageWatcher;
import pagetrace.internal.agent.source.traps.classes.Target;
import pagetrace.internal.agent.source.traps.classes.Targets;
import pagetrace.internal.trace.catalog.CatalogWriter;
import pagetrace.internal.trace.catalog.Frame;
import pagetrace.internal.trace.catalog.Origin;

/** Gives each trap its origin in the trace: the collector, or the stack and the target that came with it, if any did. */
final class TrapOrigins {
    private static final int NONE = -1;

    private final CatalogWriter catalog;
    private final @Nullable Targets targets;
    private final int collector;

    /**
     * The first map gives each method id a small number. The second maps that number and a bytecode index to the
     * trace's call.
     */
    private final OffHeapIdMap methods = new OffHeapIdMap();

    private final OffHeapIdMap calls = new OffHeapIdMap();

    /** Maps a call and its caller's frame to the trace's frame. */
    private final OffHeapIdMap frames = new OffHeapIdMap();

    /** Maps a site and its caller's frame to the trace's origin. */
    private final OffHeapIdMap origins = new OffHeapIdMap();

    /** Maps a call and a target to the trace's site. */
    private final OffHeapIdMap sites = new OffHeapIdMap();

    private final Map<Integer, Frame.Call> described = new HashMap<>(Map.of(NONE, parse(null)));
    private final Map<String, Integer> classes = new HashMap<>();

    /** The stack so far: its innermost call, and the frame that made that. */
    private int call = NONE;

    private int caller = NONE;

    private int target = Targets.UNKNOWN;

    /** Without targets, no trap has a class. */
    TrapOrigins(CatalogWriter catalog, @Nullable Targets targets) throws IOException {
        this.catalog = catalog;
        this.targets = targets;
        collector = catalog.defineCollector();
    }

    /** Takes the next stack's frames, the outermost first. */
    void addFrame(long method, int bytecode) throws IOException {
        int inner = call(method, bytecode);
        if (call != NONE) {
            if (frames.get(pair(call, caller)) < 0) {
                frames.put(pair(call, caller), catalog.defineFrame(call, caller));
            }
            caller = frames.get(pair(call, caller));
        }
        call = inner;
    }

    void setTarget(NativeEvents event) {
        target = targets == null ? Targets.UNKNOWN : targets.numberOf(event);
    }

    int origin(boolean byCollector) throws IOException {
        if (byCollector) {
            return collector;
        }
        Target touched = targets == null ? Target.UNKNOWN : targets.get(target);
        if (sites.get(pair(target, call)) < 0) {
            Frame.Call place = requireNonNull(described.get(call));
            sites.put(
                    pair(target, call),
                    catalog.defineSite(
                            touched.kind().code(),
                            place.className(),
                            place.method(),
                            "",
                            "",
                            place.line(),
                            touched.field()));
        }
        int site = sites.get(pair(target, call));
        if (origins.get(pair(site, caller)) < 0) {
            origins.put(pair(site, caller), catalog.defineOrigin(site, objectClass(touched.objectClass()), caller));
        }
        return origins.get(pair(site, caller));
    }

    void endTrap() {
        call = NONE;
        caller = NONE;
        target = Targets.UNKNOWN;
    }

    void free() {
        List.of(methods, calls, frames, origins, sites).forEach(OffHeapIdMap::clear);
        if (targets != null) {
            targets.free();
        }
    }

    private int objectClass(String name) throws IOException {
        Integer number = classes.get(name);
        if (number == null) {
            number = catalog.defineClass(name);
            classes.put(name, number);
        }
        return number;
    }

    private int call(long method, int bytecode) throws IOException {
        if (methods.get(method) < 0) {
            methods.put(method, methods.size());
        }
        long key = pair(methods.get(method), bytecode);
        if (calls.get(key) < 0) {
            Frame.Call place = parse(method == 0 ? null : PageWatcher.describe(method, bytecode));
            int number = catalog.defineCall(place);
            described.put(number, place);
            calls.put(key, number);
        }
        return calls.get(key);
    }

    private static Frame.Call parse(@Nullable String text) {
        if (text == null) {
            return new Frame.Call(Origin.UNKNOWN, "", "", 0);
        }
        int classEnd = text.indexOf(';');
        int lineStart = text.lastIndexOf(' ');
        // A hidden class, such as a lambda's, has its address after a dot.
        int nameEnd = text.lastIndexOf('.', classEnd) < 0 ? classEnd : text.lastIndexOf('.', classEnd);
        return new Frame.Call(
                text.substring(1, nameEnd).replace('/', '.'),
                text.substring(classEnd + 2, lineStart),
                "",
                Integer.parseInt(text.substring(lineStart + 1)));
    }

    private static long pair(int high, int low) {
        return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
    }
}
