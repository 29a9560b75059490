package dev.extenso.machine;

import dev.extenso.term.Oversight;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads that a query may use beside its own. For one thread at a time. */
public final class Crew implements AutoCloseable {
  public static final Crew ALONE = new Crew(1, null);

  /** A helper is usually about to finish, so waking up would take longer than waiting. */
  private static final int SPINS = 20_000;

  private final int size;
  private final @Nullable Executor given;
  private @Nullable ThreadPoolExecutor own;

  /**
   * @param size how many threads may work at once, the query's own included
   * @param executor runs the others; if null, they are started when they are first needed
   */
  public Crew(int size, @Nullable Executor executor) {
    this.size = size;
    this.given = executor;
  }

  public int size() {
    return size;
  }

  /**
   * Runs tasks numbered from 0, and throws what the first that failed threw. The caller takes tasks
   * too, so a busy or refusing executor only makes it slower. Each thread starts with the same
   * range of numbers in every run, so that the data of a task stays in one core's cache.
   */
  public void run(int count, IntConsumer task) {
    if (size == 1 || count == 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Job job = new Job(count, Math.min(size, count), task);
    try {
      for (int i = 1; i < Math.min(size, count); i++) {
        executor().execute(job);
      }
    } catch (RejectedExecutionException full) {
      // What is left is done here.
    }
    job.run();
    job.await();
  }

  private Executor executor() {
    if (given != null) {
      return given;
    }
    if (own == null) {
      own =
          new ThreadPoolExecutor(
              size - 1, size - 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Crew::helper);
      own.allowCoreThreadTimeOut(true);
    }
    return own;
  }

  private static Thread helper(Runnable work) {
    Thread thread = new Thread(work, "extenso-joins");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    if (own != null) {
      own.shutdown();
      own = null;
    }
  }

  private static final class Job implements Runnable {
    private final Thread owner = Thread.currentThread();
    private final @Nullable Oversight oversight = Oversight.current();
    private final AtomicInteger arrived = new AtomicInteger();
    private final AtomicIntegerArray taken;
    private final int threads;
    private final AtomicInteger unfinished;
    private final @Nullable Throwable[] failures;

    /** Dropped at the end, since an executor may keep the job in its queue for long. */
    private volatile @Nullable IntConsumer task;

    Job(int count, int threads, IntConsumer task) {
      this.threads = threads;
      this.taken = new AtomicIntegerArray(count);
      this.unfinished = new AtomicInteger(count);
      this.failures = new Throwable[count];
      this.task = task;
    }

    @Override
    public void run() {
      int count = failures.length;
      int place = Thread.currentThread() == owner ? 0 : arrived.incrementAndGet() % threads;
      int first = count * place / threads;
      int own = count * (place + 1) / threads - first;
      for (int step = 0; step < count; step++) {
        // After its own range it takes from the others', which it meets from their ends.
        int i = step < own ? first + step : Math.floorMod(first - 1 - (step - own), count);
        if (taken.getAndSet(i, 1) == 1) {
          continue;
        }
        Oversight before = Oversight.swap(oversight);
        try {
          Objects.requireNonNull(task).accept(i);
        } catch (RuntimeException | Error e) {
          failures[i] = e;
        } finally {
          Oversight.swap(before);
        }
        if (unfinished.decrementAndGet() == 0) {
          LockSupport.unpark(owner);
        }
      }
    }

    void await() {
      for (long spins = 0; unfinished.get() > 0; spins++) {
        if (spins < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      task = null;
      for (Throwable failure : failures) {
        if (failure instanceof Error error) {
          throw error;
        } else if (failure != null) {
          throw (RuntimeException) failure;
        }
      }
    }
  }
}
