package io.binformat.spring.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * A hash of a type and of the fields of every class in it. An entry from before a class gained a
 * field could be read, but with a default that the method never returned; this makes it a miss.
 */
final class Fingerprint {
  private final Models models;
  private final Set<JavaType> visited = new HashSet<>();

  /** Sorted, since the order of fields means nothing. */
  private final Set<String> fields = new TreeSet<>();

  private Fingerprint(Models models) {
    this.models = models;
  }

  static long of(JavaType type, Models models) {
    Fingerprint fingerprint = new Fingerprint(models);
    fingerprint.visit(type);
    UUID hash = UUID.nameUUIDFromBytes((nameOf(type) + fingerprint.fields).getBytes(UTF_8));
    return hash.getMostSignificantBits() ^ hash.getLeastSignificantBits();
  }

  private void visit(JavaType type) {
    if (!visited.add(type)) {
      return;
    }
    TypeModel model;
    try {
      model = models.of(type, Direction.WRITE);
    } catch (Failure leftToItsCodec) {
      return;
    }
    if (model instanceof StructModel struct) {
      for (Property property : struct.properties()) {
        fields.add(nameOf(type) + " " + property.name() + " " + nameOf(property.type()));
        visit(property.type());
      }
    } else if (model instanceof HierarchyModel hierarchy) {
      hierarchy.variants().forEach(variant -> visit(variant.type()));
    } else if (model instanceof SequenceModel sequence) {
      visit(sequence.element());
    } else if (model instanceof MapModel map) {
      visit(map.key());
      visit(map.value());
    } else if (model instanceof TypeModel.Converted converted) {
      visit(converted.content());
    }
  }

  private static String nameOf(JavaType type) {
    return type.arguments().stream()
        .map(Fingerprint::nameOf)
        .collect(joining(",", type.boxed().getName() + "<", ">"));
  }
}
