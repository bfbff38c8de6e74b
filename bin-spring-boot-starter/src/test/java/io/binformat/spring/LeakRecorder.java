package io.binformat.spring;

import io.netty.util.ResourceLeakDetector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Netty's leak detector, which the POM installs, keeping its reports for a test to see. */
public final class LeakRecorder<T> extends ResourceLeakDetector<T> {
  static final List<String> REPORTS = new CopyOnWriteArrayList<>();

  public LeakRecorder(Class<?> type, int samplingInterval) {
    super(type, samplingInterval);
  }

  public LeakRecorder(Class<?> type, int samplingInterval, long maxActive) {
    this(type, samplingInterval);
  }

  @Override
  protected boolean needReport() {
    return true;
  }

  @Override
  protected void reportTracedLeak(String type, String records) {
    REPORTS.add(records);
  }

  @Override
  protected void reportUntracedLeak(String type) {
    REPORTS.add(type);
  }
}
