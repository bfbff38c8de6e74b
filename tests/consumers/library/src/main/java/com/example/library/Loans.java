package com.example.library;

import com.example.library.loans.Loan;
import com.example.library.loans.LoansApi;
import java.net.URI;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Its interface and its classes come from openapi-generator, with JSON named on each handler. */
@RestController
class Loans implements LoansApi {
  private final SortedMap<Long, Loan> loans = new ConcurrentSkipListMap<>();

  @Override
  public ResponseEntity<List<Loan>> listLoans() {
    return ResponseEntity.ok(List.copyOf(loans.values()));
  }

  @Override
  public ResponseEntity<Loan> addLoan(Loan loan) {
    long id = loans.isEmpty() ? 1 : loans.lastKey() + 1;
    loans.put(id, loan.id(id));
    return ResponseEntity.created(URI.create("/loans/" + id)).body(loan);
  }

  @Override
  public ResponseEntity<Loan> getLoan(Long id) {
    Loan loan = loans.get(id);
    if (loan == null) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no loan " + id);
    }
    return ResponseEntity.ok(loan);
  }

  @Override
  public ResponseEntity<Void> deleteLoan(Long id) {
    loans.remove(id);
    return ResponseEntity.noContent().build();
  }

  void clear() {
    loans.clear();
  }
}
