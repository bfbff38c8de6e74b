package com.example.library;

import static com.example.library.Call.HAL;
import static com.example.library.Call.get;
import static com.example.library.Call.send;

import java.util.List;

/** A session with the library. The order matters: reads show what the writes before them did. */
final class Calls {
  private Calls() {}

  static final String LOAN =
      """
      {"member_name": "Zoë 😀", "due": "2025-01-31", "started": "2025-01-03T10:15:30+01:00",
       "receipt": "f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "state": "on-loan", "fine": 1.50,
       "notes": {"renewals": 2, "by": ["mail", null], "card": 12345678901234567890},
       "items": [{"kind": "Printed", "pages": 320}, {"kind": "Recording", "minutes": 47.1}]}
      """;
  private static final String BOOK =
      """
      {"title": "Nana", "price": 12.90, "added": "2025-01-03T09:15:30.25Z", "rating": 4.1,
       "cover": "AP8Q", "tags": ["novel", "french"], "supplier": "ignored"}
      """;

  static final List<Call> ALL =
      List.of(
          // Interfaces from openapi-generator.
          get("/loans"),
          send(201, "POST", "/loans", LOAN),
          send(201, "POST", "/loans", "{\"member_name\": \"Ada\", \"due\": \"2025-02-01\"}"),
          send(400, "POST", "/loans", "{\"member_name\": \"\", \"due\": \"2025-02-01\"}"),
          send(400, "POST", "/loans", "{\"member_name\": \"Ada\", \"due\": \"soon\"}"),
          get("/loans/1"),
          send(204, "DELETE", "/loans/2", null),
          get("/loans/2").expecting(404),
          get("/loans"),

          // Entities.
          get("/authors"),
          get("/authors/1"),
          get("/books?size=50&sort=id"),
          send(201, "POST", "/books", BOOK),
          send(200, "PATCH", "/books/2", "{\"title\": \"Germinal\"}"),
          send(200, "PATCH", "/books/3", "{\"title\": \"Kokoro\"}")
              .with("Content-Type", "application/merge-patch+json"),
          get("/books/1"),
          get("/books/61"),
          get("/books/999").expecting(404),
          get("/hours"),

          // JsonNullable and JAXB.
          get("/members/me"),

          // HATEOAS.
          get("/branches").accepting(HAL),
          get("/branches/north").accepting(HAL),
          get("/branches/north"),
          send(200, "PUT", "/branches/east", "{\"name\": \"east\", \"opens\": \"08:00:00\"}"),

          // Data REST.
          get("/rest").accepting(HAL),
          get("/rest/books?size=30&sort=id").accepting(HAL),
          get("/rest/books/search").accepting(HAL),
          get("/rest/books/search/findByTitleContaining?text=5&sort=id"),
          get("/rest/authors/2/books").accepting(HAL),
          send(201, "POST", "/rest/authors", "{\"name\": \"Colette\", \"born\": \"1873-01-28\"}"),
          send(
              201, "POST", "/rest/books", "{\"title\": \"Gigi\", \"author\": \"/rest/authors/4\"}"),
          get("/rest/authors/4/books").accepting(HAL),
          send(200, "PUT", "/rest/books/4", BOOK).with("If-Match", "\"0\""),
          send(200, "PATCH", "/rest/books/5", "{\"price\": 0.10, \"rating\": null}"),
          send(200, "PATCH", "/rest/books/6", "[{\"op\": \"remove\", \"path\": \"/price\"}]")
              .with("Content-Type", "application/json-patch+json"),
          send(412, "PUT", "/rest/books/4", BOOK).with("If-Match", "\"0\""),
          get("/rest/books/1").with("If-None-Match", "\"0\"").expecting(304),
          get("/rest/books?size=6&sort=id"),
          get("/rest/books/999").expecting(404),
          get("/rest/profile").accepting(HAL),

          // Security, and Boot's error page.
          get("/books/1").with("Authorization", null).expecting(401),
          send(403, "POST", "/books", BOOK).as("reader"),
          get("/nowhere").expecting(404),

          // OpenFeign.
          send(200, "POST", "/relay/loans", LOAN),
          get("/relay/loans"),
          get("/relay/book"),
          get("/relay/missing"),

          // Actuator and springdoc.
          get("/actuator/health"),
          get("/actuator/info"),
          send(204, "POST", "/actuator/loggers/com.example.x", "{\"configuredLevel\": \"ERROR\"}"),
          get("/actuator/loggers/com.example.x"),
          get("/v3/api-docs"));
}
