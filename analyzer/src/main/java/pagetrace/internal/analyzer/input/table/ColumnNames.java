package pagetrace.internal.analyzer.input.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.TextOption;

/** The names by which a table's columns are known, whatever their case, spaces and punctuation. */
final class ColumnNames {
    static final Set<String> PAGES = set("page pages pageid pagenumber pageno pagenum pagenr virtualpage "
            + "virtualpagenumber vpn pfn block blockid blocknumber lbn lba objid objectid");
    static final Set<String> ADDRESSES = set("address addr vaddr va virtualaddress byteaddress memoryaddress offset");

    /** Addresses in sectors. */
    static final Set<String> SECTORS = set("sector startsector firstsector sectornumber");

    /** These count only if none of {@link #PAGES} or {@link #ADDRESSES} is there. */
    static final Set<String> RARER_ADDRESSES = set(String.join(" ", SECTORS)
            + " byteoffset offsetbytes fileoffset dataaddress dataaddr memaddr paddr physicaladdress");

    /** These count only if none of the above is there. */
    static final Set<String> KEYS = set("id key obj object reference ref");

    /** A cell of these is true for a write. */
    static final Set<String> FLAGS = set("write iswrite dirty modified");

    static final Set<String> OPERATIONS = set("op operation opcode optype rw readwrite accesstype iotype");

    /** Often about something else, so these count only if their cells are operations. */
    static final Set<String> MAYBE_OPERATIONS = set("type access mode kind action cmd command");

    /** Sizes in sectors. */
    static final Set<String> SECTOR_COUNTS =
            set("sectors nsectors nrsectors nrsector numsectors sectorcount sizesectors");

    static final Set<String> SIZES = set(String.join(" ", SECTOR_COUNTS) + " size length len bytes nbytes numbytes "
            + "iosize requestsize reqsize accesssize datasize sizebytes sizeinbytes lengthbytes");
    static final Set<String> REPEATS = set("opcount repeat repeats repeatcount repetitions");

    /** Each has its own memory, but they share devices. */
    static final Set<String> PROCESSES = set("pid process processid proc procid asid");

    /** Beside an address in memory, these say where the instruction is and not the data. */
    static final Set<String> FILES = set("file fileid filename inode");

    static final Set<String> DEVICES =
            set("device deviceid dev devid disk diskid disknumber disknum lun volume volumeid vol asu host hostname");

    private static final Set<String> ON_DEVICE = set(
            String.join(" ", SECTORS) + " offset byteoffset offsetbytes fileoffset block blockid blocknumber lbn lba");
    private static final Set<String> SHARED_BY_PROCESSES =
            set("pfn paddr physicaladdress objid objectid key obj object");

    private static final int MOST_LISTED = 200;

    private ColumnNames() {}

    static String normalized(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    static List<Integer> find(List<String> header, Set<String> names) {
        return IntStream.range(0, header.size())
                .filter(i -> names.contains(normalized(header.get(i))))
                .boxed()
                .toList();
    }

    static boolean hasPages(List<String> header) {
        return Stream.of(PAGES, ADDRESSES, RARER_ADDRESSES, KEYS)
                .anyMatch(names -> !find(header, names).isEmpty());
    }

    /** Whether it has a column that often stands beside the pages. */
    static boolean hasCompanions(List<String> header) {
        return Stream.of(OPERATIONS, MAYBE_OPERATIONS, FLAGS, set("time timestamp step size pid device"))
                .anyMatch(names -> !find(header, names).isEmpty());
    }

    /** Whether a column of that name has places on a disk or in a file, which are decimal by custom. */
    static boolean isOnDevice(String name) {
        return ON_DEVICE.contains(normalized(name));
    }

    /** Whether two processes mean different pages by the same value in a column of that name. */
    static boolean isPrivateToProcess(String name) {
        return !isOnDevice(name) && !SHARED_BY_PROCESSES.contains(normalized(name));
    }

    /** The column that a flag names or numbers. */
    static int choose(TextOption flag, String wanted, List<String> header, int width) throws FormatException {
        List<Integer> named = find(header, Set.of(normalized(wanted)));
        if (named.size() == 1) {
            return named.get(0);
        }
        int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        if (number >= 1 && number <= width) {
            return number - 1;
        }
        throw new FormatException(flag + " " + wanted
                + (named.isEmpty() ? " is no column; " : " fits several columns; ")
                + (header.isEmpty() ? "there is no header, so give" : "they are " + listed(header) + ", or give")
                + " a number from 1 to " + width);
    }

    /** For a message, and so cut short if it is long. */
    static String listed(List<String> names) {
        String all = String.join(", ", names);
        return all.length() > MOST_LISTED ? all.substring(0, MOST_LISTED) + "..." : all;
    }

    private static Set<String> set(String names) {
        return Set.of(names.split(" ", -1));
    }
}
