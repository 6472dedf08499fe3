package library;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Lends books, and knows which are late. */
public class Library {
    private static final int LOAN_DAYS = 21;

    record Loan(String title, String reader, LocalDate due) {
        boolean isLate(LocalDate today) {
            return today.isAfter(due);
        }
    }

    private final List<Loan> loans = new ArrayList<>();

    public Loan lend(String title, String reader, LocalDate today) {
        for (Loan other : loans) {
            if (other.title().equals(title)) {
                throw new IllegalStateException(title + " is out until " + other.due());
            }
        }
        var loan = new Loan(title, reader, today.plusDays(LOAN_DAYS));
        loans.add(loan);
        return loan;
    }

    public List<String> reminders(LocalDate today) {
        return loans.stream()
            .filter(loan -> loan.isLate(today))
            .map(loan -> "%s still has \"%s\"".formatted(loan.reader(), loan.title()))
            .toList();
    }

    @Override
    public String toString() {
        return switch (loans.size()) {
            case 0 -> "All books are in";
            case 1 -> "One book is out";
            default -> loans.size() + " books are out";
        };
    }
}
