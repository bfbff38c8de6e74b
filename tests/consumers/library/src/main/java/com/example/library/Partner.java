package com.example.library;

import com.example.library.loans.Item;
import com.example.library.loans.Loan;
import com.fasterxml.jackson.databind.ObjectMapper;
import feign.RequestInterceptor;
import feign.auth.BasicAuthRequestInterceptor;
import feign.codec.Decoder;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;

/** Another library, called through OpenFeign. Each call gives the address, which is our own. */
@FeignClient(name = "partner", url = "http://127.0.0.1", configuration = Partner.Login.class)
interface Partner {
  @GetMapping("/loans")
  ResponseEntity<List<Loan>> loans(URI address);

  @GetMapping("/books/1")
  ResponseEntity<Map<String, Object>> book(URI address);

  @GetMapping("/books/1")
  String bookAsText(URI address);

  @GetMapping("/loans/999")
  Loan missingLoan(URI address);

  @PostMapping("/loans")
  Loan add(URI address, @RequestBody Loan loan);

  @PostMapping(path = "/loans", consumes = "application/x-bin;form=compact")
  Loan addInBin(URI address, @RequestBody Loan loan);

  @PostMapping(path = "/items", consumes = "application/x-bin;form=compact")
  List<Item> echoInBin(URI address, @RequestBody List<Item> items);

  @GetMapping(path = "/loans", produces = "application/json")
  ResponseEntity<List<Loan>> loansAsJson(URI address);

  /** Its decoder knows only JSON text. */
  @FeignClient(
      name = "old-partner",
      url = "http://127.0.0.1",
      configuration = {Login.class, OwnDecoder.class})
  interface Old {
    @GetMapping("/books/1")
    Map<String, Object> book(URI address);
  }

  class OwnDecoder {
    @Bean
    Decoder feignDecoder() {
      ObjectMapper json = new ObjectMapper();
      return (response, type) ->
          json.readValue(response.body().asInputStream(), json.constructType(type));
    }
  }

  class Login {
    @Bean
    RequestInterceptor login() {
      return new BasicAuthRequestInterceptor("staff", "staff");
    }
  }
}
