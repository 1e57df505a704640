package org.espalier.workflows.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.Checksums;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadTaskTest {
  @TempDir Path folder;
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    for (String path : List.of("/whole", "/cut")) {
      server.createContext(
          path,
          exchange -> {
            try (exchange) {
              exchange.sendResponseHeaders(200, path.equals("/cut") ? 100 : 4);
              exchange.getResponseBody().write("data".getBytes(UTF_8));
              exchange.getResponseBody().flush();
            }
          });
    }
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Invocation.Result download(String path, String content) {
    return new Bench(folder)
        .run(
            "download",
            "url",
            "http://127.0.0.1:" + server.getAddress().getPort() + path,
            "sha256",
            Checksums.of(content));
  }

  @Test
  void aWholeDownloadIsKept() {
    assertThat(download("/whole", "data").output("file")).hasContent("data");
  }

  @Test
  void aWrongChecksumACutAndAMissingFileAreNamed() {
    assertThatThrownBy(() -> download("/whole", "other"))
        .hasMessageContaining("Expected the checksum");
    assertThatThrownBy(() -> get(Map.of(), address("/cut")))
        .hasMessageContaining("could not be downloaded");
    assertThatThrownBy(() -> download("/missing", "data")).hasMessageContaining("answered 404");
  }

  @Test
  void onlyWebAddressesAndPackageNamesAreTaken() {
    Bench bench = new Bench(folder);
    assertThatThrownBy(() -> bench.run("download", "url", bench.file("local", "x").toUri()))
        .hasMessageContaining("no web address");
    for (String registry : new String[] {"npm", "maven", "pypi"}) {
      assertThatThrownBy(() -> bench.run("download", registry, "--version"))
          .hasMessageContaining("no " + registry + " package");
    }
  }

  private String address(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  private String get(Map<String, String> environment, String address) throws IOException {
    new Download(environment, Duration.ZERO, Monitor.SILENT).get(address, folder.resolve("file"));
    return Bench.text(folder.resolve("file"));
  }

  @Test
  void aDownloadOutlastsARedirectABusyServerAndACut() throws IOException {
    List<String> ranges = new CopyOnWriteArrayList<>();
    server.createContext(
        "/moved",
        exchange -> {
          try (exchange) {
            exchange.getResponseHeaders().set("Location", "/flaky");
            exchange.sendResponseHeaders(308, -1);
          }
        });
    server.createContext(
        "/flaky",
        exchange -> {
          try (exchange) {
            ranges.add(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
            exchange.getResponseHeaders().set("ETag", "\"1\"");
            exchange.getResponseHeaders().set("Content-Range", "bytes 2-3/4");
            int turn = ranges.size() - 1;
            exchange.sendResponseHeaders(
                new int[] {429, 200, 206}[turn], new int[] {1, 4, 2}[turn]);
            exchange.getResponseBody().write(new String[] {"!", "da", "ta"}[turn].getBytes(UTF_8));
            exchange.getResponseBody().flush();
          }
        });
    assertThat(get(Map.of(), address("/moved"))).isEqualTo("data");
    assertThat(ranges).containsExactly("null", "null", "bytes=2-");
  }

  @Test
  void theProxyOfTheEnvironmentIsAskedUnlessTheHostIsExempt() throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    server.createContext(
        "/seen",
        exchange -> {
          try (exchange) {
            asked.add(exchange.getRequestURI().toString());
            exchange.sendResponseHeaders(200, -1);
          }
        });
    // A request to a proxy has the whole address.
    get(Map.of("HTTP_PROXY", address("")), address("/seen"));
    get(Map.of("http_proxy", address(""), "no_proxy", "example.org, 127.0.0.1"), address("/seen"));
    assertThat(asked).containsExactly(address("/seen"), "/seen");
  }
}
