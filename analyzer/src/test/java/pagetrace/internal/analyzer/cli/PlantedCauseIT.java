package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real program in which one line, through a JDK collection, causes nearly all the faults. */
class PlantedCauseIT {
    private static final String PROGRAM = """
            import java.util.*;
            public class Planted {
                static final class Order { long total, a, b, c, d, e, f, g, h, i, j, k, l, m; }
                static long cheap(Map<Integer, Order> few, int n) { return few.get(n % 8).total; }
                static boolean costly(Map<Integer, Order> all, int n) { return all.containsKey(n); }
                static long scattered(Order[] orders, int n) { return orders[n].total; }
                static void work(Map<Integer, Order> few, Map<Integer, Order> all, Order[] orders, boolean direct) {
                    Random random = new Random(1);
                    for (int i = 0; i < 200_000; i++) {
                        cheap(few, i);
                        cheap(few, i + 1);
                        int n = random.nextInt(orders.length);
                        if (direct) scattered(orders, n); else costly(all, n);
                    }
                }
                public static void main(String[] args) {
                    Map<Integer, Order> few = new HashMap<>(), all = new HashMap<>();
                    Order[] orders = new Order[200_000];
                    for (int i = 0; i < orders.length; i++) {
                        all.put(i, orders[i] = new Order());
                        few.put(i % 8, orders[i % 8]);
                    }
                    work(few, all, orders, args[0].equals("direct"));
                }
            }
            """;

    @TempDir
    Path folder;

    private String record(String mode) throws Exception {
        return TracedProgram.compile(folder, "Planted", PROGRAM).record("-Xmn300m", "begin=Planted::work", mode);
    }

    private static String first(String trace, String view) throws IOException {
        return Ran.command("hotspots", trace, "--by", view, "--output", "json")
                .json()
                .at("/rows/0/name")
                .asText();
    }

    @Test
    void aFieldReadAtRandomRanksFirstInEveryView() throws Exception {
        String trace = record("direct");

        assertThat(first(trace, "class")).isEqualTo("Planted$Order");
        assertThat(first(trace, "field")).isEqualTo("Planted$Order.total");
        assertThat(first(trace, "site")).isEqualTo("Planted.scattered(Planted.java:6)");
        assertThat(first(trace, "thread")).startsWith("main #");
    }

    @Test
    void faultsInsideAMapLeadBackToTheCallerThatCausesThem() throws Exception {
        String trace = record("through-map");

        assertThat(first(trace, "site")).startsWith("java.util.HashMap.getNode(");
        assertThat(first(trace, "caller")).isEqualTo("Planted.costly(Planted.java:5)");
        assertThat(first(trace, "stack"))
                .startsWith("Planted.main;Planted.work;Planted.costly;java.util.HashMap.containsKey;");
    }
}
