package pagetrace.internal.analyzer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Random requests, written as each format's description says, and the references that they stand for. The references
 * come from plain arithmetic on the requests, and owe nothing to the readers.
 */
record SyntheticTrace(String text, List<Request> requests) {
    /** A request for {@code size} bytes. For a format of pages or keys, the address is a page's first byte. */
    record Request(int index, int space, long address, long size, boolean write, int repeats) {
        String either(String read, String written) {
            return write ? written : read;
        }
    }

    /** What the requests of a format can express. */
    private enum Trait {
        SPACES,
        SIZES,
        SECTORS,
        REPEATS,
        ONLY_READS,
        KEYS
    }

    private record Form(
            InputFormat format, String head, Function<Request, String> line, String tail, List<Trait> traits) {}

    private static final int PAGE = 4096;
    private static final Map<String, Form> FORMS = new LinkedHashMap<>();

    static {
        blockForms();
        cacheForms();
        memoryForms();
        logForms();
    }

    static Stream<String> forms() {
        return FORMS.keySet().stream();
    }

    static InputFormat formatOf(String form) {
        return FORMS.get(form).format;
    }

    static boolean hasAddresses(String form) {
        return !FORMS.get(form).traits.contains(Trait.KEYS);
    }

    static SyntheticTrace of(String name, int count, Random random) {
        Form form = FORMS.get(name);
        List<Trait> traits = form.traits;
        boolean sectors = traits.contains(Trait.SECTORS);
        long[] regions = random.longs(3, 1L << 24, 1L << (sectors ? 40 : 46))
                .map(start -> start & -PAGE)
                .toArray();
        List<Request> requests = new ArrayList<>();
        StringBuilder text = new StringBuilder(form.head);
        for (int i = 0; i < count; i++) {
            long page = regions[random.nextInt(regions.length)] + PAGE * random.nextLong(6);
            long within = traits.contains(Trait.KEYS)
                    ? 0
                    : sectors
                            ? 512 * random.nextLong(8)
                            : random.nextBoolean() ? PAGE - 1 - random.nextInt(8) : random.nextInt(PAGE);
            Request request = new Request(
                    i,
                    traits.contains(Trait.SPACES) ? random.nextInt(2) : 0,
                    page + within,
                    sectors
                            ? 512 * (1 + random.nextLong(40))
                            : traits.contains(Trait.SIZES) ? 1 << random.nextInt(7) : 1,
                    !traits.contains(Trait.ONLY_READS) && (i == 1 || (i > 1 && random.nextInt(3) == 0)),
                    traits.contains(Trait.REPEATS) ? 1 + random.nextInt(3) : 1);
            requests.add(request);
            text.append(form.line.apply(request)).append('\n');
        }
        return new SyntheticTrace(text.append(form.tail).toString(), requests);
    }

    byte[] bytes() {
        return text.getBytes(UTF_8);
    }

    /** The references, with the pages numbered in order of first use. */
    String expected(int pageSize) {
        List<String> references = new ArrayList<>();
        for (Request request : requests) {
            for (int round = 0; round < request.repeats; round++) {
                for (long page = request.address / pageSize; page * pageSize < request.address + request.size; page++) {
                    references.add(request.space + ":" + page + request.either("", "w"));
                }
            }
        }
        return byFirstUse(String.join(" ", references));
    }

    /** Replaces each page by the number of distinct pages before its first use. */
    static String byFirstUse(String references) {
        Map<String, Integer> numbers = new HashMap<>();
        return Stream.of(references.split(" "))
                .map(each -> numbers.computeIfAbsent(each.replaceFirst("w$", ""), unused -> numbers.size())
                        + (each.endsWith("w") ? "w" : ""))
                .collect(Collectors.joining(" "));
    }

