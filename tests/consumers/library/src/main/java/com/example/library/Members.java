package com.example.library;

import jakarta.xml.bind.annotation.XmlElement;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Its body is right only with the JsonNullable and JAXB modules on the mapper. */
@RestController
class Members {
  public static class Member {
    @XmlElement(name = "full_name")
    public String name = "Ada";

    public JsonNullable<String> email = JsonNullable.of("ada@example.com");
    public JsonNullable<String> phone = JsonNullable.undefined();
  }

  @GetMapping("/members/me")
  Member me() {
    return new Member();
  }
}
