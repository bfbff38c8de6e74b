package com.example.rollout;

import java.net.URI;
import java.util.Map;
import org.springframework.http.ResponseEntity;

/** The calls that each kind of client makes. */
interface Api {
  ResponseEntity<Order> get(URI url, Map<String, String> headers);

  ResponseEntity<String> getText(URI url);

  ResponseEntity<Order> post(URI url, Map<String, String> headers, Order body);

  ResponseEntity<Void> send(URI url, Order body);
}