    private static void blockForms() {
        Trait[] disk = {Trait.SPACES, Trait.SECTORS};
        add(
                "msr",
                InputFormat.MSR,
                "",
                r -> f(
                        "%d,web,%d,%s,%d,%d,%d",
                        128166372000000000L + 977L * r.index,
                        r.space,
                        r.either("Read", "Write"),
                        r.address,
                        r.size,
                        300 + r.index % 7),
                "",
                disk);
        add(
                "spc",
                InputFormat.SPC,
                "",
                r -> f("%d,%d,%d,%s,%.6f", r.space, r.address / 512, r.size, r.either("R", "w"), r.index * 0.013),
                "",
                disk);
        add(
                "systor",
                InputFormat.SYSTOR,
                "Timestamp,Response,IOType,LUN,Offset,Size\n",
                r -> f(
                        "1455600000.%09d,%s,%s,%d,%d,%d",
                        r.index, r.index % 5 == 4 ? "" : "0.000310", r.either("R", "W"), r.space, r.address, r.size),
                "",
                disk);
        add(
                "alibaba",
                InputFormat.ALIBABA,
                "",
                r -> f(
                        "%d,%s,%d,%d,%d",
                        17 * r.space, r.either("R", "W"), r.address, r.size, 1577808000000000L + r.index),
                "",
                disk);
        add(
                "tencent",
                InputFormat.TENCENT,
                "",
                r -> f(
                        "%d,%d,%d,%s,%d",
                        1538323200 + r.index / 9, r.address / 512, r.size / 512, r.either("0", "1"), 1200 + r.space),
                "",
                disk);
        add(
                "fio 2",
                InputFormat.FIO,
                "fio version 2 iolog\n/a0 add\n/a1 add\n/a0 open\n/a1 open\n",
                r -> f("/a%d %s %d %d", r.space, r.either("read", "write"), r.address, r.size),
                "/a0 sync 0 0\n/a0 close\n",
                disk);
        add(
                "fio 3",
                InputFormat.FIO,
                "fio version 3 iolog\n0 a0 add\n1 a0 open\n",
                r -> f("%d a%d %s %d %d", 2 + r.index, r.space, r.either("read", "write"), r.address, r.size),
                "99999 a0 close\n",
                disk);
        add(
                "csv of requests",
                InputFormat.CSV,
                "Time;Length;Device;Offset;Op\n",
                r -> f("%d;%d;sd%c;%d;%s", r.index, r.size, 'a' + r.space, r.address, r.either("r", "w")),
                "",
                disk);
        for (String stages : List.of("QGIDC", "DC")) {
            add(
                    "blkparse " + stages,
                    InputFormat.BLKPARSE,
                    "",
                    r -> stages.chars()
                            .mapToObj(stage -> f(
                                    "  8,%-3d  1 %8d %5d.%09d  912  %c %3s %d + %d [my db]",
                                    16 * r.space,
                                    r.index,
                                    0,
                                    r.index,
                                    stage,
                                    r.either("RA", "WS"),
                                    r.address / 512,
                                    r.size / 512))
                            .collect(Collectors.joining("\n")),
                    """
                      8,0    1  99  1.000000000  912  Q FWS [jbd2]
                      8,0    1  0  1.000000001  0  m   N cfq idle
                    CPU1 (8,0):
                     Reads Queued:  5,  20KiB\t Writes Queued:  1,  4KiB

                    Events (8,0): 9 entries
                    """,
                    disk);
        }
    }

    private static void cacheForms() {
        add(
                "twitter",
                InputFormat.TWITTER,
                "",
                r -> f(
                        "%d,ns:u:%x.,14,%d,%d,%s,0",
                        r.index / 4,
                        r.address,
                        90 + r.index,
                        r.index % 3,
                        r.either("gets", r.index % 2 == 0 ? "cas" : "set")),
                "",
                Trait.KEYS);
        add(
                "cachelib",
                InputFormat.CACHELIB,
                "op_time,key,key_size,op,op_count,size,ttl\n",
                r -> f("%d,%d,40,%s,%d,90000,0", r.index, r.address / PAGE, r.either("GET_LEASE", "SET"), r.repeats),
                "",
                Trait.KEYS,
                Trait.REPEATS);
        add(
                "csv of processes",
                InputFormat.CSV,
                "pid,page,repeat\n",
                r -> f("%d,%d,%d", r.space, r.address / PAGE, r.repeats),
                "",
                Trait.KEYS,
                Trait.SPACES,
                Trait.REPEATS,
                Trait.ONLY_READS);
    }

    private static void memoryForms() {
        add(
                "pin",
                InputFormat.PIN,
                "",
                r -> f("0x%x: %s 0x%x", 0x401000 + r.index, r.either("R", "W"), r.address),
                "#eof\n");
        add(
                "pin with sizes",
                InputFormat.PIN,
                "#\n# Memory Access Trace Generated By Pin\n#\n",
                r -> f(
                        "0x%016x: %s 0x%016x %2d %18s",
                        0x401000 + r.index, r.either("R", "W"), r.address, r.size, "0x2a"),
                "#eof\n",
                Trait.SIZES);
        add(
                "memtrace",
                InputFormat.MEMTRACE,
                "Format: <data address>: <data size>, <(r)ead/(w)rite/opcode>\n",
                r -> f(
                        "0x%x: %2d, %s",
                        r.address,
                        r.size,
                        r.either(List.of("r", "add", "st", "rep movs").get(r.index % 4), "w")),
                "",
                Trait.SIZES);
        add(
                "memtrace_x86",
                InputFormat.MEMTRACE,
                "Format: <instr address>,<(r)ead/(w)rite>,<data size>,<data address>\n",
                r -> f("0x%x,%s,%d,0x%x", 0x401000 + r.index, r.either("r", "w"), r.size, r.address),
                "",
                Trait.SIZES);
        add(
                "ramulator",
                InputFormat.RAMULATOR,
                "",
                r -> f(r.index % 2 == 0 ? "%s %d" : "%s 0x%x", r.either("LD", "ST"), r.address),
                "");
        add(
                "xdin",
                InputFormat.XDIN,
                "",
                r -> f(
                        "%s %x %x%s",
                        r.either(List.of("r", "i", "m").get(r.index % 3), "w"),
                        r.address,
                        r.size,
                        r.index % 4 == 0 ? " a \"note" : ""),
                "",
                Trait.SIZES);
        add(
                "din with comments",
                InputFormat.DIN,
                "",
                r -> f("%s %x%s", r.either("0", "1"), r.address, r.index % 3 == 2 ? "" : " read the next #N/A"),
                "");
        add("load-store", InputFormat.LOAD_STORE, "", r -> f("%s 0x%x", r.either("l", "s"), r.address), "");
        add(
                "load-store as Lackey's letters",
                InputFormat.LOAD_STORE,
                "",
                r -> f("%s %x", r.either(r.index % 2 == 0 ? "I" : "L", r.index % 2 == 0 ? "M" : "S"), r.address),
                "");
        add(
                "load-store with processes",
                InputFormat.LOAD_STORE,
                "",
                r -> f("%s 0x%x %d", r.either("l", "s"), r.address, r.space),
                "",
                Trait.SPACES);
        add(
                "load-store with a gap",
                InputFormat.LOAD_STORE,
                "",
                r -> f("%s 0x%x %d", r.either("l", "s"), r.address, r.index * 7 % 23),
                "");
        add(
                "columns",
                InputFormat.COLUMNS,
                "",
                r -> f("%d.5 %d 0x%x %s %d", r.index, 7 + r.space, r.address, r.either("R", "W"), r.size),
                "",
                Trait.SPACES,
                Trait.SIZES);
    }

