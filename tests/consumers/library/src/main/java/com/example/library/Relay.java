package com.example.library;

import com.example.library.loans.Loan;
import feign.FeignException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Shows what OpenFeign got from the partner. */
@RestController
@RequestMapping("/relay")
class Relay {
  private final Partner partner;
  private final Partner.Old oldPartner;
  private final Environment environment;

  Relay(Partner partner, Partner.Old oldPartner, Environment environment) {
    this.partner = partner;
    this.oldPartner = oldPartner;
    this.environment = environment;
  }

  @GetMapping("/loans")
  List<Loan> loans() {
    return partner.loans(address()).getBody();
  }

  @GetMapping("/book")
  List<Object> book() {
    return List.of(
        partner.book(address()).getBody(),
        partner.bookAsText(address()),
        oldPartner.book(address()));
  }

  @GetMapping("/missing")
  Loan missing() {
    return partner.missingLoan(address());
  }

  @PostMapping("/loans")
  Loan add(@RequestBody Loan loan) {
    return partner.add(address(), loan);
  }

  @PostMapping("/loans-in-bin")
  Loan addInBin(@RequestBody Loan loan) {
    return partner.addInBin(address(), loan.items(partner.echoInBin(address(), loan.getItems())));
  }

  @GetMapping("/types")
  List<String> types() {
    return List.of(
        String.valueOf(partner.loans(address()).getHeaders().getContentType()),
        String.valueOf(partner.book(address()).getHeaders().getContentType()),
        String.valueOf(partner.loansAsJson(address()).getHeaders().getContentType()));
  }

  @ExceptionHandler
  Map<String, String> refused(FeignException e) {
    return Map.of("partner", e.status() + " " + e.contentUTF8());
  }

  private URI address() {
    return URI.create("http://127.0.0.1:" + environment.getProperty("local.server.port"));
  }
}
