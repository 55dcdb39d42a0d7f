package pagetrace.internal.analyzer.output;

import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Where one command's results go, trace after trace: to a sheet for people, or as JSON lines or one CSV table. */
public final class Printer {
    private final OutputFormat format;
    private final PrintWriter out;
    private final Csv csv;
    private boolean first = true;

    public Printer(OutputFormat format, PrintWriter out) {
        this.format = format;
        this.out = out;
        this.csv = new Csv(out);
    }

    /** For results that may have no rows: CSV gets the header of a row like this one all the same. */
    public void announceColumns(NamedValues example) {
        if (format == OutputFormat.CSV) {
            csv.printHeader(example.map().keySet());
        }
    }

    /** Takes three forms of one result, and computes only the one that the format needs. */
    public void print(
            Consumer<TextDocument> forPeople, Supplier<NamedValues> json, Supplier<Stream<NamedValues>> rows) {
        switch (format) {
            case TABLE, MARKDOWN -> {
                out.print(first ? "" : System.lineSeparator());
                forPeople.accept(new TextDocument(out, format));
            }
            case JSON -> Json.print(json.get(), out);
            case CSV -> rows.get().forEachOrdered(csv::print);
        }
        first = false;
        out.flush();
    }
}
