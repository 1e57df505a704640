package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The right to compute a step, or the sign that a run is going. The system releases it when its
 * process dies.
 */
public final class StepLock implements AutoCloseable {
  private static final long POLL_MILLIS = 100;

  private final FileChannel channel;

  private StepLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Waits while another run holds the lock, and says so once. */
  public static StepLock acquire(Store store, String key, Runnable onWait)
      throws IOException, InterruptedException {
    return acquire(store.lock(key), onWait);
  }

  static StepLock acquire(Path file, Runnable onWait) throws IOException, InterruptedException {
    for (int tries = 0; ; tries++) {
      StepLock lock = ifFree(file);
      if (lock != null) {
        return lock;
      }
      if (tries == 0) {
        onWait.run();
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  /** The lock on a file, which is made if it is missing; or null if another holds it. */
  public static @Nullable StepLock ifFree(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = tryLock(channel);
      return locked ? new StepLock(channel) : null;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  /** Not for the process that may hold the lock: closing any channel to a file unlocks it. */
  static boolean isHeld(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return !tryLock(channel);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
