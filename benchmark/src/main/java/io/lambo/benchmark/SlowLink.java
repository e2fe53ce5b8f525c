package io.lambo.benchmark;

import io.lambo.runner.system.threads.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** A relay on loopback that holds each request back, as a distant server would. */
final class SlowLink implements Closeable {
  private final ServerSocket entrance = new ServerSocket(0, 500, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("link"));
  private final AtomicLong requests = new AtomicLong();
  private final int serverPort;
  private final long delayMillis;

  SlowLink(int serverPort, long delayMillis) throws IOException {
    this.serverPort = serverPort;
    this.delayMillis = delayMillis;
    threads.execute(this::accept);
  }

  int port() {
    return entrance.getLocalPort();
  }

  long requests() {
    return requests.get();
  }

  @Override
  public void close() throws IOException {
    entrance.close();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = entrance.accept();
        Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
        AtomicBoolean answered = new AtomicBoolean(true);
        threads.execute(
            () ->
                relay(
                    client,
                    server,
                    () -> {
                      // The first bytes after an answer begin a request.
                      if (answered.getAndSet(false)) {
                        requests.incrementAndGet();
                        java.util.concurrent.locks.LockSupport.parkNanos(delayMillis * 1_000_000);
                      }
                    }));
        threads.execute(() -> relay(server, client, () -> answered.set(true)));
      }
    } catch (IOException e) {
      // The link was closed, which ends the loop.
    }
  }

  private static void relay(Socket from, Socket to, Runnable beforePassing) {
    byte[] buffer = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int count = from.getInputStream().read(buffer);
          count >= 0;
          count = from.getInputStream().read(buffer)) {
        beforePassing.run();
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException e) {
      // One side has hung up.
    }
  }
}
