package pagetrace.internal.workloads;

import java.io.IOException;
import java.util.Random;
import java.util.StringJoiner;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Lucene indexing generated documents on the heap, then answering term, boolean and phrase queries. */
final class Library {
    private static final int VOCABULARY = 50_000;

    /** Held so that the level stays set: on newer JDKs Lucene logs advice with a time stamp. */
    private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

    private Library() {}

    static String run(int documents, Random random) throws IOException {
        LUCENE_LOG.setLevel(Level.SEVERE);
        try (Directory directory = new ByteBuffersDirectory()) {
            index(directory, documents, random);
            try (DirectoryReader reader = DirectoryReader.open(directory)) {
                IndexSearcher searcher = new IndexSearcher(reader);
                int queries = Math.max(1, documents / 4);
                long checksum = 0;
                for (int i = 0; i < queries; i++) {
                    for (ScoreDoc hit : searcher.search(query(random), 10).scoreDocs) {
                        checksum = 31 * checksum
                                + searcher.storedFields()
                                        .document(hit.doc)
                                        .get("title")
                                        .hashCode();
                    }
                }
                return reader.numDocs() + " documents, " + queries + " queries, checksum " + checksum;
            }
        }
    }

    private static void index(Directory directory, int documents, Random random) throws IOException {
        // Merging neighbours on the indexing thread keeps document numbers, and so tied scores, repeatable.
        IndexWriterConfig config = new IndexWriterConfig(new StandardAnalyzer())
                .setMergeScheduler(new SerialMergeScheduler())
                .setMergePolicy(new LogDocMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int i = 0; i < documents; i++) {
                Document document = new Document();
                document.add(new StoredField("title", text(5, random)));
                document.add(new TextField("body", text(50 + random.nextInt(100), random), Field.Store.NO));
                writer.addDocument(document);
            }
        }
    }

    private static Query query(Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> term(random);
            case 1 -> pair(BooleanClause.Occur.MUST, random);
            case 2 -> pair(BooleanClause.Occur.SHOULD, random);
            default -> new PhraseQuery("body", word(random), word(random));
        };
    }

    private static Query pair(BooleanClause.Occur occur, Random random) {
        return new BooleanQuery.Builder()
                .add(term(random), occur)
                .add(term(random), occur)
                .build();
    }

    private static Query term(Random random) {
        return new TermQuery(new Term("body", word(random)));
    }

    private static String text(int words, Random random) {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < words; i++) {
            text.add(word(random));
        }
        return text.toString();
    }

    private static String word(Random random) {
        return Long.toString(7_919L * (1 + Skew.below(VOCABULARY, random)), Character.MAX_RADIX);
    }
}
