package pagetrace.internal.workloads;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;

/** H2 under a transactional load: transfers between accounts, with a ledger, statements and rollbacks. */
final class Bank {
    private Bank() {}

    static String run(int transactions, Random random) throws SQLException {
        int accounts = Math.max(10, transactions / 2);
        try (Connection db = DriverManager.getConnection("jdbc:h2:mem:bank");
                Statement sql = db.createStatement()) {
            sql.execute("CREATE TABLE account(id INT PRIMARY KEY, owner VARCHAR(40), balance BIGINT)");
            sql.execute("CREATE TABLE ledger(id INT PRIMARY KEY, payer INT, payee INT, amount BIGINT)");
            sql.execute("CREATE INDEX by_payer ON ledger(payer)");
            db.setAutoCommit(false);
            open(db, accounts, random);
            long checksum = transfer(db, accounts, transactions, random);
            long entries = single(sql.executeQuery("SELECT COUNT(*) FROM ledger"));
            checksum += single(sql.executeQuery("SELECT SUM(balance * MOD(id, 97)) FROM account"));
            return entries + " transfers committed between " + accounts + " accounts, checksum " + checksum;
        }
    }

    private static void open(Connection db, int accounts, Random random) throws SQLException {
        try (PreparedStatement insert = db.prepareStatement("INSERT INTO account VALUES (?, ?, ?)")) {
            for (int id = 0; id < accounts; id++) {
                bind(insert, id, "owner-" + random.nextInt(1_000_000), 1_000).executeUpdate();
            }
        }
        db.commit();
    }

    private static long transfer(Connection db, int accounts, int transactions, Random random) throws SQLException {
        long checksum = 0;
        try (PreparedStatement adjust = db.prepareStatement("UPDATE account SET balance = balance + ? WHERE id = ?");
                PreparedStatement balance = db.prepareStatement("SELECT balance FROM account WHERE id = ?");
                PreparedStatement enter = db.prepareStatement("INSERT INTO ledger VALUES (?, ?, ?, ?)");
                PreparedStatement spent = db.prepareStatement("SELECT SUM(amount) FROM ledger WHERE payer = ?")) {
            for (int id = 0; id < transactions; id++) {
                int payer = Skew.below(accounts, random);
                int payee = Skew.below(accounts, random);
                int amount = 1 + random.nextInt(400);
                bind(adjust, -amount, payer).executeUpdate();
                bind(adjust, amount, payee).executeUpdate();
                bind(enter, id, payer, payee, amount).executeUpdate();
                if (single(bind(balance, payer).executeQuery()) < 0) {
                    db.rollback();
                } else {
                    db.commit();
                }
                if (id % 10 == 0) {
                    checksum += single(bind(spent, random.nextInt(accounts)).executeQuery());
                }
            }
        }
        return checksum;
    }

    private static PreparedStatement bind(PreparedStatement statement, Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private static long single(ResultSet result) throws SQLException {
        try (result) {
            return result.next() ? result.getLong(1) : 0;
        }
    }
}
