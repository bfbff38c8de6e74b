package io.binformat.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times jobs in this JVM in short turns, so that a busy moment cannot favour one of them. */
final class Turns {
  private static final long TURN_NANOS = Duration.ofMillis(50).toNanos();

  interface Job {
    Object run() throws IOException;
  }

  /** A job, and what one call of it took in its quickest turn. */
  static final class Timer {
    private final Job job;
    private double nanos = Double.POSITIVE_INFINITY;

    @SuppressWarnings("UnusedVariable") // Stored so that the compiler cannot drop the work.
    private volatile @Nullable Object result;

    private Timer(Job job) {
      this.job = job;
    }

    double nanos() {
      return nanos;
    }

    private void takeTurn() throws IOException {
      long start = System.nanoTime();
      long calls = 0;
      long elapsed = 0;
      while (elapsed < TURN_NANOS) {
        result = job.run();
        calls++;
        elapsed = System.nanoTime() - start;
      }
      result = null;
      nanos = Math.min(nanos, (double) elapsed / calls);
    }
  }

  private final List<Timer> timers = new ArrayList<>();

  Timer add(Job job) {
    Timer timer = new Timer(job);
    timers.add(timer);
    return timer;
  }

  /** Runs whole rounds until the time is up, and returns how many. */
  int run(Duration duration) throws IOException {
    long start = System.nanoTime();
    int rounds = 0;
    do {
      for (Timer timer : timers) {
        timer.takeTurn();
      }
      rounds++;
    } while (System.nanoTime() - start < duration.toNanos());
    return rounds;
  }
}
