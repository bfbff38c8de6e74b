package io.binformat.dto;

import static io.binformat.spring.BinMediaTypes.BIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.dto.PersistenceTest.Metadata;
import io.binformat.dto.PersistenceTest.OrderModel;
import io.binformat.dto.Shapes.Order;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;

/** In this mode Spring Data converts each page to a PagedModel. */
class PagesViaDtoTest {
  @Test
  void aPageGoesAsItsModel() {
    Page<Order> page = new PageImpl<>(List.of(Order.SAMPLE), PageRequest.of(1, 1), 5);
    Endpoint<?> endpoint = new Endpoint<Page<Order>>("page", page) {};
    SameObjectsTest.assertSameResponses(Server.PAGES_VIA_DTO, endpoint, OrderModel.class, BIN);
    assertThat(
            Server.PAGES_VIA_DTO.<OrderModel>get(endpoint, OrderModel.class, BIN).getBody().page())
        .isEqualTo(new Metadata(1, 1, 5, 5));
  }
}
