package pagetrace.internal.agent.source.traps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.offheap.OffHeapIdMap;
import pagetrace.internal.agent.protection.PageWatcher;
import pagetrace.internal.trace.catalog.CatalogWriter;
import pagetrace.internal.trace.catalog.Frame;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;

/** Gives each trap its origin in the trace: the collector, the stack that came with it, or an unknown place. */
final class TrapOrigins {
    private static final int NONE = -1;

    private final CatalogWriter catalog;
    private final int unknownClass;
    private final int unknown;
    private final int collector;

    /**
     * The first map gives each method id a small number. The second maps that number and a bytecode index to the
     * trace's call.
     */
    private final OffHeapIdMap methods = new OffHeapIdMap();

    private final OffHeapIdMap calls = new OffHeapIdMap();

    /** Maps a call and its caller's frame to the trace's frame. */
    private final OffHeapIdMap frames = new OffHeapIdMap();

    private final OffHeapIdMap origins = new OffHeapIdMap();

    /** Maps a call to the trace's site. */
    private final OffHeapIdMap sites = new OffHeapIdMap();

    private final Map<Integer, Frame.Call> described = new HashMap<>();

    /** The stack so far: its innermost call, and the frame that made that. */
    private int call = NONE;

    private int caller = NONE;

    TrapOrigins(CatalogWriter catalog) throws IOException {
        this.catalog = catalog;
        unknownClass = catalog.defineClass(Origin.UNKNOWN);
        unknown = catalog.defineOrigin(defineSite(parse(null)), unknownClass, NONE);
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

    int origin(boolean byCollector) throws IOException {
        if (byCollector || call == NONE) {
            return byCollector ? collector : unknown;
        }
        if (sites.get(call) < 0) {
            sites.put(call, defineSite(requireNonNull(described.get(call))));
        }
        if (origins.get(pair(call, caller)) < 0) {
            origins.put(pair(call, caller), catalog.defineOrigin(sites.get(call), unknownClass, caller));
        }
        return origins.get(pair(call, caller));
    }

    void endStack() {
        call = NONE;
        caller = NONE;
    }

    void free() {
        List.of(methods, calls, frames, origins, sites).forEach(OffHeapIdMap::clear);
    }

    private int defineSite(Frame.Call place) throws IOException {
        return catalog.defineSite(Site.Kind.TRAP.code(), place.className(), place.method(), "", "", place.line(), "");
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
