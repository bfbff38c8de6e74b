package io.binformat.dto;

import static io.binformat.dto.SameObjectsTest.assertSameResponses;
import static io.binformat.dto.Secrets.SECRET;
import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.GOB;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.binformat.dto.Shapes.Order;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lombok.Data;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.proxy.HibernateProxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.projection.SpelAwareProxyProjectionFactory;
import org.springframework.data.web.PagedModel;
import org.springframework.http.MediaType;

/** What Spring Data and Hibernate make, read into the classes that a client would declare. */
@ParameterizedClass
@EnumSource(value = Server.class, mode = EnumSource.Mode.EXCLUDE, names = "PAGES_VIA_DTO")
class PersistenceTest {
  private static final Book BOOK = load();

  @Parameter Server server;

  record Sorting(boolean sorted, boolean empty) {}

  record Paging(int pageNumber, long offset, Sorting sort) {}

  record OrderPage(
      List<Order> content, long totalElements, int totalPages, boolean last, Paging pageable) {}

  record Unpaged(List<Order> content, int size) {}

  record Metadata(long size, long number, long totalElements, long totalPages) {}

  record OrderModel(List<Order> content, Metadata page) {}

  private static Page<Order> page() {
    return new PageImpl<>(List.of(Order.SAMPLE), PageRequest.of(1, 1, Sort.by("id")), 5);
  }

  @Test
  void pages() {
    Endpoint<?> paged = new Endpoint<Page<Order>>("page", page()) {};
    assertSameResponses(server, paged, OrderPage.class, BIN);
    assertThat(server.<OrderPage>get(paged, OrderPage.class, BIN).getBody())
        .isEqualTo(
            new OrderPage(
                List.of(Order.SAMPLE), 5, 5, false, new Paging(1, 1, new Sorting(true, false))));
    assertSameResponses(
        server,
        new Endpoint<PagedModel<Order>>("paged model", new PagedModel<>(page())) {},
        OrderModel.class,
        BIN,
        GOB);
  }

  @Test
  void unpaged() {
    Endpoint<?> endpoint =
        new Endpoint<Page<Order>>("unpaged", new PageImpl<>(List.of(Order.SAMPLE))) {};
    if (server == Server.MVC || server == Server.MVC_JACKSON_2) {
      assertSameResponses(server, endpoint, Unpaged.class, BIN);
    } else {
      // Spring Data sets its serializer for this up on MVC alone, so here both formats fail.
      assertThat(server.get(endpoint, byte[].class, BIN).getStatusCode())
          .isEqualTo(
              server.get(endpoint, byte[].class, MediaType.APPLICATION_JSON).getStatusCode());
    }
  }

  public interface Summary {
    String getTitle();

    AuthorName getAuthor();

    List<Instant> getReprints();
  }

  public interface AuthorName {
    String getName();
  }

  record SeenAuthor(String name) {}

  record SeenSummary(String title, SeenAuthor author, List<Instant> reprints) {}

  @Test
  void projectionsShowOnlyTheirGetters() {
    Map<String, Object> row =
        Map.of(
            "title",
            "Emma",
            "author",
            BOOK.getAuthor(),
            "reprints",
            List.of(Instant.EPOCH),
            "margin",
            SECRET);
    Summary summary = new SpelAwareProxyProjectionFactory().createProjection(Summary.class, row);
    Endpoint<?> endpoint = new Endpoint<Summary>("projection", summary) {};
    assertSameResponses(server, endpoint, SeenSummary.class, BIN);
    assertThat(server.<SeenSummary>get(endpoint, SeenSummary.class, BIN).getBody().author().name())
        .isEqualTo("Jane");
    assertThat(text(endpoint, BIN)).doesNotContain(SECRET);
  }

  @Entity(name = "Author")
  @Data
  @JsonIgnoreProperties("hibernateLazyInitializer")
  public static class Author {
    @Id private long id = 1;
    private String name = "Jane";
    private String address = SECRET;
    @JsonIgnore private String password = SECRET;
  }

  @Entity(name = "Ghost")
  @lombok.Getter
  public static class Ghost extends Author {
    private String realName = SECRET;
  }

  @Entity(name = "Book")
  @Data
  public static class Book {
    @Id private long id = 1;
    private String title = "Emma";

    @ManyToOne(fetch = FetchType.LAZY)
    @JsonIgnoreProperties("address")
    private Author author;

    @jakarta.persistence.ElementCollection
    private List<String> tags = new ArrayList<>(List.of("novel"));
  }

  record SeenBook(long id, String title, SeenAuthor author, List<String> tags) {}

  /** A book whose author is a real proxy, for an entity of a subclass. */
  private static Book load() {
    try (SessionFactory factory =
        new org.hibernate.cfg.Configuration()
            .addAnnotatedClasses(Author.class, Ghost.class, Book.class)
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:books")
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .buildSessionFactory()) {
      factory.inTransaction(
          session -> {
            Book book = new Book();
            book.setAuthor(new Ghost());
            session.persist(book.getAuthor());
            session.persist(book);
          });
      return factory.fromSession(
          session -> {
            Book book = session.find(Book.class, 1L);
            Hibernate.initialize(book.getAuthor());
            Hibernate.initialize(book.getTags());
            return book;
          });
    }
  }

  @Test
  void hibernateProxiesShowWhatJsonDoes() {
    assertThat(BOOK.getAuthor()).isInstanceOf(HibernateProxy.class);
    Endpoint<Book> endpoint = new Endpoint<Book>("entity", BOOK) {};
    assertSameResponses(server, endpoint, SeenBook.class, BIN, GOB);
    for (MediaType type : List.of(MediaType.APPLICATION_JSON, BIN, BIN_PLAIN, GOB)) {
      assertThat(text(endpoint, type)).contains("Jane", "novel").doesNotContain(SECRET);
    }
    assertThat(server.<Book>get(endpoint, Book.class, BIN_PLAIN).getBody().getAuthor().getName())
        .isEqualTo("Jane");
    assertSameResponses(
        server,
        new Endpoint<Author>("proxy", BOOK.getAuthor()) {},
        Author.class,
        BIN,
        BIN_PLAIN,
        GOB);
  }

  private String text(Endpoint<?> endpoint, MediaType type) {
    return new String(
        server.<byte[]>get(endpoint, byte[].class, type).getBody(), StandardCharsets.ISO_8859_1);
  }
}
