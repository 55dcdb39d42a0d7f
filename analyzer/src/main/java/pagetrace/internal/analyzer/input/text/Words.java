package pagetrace.internal.analyzer.input.text;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the current line into words, past separators, brackets, quotes, {@code #} comments and {@code *} lines. */
public final class Words {
    public static final int MAX_LENGTH = 256;

    private static final byte LETTER = 0;
    private static final byte SEPARATOR = 1;
    private static final byte COMMENT = 2;
    private static final byte TICK = 3;
    private static final byte NOT_ASCII = 4;
    private static final byte[] KINDS = kinds();

    /** Unusual spaces, a byte-order mark, curly quotes, an arrow, angle brackets and the commas of East Asia. */
    private static final String WIDE_SEPARATORS = "\u00a0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff"
            + "\u2018\u2019\u201c\u201d\u2192\u27e8\u27e9\u3001\uff0c\uff1b";

    /** These start with #, and would silently drop the rest of their row if they were read as comments. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(DIV/0!|N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!|SPILL!)");

    private final Lines lines;

    /** The current word is from here to just before {@link #end}, in the line's bytes. */
    public int start;

    public int end;

    private boolean first;
    private boolean inComment;

    Words(Lines lines) {
        this.lines = lines;
    }

    static boolean isPlainSeparator(byte b) {
        return KINDS[b & 0xff] == SEPARATOR;
    }

    public static boolean startsWithSpreadsheetError(String text) {
        return SPREADSHEET_ERROR.matcher(text).lookingAt();
    }

    /** Starts on the current line or piece. */
    void begin() {
        first = !lines.continued();
        inComment &= lines.continued();
        end = inComment ? lines.end : lines.start;
    }

    /** Passes over a label, up to its colon or equals sign. */
    void skipLabel() {
        while (end < lines.end && lines.bytes[end] != ':' && lines.bytes[end] != '=') {
            end++;
        }
        end = Math.min(lines.end, end + 1);
    }

    /** Moves to the line's next word, and returns false if there is none. */
    public boolean next() throws FormatException {
        byte[] bytes = lines.bytes;
        int stop = lines.end;
        int at = end;
        while (at < stop && KINDS[bytes[at] & 0xff] == SEPARATOR) {
            at++;
        }
        start = at;
        while (KINDS[bytes[at] & 0xff] == LETTER) {
            at++;
        }
        end = at;
        if (at > start && at - start <= MAX_LENGTH && KINDS[bytes[at] & 0xff] != NOT_ASCII && bytes[start] != '*') {
            first = false;
            return true;
        }
        return start < stop && nextUnusual();
    }

    public String text() {
        return lines.text(start, end);
    }

    /** Whether the next word starts with a digit. Unlike {@link #next}, this does not mind what that word is. */
    public boolean digitFollows() {
        int at = end;
        while (at < lines.end && isPlainSeparator(lines.bytes[at])) {
            at++;
        }
        return at < lines.end && NumberParser.isDigit(lines.bytes[at], 10);
    }

    /** Whether the word is {@code |} or {@code tick}. */
    public boolean isTick() {
        byte initial = lines.bytes[start];
        return initial == '|' || ((initial | 0x20) == 't' && is("tick"));
    }

    /** The letter of a word that is {@code r}, {@code w}, {@code read} or {@code write} in any case, or else 0. */
    public char mark() {
        int letter = lines.bytes[start] | 0x20;
        if (letter != 'r' && letter != 'w') {
            return 0;
        }
        return end - start == 1 || is(letter == 'r' ? "read" : "write") ? (char) letter : 0;
    }

    public FormatException problem(String what) {
        return lines.problem(start, end, what);
    }

    private boolean is(String lowerCase) {
        return lines.equalsIgnoreCase(start, end, lowerCase);
    }

    private boolean nextUnusual() throws FormatException {
        for (int length = separatorAt(start); length > 0; length = separatorAt(start)) {
            start += length;
        }
        end = start;
        if (start == lines.end) {
            return false;
        }
        byte b = lines.bytes[start];
        if (b == '#' || (b == '*' && first)) {
            skipComment();
            return false;
        }
        first = false;
        if (b == '|') {
            end++;
            return true;
        }
        while (end < lines.end && separatorAt(end) == 0 && lines.bytes[end] != '#' && lines.bytes[end] != '|') {
            end += Math.max(1, utf8Length(end));
        }
        if (end - start > MAX_LENGTH) {
            throw problem("is longer than " + MAX_LENGTH + " bytes");
        }
        return true;
    }

    private void skipComment() throws FormatException {
        Matcher error = SPREADSHEET_ERROR.matcher(lines.text(start, Math.min(lines.end, start + 8)));
        if (error.lookingAt()) {
            throw lines.problem(start, start + error.end(), "is a spreadsheet's error, not a page");
        }
        inComment = true;
        end = lines.end;
    }

    /** The length in bytes of the separator that starts here, or 0. */
    private int separatorAt(int at) {
        if (at == lines.end) {
            return 0;
        }
        if (lines.bytes[at] >= 0) {
            return isPlainSeparator(lines.bytes[at]) ? 1 : 0;
        }
        int length = Math.max(1, utf8Length(at));
        return WIDE_SEPARATORS.contains(lines.text(at, at + length)) ? length : 0;
    }

    /** The length of the character of several bytes that starts here, or 0. */
    private int utf8Length(int at) {
        int length = Integer.numberOfLeadingZeros(~(lines.bytes[at] << 24));
        boolean valid = length >= 2 && length <= 4 && at + length <= lines.end;
        for (int i = 1; valid && i < length; i++) {
            valid = (lines.bytes[at + i] & 0xc0) == 0x80;
        }
        return valid ? length : 0;
    }

    private static byte[] kinds() {
        byte[] kinds = new byte[256];
        Arrays.fill(kinds, 128, 256, NOT_ASCII);
        // The last is the end-of-file mark of DOS.
        for (char c : " \t\n\r\f\u000b,;[](){}<>\"'`\u001a".toCharArray()) {
            kinds[c] = SEPARATOR;
        }
        kinds['#'] = COMMENT;
        kinds['|'] = TICK;
        return kinds;
    }
}
