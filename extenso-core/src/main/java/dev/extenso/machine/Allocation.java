package dev.extenso.machine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** The JVM's count of the bytes that a thread has allocated. It takes a while to load. */
final class Allocation {
  private static final @Nullable ThreadMXBean THREADS = find();

  private Allocation() {}

  /** Negative where there is no such count, as on a virtual thread. */
  static long ofThisThread() {
    return THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
  }

  private static @Nullable ThreadMXBean find() {
    try {
      return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
              && threads.isThreadAllocatedMemorySupported()
          ? threads
          : null;
    } catch (LinkageError withoutJdkManagement) {
      return null;
    }
  }
}
