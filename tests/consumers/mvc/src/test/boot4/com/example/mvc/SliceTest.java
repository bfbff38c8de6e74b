package com.example.mvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import io.binformat.spring.BinMediaTypes;
import io.binformat.spring.test.CompactAsJson;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
@CompactAsJson
class SliceTest {
  @Test
  void servesBin(@Autowired MockMvcTester mvc) {
    assertThat(mvc.get().uri("/user").accept(BinMediaTypes.BIN)).hasContentType(BinMediaTypes.BIN);
  }

  @Test
  void showsCompactAsJson(@Autowired MockMvc mvc, @Autowired MockMvcTester tester)
      throws Exception {
    mvc.perform(get("/user").accept(BinMediaTypes.BIN_COMPACT))
        .andExpect(content().contentType(BinMediaTypes.BIN_COMPACT))
        .andExpect(jsonPath("$.name").value("ada"));
    assertThat(tester.get().uri("/stream").accept(BinMediaTypes.BIN_STREAM_COMPACT))
        .hasContentType(BinMediaTypes.BIN_STREAM_COMPACT)
        .bodyJson()
        .extractingPath("$[1].name")
        .isEqualTo("bob");
  }
}
