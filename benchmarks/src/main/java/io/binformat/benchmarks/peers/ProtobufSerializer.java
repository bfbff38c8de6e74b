package io.binformat.benchmarks.peers;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.proto.Proto;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;

/** Includes the copy from and to the application's classes. */
// The messages number their constants in the same order, and a time is seconds and nanoseconds.
@SuppressWarnings({"EnumOrdinal", "JavaInstantGetSecondsGetNano"})
record ProtobufSerializer(Workload workload) implements Serializer {
  private static final Named.Player[] PLAYERS = Named.Player.values();
  private static final Named.Size[] SIZES = Named.Size.values();
  private static final Named.Status[] STATUSES = Named.Status.values();

  static Serializer of(Workload workload) {
    return new ProtobufSerializer(workload);
  }

  @Override
  public byte[] write(Object value) {
    MessageLite message =
        switch (workload) {
          case MEDIA -> toProto((Named.Content) value);
          case ORDERS -> toProto((Named.Orders) value);
          case SERIES -> toProto((Named.Series) value);
          case INVOICES -> toProto((Named.Invoices) value);
          case FILE -> throw new IllegalStateException("protobuf needs a schema");
        };
    return message.toByteArray();
  }

  @Override
  public Object read(byte[] bytes) {
    try {
      return switch (workload) {
        case MEDIA -> fromProto(Proto.Content.parseFrom(bytes));
        case ORDERS -> fromProto(Proto.Orders.parseFrom(bytes));
        case SERIES -> fromProto(Proto.Series.parseFrom(bytes));
        case INVOICES -> fromProto(Proto.Invoices.parseFrom(bytes));
        case FILE -> throw new IllegalStateException("protobuf needs a schema");
      };
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Proto.Content toProto(Named.Content content) {
    Named.Media from = content.media();
    Proto.Media.Builder media =
        Proto.Media.newBuilder()
            .setUri(from.uri())
            .setTitle(from.title())
            .setWidth(from.width())
            .setHeight(from.height())
            .setFormat(from.format())
            .setDuration(from.duration())
            .setSize(from.size())
            .setBitrate(from.bitrate())
            .addAllPersons(from.persons())
            .setPlayerValue(from.player().ordinal());
    if (from.copyright() != null) {
      media.setCopyright(from.copyright());
    }
    Proto.Content.Builder to = Proto.Content.newBuilder().setMedia(media);
    for (Named.Image image : content.images()) {
      to.addImages(
          Proto.Image.newBuilder()
              .setUri(image.uri())
              .setTitle(image.title())
              .setWidth(image.width())
              .setHeight(image.height())
              .setSizeValue(image.size().ordinal()));
    }
    return to.build();
  }

  private static Named.Content fromProto(Proto.Content content) {
    List<Named.Image> images = new ArrayList<>(content.getImagesCount());
    for (Proto.Image image : content.getImagesList()) {
      images.add(
          new Named.Image(
              image.getUri(),
              image.getTitle(),
              image.getWidth(),
              image.getHeight(),
              SIZES[image.getSizeValue()]));
    }
    Proto.Media media = content.getMedia();
    return new Named.Content(
        new Named.Media(
            media.getUri(),
            media.getTitle(),
            media.getWidth(),
            media.getHeight(),
            media.getFormat(),
            media.getDuration(),
            media.getSize(),
            media.getBitrate(),
            new ArrayList<>(media.getPersonsList()),
            PLAYERS[media.getPlayerValue()],
            media.hasCopyright() ? media.getCopyright() : null),
        images);
  }

  private static Proto.Orders toProto(Named.Orders orders) {
    Proto.Orders.Builder all = Proto.Orders.newBuilder();
    for (Named.Order from : orders.orders()) {
      Proto.Order.Builder to =
          Proto.Order.newBuilder()
              .setId(from.id())
              .setCustomer(from.customer())
              .setEmail(from.email())
              .setStatusValue(from.status().ordinal())
              .setCreatedAt(from.createdAt())
              .setWeight(from.weight())
              .setGift(from.gift());
      if (from.note() != null) {
        to.setNote(from.note());
      }
      for (Named.Line line : from.lines()) {
        to.addLines(
            Proto.Line.newBuilder()
                .setSku(line.sku())
                .setQuantity(line.quantity())
                .setPriceCents(line.priceCents()));
      }
      all.addOrders(to);
    }
    return all.build();
  }

  private static Named.Orders fromProto(Proto.Orders orders) {
    List<Named.Order> all = new ArrayList<>(orders.getOrdersCount());
    for (Proto.Order from : orders.getOrdersList()) {
      List<Named.Line> lines = new ArrayList<>(from.getLinesCount());
      for (Proto.Line line : from.getLinesList()) {
        lines.add(new Named.Line(line.getSku(), line.getQuantity(), line.getPriceCents()));
      }
      all.add(
          new Named.Order(
              from.getId(),
              from.getCustomer(),
              from.getEmail(),
              STATUSES[from.getStatusValue()],
              from.getCreatedAt(),
              from.getWeight(),
              from.getGift(),
              from.hasNote() ? from.getNote() : null,
              lines));
    }
    return new Named.Orders(all);
  }

  private static Proto.Series toProto(Named.Series series) {
    Proto.Series.Builder to = Proto.Series.newBuilder().setName(series.name());
    for (long time : series.times()) {
      to.addTimes(time);
    }
    for (double value : series.values()) {
      to.addValues(value);
    }
    return to.build();
  }

  private static Named.Series fromProto(Proto.Series series) {
    long[] times = new long[series.getTimesCount()];
    Arrays.setAll(times, series::getTimes);
    double[] values = new double[series.getValuesCount()];
    Arrays.setAll(values, series::getValues);
    return new Named.Series(series.getName(), times, values);
  }

  private static Proto.Invoices toProto(Named.Invoices invoices) {
    Proto.Invoices.Builder all = Proto.Invoices.newBuilder();
    for (Named.Invoice from : invoices.invoices()) {
      all.addInvoices(
          Proto.Invoice.newBuilder()
              .setIdHigh(from.getId().getMostSignificantBits())
              .setIdLow(from.getId().getLeastSignificantBits())
              .setIssuedSeconds(from.getIssuedAt().getEpochSecond())
              .setIssuedNanos(from.getIssuedAt().getNano())
              .setDueEpochDay(from.getDueOn().toEpochDay())
              .setTotal(from.getTotal().toString())
              .putAllLabels(from.getLabels())
              .setBuyer(from.getBuyer())
              .setMemo(from.getMemo()));
    }
    return all.build();
  }

  private static Named.Invoices fromProto(Proto.Invoices invoices) {
    List<Named.Invoice> all = new ArrayList<>(invoices.getInvoicesCount());
    for (Proto.Invoice from : invoices.getInvoicesList()) {
      Named.Invoice to = new Named.Invoice();
      to.setId(new UUID(from.getIdHigh(), from.getIdLow()));
      to.setIssuedAt(Instant.ofEpochSecond(from.getIssuedSeconds(), from.getIssuedNanos()));
      to.setDueOn(LocalDate.ofEpochDay(from.getDueEpochDay()));
      to.setTotal(new BigDecimal(from.getTotal()));
      to.setLabels(new LinkedHashMap<>(from.getLabelsMap()));
      to.setBuyer(from.getBuyer());
      to.setMemo(from.getMemo());
      all.add(to);
    }
    return new Named.Invoices(all);
  }
}
