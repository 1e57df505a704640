package org.espalier.workflows.internal.tasks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.Proxies;

/**
 * Gets one file over HTTP. It follows redirects, tries again after a passing fault, and goes on
 * where a cut download ended. It uses HttpURLConnection, which can time out in the middle of a
 * body.
 */
final class Download {
  private static final int PATIENCE_MILLIS = 60_000;
  private static final int TRIES = 4;
  private static final int MOST_REDIRECTS = 10;
  private static final String ADDRESS = "https?://[^\\s\"<>{}|^`\\\\]+";

  private final Proxies proxies;
  private final Duration firstPause;
  private final Monitor monitor;

  /**
   * What tells the file's version, so that a second part is of the same one; empty if nothing does.
   */
  private String version = "";

  private Duration askedPause = Duration.ZERO;

  /** A fault that another try would meet again. */
  private static final class Lasting extends IOException {
    Lasting(String message) {
      super(message);
    }
  }

  /** The pause before another try starts at {@code firstPause}, and doubles. */
  Download(Map<String, String> environment, Duration firstPause, Monitor monitor) {
    this.proxies = new Proxies(environment);
    this.firstPause = firstPause;
    this.monitor = monitor;
  }

  void get(String address, Path file) throws IOException {
    if (!address.matches(ADDRESS)) {
      throw new InputException(
          "'" + address + "' is no web address.",
          "Give one that starts with https://, with %20 for a space.");
    }
    for (int attempt = 1; ; attempt++) {
      try {
        once(URI.create(address), file);
        return;
      } catch (IOException e) {
        if (attempt == TRIES || e instanceof Lasting || e instanceof UnknownHostException) {
          throw new IOException(
              address
                  + " could not be downloaded: "
                  + e.getMessage()
                  + ". Check the network and run again, or bring the data with --corpora.",
              e);
        }
      }
      try {
        Thread.sleep(Math.max(askedPause.toMillis(), firstPause.toMillis() << (attempt - 1)));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
  }

  private void once(URI start, Path file) throws IOException {
    long have = version.isEmpty() ? 0 : Files.size(file);
    URI address = start;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpURLConnection connection = open(address, have);
      try {
        int status = connection.getResponseCode();
        String location = connection.getHeaderField("Location");
        if (status / 100 == 3 && location != null) {
          address = redirected(address, location);
          continue;
        }
        boolean rest =
            status == 206
                && String.valueOf(connection.getHeaderField("Content-Range"))
                    .startsWith("bytes " + have + "-");
        if (status != 200 && !rest) {
          askedPause =
              Duration.ofSeconds(
                  Math.min(
                      connection.getHeaderFieldLong("Retry-After", 0), PATIENCE_MILLIS / 1000));
          String problem = "the server answered " + status;
          throw status == 408 || status == 429 || status >= 500
              ? new IOException(problem)
              : new Lasting(problem);
        }
        save(connection, file, rest);
        return;
      } finally {
        connection.disconnect();
      }
    }
    throw new Lasting("it was redirected more than " + MOST_REDIRECTS + " times");
  }

  private static URI redirected(URI from, String location) throws Lasting {
    try {
      URI to = from.resolve(new URI(location));
      if (to.toString().matches(ADDRESS)
          && (to.getScheme().equals("https") || from.getScheme().equals("http"))) {
        return to;
      }
    } catch (URISyntaxException e) {
      // The error below says what is wrong.
    }
    throw new Lasting("it was redirected to an address that is malformed or less secure");
  }

  private HttpURLConnection open(URI address, long have) throws IOException {
    URL url = address.toURL();
    Optional<Proxy> proxy = proxies.of(address);
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy.isPresent() ? url.openConnection(proxy.get()) : url.openConnection());
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    connection.setInstanceFollowRedirects(false);
    if (have > 0) {
      connection.setRequestProperty("Range", "bytes=" + have + "-");
      connection.setRequestProperty("If-Range", version);
    }
    return connection;
  }

  private void save(HttpURLConnection connection, Path file, boolean rest) throws IOException {
    long expected = connection.getContentLengthLong();
    monitor.begin("downloading", expected);
    try (OutputStream out =
        rest
            ? Files.newOutputStream(file, StandardOpenOption.APPEND)
            : Files.newOutputStream(file)) {
      version =
          Stream.of(connection.getHeaderField("ETag"), connection.getHeaderField("Last-Modified"))
              .filter(value -> value != null && !value.startsWith("W/"))
              .findFirst()
              .orElse("");
      InputStream body = connection.getInputStream();
      byte[] chunk = new byte[1 << 16];
      long received = 0;
      for (int read = body.read(chunk); read >= 0; read = body.read(chunk)) {
        out.write(chunk, 0, read);
        received += read;
        monitor.advance(read);
      }
      if (received < expected) {
        throw new IOException("it was cut short after " + received + " of " + expected + " bytes");
      }
    }
  }
}
