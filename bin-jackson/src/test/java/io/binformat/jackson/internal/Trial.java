package io.binformat.jackson.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.lane.JsonText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The cases of one seed, on one random mapper. The chosen lane, the Jackson lane and {@code
 * CompactMapper} must each have JSON's {@link Outcome}, for one value and in a stream. The judge is
 * a twin of the mapper that never meets bin, so the mapper's own JSON is held to it too.
 */
final class Trial {
  static final int CASES = 50;

  /** Few, since the first call for a class costs far more than the next. */
  private static final int CLASSES = 12;

  private interface Writer {
    byte[] write(Object value) throws IOException;
  }

  private interface Reader {
    Object read(byte[] bytes, Class<?> type) throws IOException;
  }

  private record Route(String name, Writer writer, Reader reader) {}

  /** A call as JSON, which can be made again on another mapper. */
  private record Expected(Function<EitherMapper, Outcome> call, Outcome outcome, String input) {}

  private record Case(
      Object value, Class<?> target, Expected written, Expected read, String description) {
    boolean isReadable() {
      return read != null && read.outcome.succeeded();
    }
  }

  private final Version version;
  private final CompiledClasses compiled;
  private final long seed;
  private final Findings findings;
  private final Random random;
  private final Class<?> view;
  private final Object filters;
  private final String settings;
  private final EitherMapper judge;
  private final EitherMapper application;
  private final EitherMapper following;
  private final Lanes chosen;
  private final Lanes jackson;

  Trial(Version version, CompiledClasses compiled, long seed, Findings findings) {
    this.version = version;
    this.compiled = compiled;
    this.seed = seed;
    this.findings = findings;
    random = randomFor(seed);
    RandomMappers.SetUp setUp = RandomMappers.next(version, random);
    view = random.nextInt(5) == 0 ? compiled.view() : null;
    filters = random.nextInt(10) == 0 ? RandomMappers.filters(version) : null;
    boolean generates = random.nextInt(4) > 0;
    settings =
        "%s, view %s, filters for the call %s, generateCodecs %s"
            .formatted(setUp.names(), view, filters != null, generates);
    judge = twin();
    application = setUp.mapper().calledWith(view, filters);
    following = application.following();
    BinMapper bin = BinMapper.builder().generateCodecs(generates).build();
    chosen = filtered(Lanes.of(application.rules(), bin, view));
    jackson = filtered(JacksonLanes.of(application.rules(), bin, view));
  }

  private static Random randomFor(long seed) {
    return new Random(seed * 0x9e3779b97f4a7c15L);
  }

  private EitherMapper twin() {
    return RandomMappers.next(version, randomFor(seed)).mapper().calledWith(view, filters);
  }

  private Lanes filtered(Lanes lanes) {
    return filters == null ? lanes : lanes.withFilters(filters);
  }

