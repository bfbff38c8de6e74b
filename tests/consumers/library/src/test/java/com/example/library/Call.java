package com.example.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** One request as a JSON client makes it, and the status that it must get. */
record Call(int status, String method, String path, Map<String, String> headers, String json) {
  static final String JSON = "application/json";
  static final String HAL = "application/hal+json";

  static Call get(String path) {
    return send(200, "GET", path, null);
  }

  static Call send(int status, String method, String path, String json) {
    Call call = new Call(status, method, path, Map.of(), json).as("staff").accepting(JSON);
    return json == null ? call : call.with("Content-Type", JSON);
  }

  Call expecting(int status) {
    return new Call(status, method, path, headers, json);
  }

  Call as(String user) {
    byte[] login = (user + ":" + user).getBytes(UTF_8);
    return with("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
  }

  Call accepting(String types) {
    return with("Accept", types);
  }

  /** Asks for this type first, and for what the call accepted before as second best. */
  Call preferring(String type) {
    return accepting(type + ", " + headers.get("Accept") + ";q=0.9");
  }

  /** Accepts only this type, sends it in place of JSON, and has it in its cache. */
  Call onlyIn(String type) {
    String held = headers.get("If-None-Match");
    Call call =
        accepting(type)
            .with(
                "If-None-Match",
                held == null ? null : held.replaceFirst("\"$", "+x-bin.compact\""));
    return JSON.equals(headers.get("Content-Type")) ? call.with("Content-Type", type) : call;
  }

  /** Sets a header, or for null removes it. */
  Call with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(headers);
    changed.compute(name, (key, old) -> value);
    return new Call(status, method, path, changed, json);
  }

  @Override
  public String toString() {
    Map<String, String> shown = new LinkedHashMap<>(headers);
    shown.remove("Authorization");
    return method + " " + path + " " + shown;
  }
}
