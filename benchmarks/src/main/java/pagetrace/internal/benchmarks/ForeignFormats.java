package pagetrace.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import pagetrace.internal.analyzer.input.ReferenceCursor;

/** Writes references in the formats that pagetrace only reads. Each line is one request within one page. */
final class ForeignFormats {
    record Format(String label, String header, Function<ReferenceCursor, String> line) {}

    static final List<Format> ALL = List.of(
            format(
                    "msr",
                    "",
                    r -> line(
                            "%d,web,0,%s,%d,4096,1184",
                            128166372000000000L + r.position(), op(r, "Read", "Write"), r.number() << 12)),
            format(
                    "spc",
                    "",
                    r -> line("%d,%d,4096,%s,%.6f", device(r), r.number() << 3, op(r, "r", "w"), r.position() / 1e3)),
            format(
                    "systor",
                    "Timestamp,Response,IOType,LUN,Offset,Size\n",
                    r -> line(
                            "1455600000.%09d,0.000310000,%s,%d,%d,4096",
                            r.position(), op(r, "R", "W"), device(r), r.number() << 12)),
            format(
                    "alibaba",
                    "",
                    r -> line(
                            "%d,%s,%d,4096,%d",
                            device(r), op(r, "R", "W"), r.number() << 12, 1577808000000000L + r.position())),
            format(
                    "tencent",
                    "",
                    r -> line(
                            "%d,%d,8,%s,%d",
                            1538323200 + r.position() / 1000, r.number() << 3, op(r, "0", "1"), 1200 + device(r))),
            format(
                    "fio",
                    "fio version 2 iolog\n",
                    r -> line("/dev/nvme0n%d %s %d 4096", device(r), op(r, "read", "write"), r.number() << 12)),
            format(
                    "twitter",
                    "",
                    r -> line(
                            "%d,q:t:%016x,20,6974,18,%s,0",
                            r.position() / 1000, r.number() * 0x9e3779b97f4a7c15L, op(r, "get", "set"))),
            format(
                    "cachelib",
                    "key,op,size,op_count,key_size\n",
                    r -> line("%d,%s,5235,1,87", r.number(), op(r, "GET", "SET"))),
            format("load-store", "", r -> line("%s 0x%x", op(r, "l", "s"), address(r))),
            format("ramulator", "", r -> line("%s 0x%x", op(r, "LD", "ST"), address(r))),
            format("xdin", "", r -> line("%s %x 8", op(r, "r", "w"), address(r))),
            format("pin", "", r -> line("0x4020f1: %s 0x%x", op(r, "R", "W"), address(r))),
            format("memtrace", "", r -> line("0x%x:  8, %s", address(r), op(r, "r", "w"))),
            format(
                    "blkparse",
                    "",
                    r -> line(
                            "  8,16   0 %8d %5d.%09d  2846  Q %3s %d + 8 [java]",
                            r.position(), 0, r.position(), op(r, "R", "WS"), r.number() << 3)),
            format(
                    "drmemtrace",
                    "",
                    r -> line(
                            "%12d %11d:       30577 %-12s 8 byte(s) @ 0x%016x by PC 0x000000000040218e",
                            r.position(), r.position(), op(r, "read", "write"), address(r))),
            format(
                    "gem5",
                    "",
                    r -> line(
                            "%7d: global: %s from cpu.data of size 8 on address 0x%x data 0x327c2 C",
                            500 * r.position(), op(r, "Read", "Write"), address(r))),
            format(
                    "perf-mem",
                    "",
                    r -> line(
                            "6120 6120 0x4018ac 0x%x 113 %s /opt/app:main",
                            address(r), op(r, "0x68100142", "0x5080144"))),
            format(
                    "perf-script",
                    "",
                    r -> line(
                            "            java  4471   774.%06d: page-faults: %16x",
                            r.position() % 1_000_000, address(r))));

    private ForeignFormats() {}

    private static Format format(String name, String header, Function<ReferenceCursor, String> line) {
        return new Format("`" + name + "`", header, line);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on this module's class path.
    private static String line(String format, Object... values) {
        return String.format(Locale.ROOT, format, values) + "\n";
    }

    private static String op(ReferenceCursor reference, String read, String write) {
        return reference.write() ? write : read;
    }

    private static long address(ReferenceCursor reference) {
        return reference.number() << 12 | (reference.position() * 8 & 0xff8);
    }

    private static long device(ReferenceCursor reference) {
        return reference.number() % 4;
    }
}