  void run() {
    List<Class<?>> classes =
        Stream.<Class<?>>generate(() -> pick(compiled.classes())).limit(CLASSES).toList();
    RandomInstances instances = new RandomInstances(random, classes);
    List<Route> routes =
        List.of(
            route("the chosen lane", chosen),
            route("the Jackson lane", jackson),
            new Route("CompactMapper", following::write, following::read));
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < CASES; i++) {
      Class<?> type = pick(classes);
      // Another class has some of the same names, with other types, in another order.
      int dice = random.nextInt(10);
      Class<?> target = dice < 7 ? type : dice < 9 ? pick(classes) : Object.class;
      Case each = askJson(instances.next(type), target);
      cases.add(each);
      compareAlone(each, routes);
      compareInPieces(each);
      compareShuffled(each, routes);
      compareJsonAfterwards(each);
    }
    compareStream("the chosen lane", chosen, cases);
    compareStream("the Jackson lane", jackson, cases);
    compareStreamOfCompactMapper(cases.stream().filter(Case::isReadable).limit(5).toList());
  }

  private Route route(String name, Lanes lanes) {
    return new Route(
        name,
        value ->
            lanes.write(value, null, null, lane -> count(lanes, "write", lane), Arrays::copyOf),
        (bytes, type) ->
            lanes.read(bytes, 0, bytes.length, type, null, lane -> count(lanes, "read", lane)));
  }

  private void count(Lanes lanes, String step, Lane lane) {
    if (lanes.equals(chosen)) {
      findings.count(step + " " + lane);
    }
  }

  private Case askJson(Object value, Class<?> target) {
    String description = Snapshot.of(value);
    Expected written =
        expect(json -> Outcome.ofWrite(() -> json.write(value), JsonTokens::ofJson), description);
    Expected read =
        written.outcome.succeeded() ? expectRead(written.outcome.bytes(), target) : null;
    Case asked = new Case(value, target, written, read, description);
    findings.count(
        read == null
            ? "JSON cannot write"
            : asked.isReadable() ? "JSON reads" : "JSON cannot read");
    return asked;
  }

  private Expected expectRead(byte[] text, Class<?> target) {
    return expect(
        json -> Outcome.ofRead(() -> json.read(text, target)),
        new String(text, UTF_8) + " as " + target.getSimpleName());
  }

  private Expected expect(Function<EitherMapper, Outcome> call, String input) {
    return new Expected(call, call.apply(judge), input);
  }

  private void compareAlone(Case each, List<Route> routes) {
    List<byte[]> messages = new ArrayList<>();
    for (Route route : routes) {
      Outcome written =
          Outcome.ofWrite(() -> route.writer.write(each.value), JsonTokens::ofMessage);
      if (check(route.name + " writes", written, each.written)
          && written.succeeded()
          && messages.stream().noneMatch(other -> Arrays.equals(other, written.bytes()))) {
        messages.add(written.bytes());
      }
    }
    messages.forEach(message -> compareReads("reads", message, each.target, each.read, routes));
  }

  private void compareInPieces(Case each) {
    for (Lanes lanes : List.of(chosen, jackson)) {
      Outcome written =
          Outcome.ofWrite(
              () -> lanes.writeInPieces(each.value, () -> findings.count("pieces")),
              JsonTokens::ofMessage);
      if (written.toString().contains("whose start has been sent")) {
        // The manual names these two refusals.
        findings.count("too late for pieces");
      } else {
        check("writes in pieces", written, each.written);
      }
    }
  }

  /** As from JavaScript: members come in any order, and times and UUIDs as text. */
  private void compareShuffled(Case each, List<Route> routes) {
    if (each.read != null) {
      byte[] json = JsonTokens.shuffled(each.written.outcome.bytes(), random);
      byte[] message = JsonText.toCompact(json, Limits.defaults());
      // A message keeps a number's digits, but not its spelling.
      Expected read = expectRead(CompactApp.meaning(message).getBytes(UTF_8), each.target);
      compareReads("reads shuffled JSON", message, each.target, read, routes);
    }
  }

  private void compareReads(
      String verb, byte[] message, Class<?> target, Expected expected, List<Route> routes) {
    for (Route route : routes) {
      Outcome read = Outcome.ofRead(() -> route.reader.read(message, target));
      check(route.name + " " + verb, read, expected);
    }
  }

  private void compareJsonAfterwards(Case each) {
    check("afterwards, JSON writes", each.written.call.apply(application), each.written);
    if (each.read != null) {
      check("afterwards, JSON reads", each.read.call.apply(application), each.read);
    }
  }

  /** Writes that fail stay in, as they must not spoil the shapes for those that follow. */
  private void compareStream(String name, Lanes lanes, List<Case> cases) {
    WrittenShapes sent = new WrittenShapes();
    ReadShapes printed = new ReadShapes();
    ReadShapes received = new ReadShapes();
    for (Case each : cases) {
      Outcome written =
          Outcome.ofWrite(
              () -> lanes.write(each.value, null, sent, lane -> {}, Arrays::copyOf),
              message -> JsonTokens.ofJson(meaning(message, printed)));
      boolean agrees = check(name + " writes a stream", written, each.written);
      byte[] bytes = written.bytes();
      if (agrees && each.isReadable()) {
        Outcome read =
            Outcome.ofRead(
                () -> lanes.read(bytes, 0, bytes.length, each.target, received, lane -> {}));
        check(name + " reads a stream", read, each.read);
        if (!read.succeeded()) {
          return;
        }
      } else if (written.succeeded()) {
        // A failed read ends a stream, so this message only gives its shapes.
        meaning(bytes, received);
      }
    }
  }

  private static byte[] meaning(byte[] message, ReadShapes stream) {
    return JsonText.fromCompact(message, 0, message.length, stream, Limits.defaults());
  }

  private void compareStreamOfCompactMapper(List<Case> cases) {
    List<Object> values = cases.stream().map(Case::value).toList();
    List<Class<?>> targets = cases.stream().<Class<?>>map(Case::target).toList();
    String input = cases.stream().map(Case::description).toList() + " as " + targets;
    Expected text =
        expect(json -> Outcome.ofWrite(() -> json.writeStream(values), JsonTokens::ofJson), input);
    Outcome written = Outcome.ofWrite(() -> following.writeStream(values), JsonTokens::ofStream);
    if (check("CompactMapper writes a stream", written, text) && written.succeeded()) {
      check(
          "CompactMapper reads a stream",
          Outcome.ofRead(() -> following.readStream(written.bytes(), targets)),
          expect(
              json -> Outcome.ofRead(() -> json.readStream(text.outcome.bytes(), targets)), input));
    }
  }

  /** Returns whether the two are the same. */
  private boolean check(String step, Outcome actual, Expected expected) {
    String difference = actual.differenceFrom(expected.outcome);
    if (difference == null) {
      return true;
    }
    if (expected.outcome.crashedOnAHalfBuiltSerializer() || differsFromItself(expected)) {
      findings.count("JSON differs from itself");
    } else {
      findings.disagree(step + ": other " + difference, seed, () -> report(actual, expected));
    }
    return false;
  }

  /** Jackson caches serializers that are half built, so a result may depend on earlier calls. */
  private boolean differsFromItself(Expected expected) {
    return Stream.of(judge, twin())
        .anyMatch(json -> expected.call.apply(json).differenceFrom(expected.outcome) != null);
  }

  private String report(Outcome actual, Expected expected) {
    return "-Ddifferential.seed=%d%nmapper: %s%ninput: %s%nbin:  %s%nJSON: %s%n%s"
        .formatted(
            seed,
            settings,
            expected.input,
            actual,
            expected.outcome,
            compiled.sourceFor(expected.input));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