    private static void logForms() {
        add(
                "drmemtrace",
                InputFormat.DRMEMTRACE,
                "Output format:\n<--record#-> <--instr#->: <---tid---> <record details>\n------------\n    1   0:   77 <marker: version 6>\n",
                r -> f(
                        "%12d %11d: %11d %-8s %5d byte(s) @ 0x%016x %s",
                        r.index,
                        r.index / 2,
                        77 + r.index % 2,
                        r.either(r.index % 2 == 0 ? "ifetch" : "read", "write"),
                        r.size,
                        r.address,
                        "by PC 0x0000000000401000"),
                "   99  50:   77 <thread 77 exited>\nView tool results:\n        50 : total instructions\n",
                Trait.SIZES);
        add(
                "drmemtrace, older",
                InputFormat.DRMEMTRACE,
                "",
                r -> r.write || r.index % 2 == 0
                        ? f(
                                "%9d: T77     %-5s %d byte(s) @ 0x%x",
                                r.index, r.either("read", "write"), r.size, r.address)
                        : f("%9d: T77   0x%x  non-fetched instruction %d byte(s)", r.index, r.address, r.size),
                "",
                Trait.SIZES);
        add(
                "gem5",
                InputFormat.GEM5,
                "",
                r -> f(
                        "%7d: global: %s from cpu%d.data of size %d on address 0x%x data 0x1 C\n%1$7d: system.cpu: Fetch: PC:0x400",
                        500 * r.index,
                        r.either(r.index % 2 == 0 ? "IFetch" : "Read", "Write"),
                        r.index % 2,
                        r.size,
                        r.address),
                "",
                Trait.SIZES);
        add(
                "gem5, older",
                InputFormat.GEM5,
                "",
                r -> f(
                        "%7d: system.physmem: %s of size %d on address 0x%x",
                        500 * r.index, r.either("Read", "Write"), r.size, r.address),
                "",
                Trait.SIZES);
        add(
                "perf mem",
                InputFormat.PERF_MEM,
                "# PID, TID, IP, ADDR, LOCAL WEIGHT, DSRC, SYMBOL\n",
                r -> f(
                        r.index == 0
                                ? " %d  %d 0x%016x 0x016%x    31 %s /bin/a:main"
                                : "%d %d 0x%x 0x%x 31 %s /bin/a:f(int, int)",
                        900 + r.space,
                        910 + r.index % 3,
                        0x401000,
                        r.address,
                        r.either("0x68100142", "0x5080144")),
                "",
                Trait.SPACES);
        add(
                "perf mem with more columns",
                InputFormat.PERF_MEM,
                "# PID, TID, IP, ADDR, PHYS ADDR, LOCAL WEIGHT, DSRC, SYMBOL\n",
                r -> f(
                        "%d,%d,0x401000,0x%x,0x1f4,4,%s,/bin/a:main",
                        900 + r.space, 910, r.address, r.either("0x68100142", "0x5080144")),
                "",
                Trait.SPACES);
        add(
                "perf script",
                InputFormat.PERF_SCRIPT,
                "",
                r -> f(
                        "    Web Content 2 %5d/%-5d [00%d] 81.%06d:          1 page-faults:u:     %x   401a2b main (/bin/a)",
                        900 + r.space, 910 + r.index % 3, r.index % 4, r.index, r.address),
                "",
                Trait.SPACES,
                Trait.ONLY_READS);
        add(
                "perf script of loads and stores",
                InputFormat.PERF_SCRIPT,
                "",
                r -> f("%s %16x", r.either("cpu/mem-loads,ldlat=30/P:", "cpu/mem-stores/P:"), r.address),
                "");
    }

    private static void add(
            String name,
            InputFormat format,
            String head,
            Function<Request, String> line,
            String tail,
            Trait... traits) {
        FORMS.put(name, new Form(format, head, line, tail, List.of(traits)));
    }

    private static String f(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
