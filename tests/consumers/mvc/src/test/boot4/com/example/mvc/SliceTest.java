package com.example.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.BinMediaTypes;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class SliceTest {
  @Test
  void servesBin(@Autowired MockMvcTester mvc) {
    assertThat(mvc.get().uri("/user").accept(BinMediaTypes.BIN)).hasContentType(BinMediaTypes.BIN);
  }
}
