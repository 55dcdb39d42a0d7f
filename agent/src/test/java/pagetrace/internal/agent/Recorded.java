package pagetrace.internal.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.TraceReader;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.Frame;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.HitBlock;
import pagetrace.internal.trace.records.RecordBlock;

/** A trace on disk, read whole for its catalog and again for each question about its records. */
final class Recorded {
    record Rec(long page, boolean write, String objectClass, Site site, Frame caller, long thread, long micros) {}

    final Path file;
    final Header header;
    final Catalog catalog;
    final Ending ending;
    long references;
    private final Set<Long> threads = new HashSet<>();

    Recorded(Path file) throws IOException {
        this.file = file;
        try (TraceReader reader = new TraceReader(Files.newInputStream(file))) {
            RecordBlock block = RecordBlock.withOrigins();
            while (reader.next(block)) {
                references += block.size();
                block.runs().forEach(run -> threads.add(run.thread()));
            }
            header = reader.header();
            catalog = reader.catalog();
            ending = reader.ending();
        }
    }

    List<Rec> in(String method) throws IOException {
        return where(site -> site.className().startsWith("pagetrace.targets.")
                && site.method().equals(method));
    }

    List<Rec> where(Predicate<Site> wanted) throws IOException {
        List<Rec> records = new ArrayList<>();
        try (TraceReader reader = new TraceReader(Files.newInputStream(file))) {
            RecordBlock block = RecordBlock.withOrigins();
            while (reader.next(block)) {
                for (RecordBlock.Run run : block.runs()) {
                    for (int i = run.start(); i < run.end(); i++) {
                        Origin origin = catalog.origins().get(block.origin(i));
                        if (wanted.test(origin.site())) {
                            records.add(new Rec(
                                    block.page(i),
                                    block.write(i),
                                    origin.objectClass(),
                                    origin.site(),
                                    origin.caller(),
                                    run.thread(),
                                    run.micros()));
                        }
                    }
                }
            }
        }
        return records;
    }

    /** For each record: its time in the trace's units, and the codes of its hits and its span. */
    List<List<Long>> hits() throws IOException {
        List<List<Long>> records = new ArrayList<>();
        try (TraceReader reader = new TraceReader(Files.newInputStream(file))) {
            RecordBlock block = RecordBlock.withoutOrigins();
            for (long time = 0; reader.next(block); ) {
                HitBlock hits = block.hits();
                for (HitBlock.Amendment late : hits.amendments()) {
                    int record = (int) late.record();
                    records.set(record, List.of(records.get(record).get(0), (long) late.hitsCode(), (long)
                            late.spanCode()));
                }
                for (int i = 0; i < block.size(); i++) {
                    time += hits.gap(i);
                    records.add(List.of(time, (long) hits.hitsCode(i), (long) hits.spanCode(i)));
                }
            }
        }
        return records;
    }

    /** Of the threads that have records. */
    List<String> threadNames() {
        return threads.stream().map(catalog::threadName).toList();
    }

    /** The methods that have records, in the order of their first. */
    List<String> methods() {
        return catalog.sites().stream().map(Site::method).distinct().toList();
    }

    List<GarbageCollection> requestedCollections() {
        return catalog.collections().stream()
                .filter(collection -> collection.cause().equals("System.gc()"))
                .toList();
    }
}
