package pagetrace.internal.agent.rewrite;

import pagetrace.internal.agent.rewrite.code.CodeReader;
import pagetrace.internal.trace.catalog.Site;

/** Adds the sites of one method to its class's table, each for the instruction that is being visited. */
final class SiteFactory {
    private final SiteTable table;
    private final CodeReader reader;
    private final ClassOutline.Code code;
    /** The method's entry in the table, or 0 until the method has a site. */
    private int method;

    SiteFactory(SiteTable table, CodeReader reader, ClassOutline.Code code) {
        this.table = table;
        this.reader = reader;
        this.code = code;
    }

    ClassOutline.Code code() {
        return code;
    }

    SiteTable table() {
        return table;
    }

    /** The offset of the current instruction in its method's code. */
    int offset() {
        return reader.offset();
    }

    /** A probe with no site, which reads as 0. */
    int none() {
        return table.probe(0);
    }

    int plain(int line, Site.Kind kind) {
        return table.probe(entry(line, kind));
    }

    /** The probe for the virtual call that is being visited. */
    int call(int line) {
        return table.probe(
                site(line, Site.Kind.HEADER, table.member(code.instructions().constant(offset()))));
    }

    int field(int line, Site.Kind kind) {
        return table.probe(fieldEntry(line, kind));
    }

    /** This and the next return a table entry. The other methods return a probe's number. */
    int entry(int line, Site.Kind kind) {
        return site(line, kind, 0);
    }

    int fieldEntry(int line, Site.Kind kind) {
        return site(line, kind, table.member(code.instructions().constant(offset())));
    }

    /** The probe for the constructor call that is being visited. */
    int allocation(int line) {
        return table.probe(
                site(line, Site.Kind.ALLOCATION, table.owner(code.instructions().constant(offset()))));
    }

    private int site(int line, Site.Kind kind, int operand) {
        if (method == 0) {
            method = table.method(code.offset());
        }
        return table.add(kind.code(), method, line, operand);
    }
}
