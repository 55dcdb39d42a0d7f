package pagetrace.internal.trace;

/** The constants that the writer and the reader agree on. */
final class PtraceFormat {
    /** Like PNG's: the first byte is not text, and the last is changed by a line-ending conversion. */
    static final byte[] MAGIC = {(byte) 0x89, 'P', 'T', 'R', 'A', 'C', 'E', '\n'};

    static final int FIRST_VERSION = 1;
    static final int VERSION = 2;

    /** A header's feature: the trace has its time in accesses, and with a window, each record's hits. */
    static final int COUNTS_ACCESSES = 1;

    /** A header's feature: only a share of the pages was watched. */
    static final int SAMPLED = 2;

    static final int PREAMBLE_BYTES = 12;
    static final int BLOCK_HEADER_BYTES = 17;
    static final int SECTION_HEADER_BYTES = 9;

    /** The limit on a block's payload and on an unpacked section. */
    static final int MAX_BYTES = 16 << 20;

    static final int MAX_RECORDS = 1 << 16;
    static final int MAX_STRING_CHARS = 1 << 16;
    static final int FAILURE_BYTES = 256;

    /** The slots of the table of recent pages, through which most records name theirs. */
    static final int RECENT_PAGES = 1 << 12;

    /**
     * A record's two codes share a byte. This value in either half means that the code is this or more, and is stored
     * separately.
     */
    static final int WIDE_CODE = 15;

    /**
     * Marks a record whose hits come later, in an amendment. It encodes a span without hits, which cannot otherwise
     * occur.
     */
    static final byte OPEN_PAIR = 1;

    static final int FAILURE_BLOCK = 'F';
    static final int HEADER_BLOCK = 'H';
    static final int CATALOG_BLOCK = 'C';
    static final int RECORD_BLOCK = 'R';
    static final int END_BLOCK = 'E';

    static final int STORED = 0;
    static final int DEFLATED = 1;

    static final int CLASS_ENTRY = 1;
    static final int SITE_ENTRY = 2;
    static final int ORIGIN_ENTRY = 3;
    static final int THREAD_ENTRY = 4;
    static final int COLLECTION_ENTRY = 5;
    static final int REMARK_ENTRY = 6;
    static final int CALL_ENTRY = 7;
    static final int FRAME_ENTRY = 8;
    static final int SAMPLING_ENTRY = 9;
    static final int DROPPED_PAGE_ENTRY = 10;
    static final int START_ENTRY = 11;
    static final int WATCHED_PAUSE_ENTRY = 12;
    static final int ORIGIN_ON_SAMPLE_ENTRY = 13;
    static final int OBJECT_SAMPLE_ENTRY = 14;
    static final int CENSUS_ENTRY = 15;
    static final int FIGURE_ENTRY = 16;

    private PtraceFormat() {}
}
