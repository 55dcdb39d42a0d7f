package pagetrace.internal.analyzer.input.text;

import java.io.IOException;

/** Steps through the lines that have words, and so skips blank lines and comments. */
public final class WordLines {
    public final Lines lines;
    public final Words words;
    private boolean labelled;

    /** With {@code labelled}, the first line starts with a label. */
    public WordLines(Lines lines, boolean labelled) {
        this.lines = lines;
        this.words = new Words(lines);
        this.labelled = labelled;
    }

    /** Moves to the first word of the next line that has one, or of the next piece of a long one. */
    public boolean nextPiece() throws IOException {
        while (lines.next()) {
            if (firstWord()) {
                return true;
            }
        }
        return false;
    }

    /** Like {@link #nextPiece}, but a line that is too long for one piece is an error. */
    public boolean next() throws IOException {
        while (lines.nextWhole()) {
            if (firstWord()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next word, which the line must have. */
    public void expect(String what) throws FormatException {
        if (!words.next()) {
            throw lines.problem(what + " is missing");
        }
    }

    public void expectEnd(String form) throws FormatException {
        if (words.next()) {
            throw words.problem("is one word too many for " + form);
        }
    }

    /** Whether the word is the {@code -1} with which course programs end their input. If so, it reads to the end. */
    public boolean endsList() throws IOException {
        if (words.end - words.start != 2 || lines.bytes[words.start] != '-' || lines.bytes[words.start + 1] != '1') {
            return false;
        }
        FormatException notLast = words.problem("is not a page number, and ends a list only as its last word");
        if (words.next() || nextPiece()) {
            throw notLast;
        }
        return true;
    }

    private boolean firstWord() throws FormatException {
        words.begin();
        if (labelled) {
            labelled = false;
            words.skipLabel();
        }
        return words.next();
    }
}
