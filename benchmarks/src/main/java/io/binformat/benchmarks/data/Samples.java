package io.binformat.benchmarks.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import tools.jackson.databind.json.JsonMapper;

/** Makes the values. Lists are {@code ArrayList}s, which every peer takes without more set-up. */
final class Samples {
  private static final long EPOCH_MILLIS = 1_767_225_600_000L;
  private static final List<String> FIRST =
      List.of("Ada", "Grace", "Alan", "Edsger", "Barbara", "Donald", "Margaret", "Dennis");
  private static final List<String> LAST =
      List.of("Miller", "Okafor", "Tanaka", "Rossi", "Novak", "Andersen", "Fernandez");
  private static final List<String> NOT_ASCII =
      List.of("Zoë Müller", "François Lefèvre", "Łukasz Żak", "王小明", "Анна Смирнова");
  private static final List<String> NOTES =
      List.of("Leave it with the neighbour", "Ring twice", "Deliver after six in the evening");

  // Together they make 3,000 buyers.
  private static final List<String> CITIES =
      List.of("上海", "北京", "深圳", "杭州", "成都", "武汉", "南京", "西安", "广州", "天津");
  private static final List<String> BRANDS =
      List.of(
          "远景", "晨光", "海天", "西湖", "华信", "恒通", "瑞丰", "金桥", "天成", "宏达", "东升", "永安", "新源", "博雅", "长青",
          "万和", "联创", "中泰", "嘉禾", "德润");
  private static final List<String> TRADES =
      List.of(
          "贸易", "科技", "电子", "茶业", "物流", "食品", "建材", "服饰", "医药", "机械", "文化", "咨询", "化工", "家具", "印刷");

  private static final List<String> MEMOS =
      List.of("请在到期日之前付款，逾期将收取滞纳金。", "第三季度办公用品采购，含运费。", "货物已验收，发票随货寄出。");

  private Samples() {}

  static Named.Content media(int scale) {
    String site = "http://example.com/keynote";
    List<String> persons = new ArrayList<>();
    List<Named.Image> images = new ArrayList<>();
    for (int i = 0; i < scale; i++) {
      persons.addAll(List.of("Ada Okafor", "Alan Rossi"));
      images.add(
          new Named.Image(
              site + "_large.jpg", fresh("Opening Keynote"), 1024, 768, Named.Size.LARGE));
      images.add(
          new Named.Image(
              site + "_small.jpg", fresh("Opening Keynote"), 320, 240, Named.Size.SMALL));
    }
    return new Named.Content(
        new Named.Media(
            site + ".mpg",
            fresh("Opening Keynote"),
            640,
            480,
            "video/mpg4",
            18_000_000,
            58_982_400,
            262_144,
            persons,
            Named.Player.JAVA,
            null),
        images);
  }

  static Named.Orders orders(int count, Random random) {
    List<Named.Order> orders = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Named.Line> lines = new ArrayList<>();
      for (int left = 1 + random.nextInt(5); left > 0; left--) {
        lines.add(
            new Named.Line(
                "SKU-" + (10_000 + random.nextInt(90_000)),
                1 + random.nextInt(9),
                99 + random.nextInt(50_000)));
      }
      orders.add(
          new Named.Order(
              1_000_000L + i,
              random.nextInt(10) == 0
                  ? fresh(pick(NOT_ASCII, random))
                  : pick(FIRST, random) + " " + pick(LAST, random),
              "customer" + random.nextInt(100_000) + "@example.com",
              pick(List.of(Named.Status.values()), random),
              EPOCH_MILLIS + random.nextInt(Integer.MAX_VALUE),
              random.nextInt(30_000) / 1000.0,
              random.nextInt(5) == 0,
              random.nextInt(4) == 0 ? fresh(pick(NOTES, random)) : null,
              lines));
    }
    return new Named.Orders(orders);
  }

  static Named.Series series(int count, Random random) {
    long[] times = new long[count];
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      times[i] = EPOCH_MILLIS + 1_000L * i + random.nextInt(1_000);
      values[i] = random.nextGaussian();
    }
    return new Named.Series("cpu.load", times, values);
  }

  static Named.Invoices invoices(int count, Random random) {
    List<Named.Invoice> invoices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Map<String, String> labels = new LinkedHashMap<>();
      labels.put(fresh("region"), fresh(pick(List.of("north", "south", "east"), random)));
      labels.put(fresh("channel"), fresh(pick(List.of("web", "store", "phone"), random)));
      labels.put(fresh("account"), "A-" + random.nextInt(10_000));
      Named.Invoice invoice = new Named.Invoice();
      invoice.setId(new UUID(random.nextLong(), random.nextLong()));
      invoice.setIssuedAt(Instant.ofEpochMilli(EPOCH_MILLIS + random.nextInt(Integer.MAX_VALUE)));
      invoice.setDueOn(LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365)));
      invoice.setTotal(BigDecimal.valueOf(random.nextInt(10_000_000), 2));
      invoice.setLabels(labels);
      invoice.setBuyer(pick(CITIES, random) + pick(BRANDS, random) + pick(TRADES, random) + "有限公司");
      invoice.setMemo(fresh(pick(MEMOS, random)));
      invoices.add(invoice);
    }
    return new Named.Invoices(invoices);
  }

  static Object file(Path path, int scale) {
    List<Object> copies = new ArrayList<>();
    for (int i = 0; i < scale; i++) {
      copies.add(JsonMapper.shared().readValue(path, Object.class));
    }
    return scale == 1 ? copies.get(0) : copies;
  }

  /** Equal strings from a database or a parser are separate objects, and must be compared. */
  private static String fresh(String text) {
    return String.valueOf(text.toCharArray());
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
