package com.example.rollout;

import java.util.ArrayList;
import java.util.List;

/** The requests of one server, as they came. */
final class Wire {
  record Request(String accept, String contentType) {
    boolean isCompact() {
      return contentType.equals(Instance.COMPACT);
    }
  }

  private final List<Request> requests = new ArrayList<>();

  synchronized void add(String accept, String contentType) {
    requests.add(new Request(String.valueOf(accept), String.valueOf(contentType)));
  }

  /** Those since it was last asked. */
  synchronized List<Request> take() {
    List<Request> taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }
}
